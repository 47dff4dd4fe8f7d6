"""Offsets to lines and columns."""

import re
from bisect import bisect_right

_LINE_END = re.compile(r"\r\n?|\n")
_LINE_FEED = re.compile(r"\n")


class LineIndex:
    """Lines end at LF, CRLF or CR and nowhere else. Lines and columns count from 0, in code points."""

    def __init__(self, text: str, starts: list[int] | None = None) -> None:
        self._text = text
        if starts is None:
            line_end = _LINE_END if "\r" in text else _LINE_FEED  # A lone literal is searched several times faster.
            starts = [0, *map(re.Match.end, line_end.finditer(text))]
        self._starts = starts

    def edited(self, start: int, end: int, text: str) -> "LineIndex":
        """The index of `text`, which is this one's with something else from `start` to `end`."""
        # A CR and an LF on either side of an edit's edge may join or part, so the lines there are read again too.
        first, last = bisect_right(self._starts, max(start - 1, 0)), bisect_right(self._starts, end + 1)
        growth = len(text) - len(self._text)
        stop = self._starts[last] + growth if last < len(self._starts) else len(text)
        fresh = map(re.Match.end, _LINE_END.finditer(text, self._starts[first - 1], stop))
        later = [each + growth for each in self._starts[last + 1 :]] if growth else self._starts[last + 1 :]
        return LineIndex(text, [*self._starts[:first], *fresh, *later])

    def __len__(self) -> int:
        """The number of lines, counting the empty one after a final line end."""
        return len(self._starts)

    def locate(self, offset: int) -> tuple[int, int]:
        """The line and column of an offset. One outside the text counts as the nearer end."""
        offset = max(0, min(offset, len(self._text)))
        line = bisect_right(self._starts, offset) - 1
        return line, offset - self._starts[line]

    def span(self, line: int) -> tuple[int, int]:
        """Where a line starts and ends, without its line end."""
        if not 0 <= line < len(self._starts):
            raise IndexError(f"no line {line} in a text of {len(self._starts)} lines")
        start = self._starts[line]
        if line + 1 == len(self._starts):
            return start, len(self._text)
        following = self._starts[line + 1]
        return start, following - (2 if self._text.endswith("\r\n", start, following) else 1)
