"""Which characters sound or look alike. Characters are ids of the alphabet, so folded, and the commonest come first."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from zhubi import bundle
from zhubi.language.alphabet import Floats, Ids
from zhubi.language.syllables import Sound


class Similarity:
    def __init__(self) -> None:
        arrays = bundle.read_arrays("similarity.npz")
        self.spellings: list[str] = arrays["spellings"].tolist()
        self._readings = arrays["readings"].astype(np.int64)
        """Up to four numbers for each character, the usual reading first. 0 is none."""
        self._by_rank = self._readings.T.copy()
        self.usual: Ids = self._by_rank[0]
        self._sound = arrays["sound"]
        self._lookalikes, self._likeness = arrays["lookalikes"], arrays["likeness"]
        self.blurred: Ids = arrays["blurred"].astype(np.int64)
        """For each character, a number for its usual syllable, the same for syllables that accents merge."""
        self.series = arrays["series"]
        """For each character, the number of its phonetic series, or 0."""

    def readings(self, character: int) -> list[str]:
        """Pinyin with tone marks, the usual reading first."""
        return [self.spellings[reading] for reading in self._readings[character] if reading]

    def sounds(self, character: int) -> NDArray[np.uint8]:
        """For every character, the nearest `Sound` between any of its readings and any of this one's."""
        nearest: NDArray[np.uint8] = self._sound[self._readings[character]].max(0).take(self._by_rank).max(0)
        return nearest

    def usual_sounds(self, character: int) -> NDArray[np.uint8]:
        """For every character, the `Sound` between its usual reading and this one's."""
        sounds: NDArray[np.uint8] = self._sound[self.usual[character]].take(self.usual)
        return sounds

    def shapes(self, character: int) -> Floats:
        """For every character, how much it looks like this one in either script: 0, or from 0.4 to 1."""
        likeness = np.zeros(len(self._readings), np.float32)
        likeness[self._lookalikes[character]] = self._likeness[character]
        return likeness

    def sound(self, a: int, b: int) -> Sound:
        return Sound(self._sound[self._readings[a][:, None], self._readings[b]].max())

    def usual_sound(self, a: int, b: int) -> Sound:
        return Sound(self._sound[self._readings[a, 0], self._readings[b, 0]])

    def shape(self, a: int, b: int) -> float:
        return float(self._likeness[a] @ (self._lookalikes[a] == b))

    def same_series(self, a: int, b: int) -> bool:
        return bool(self.series[a] and self.series[a] == self.series[b])


@cache
def similarity() -> Similarity:
    return Similarity()
