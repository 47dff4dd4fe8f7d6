"""Divides the alphabet's tokens into the encoder's word pieces, by the most probable division as SentencePiece does."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from zhubi import bundle
from zhubi.language.alphabet import Ids, alphabet

START, END, UNKNOWN, MASK, SPACE = range(5)
"""The pieces that stand for no text."""
OPENING = (START, SPACE)
ALONE, FIRST, MIDDLE, LAST = range(4)
_UNKNOWN_LOG_PROB = -30.0


class Division(NamedTuple):
    pieces: list[int]
    lengths: list[int]
    """In tokens."""


class Encoding(NamedTuple):
    """A sentence as the encoder reads it."""

    pieces: Ids
    owners: Ids
    """For each token, the two boundaries included, the index of the piece that holds it."""
    parts: Ids
    """For each token, whether it is alone in that piece, or first, in the middle or last."""


class Pieces:
    def __init__(self, log_probs: dict[str, float]) -> None:
        """`log_probs` has the pieces that follow `SPACE`, spelled in the alphabet's characters."""
        ids = alphabet().ids
        self.tokens = [()] * (SPACE + 1) + [tuple(ids[character] for character in text) for text in log_probs]
        """What each piece stands for."""
        self._numbers = {tokens: number for number, tokens in enumerate(self.tokens) if tokens}
        self._log_probs = [_UNKNOWN_LOG_PROB] * (SPACE + 1) + list(log_probs.values())
        self._longest = max(map(len, self.tokens))

    def divide(self, tokens: Sequence[int]) -> Division:
        best = [(0.0, 0, UNKNOWN)]  # For each end: the log probability, and the last piece's length and number.
        for end in range(1, len(tokens) + 1):
            choices = [(best[-1][0] + _UNKNOWN_LOG_PROB, 1, UNKNOWN)]
            for length in range(1, min(end, self._longest) + 1):
                if piece := self._numbers.get(tuple(tokens[end - length : end])):
                    choices.append((best[end - length][0] + self._log_probs[piece], length, piece))
            best.append(max(choices))
        division, end = Division([], []), len(tokens)
        while end:
            _, length, piece = best[end]
            division.pieces.insert(0, piece)
            division.lengths.insert(0, length)
            end -= length
        return division

    def encode(self, tokens: Sequence[int]) -> Encoding:
        """`tokens` begin and end with a boundary."""
        numbers, lengths = self.divide(tokens[1:-1])
        owners = np.repeat(np.arange(len(numbers) + 2) + len(OPENING) - 1, [1, *lengths, 1])
        parts = [part for n in lengths for part in ([ALONE] if n == 1 else [FIRST, *[MIDDLE] * (n - 2), LAST])]
        return Encoding(np.array([*OPENING, *numbers, END]), owners, np.array([ALONE, *parts, ALONE]))


@cache
def pieces() -> Pieces:
    return Pieces(bundle.read_json("encoder/pieces.json"))
