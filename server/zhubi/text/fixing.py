"""Carries a fix from a sentence to the source without damaging markup."""

import re
from bisect import bisect_right
from functools import lru_cache
from typing import NamedTuple

from zhubi.findings import Fix
from zhubi.text import formats, reading
from zhubi.text.mask import FILLERS, MARKUP, REST, WORD, WRAP, Span, columns, sanitise, without_fillers
from zhubi.text.script import HAN

_ALL_HAN = re.compile(f"[{HAN}]*")
_UNSEEN = re.compile(rf"[\s{MARKUP}{REST}{WRAP}]+")
_BLANK_LINE = re.compile(r"\n[ \t\r]*\n")
_CONTEXT = 400
"""How far to either side a fix is parsed again."""


class Document(NamedTuple):
    source: str
    format: str
    rigid: tuple[Span, ...]


def _is_han(text: str) -> bool:
    return _ALL_HAN.fullmatch(text) is not None


def _shared_start(a: str, b: str) -> int:
    return next((index for index, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), min(len(a), len(b)))


@lru_cache(maxsize=1024)
def _reads_as_meant(format: str, before: str, old: str, after: str, written: str, meant: str) -> bool:
    """Parse the surroundings with and without the fix, and see that nothing else changes."""
    mask = formats.reader(format).mask
    was = mask(before + old + after).text
    start, end = len(before), len(before) + len(old)
    if not without_fillers(was[max(0, start - 1) : end + 1]).strip() or was[start:end] != old:
        return True  # Cut off from the rest of the document it is not prose, so there is nothing to compare.
    expected = was[:start] + meant + was[end:]
    return _UNSEEN.sub("", mask(before + written + after).text) == _UNSEEN.sub("", expected)


class Site:
    """Where one sentence lies in its document."""

    def __init__(self, document: Document, offset: int, masked: str) -> None:
        self._source, self._format, self._rigid = document
        self._offset = offset
        self._masked = masked
        self._text = without_fillers(masked)
        self._at = range(len(masked)) if len(masked) == len(self._text) else reading.positions(masked)

    def span(self, start: int, end: int) -> tuple[int, int]:
        last = self._offset + (reading.end_of(self._masked, self._at[end - 1]) if end else 0)
        return (self._offset + self._at[start] if start < end else last), last

    def locate(self, fix: Fix) -> Fix | None:
        start, end, new = fix.start, fix.end, fix.text
        if start < end and self._is_plain(start, end) and (whole := self._place(start, end, new, fix.safe)):
            return whole
        same = _shared_start(self._text[start:end], new)
        start, new = start + same, new[same:]
        same = _shared_start(self._text[start:end][::-1], new[::-1])
        end, new = end - same, new[: len(new) - same]
        if start == end:
            return self._insert(start, new, fix.safe)
        if self._is_plain(start, end):
            return self._place(start, end, new, fix.safe)
        return self._thread(start, end, new, fix.safe)

    def _is_plain(self, start: int, end: int) -> bool:
        first, last = self.span(start, end)
        return last - first == end - start and self._source[first:last] == self._text[start:end]

    def _place(self, start: int, end: int, new: str, safe: bool) -> Fix | None:
        first, last = self.span(start, end)
        if not new and self._is_hidden(first - 1) and self._is_hidden(last):
            return None  # It would leave an empty link or emphasis.
        return self._checked(first, last, new, safe)

    def _insert(self, at: int, new: str, safe: bool) -> Fix | None:
        """Beside markup there are two places: after the character before, or else before the one after."""
        sides = [self.span(at, at)[0], *([self.span(at, at + 1)[0]] if at < len(self._text) else [])]
        return next(filter(None, (self._checked(side, side, new, safe) for side in sides)), None)

    def _thread(self, start: int, end: int, new: str, safe: bool) -> Fix | None:
        """Change Han for Han on both sides of some markup, which stays where it is."""
        old = self._text[start:end]
        first, last = self.span(start, end)
        gaps = self._masked[first - self._offset : last - self._offset]
        if len(old) != len(new) or (sorted(old) == sorted(new) and WRAP not in gaps):
            return None  # Reordering would move words into or out of a link or emphasis.
        written = list(self._source[first:last])
        for index, (was, becomes) in enumerate(zip(old, new, strict=True), start):
            if was != becomes:
                if not (_is_han(was + becomes) and self._is_plain(index, index + 1)):
                    return None
                written[self._offset + self._at[index] - first] = becomes
        return Fix(first, last, "".join(written), safe)

    def _is_hidden(self, offset: int) -> bool:
        """Whether the source has markup here. Outside the sentence, any ASCII symbol is taken for markup."""
        if 0 <= offset - self._offset < len(self._masked):
            return self._masked[offset - self._offset] == MARKUP
        return self._format != "text" and offset >= 0 and self._source[offset : offset + 1] in set("*_~[]{}<>")

    def _checked(self, first: int, last: int, new: str, safe: bool) -> Fix | None:
        old = self._source[first:last]
        if any(character in new for character in FILLERS + WORD) or sanitise(new) != new:
            return None
        rigid = bisect_right(self._rigid, first, key=lambda span: span[0])
        if rigid and first <= self._rigid[rigid - 1][1] and columns(old) != columns(new):
            return None
        neighbours = self._source[max(0, first - 1) : first] + self._source[last : last + 1]
        if _is_han(old + new) and ((old and new) or (len(neighbours) == 2 and _is_han(neighbours))):
            return Fix(first, last, new, safe)
        written = formats.reader(self._format).escape(new)
        if written is None:
            return None
        before = _BLANK_LINE.split(sanitise(self._source[max(0, first - _CONTEXT) : first]))[-1].lstrip()
        after = _BLANK_LINE.split(sanitise(self._source[last : last + _CONTEXT]))[0]
        if not _reads_as_meant(self._format, before, old, after, written, new):
            return None
        return Fix(first, last, written, safe)
