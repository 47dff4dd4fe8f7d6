"""What the writers of the labelled sets got wrong and right, counted apart for learners and natives."""

from enum import IntEnum
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from zhubi import bundle
from zhubi.language.alphabet import BITS, ORDER, Floats, Ids, alphabet, find
from zhubi.language.similarity import similarity

NOTHING = 0
"""What was typed for a dropped character, and what was meant by a stray one."""
_LAST_TOKEN = (1 << BITS) - 1


class Context(IntEnum):
    """What a count of typos is keyed by. N-grams of the corrected texts are counted too, under their own keys."""

    PAIR = 1
    AFTER = 2
    BEFORE = 3
    TYPED = 4
    MEANT = 5
    SYLLABLES = 6


def _key(context: Context, first: int, second: int = 0, third: int = 0) -> int:
    return context << 56 | first << 2 * BITS | second << BITS | third


def typo_keys(before: int, typed: int, after: int, meant: int) -> list[int]:
    """The key in each `Context` of one wrong character between two others."""
    blurred = similarity().blurred
    return [
        _key(Context.PAIR, 0, typed, meant),
        _key(Context.AFTER, before, typed, meant),
        _key(Context.BEFORE, after, typed, meant),
        _key(Context.TYPED, typed),
        _key(Context.MEANT, meant),
        _key(Context.SYLLABLES, int(blurred[typed]), int(blurred[meant])),
    ]


class ConfusionCounts:
    def __init__(self, keys: Ids, counts: NDArray[Any]) -> None:
        """`counts` has a row of zeros, then one for each key."""
        self._keys, self._counts = keys, counts

    def arrays(self) -> dict[str, NDArray[Any]]:
        return {"keys": self._keys, "counts": self._counts}

    def of(self, keys: Ids) -> Floats:
        """The learners' and the natives' count of each key, on a new last axis."""
        return self._counts[find(self._keys, keys)].astype(np.float32)

    def uses(self) -> Floats:
        """How often the writers meant each token."""
        total: Floats = self.of(np.arange(len(alphabet())) | 1 << ORDER * BITS).sum(1)
        return total

    def meant_by(self, typed: int) -> tuple[Ids, Floats]:
        """The characters for which this one was typed, and how often."""
        low, high = self._keys.searchsorted([_key(Context.PAIR, 0, typed, 1), _key(Context.PAIR, 0, typed + 1)])
        return self._keys[low:high] & _LAST_TOKEN, self._counts[low + 1 : high + 1].sum(1, np.float32)

    def strays(self) -> Floats:
        """How often each token was typed where nothing was meant."""
        total: Floats = self.of(_key(Context.PAIR, 0) | np.arange(len(alphabet())) << BITS).sum(1)
        return total


@cache
def confusion_counts() -> ConfusionCounts:
    return ConfusionCounts(**bundle.read_arrays("typos/counts.npz"))
