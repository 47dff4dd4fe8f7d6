"""Edits to a row of tokens, laid out as matrices so that the models can score many at once."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from zhubi.language.alphabet import BOUNDARY, ORDER, Ids, grams

MARGIN = ORDER - 1


class Edit(NamedTuple):
    """Put `new` in place of the tokens from `start` to `end`."""

    start: int
    end: int
    new: tuple[int, ...]

    def unchanged(self, tokens: Sequence[int]) -> "Edit":
        """The edit that leaves the same place as it is."""
        return Edit(self.start, self.end, tuple(tokens[self.start : self.end]))


def windows(tokens: list[int], edits: Sequence[Edit], margin: int) -> Ids:
    """A row for each edit: `margin` tokens, the new ones, then what follows. Boundaries fill the rest."""
    width = max(len(edit.new) for edit in edits) + margin
    padded = [BOUNDARY] * margin + tokens + [BOUNDARY] * width
    return np.array(
        [
            [*padded[start : start + margin], *new, *padded[end + margin : end + margin + width - len(new)]]
            for start, end, new in edits
        ]
    )


class Surroundings:
    """The n-grams around each of some edits, once made. Arrays are (edit, last token, length - 1)."""

    def __init__(self, tokens: list[int], edits: Sequence[Edit]) -> None:
        self.ids = windows(tokens, edits, MARGIN)
        self.keys = grams(self.ids)
        self.rows = np.arange(len(edits))
        self.after = np.array([MARGIN + len(edit.new) for edit in edits])
        """The column of the first token after the edit."""
        last = np.arange(self.ids.shape[1])[:, None]
        self.touching = (last >= MARGIN) & (last - np.arange(ORDER) < self.after[:, None, None])
        """Whether an n-gram holds a new token, or spans the place where tokens went."""
