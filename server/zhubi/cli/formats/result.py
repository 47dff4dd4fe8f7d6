"""What every format is given."""

from dataclasses import dataclass
from functools import cached_property

from zhubi.findings import Finding
from zhubi.text.lines import LineIndex
from zhubi.workspace import Config


@dataclass(frozen=True)
class Result:
    """One checked file."""

    path: str
    text: str
    findings: list[Finding]
    config: Config

    @cached_property
    def lines(self) -> LineIndex:
        return LineIndex(self.text)

    def position(self, offset: int) -> tuple[int, int]:
        """The line and column, from 1."""
        line, column = self.lines.locate(offset)
        return line + 1, column + 1
