"""Text inside a string literal or a cell: it is decoded, read in its own format, and painted back on the source."""

import re
from array import array
from bisect import bisect_right
from collections.abc import Callable
from typing import NamedTuple

from zhubi.text.mask import MARKUP, Canvas, Mask, Span, sanitise

_LETTERS = {"n": "\n", "r": "\r", "t": "\t", "f": "\f", "v": "\v", "a": " ", "b": " "}

UNICODE_ESCAPE = r"\\[uU][dD][89abAB][0-9a-fA-F]{2}\\[uU][dD][c-fC-F][0-9a-fA-F]{2}|\\[uU][0-9a-fA-F]{4}"
"""A pattern for one character in UTF-16 units."""


class Escapes(NamedTuple):
    pattern: re.Pattern[str]
    decode: Callable[[str], str]
    """What a match of the pattern stands for: one character, or none."""


def unescape(escape: str) -> str:
    """A backslash escape as C, Java and JSON have them. Before a line end, a backslash joins the lines."""
    letter, digits = escape[1], escape[2:]
    if letter in "\r\n":
        return ""
    if not digits:
        return _LETTERS.get(letter, letter)
    if "\\" in digits:
        return bytes.fromhex(digits[:4] + digits[6:]).decode("utf-16-be")
    point = int(digits, 16)
    return sanitise(chr(point)) if point <= 0x10FFFF else "\ufffd"


BACKSLASH = Escapes(re.compile(rf"{UNICODE_ESCAPE}|\\\r?\n[ \t\f]*|\\."), unescape)


class Embedded:
    """One text, which may be written in several pieces."""

    def __init__(self, canvas: Canvas, escapes: Escapes) -> None:
        self._canvas, self._escapes = canvas, escapes
        self._parts: list[str] = []
        # For each part: where it starts in the text, and where it starts and ends in the source.
        self._offsets, self._starts, self._ends = array("q", [0]), array("q"), array("q")

    def add(self, start: int, end: int) -> None:
        source = self._canvas.source
        for escape in self._escapes.pattern.finditer(source, start, end):
            self._append(start, escape.start(), source[start : escape.start()])
            self._append(*escape.span(), self._escapes.decode(escape.group()))
            start = escape.end()
        self._append(start, end, source[start:end])

    def _append(self, start: int, end: int, text: str) -> None:
        if text:
            self._parts.append(text)
            self._offsets.append(self._offsets[-1] + len(text))
            self._starts.append(start)
            self._ends.append(end)

    @property
    def text(self) -> str:
        return "".join(self._parts)

    def place(self, start: int, end: int) -> Span:
        """A span of the text as a span of the source."""
        first, last = (min(max(bisect_right(self._offsets, at), 1), len(self._parts)) - 1 for at in (start, end - 1))
        return (
            self._starts[first] + start - self._offsets[first],
            self._ends[last] - (self._offsets[last + 1] - end),
        )

    def paint(self, mask: Mask) -> None:
        """Paint the mask of the text, and end its last sentence."""
        canvas = self._canvas
        for index, (start, end) in enumerate(zip(self._starts, self._ends, strict=True)):
            masked = mask.text[self._offsets[index] : self._offsets[index + 1]]
            if len(masked) == end - start:
                canvas.write(start, masked)
            elif masked != MARKUP:
                canvas.character(start, end, masked)
        if self._parts:
            canvas.adopt(mask, self.place)
            canvas.close(self._ends[-1])
