"""Pinyin for messages."""


def pinyin(text: str) -> str:
    """The reading with tone marks, such as `yīng gāi`."""
    from pypinyin import Style, lazy_pinyin  # Slow to import, and a clean text never needs it.

    return " ".join(lazy_pinyin(text, style=Style.TONE))
