"""Gathers the lines of a paragraph, for the formats that are read line by line."""

from collections.abc import Callable

from zhubi.text.mask import Canvas, Span


class Paragraphs:
    def __init__(self, canvas: Canvas, paint_inline: Callable[[int, int], None]) -> None:
        self._canvas, self._paint_inline = canvas, paint_inline
        self.open: Span | None = None

    def add(self, start: int, end: int) -> None:
        """Add a line to the open paragraph, or start one with it."""
        self.open = (self.open[0] if self.open else start, end)

    def start(self, start: int, end: int) -> None:
        self.end()
        self.add(start, end)

    def title(self, start: int, end: int) -> None:
        """A line on its own, which links can name."""
        self.start(start, end)
        self.end()
        self._canvas.anchors.append((start, end))

    def end(self) -> None:
        if self.open:
            self._canvas.flowing(*self.open)
            self._canvas.close(self.open[1])
            self._paint_inline(*self.open)
            self.open = None
