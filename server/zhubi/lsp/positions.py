"""One version of a text, and its offsets as the client counts them."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

from lsprotocol import types

from zhubi.text.differences import difference
from zhubi.text.lines import LineIndex

ENCODINGS = ("utf-8", "utf-16", "utf-32")
_FEW_CHANGES = 4


class Edit(NamedTuple):
    """What was put in last, in the offsets of the new text."""

    start: int
    end: int
    removed: int


class Text:
    """Never changes, so another thread may read it."""

    def __init__(self, value: str, encoding: str) -> None:
        self.value = value
        self._encoding = encoding
        self._last = (0, 0, 0)

    @cached_property
    def _lines(self) -> LineIndex:
        return LineIndex(self.value)

    def _units(self, part: str) -> int:
        if self._encoding == "utf-8":
            return len(part.encode("utf-8", "surrogatepass"))
        return len(part.encode("utf-16-le", "surrogatepass")) // 2 if self._encoding == "utf-16" else len(part)

    def position(self, offset: int) -> dict[str, int]:
        line, column = self._lines.locate(offset)
        # Counting on from the last answer keeps many findings on one long line linear.
        last_line, known, units = self._last
        if last_line != line:
            known, units = offset - column, 0
        units += self._units(self.value[known:offset]) if known <= offset else -self._units(self.value[offset:known])
        self._last = (line, offset, units)
        return {"line": line, "character": units}

    def range(self, start: int, end: int) -> dict[str, Any]:
        first, inside = self.position(start), self.value[start:end]
        if not inside.isprintable():  # It may hold a line end.
            return {"start": first, "end": self.position(end)}
        return {"start": first, "end": {"line": first["line"], "character": first["character"] + self._units(inside)}}

    def offset(self, position: types.Position) -> int:
        """A position past its line or the text counts as the end of it, and one inside a character as its start."""
        if position.line >= len(self._lines):
            return len(self.value)
        low, high = self._lines.span(position.line)
        left = position.character
        high = min(high, low + left)
        while low < high:
            middle = (low + high + 1) // 2
            units = self._units(self.value[low:middle])
            low, high, left = (middle, high, left - units) if units <= left else (low, middle - 1, left)
        return low

    def offsets(self, span: types.Range) -> tuple[int, int]:
        start, end = sorted((self.offset(span.start), self.offset(span.end)))
        return start, end

    def changed(self, changes: Sequence[types.TextDocumentContentChangeEvent]) -> tuple["Text", Edit | None]:
        """The next version, and the last of its edits."""
        value, edit = self.value, None
        indexed, intact_lines = self, float("inf")
        for change in changes:
            if isinstance(change, types.TextDocumentContentChangeWholeDocument):
                start, end, new = difference(value, change.text)
                value, edit, intact_lines = change.text, Edit(start, start + len(new), end - start), 0
                continue
            first, last = sorted((change.range.start.line, change.range.end.line))
            # Editors send many edits from the bottom up, and then one index serves for all.
            if last >= intact_lines:
                indexed = Text(value, self._encoding)
            start, end = indexed.offsets(change.range)
            value = value[:start] + change.text + value[end:]
            edit = Edit(start, start + len(change.text), end - start)
            if len(changes) <= _FEW_CHANGES:
                lines, indexed = indexed._lines.edited(start, end, value), Text(value, self._encoding)
                indexed._lines, intact_lines = lines, float("inf")
            else:
                intact_lines = min(first, len(indexed._lines) - 1) - 1  # A new LF may join the CR before it.
        return indexed if indexed.value is value and indexed is not self else Text(value, self._encoding), edit
