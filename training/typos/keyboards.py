"""Which syllables are one slip of the finger apart, in pinyin on QWERTY and in zhuyin on the standard layout."""

from collections.abc import Sequence
from itertools import product

import numpy as np
from numpy.typing import NDArray
from pypinyin.contrib.tone_convert import to_normal
from pypinyin.style.bopomofo import BopomofoConverter

APART, SAME_FIRST_LETTER, ZHUYIN_SLIP, PINYIN_SLIP = range(4)
"""An input method takes a first letter for a whole syllable, so that is a way to go wrong too."""
_PINYIN = ("qwertyuiop", "asdfghjkl", "zxcvbnm")
_ZHUYIN = ("ㄅㄉ  ㄓ  ㄚㄞㄢㄦ", "ㄆㄊㄍㄐㄔㄗㄧㄛㄟㄣ", "ㄇㄋㄎㄑㄕㄘㄨㄜㄠㄤ", "ㄈㄌㄏㄒㄖㄙㄩㄝㄡㄥ")


def _neighbours(rows: Sequence[str]) -> set[tuple[str, str]]:
    """Each row of keys is set half a key to the right of the one above."""
    keys = {key: (row, column + row / 2) for row, line in enumerate(rows) for column, key in enumerate(line)}
    return {(a, b) for a, b in product(keys, keys) if max(abs(np.subtract(keys[a], keys[b]))) == 1}


def _is_slip(a: str, b: str, neighbours: set[tuple[str, str]]) -> bool:
    """A neighbouring key, two keys out of turn, or a key too few."""
    shorter, longer = sorted((a, b), key=len)
    if len(a) != len(b):
        return any(longer[:at] + longer[at + 1 :] == shorter for at in range(len(longer)))
    differing = [pair for pair in zip(a, b, strict=True) if pair[0] != pair[1]]
    return (len(differing) == 1 and differing[0] in neighbours) or (len(differing) == 2 and sorted(a) == sorted(b))


def table(readings: Sequence[str]) -> NDArray[np.uint8]:
    """For each pair of readings in pinyin with tone marks, how they are related on a keyboard."""
    syllables, syllable_of = np.unique([to_normal(reading) for reading in readings], return_inverse=True)
    zhuyin = {each: BopomofoConverter().to_bopomofo(each).strip("˙ˊˇˋ") for each in syllables.tolist()}
    pinyin_keys, zhuyin_keys = _neighbours(_PINYIN), _neighbours(_ZHUYIN)

    def relation(a: str, b: str) -> int:
        if _is_slip(a, b, pinyin_keys):
            return PINYIN_SLIP
        if _is_slip(zhuyin[a], zhuyin[b], zhuyin_keys):
            return ZHUYIN_SLIP
        return SAME_FIRST_LETTER if a != b and a[:1] == b[:1] else APART

    return np.array([[relation(a, b) for b in zhuyin] for a in zhuyin], np.uint8)[np.ix_(syllable_of, syllable_of)]
