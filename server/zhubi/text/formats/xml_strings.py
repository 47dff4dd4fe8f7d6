"""What the XML string tables share."""

import re
from collections.abc import Iterator
from html import unescape
from xml.parsers import expat

from zhubi.text.mask import Canvas, Mask, sanitise
from zhubi.text.patterns import repeated

ENTITY = r"&(?:#[0-9]{1,7}|#x[0-9a-fA-F]{1,6}|amp|lt|gt|quot|apos);|<!\[CDATA\[|\]\]>"
_ATTRIBUTES = repeated(r"""[^<>"']++|"[^"<]*+"|'[^'<]*+'""")
_TOKEN = re.compile(
    r"(?P<comment><!--.*?(?:-->|\Z))|<!\[CDATA\[.*?(?:\]\]>|\Z)"
    rf"|<(?P<close>/)?(?P<name>[\w:.-]++){_ATTRIBUTES}>",
    re.DOTALL,
)


def decode(entity: str) -> str:
    return sanitise(unescape(entity))[:1] if entity.startswith("&") else ""


def elements(canvas: Canvas, names: set[str]) -> Iterator[tuple[str, int, int]]:
    """Each element that has one of these names: its start tag, and the span of its content."""
    opened = None
    for token in _TOKEN.finditer(canvas.source):
        if token["comment"]:
            canvas.comments.append(token.span())
        elif token["name"] in names:
            if token["close"] and opened:
                yield opened.group(), opened.end(), token.start()
            opened = None if token["close"] or token.group().endswith("/>") else token


def finish(canvas: Canvas) -> Mask:
    try:
        expat.ParserCreate().Parse(canvas.source.lstrip(), True)
    except expat.ExpatError:
        return canvas.finish(sure=False)
    return canvas.finish()
