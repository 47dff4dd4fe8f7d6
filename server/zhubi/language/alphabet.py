"""The tokens that the language models read: one for each folded character, and one for a run of Latin or digits."""

import re
from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from zhubi import bundle
from zhubi.text.script import HAN, folding

Ids = NDArray[np.int64]
Floats = NDArray[np.floating[Any]]
Features = dict[str, NDArray[Any]]
"""Named columns, a row for each edit."""

SPECIAL = "\n〓A0□ "
"""Stand-ins for the first ids, in their order."""
BOUNDARY, RARE, LATIN, NUMBER, SYMBOL, SPACE = range(len(SPECIAL))
PUNCTUATION = "，。、“”：；（）《》？！—…·‘’-/"
FIRST_HAN = len(SPECIAL) + len(PUNCTUATION)
BITS = 13
"""Every id fits in this many bits."""
ORDER = 4
"""The longest n-gram, and the longest word of the lexicon."""

_SKIPPED = 0xFFFF
_SAME_PUNCTUATION = str.maketrans(
    ',.:;()?!「」『』〈〉【】[]"．﹐⋯─‧•－～~', "，。：；（）？！“”‘’《》（）（）“。，…—··---"
)
_WORD = "A-Za-z0-9Ａ-Ｚａ-ｚ０-９À-ɏ\ufffc"
_RUN = re.compile(rf"[{_WORD}](?:[ -~{_WORD}]*[{_WORD}])?(?:[%％]|\(\))?|(?<=[{HAN}])[ \t\u3000]+(?=[{HAN}])")
_NUMBER = re.compile(r"[\d.,:%％/ -]+")


def _collapse(run: re.Match[str]) -> str:
    text = run.group()
    token = "\x01" if text.isspace() else "0" if _NUMBER.fullmatch(text) else "A"
    return token.ljust(len(text), " ")


class Alphabet:
    def __init__(self, han: str) -> None:
        self.characters = SPECIAL + PUNCTUATION + han
        self.ids = {character: index for index, character in enumerate(self.characters)}
        table = np.full(0x110000, SYMBOL, np.uint16)
        table[0x3400:0xA000] = table[0xF900:0xFB00] = table[0x20000:0x323B0] = RARE
        table[[ord(character) for character in self.characters]] = np.arange(len(self.characters))
        for same in (folding(), _SAME_PUNCTUATION):
            table[list(same)] = table[list(same.values())]
        table[[ord(blank) for blank in " \t\u3000\xa0\u200b\ufeff"]] = _SKIPPED
        table[1] = SPACE
        self._table = table

    def __len__(self) -> int:
        return len(self.characters)

    def encode(self, text: str) -> tuple[Ids, Ids]:
        """The text's tokens, and the offset at which each starts. Blanks count only between Han characters."""
        points = np.frombuffer(_RUN.sub(_collapse, text).encode("utf-32-le", "surrogatepass"), np.uint32)
        ids = self._table[points]
        offsets = np.flatnonzero(ids != _SKIPPED)
        return ids[offsets].astype(np.int64), offsets

    def tokens(self, text: str) -> tuple[int, ...]:
        return tuple(self.encode(text)[0].tolist())

    def decode(self, ids: Iterable[int]) -> str:
        return "".join(self.characters[index] for index in ids)


@cache
def alphabet() -> Alphabet:
    return Alphabet(bundle.read_json("alphabet.json")["han"])


def pack(ids: Ids, length: int) -> Ids:
    """One integer for each window of `length` (at most 4) tokens along the last axis."""
    count = ids.shape[-1] - length + 1
    keys = ids[..., :count].astype(np.int64)
    for shift in range(1, length):
        keys = keys << BITS | ids[..., shift : shift + count]
    return keys


def grams(ids: Ids) -> Ids:
    """Keys of the 1- to 4-grams that end at each token, on a new last axis. Those that would start too early are 0."""
    keys = np.zeros((*ids.shape, ORDER), np.int64)
    packed = ids
    for length in range(1, ORDER + 1):
        keys[..., length - 1 :, length - 1] = packed | (length << ORDER * BITS)
        packed = packed[..., :-1] << BITS | ids[..., length:]
    return keys


def find(known: Ids, wanted: Ids) -> Ids:
    """Each wanted key's place among the sorted `known` ones, counting from 1, or 0 if it is not there."""
    after = known.searchsorted(wanted, "right")
    places: Ids = after * (known[after - 1] == wanted)
    return places
