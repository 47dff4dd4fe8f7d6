"""The encoder's masked-word head, asked which of two wordings fits a place, or what would."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from zhubi.language.alphabet import Floats
from zhubi.language.edits import Edit
from zhubi.language.encoder import encoder
from zhubi.language.pieces import END, MASK, OPENING, pieces

_CONTEXT = 12
"""Tokens on each side. The encoder's cost grows with them."""

Tokens = tuple[int, ...]


class Comparison(NamedTuple):
    """Of the pieces in which two wordings differ: their log probability when all are masked, and their number."""

    new: float
    old: float
    new_pieces: int
    old_pieces: int


def _sides(tokens: Sequence[int], start: int, end: int) -> tuple[Tokens, Tokens]:
    return tuple(tokens[max(start - _CONTEXT, 1) : start]), tuple(tokens[end : min(end + _CONTEXT, len(tokens) - 1)])


def _shared(a: Sequence[int], b: Sequence[int]) -> int:
    return len(list(takewhile(bool, map(int.__eq__, a, b))))


def _masked(before: Sequence[int], counts: Sequence[int], after: Sequence[int]) -> list[Floats]:
    """For each number of masks between these pieces, (mask, piece) log probabilities."""
    first = len(OPENING) + len(before)
    states = encoder().read([[*OPENING, *before, *[MASK] * count, *after, END] for count in counts])
    masks = np.concatenate([row[first : first + count] for row, count in zip(states, counts, strict=True)])
    return np.split(encoder().name(masks), np.cumsum(counts)[:-1])


@lru_cache(maxsize=512)  # Typing elsewhere in a sentence asks the same again.
def _compare(left: Tokens, new: Tokens, old: Tokens, right: Tokens) -> Comparison:
    rows = [pieces().divide((*left, *middle, *right)).pieces for middle in (new, old)]
    shortest = min(map(len, rows))
    # Each wording keeps a piece to be scored by, so a deletion is judged by its neighbour.
    before = min(_shared(*rows), shortest - 1)
    after = min(_shared(*(row[::-1] for row in rows)), shortest - 1 - before)
    middles = [row[before : len(row) - after] for row in rows]
    counts = sorted({len(middle) for middle in middles})
    tables = dict(zip(counts, _masked(rows[0][:before], counts, rows[0][len(rows[0]) - after :]), strict=True))
    new_log_prob, old_log_prob = (float(tables[len(each)][np.arange(len(each)), each].sum()) for each in middles)
    return Comparison(new_log_prob, old_log_prob, len(middles[0]), len(middles[1]))


def compare(tokens: Sequence[int], edit: Edit) -> Comparison:
    """`tokens` begin and end with a boundary, and the edit must leave one between them."""
    left, right = _sides(tokens, edit.start, edit.end)
    return _compare(left, edit.new, edit.unchanged(tokens).new, right)


def fillers(tokens: Sequence[int], start: int, end: int) -> Floats:
    """The log probability of each piece in place of these tokens."""
    before, after = (pieces().divide(side).pieces for side in _sides(tokens, start, end))
    log_probs: Floats = _masked(before, [1], after)[0][0]
    return log_probs
