"""Headings and other prose that links in the same document point to by its wording."""

import re
from functools import cached_property
from html import unescape
from urllib.parse import unquote

from zhubi.text.mask import FILLERS, WORD, Mask, span_at
from zhubi.text.script import HAN, RADICALS

_UNREAD = re.compile(f"[{FILLERS}{WORD}]+")
# A bare URL's fragment, and Pandoc's [Heading], are links although the parser takes them for text.
_LINK_IN_TEXT = re.compile(r"#[^\s#]++|\[[^\[\]\n]++\]")
_ESCAPE = re.compile(r"\\u([0-9a-fA-F]{4})")
_NOT_HAN = re.compile(f"[^{HAN}{RADICALS}]+")


def _han(text: str) -> str:
    """Every tool has its own way to make a link's name from a heading, but all keep the Han characters."""
    return _NOT_HAN.sub("", _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), unquote(unescape(text))))


class Anchors:
    def __init__(self, source: str, mask: Mask) -> None:
        self._source, self._mask = source, mask

    @cached_property
    def _links(self) -> str:
        """The Han of all that could be a link. Taking too much for one only makes a fix unsafe."""
        unread = (self._source[run.start() : run.end()] for run in _UNREAD.finditer(self._mask.text))
        return _han(" ".join([*unread, *_LINK_IN_TEXT.findall(self._mask.text)]))

    def is_linked(self, offset: int) -> bool:
        """Whether a change here could break a link."""
        span = span_at(self._mask.anchors, offset)
        if span is None:
            return False
        names = {_han(text[slice(*span)]) for text in (self._mask.text, self._source)}
        return any(name and name in self._links for name in names)
