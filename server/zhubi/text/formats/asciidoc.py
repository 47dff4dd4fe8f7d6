"""AsciiDoc, as Asciidoctor reads it."""

import re

from zhubi.text.formats import inline
from zhubi.text.formats.paragraphs import Paragraphs
from zhubi.text.mask import Canvas, Mask

_LINE = re.compile(r"^(?:.*\S)?", re.MULTILINE)
_VERBATIM = re.compile(r"([-.+/])\1{3,}|(```)[^`]*")
_COMPOUND = re.compile(r"([=*_])\1{3,}|--")
_TABLE = re.compile(r"[|!,:]={3,}")
_UNDERLINE = re.compile(r"([-=~^+])\1+")
_ATTRIBUTE_ENTRY = re.compile(r":!?\w[^:]*:(?!\S)")
_BLOCK_ATTRIBUTES = re.compile(r"\[(?P<style>[\w-]++(?!=)|).*\]")
_MACRO = re.compile(r"[a-z][\w-]*+::(?!\s)[^\[]*+\[.*\]|\+|'{3,}|<{3,}")
_TITLE = re.compile(r"(?:={1,6}|#{1,6})[ \t]++|\.(?![.\s])")
_MARKER = re.compile(
    r"[ \t]*+(?:(?:\*++|-|•)[ \t]++(?:\[[ x*]\] )?|(?:\.++|\d++\.|[a-zA-Z]\.|<(?:\d++|\.)>|>)[ \t]++)"
    r"|(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION): "
)
_TERM = re.compile(r"(?::{2,4}|;;)(?!\S)")
_DATA_FORMAT = re.compile(r"""\b(?:format=["']?[cdt]sv|separator=["']?(?P<separator>[^\w\s]))""")
_DATA_SEPARATORS = ",:;|\t\n"
# The lines that follow the title of the document list its authors and its revision.
_BYLINE = re.compile(r"(?:[ \t\r]*+\n[^\s:/].*){1,2}")
# fmt: off
_PROSE_STYLES = {
    "", "horizontal", "qanda", "glossary", "bibliography", "loweralpha", "upperalpha", "arabic", "square", "circle",
    "normal", "quote", "verse", "example", "sidebar", "open", "abstract", "partintro", "tabs",
    "NOTE", "TIP", "IMPORTANT", "WARNING", "CAUTION",
}
# fmt: on
_TARGET = r"[^\s\[\]]{0,500}+"
_INLINE = re.compile(
    rf"""(?P<word>(?P<ticks>``?+)[^`]++(?P=ticks)|(?P<plus>\+\+\+?+).{{1,500}}?(?P=plus)|\$\$[^$]++\$\$
        |(?<![a-zA-Z0-9+])\+(?=\S)[^+]++(?<=\S)\+(?![a-zA-Z0-9])|\{{[\w:-]++\}}(?!{_TARGET}\[)|&\#?\w{{1,32}};
        |\(\([^()]*+\)\)|\^[^\s^]++\^|~[^\s~]++~|<<[^<>,]*+>>|\\\([^()]*+\\\))
    |(?P<hidden>\(\(\([^()]*+\)\)\)|\[\[\[?[^\[\]]*+\]?\]\]|\[[^\[\]]*+\](?=[\#*_`])|\\(?=[*_\#{{<\[]))
    |<<[^<>,]*+,\ ?(?P<text_reference>[^<>]*+)>>
    |footnote:[\w-]*+\[(?P<note>(?>(?:[^\[\]]++|\[[^\[\]]*+\])*))\]
    |(?:(?:link|xref|mailto|https?|ftp):|\{{[\w-]++\}}){_TARGET}\[(?P<text_link>[^\[\]=^]++)\^?\]
    |(?P<word_macro>(?:(?<![a-z])[a-z]++:|\{{[\w-]++\}})(?:{_TARGET}|(?<=image:)[^\[\]\n]{{1,200}}+|(?<=menu:)[^\[\]\n]{{1,200}}+)
        \[(?>(?:[^\]\\]|\\.){{0,500}})\])
    |\*\*|__|\#\#|(?P<mark>[*_\#])(?=[^\s*_\#])(?P<text>(?>(?:(?!(?P=mark))[^`\[<]){{1,500}}))(?<=\S)(?P=mark)
    |(?P<stop>\ \+(?=\r?$)|(?::{{2,4}}|;;)(?!\S))""",
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)


