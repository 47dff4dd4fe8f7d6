"""Tells encodings apart by how likely the text is that each one gives."""

import re
from collections import Counter
from functools import cache
from math import log2

from zhubi import bundle
from zhubi.text.script import folding, has_han

_SAMPLE = 2_000
_ASCII_BITS = 5.5
_NONSENSE_BITS = 32.0
_ASCII_TEXT = re.compile(r"[ -~\t\n\r\f\x1a\x1b]+")
_BITS_BY_CLASS = (
    (re.compile("[，。、]"), 5.0),
    (re.compile("[“”「」：；？！（）《》…—\u3000]"), 9.0),
    (re.compile("[\xa0-\u017fΑ-ωЁА-яёא-תء-ي]"), 10.0),
    (re.compile("[‘’『』【】〈〉–•‧～．／％＋－＝０-９Ａ-Ｚａ-ｚ]"), 13.0),
    (re.compile("[\u2010-\u27bf\u3000-\u30ff\ufe30-\ufe6b\uff01-\uff5e\uffe5\U0001f300-\U0001faff]"), 18.0),
    (re.compile("[\u0180-\u07ff]"), 24.0),
)

GIBBERISH = 18.5
"""Bits a character above which a reading is not text. Chinese prose takes about 11, and random Han over 20."""


@cache
def _ranks() -> dict[str, int]:
    return {character: rank for rank, character in enumerate(bundle.read_json("alphabet.json")["han"])}


def _bits(character: str, *, traditional: bool) -> float:
    """Roughly -log2 of the character's frequency. Frequencies fall as in Zipf's law at first, and then faster."""
    if not has_han(character):
        return next((bits for members, bits in _BITS_BY_CLASS if members.match(character)), _NONSENSE_BITS)
    folded = character.translate(folding())
    rank = _ranks().get(folded)
    if rank is None:
        return 26.0
    return log2(rank + 8) + 2.3 + rank / 700 + (3 if folded != character and not traditional else 0)


def surprise(text: str, *, traditional: bool) -> tuple[float, float]:
    """The bits that the whole text takes, and the mean for a character other than ASCII text."""
    telling = _ASCII_TEXT.sub("", text)
    sample = telling[:: len(telling) // _SAMPLE + 1]
    bits = sum(_bits(character, traditional=traditional) * count for character, count in Counter(sample).items())
    mean = bits / len(sample) if sample else 0.0
    return mean * len(telling) + _ASCII_BITS * (len(text) - len(telling)), mean
