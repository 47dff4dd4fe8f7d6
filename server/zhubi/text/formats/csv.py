"""CSV. A file does not say what parts its cells, so outside quotes every usual separator does."""

from zhubi.text.formats import cells
from zhubi.text.mask import Mask


def mask(source: str) -> Mask:
    return cells.mask(source, ",;|\t")
