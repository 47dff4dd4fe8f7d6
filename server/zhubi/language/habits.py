"""What the writers of the labelled spelling sets got wrong and right, counted apart for learners and natives."""

from enum import IntEnum
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from zhubi import bundle
from zhubi.language.alphabet import BITS, Floats, Ids, find
from zhubi.language.similarity import similarity
from zhubi.language.syllables import Sound

# Rough log-odds of one character being typed for another, by `Sound`. They only decide what the ranker gets to see.
_BY_SOUND = np.array([-13.0, -11.5, -9.0, -7.5, -6.0, -5.5], np.float32)


class Slip(IntEnum):
    """What a count is of. N-grams of the corrected texts are counted too, under their own keys."""

    PAIR = 1
    AFTER = 2
    BEFORE = 3
    TYPED = 4
    MEANT = 5
    SYLLABLES = 6


def _key(slip: Slip, first: int, second: int = 0, third: int = 0) -> int:
    return slip << 56 | first << 2 * BITS | second << BITS | third


def slip_keys(before: int, typed: int, after: int, meant: int) -> list[int]:
    """The key of each `Slip` for one wrong character between two others."""
    blurred = similarity().blurred
    return [
        _key(Slip.PAIR, 0, typed, meant),
        _key(Slip.AFTER, before, typed, meant),
        _key(Slip.BEFORE, after, typed, meant),
        _key(Slip.TYPED, typed),
        _key(Slip.MEANT, meant),
        _key(Slip.SYLLABLES, int(blurred[typed]), int(blurred[meant])),
    ]


class Habits:
    def __init__(self, keys: Ids, counts: NDArray[Any]) -> None:
        """`counts` has a row of zeros, then one for each key."""
        self._keys, self._counts = keys, counts
        self._odds: dict[int, NDArray[np.int8]] = {}

    def arrays(self) -> dict[str, NDArray[Any]]:
        return {"keys": self._keys, "counts": self._counts}

    def counts(self, keys: Ids) -> Floats:
        """The learners' and the natives' count of each key, on a new last axis."""
        return self._counts[find(self._keys, keys)].astype(np.float32)

    def meant_by(self, typed: int) -> tuple[Ids, Floats]:
        """The characters for which this one was typed, and how often."""
        low, high = self._keys.searchsorted([_key(Slip.PAIR, 0, typed), _key(Slip.PAIR, 0, typed + 1)])
        return self._keys[low:high] & (1 << BITS) - 1, self._counts[low + 1 : high + 1].sum(1, np.float32)

    def odds(self, typed: int) -> NDArray[np.int8]:
        """For every character, the rough log-odds that `typed` was put for it, in quarters."""
        if typed not in self._odds:
            similar = similarity()
            sounds, shapes = similar.sounds(typed), similar.shapes(typed)
            odds = np.maximum(_BY_SOUND[sounds], 9 * shapes - 13) + shapes * (sounds >= Sound.NEAR) * 2
            if similar.series[typed]:
                odds = np.where(similar.series == similar.series[typed], np.maximum(odds, -9), odds)
            meant, counts = self.meant_by(typed)
            odds[meant] = np.maximum(odds[meant], -9) + 1 + 0.6 * np.log(counts)
            self._odds[typed] = (4 * odds).round().astype(np.int8)
        return self._odds[typed]


@cache
def habits() -> Habits:
    return Habits(**bundle.read_arrays("spelling/habits.npz"))
