"""SubRip subtitles. Numbers and times hold no Han, so only tags need hiding. Each line stands alone."""

import re

from zhubi.text.formats import inline
from zhubi.text.mask import Canvas, Mask

_TAG = re.compile(r"</?[a-zA-Z][^<>\n]*+>|(?P<comment>\{[^{}\n]*+\})|(?P<stop>\\[Nn])|(?:^|(?<=[>}]))- ?", re.MULTILINE)


def mask(source: str) -> Mask:
    canvas = Canvas(source)
    canvas.prose(0, len(source))
    inline.paint(canvas, _TAG, 0, len(source))
    return canvas.finish()


def escape(text: str) -> str | None:
    return None if re.search(r"[<>{}\n]", text) else text