def _cells(separators: str) -> re.Pattern[str]:
    """A cell's specifier stands before its separator. The text of a literal or monospaced cell is code."""
    specifier, signs = r"(?<!\S)[\d.+*<^>]{0,9}", re.escape(separators)
    return re.compile(rf"(?P<stop>{specifier}[lm]\|[^{signs}]*+|(?:{specifier}[a-z]?)?[{signs}])")


class _Painter:
    def __init__(self, source: str) -> None:
        self.canvas = Canvas(source)
        self._paragraphs = Paragraphs(self.canvas, self._inline)
        self._is_code = False
        self._separators = ""
        """This and the above are what attribute lines have said of the block that comes next."""
        self._unread_until: str | None = None
        """The line that ends what is not prose: a delimiter, or the empty line."""
        self._in_comment = self._continued = False
        self._table = ""
        self._cells: re.Pattern[str] | None = None

    def paint(self) -> None:
        for line in _LINE.finditer(self.canvas.source):
            text = line.group()
            if self._unread_until is not None:
                self.canvas.comments += [line.span()] if self._in_comment else []
                self._unread_until = None if text == self._unread_until else self._unread_until
            elif self._continued or (_ATTRIBUTE_ENTRY.match(text) and not self._cells):
                self._paragraphs.end()
                self._continued = text.endswith((" \\", " +"))
            elif not self._delimiter(text):
                self._line(text, *line.span())
        self._paragraphs.end()

    def _forget_attributes(self) -> None:
        self._is_code, self._separators = False, ""

    def _skip(self, until: str, *, comment: bool = False) -> None:
        self._unread_until, self._in_comment = until, comment

    def _delimiter(self, text: str) -> bool:
        """Take the line if it underlines a title, or opens or closes a block."""
        opened = self._paragraphs.open
        if opened and _UNDERLINE.fullmatch(text) and text != "--" and abs(opened[1] - opened[0] - len(text)) < 2:
            self.canvas.anchors.append(opened)
            self.canvas.rigid.append(opened)
        elif verbatim := _VERBATIM.fullmatch(text):
            self._skip(verbatim[2] or text, comment=text[0] == "/")
        elif _COMPOUND.fullmatch(text):
            if self._is_code:
                self._skip(text)
        elif _TABLE.fullmatch(text):
            self._paragraphs.end()
            self._toggle_table(text)
        else:
            return False
        self._paragraphs.end()
        self._forget_attributes()
        return True

    def _toggle_table(self, text: str) -> None:
        if text == self._table:
            self._table, self._cells = "", None
        elif not self._table:
            separators = self._separators or (_DATA_SEPARATORS if text[0] in ",:" else "|")
            self._table, self._cells = text, _cells(separators)
        elif text[0] == "!":  # A nested table.
            self._cells = _cells("|!")

    def _line(self, text: str, start: int, end: int) -> None:
        paragraphs = self._paragraphs
        if text.startswith("//"):
            paragraphs.end()
            self.canvas.comments.append((start, end))
        elif not text or _MACRO.fullmatch(text):
            paragraphs.end()
            if text:
                self._forget_attributes()
        elif attributes := _BLOCK_ATTRIBUTES.fullmatch(text):
            paragraphs.end()
            self._is_code |= attributes["style"] not in _PROSE_STYLES or text.startswith("[,")
            if data := _DATA_FORMAT.findall(text):
                self._separators = _DATA_SEPARATORS + "".join(data)
        elif not paragraphs.open and (title := _TITLE.match(text)):
            paragraphs.title(start + title.end(), end)
            if text[0] != ".":
                self._forget_attributes()
            if text.startswith("= ") and (byline := _BYLINE.match(self.canvas.source, end)):
                self.canvas.unsure.append(byline.span())
        else:
            self._text(text, start, end)
            self._forget_attributes()

    def _text(self, text: str, start: int, end: int) -> None:
        marker = _MARKER.match(text)
        if self._is_code:
            self._skip("")
        elif marker or _TERM.search(text):
            self._paragraphs.start(start + (marker.end() if marker else 0), end)
        elif self._paragraphs.open or self._cells or text[0] not in " \t":
            self._paragraphs.add(start, end)
        else:  # An indented paragraph is literal.
            self._skip("")

    def _inline(self, start: int, end: int) -> None:
        inline.paint(self.canvas, _INLINE, start, end)
        if self._cells:
            inline.paint(self.canvas, self._cells, start, end)


def mask(source: str) -> Mask:
    painter = _Painter(source)
    painter.paint()
    return painter.canvas.finish()
