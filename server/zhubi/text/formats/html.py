"""HTML, through the standard library's parser."""

import re
from html import escape as escape_html
from html import unescape
from html.parser import HTMLParser

from zhubi.text.mask import FILLERS, Canvas, Mask

# fmt: off
_INLINE = {
    "a", "abbr", "b", "bdi", "bdo", "big", "cite", "data", "del", "dfn", "em", "font", "i", "ins", "mark", "nobr", "q",
    "rb", "ruby", "s", "small", "span", "strike", "strong", "time", "u", "wbr",
}
# fmt: on
_WORDS = {"code", "kbd", "samp", "var", "tt", "math", "svg", "select"}
_EMPTY_WORDS = {"img", "input"}
_NOTES = {"rt", "rp", "sup", "sub"}
_UNREAD_BLOCKS = {"script", "style", "pre", "textarea"}

_ATTRIBUTE = re.compile(r"""\s([\w:-]++)\s*+=\s*+(?:"([^"]*+)"|'([^']*+)')""")
_READ_ATTRIBUTES = {"alt", "title", "placeholder", "aria-label"}
_IN_TEXT = re.compile(
    r"(?P<entity>&#?\w{1,32};)|\{\{[^{}]*+\}\}|\{%[^{}]*\}|\$\$[^$]++\$\$|\\\([^\n]{1,200}?\\\)", re.ASCII
)


def entity(canvas: Canvas, start: int, end: int) -> None:
    shown = unescape(canvas.source[start:end])
    if len(shown) == 1 and shown not in FILLERS:
        canvas.character(start, end, " " if shown.isspace() else shown)
    else:
        canvas.word(start, end)


class Elements:
    """What each tag does to the sentence around it. Markdown's inline HTML goes through this too."""

    def __init__(self, canvas: Canvas) -> None:
        self._canvas = canvas
        self.unread = ""
        """The name of the open element whose content is not prose, if any."""
        self._start = self._depth = 0

    def open(self, name: str, start: int, end: int, *, empty: bool = False) -> None:
        if self.unread:
            self._depth += name == self.unread and name not in _NOTES and not empty
            return
        if name in _WORDS or name in _EMPTY_WORDS:
            self._canvas.word(start, end)
        elif name not in _INLINE and name not in _NOTES:
            self._canvas.stop(start)
        if not empty and (name in _WORDS or name in _NOTES or name in _UNREAD_BLOCKS):
            self.unread, self._start, self._depth = name, start, 1
            return
        for attribute in _ATTRIBUTE.finditer(self._canvas.source, start, end):
            if attribute[1].lower() in _READ_ATTRIBUTES:
                value = attribute.span(2 if attribute[3] is None else 3)
                self.text(*value)
                self._canvas.asides.append(value)

    def close(self, name: str, start: int, end: int) -> None:
        if name == self.unread or (name == "ruby" and self.unread in ("rt", "rp")):
            self._depth -= 1
            if not self._depth:
                if name in _WORDS:
                    self._canvas.word(self._start, end)
                self.unread = ""
        elif not (self.unread or name in _INLINE or name in _NOTES or name in _EMPTY_WORDS):
            self._canvas.stop(start)

    def text(self, start: int, end: int) -> None:
        if self.unread:
            return
        self._canvas.flowing(start, end, paragraphs=False)
        for special in _IN_TEXT.finditer(self._canvas.source, start, end):
            if special["entity"]:
                entity(self._canvas, *special.span())
            else:
                self._canvas.word(*special.span())


class _Parser(HTMLParser):
    """Notes where each token starts, since the parser does not say where one ends."""

    def __init__(self, source: str) -> None:
        super().__init__()
        self._lines = [0, *(line.end() for line in re.finditer("\n", source))]
        self.tokens: list[tuple[int, str, str]] = []

    def note(self, kind: str, name: str = "") -> None:
        line, column = self.getpos()
        self.tokens.append((self._lines[line - 1] + column, kind, name))

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self.note("open", tag)

    def handle_startendtag(self, tag: str, attrs: object) -> None:
        self.note("empty", tag)

    def handle_endtag(self, tag: str) -> None:
        self.note("close", tag)

    def handle_data(self, data: str) -> None:
        self.note("text")

    def handle_comment(self, data: str) -> None:
        self.note("comment")

    def handle_decl(self, decl: str) -> None:
        self.note("other")

    def handle_pi(self, data: str) -> None:
        self.note("other")


def mask(source: str) -> Mask:
    canvas = Canvas(source)
    elements = Elements(canvas)
    parser = _Parser(source)
    # Older parsers raise an error at an unknown `<![`, and take quadratic time in `close`; a last "<" flushes the text.
    parser.feed(source.replace("<![", "<! ") + "<")
    parser.note("end")
    for (start, kind, name), (end, _, _) in zip(parser.tokens, parser.tokens[1:], strict=False):
        end = min(end, len(source))
        if kind == "text":
            elements.text(start, end)
        elif kind == "comment":
            canvas.comments.append((start, end))
        elif kind == "close":
            elements.close(name, start, end)
        elif kind != "other":
            elements.open(name, start, end, empty=kind == "empty")
    return canvas.finish()


def escape(text: str) -> str:
    return escape_html(text)
