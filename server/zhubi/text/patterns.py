"""Parts of the formats' regular expressions."""


def repeated(pattern: str) -> str:
    """Possessive `(?:pattern)*`.

    Python keeps a hundred bytes or more for each turn of a loop until it has ended, so this takes the turns in rounds.
    """
    return f"(?>(?:(?>(?:{pattern}){{1,256}}))*)"


QUOTED = repeated(r'[^"\\]++|\\.')
"""What lies between double quotes, with backslash escapes."""
QUOTED_LINE = repeated(r'[^"\\\n]++|\\.')
SINGLE_QUOTED_LINE = QUOTED_LINE.replace('"', "'")
