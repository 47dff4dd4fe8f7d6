"""Offsets to lines and columns."""

import re
from bisect import bisect_right

_LINE_END = re.compile(r"\r\n?|\n")
_LINE_FEED = re.compile(r"\n")


class LineIndex:
    """Lines end at LF, CRLF or CR and nowhere else. Lines and columns count from 0, in code points."""

    def __init__(self, text: str) -> None:
        self._text = text
        line_end = _LINE_END if "\r" in text else _LINE_FEED  # A lone literal is searched several times faster.
        self._starts = [0, *map(re.Match.end, line_end.finditer(text))]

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
