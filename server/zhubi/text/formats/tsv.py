"""Tab-separated values."""

from zhubi.text.formats import cells
from zhubi.text.mask import Mask


def mask(source: str) -> Mask:
    return cells.mask(source, "\t")
