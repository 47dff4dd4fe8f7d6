"""Gettext catalogues: translations, and never ids, contexts or the header."""

import re

from zhubi.text.embedded import BACKSLASH, Embedded
from zhubi.text.formats import messages
from zhubi.text.mask import Canvas, Mask
from zhubi.text.patterns import QUOTED_LINE, repeated

_STRING = re.compile(f'"({QUOTED_LINE})"')
_STRINGS = repeated(rf"\s*+{_STRING.pattern}")
_FIELD = re.compile(
    rf"^[ \t]*+(?:(?P<comment>#.*)|(?P<keyword>msg[a-z_]++)(?:\[\d++\])?(?P<strings>{_STRINGS}))",
    re.MULTILINE,
)
_OTHER_LANGUAGE = re.compile(r'"Language: *(?:ja|ko)')


def mask(source: str) -> Mask:
    canvas = Canvas(source)
    has_id, entry = False, None
    for field in _FIELD.finditer(source):
        keyword = field["keyword"]
        if not keyword:
            canvas.comments.append(field.span())
        elif keyword == "msgid":
            has_id, entry = bool(field["strings"].strip('" \t\r\n')), field.start()
        elif keyword == "msgstr" and not has_id:
            if _OTHER_LANGUAGE.search(field["strings"]):
                break
        elif keyword == "msgstr" and entry is not None:
            canvas.entry(entry, field.end())
            message = Embedded(canvas, BACKSLASH)
            for string in _STRING.finditer(source, *field.span("strings")):
                message.add(*string.span(1))
            messages.paint_whole(message)
    return canvas.finish()
