"""For teachers: one printable page of marked essays."""

from typing import TextIO

from zhubi.cli.formats.result import Run
from zhubi.cli.terminal import printable, printable_lines
from zhubi.teaching import marking


def write(run: Run, out: TextIO) -> None:
    checked = list(run.results())
    essays = [marking.Essay(printable(result.path), result.text, result.findings) for result in checked]
    out.write(printable_lines(marking.page(essays, checked[0].config.language if checked else "en")))
