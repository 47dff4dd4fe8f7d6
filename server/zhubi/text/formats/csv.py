"""CSV. A file does not say what parts its cells, so unless its rows prove it, every usual separator does."""

from zhubi.text.formats import cells
from zhubi.text.mask import Mask

_OTHERS = ";|\t"
_SAMPLE = 100
"""In rows."""


def _commas_are_text(source: str) -> bool:
    """The first row has none, and every row has as many of one other separator."""
    rows = [row for row in source.split("\n", _SAMPLE)[:_SAMPLE] if row.strip()]
    if len(rows) < 2 or "," in rows[0]:
        return False
    return any(sign in rows[0] and len({row.count(sign) for row in rows}) == 1 for sign in _OTHERS)


def mask(source: str) -> Mask:
    return cells.mask(source, _OTHERS if _commas_are_text(source) else "," + _OTHERS)
