"""Apple's plural rules: the strings of a property list, and never its keys."""

import re

from zhubi.text.embedded import Escapes
from zhubi.text.formats import messages, xml_strings
from zhubi.text.mask import Canvas, Mask

_ESCAPES = Escapes(re.compile(xml_strings.ENTITY), xml_strings.decode)


def mask(source: str) -> Mask:
    canvas = Canvas(source)
    for _, start, end in xml_strings.elements(canvas, {"string"}):
        canvas.entry(start, end)
        messages.paint(canvas, start, end, _ESCAPES)
    return xml_strings.finish(canvas)
