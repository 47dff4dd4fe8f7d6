"""The encoder's masked-word head, asked which of two wordings fits a place, or what would."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from zhubi.language.alphabet import BOUNDARY, FIRST_HAN, Floats
from zhubi.language.edits import Edit
from zhubi.language.encoder import MASK, encoder

_CONTEXT = 20
"""Tokens on each side. The encoder's cost grows with them."""

Tokens = tuple[int, ...]


class Comparison(NamedTuple):
    """Of the tokens in which two wordings differ: their log probability when all are masked, and their number."""

    new: float
    old: float
    new_length: int
    old_length: int


def _sides(tokens: Sequence[int], start: int, end: int) -> tuple[Tokens, Tokens]:
    return tuple(tokens[max(start - _CONTEXT, 1) : start]), tuple(tokens[end : min(end + _CONTEXT, len(tokens) - 1)])


def _shared(a: Tokens, b: Tokens) -> int:
    return len(list(takewhile(bool, map(int.__eq__, a, b))))


def _masked(before: Tokens, counts: Sequence[int], after: Tokens) -> dict[int, Floats]:
    """For each number of masks between these tokens, (mask, token) log probabilities."""
    first = 1 + len(before)
    states = encoder().read([[BOUNDARY, *before, *[MASK] * count, *after, BOUNDARY] for count in counts])
    masks = np.concatenate([row[first : first + count] for row, count in zip(states, counts, strict=True)])
    return dict(zip(counts, np.split(encoder().name(masks), np.cumsum(counts)[:-1]), strict=True))


def log_prob(tables: dict[int, Floats], word: Tokens) -> float:
    """`tables` are those of `fillers`."""
    return float(tables[len(word)][np.arange(len(word)), word].sum())


@lru_cache(maxsize=512)  # Typing elsewhere in a sentence asks the same again.
def _compare(new: Tokens, old: Tokens) -> Comparison:
    shortest = min(len(new), len(old))
    # Each wording keeps a token to be scored by, so a deletion is judged by its neighbour.
    before = min(_shared(new, old), shortest - 1)
    if before and len(new) != len(old) and min(new, old, key=len)[before] < FIRST_HAN:
        before -= 1  # Punctuation fits after almost anything, so the neighbour on the left must tell.
    after = min(_shared(new[::-1], old[::-1]), shortest - 1 - before)
    added, removed = (row[before : len(row) - after] for row in (new, old))
    tables = _masked(new[:before], sorted({len(added), len(removed)}), new[len(new) - after :])
    return Comparison(log_prob(tables, added), log_prob(tables, removed), len(added), len(removed))


def compare(tokens: Sequence[int], edit: Edit) -> Comparison:
    """`tokens` begin and end with a boundary, and the edit must leave one between them."""
    left, right = _sides(tokens, edit.start, edit.end)
    return _compare((*left, *edit.new, *right), (*left, *edit.unchanged(tokens).new, *right))


def fillers(tokens: Sequence[int], start: int, end: int, lengths: Sequence[int]) -> dict[int, Floats]:
    """For a word of each length in place of these tokens, (position in the word, token) log probabilities."""
    before, after = _sides(tokens, start, end)
    return _masked(before, lengths, after)
