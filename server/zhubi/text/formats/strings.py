"""Apple's strings files: values, and never keys."""

import re

from zhubi.text.formats import messages
from zhubi.text.mask import Canvas, Mask
from zhubi.text.patterns import QUOTED

_TOKEN = re.compile(rf'(?P<comment>//[^\n]*|/\*.*?(?:\*/|\Z))|"(?P<string>{QUOTED})(?:"|\\?\Z)|[=;]', re.DOTALL)


def mask(source: str) -> Mask:
    canvas = Canvas(source)
    shape: list[str] = []
    for token in _TOKEN.finditer(source):
        if token["comment"]:
            canvas.comments.append(token.span())
            continue
        if token.lastgroup and shape[-1:] == ["="]:
            canvas.entry(*token.span())
            messages.paint(canvas, *token.span("string"))
        shape.append(token.group()[0])
    # After a missing quotation mark, keys and values have changed places.
    return canvas.finish(sure=not "".join(shape).replace('"=";', "").replace('=";', "").replace('";', ""))
