"""Pinyin for messages and hovers."""

import os
import unicodedata
from functools import lru_cache

from zhubi.text.script import script_of, to_simplified


@lru_cache(maxsize=4096)
def pinyin(text: str) -> str:
    """The reading with tone marks, such as `yīng gāi`. What has none stays as it is."""
    os.environ.setdefault("PYPINYIN_NO_DICT_COPY", "1")  # It would keep its tables twice.
    from pypinyin import Style, lazy_pinyin  # Slow to load, and a clean text never needs it.

    # Its words are in Simplified. One character alone keeps its form, which tells 髮 from 發.
    words = to_simplified(text) if len(text) > 1 and script_of(text) == "Hant" else text
    return " ".join(lazy_pinyin(words, Style.TONE, errors=" ".join))


def toneless(reading: str) -> bytes:
    return unicodedata.normalize("NFD", reading).encode("ascii", "ignore")
