"""Tables of delimited text, cell by cell."""

import re

from zhubi.text.embedded import Escapes
from zhubi.text.formats import messages
from zhubi.text.mask import Canvas, Mask
from zhubi.text.patterns import repeated

# A tab may part two cells even between quotes, since many programs write TSV without quoting.
_ESCAPES = Escapes(re.compile(r'""|\t'), {'""': '"', "\t": "\n"}.__getitem__)
_QUOTED = repeated('[^"]++|""')
_LONGEST_HEADER = 8
"""A cell of the first row that is no longer than this may name a column, which programs look up."""


def mask(source: str, separators: str) -> Mask:
    canvas = Canvas(source)
    ends = rf"{separators}\r\n"
    cell = re.compile(rf' *+"(?P<quoted>{_QUOTED})"(?= *+(?:[{ends}]|\Z))|(?P<bare>[^{ends}]++)')
    first_row = source.rstrip().find("\n")
    for match in cell.finditer(source):
        start, end = match.span(match.lastgroup or 0)
        if source.startswith("=", start, end):  # A formula.
            continue
        messages.paint(canvas, start, end, _ESCAPES)
        if start < first_row and end - start <= _LONGEST_HEADER:
            canvas.unsure.append((start, end))
    return canvas.finish()
