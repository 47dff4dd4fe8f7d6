"""Pinyin for messages. The table is pypinyin's, cut down to load in a fraction of the time and memory."""

from functools import cache

from zhubi import bundle
from zhubi.text.script import fold

LONGEST = 4


@cache
def _readings() -> dict[str, str]:
    """Each character's usual reading, and the words in which some character has another."""
    table = bundle.read_json("pinyin.json")
    return {text: reading for reading, texts in table.items() for text in texts.split()}


def pinyin(text: str) -> str:
    """The reading with tone marks, such as `yīng gāi`. What has none stays as it is."""
    readings, parts, at = _readings(), [], 0
    while at < len(text):
        words = (fold(text[at : at + length]) for length in range(LONGEST, 1, -1))
        word = next((word for word in words if len(word) > 1 and word in readings), text[at])
        parts.append(readings.get(word, word))
        at += len(word)
    return " ".join(parts)
