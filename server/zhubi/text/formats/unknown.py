"""A file of no known format. It is read as plain text, but any of it may be code or data."""

from zhubi.text.formats import text
from zhubi.text.mask import Mask

escape = text.escape


def mask(source: str) -> Mask:
    return text.mask(source)._replace(unsure=((0, len(source)),))
