"""For GitHub Actions: workflow commands that annotate a pull request."""

from typing import TextIO

from zhubi.cli.formats.result import Run
from zhubi.cli.terminal import printable

_LEVELS = {"error": "error", "warning": "warning", "info": "notice", "hint": "notice"}
_IN_MESSAGE = {"%": "%25", "\r": "%0D", "\n": "%0A"}
_IN_PROPERTY = _IN_MESSAGE | {":": "%3A", ",": "%2C"}


def _escaped(value: object, escapes: dict[str, str]) -> str:
    return printable(str(value).translate(str.maketrans(escapes)))


def write(run: Run, out: TextIO) -> None:
    for result in run.results():
        for finding in result.findings:
            (line, column), (last_line, last_column) = map(result.position, (finding.start, finding.end))
            where: dict[str, object] = {"title": f"zhubi ({finding.rule})", "file": result.path}
            if not result.word:  # GitHub shows no lines of a Word document.
                where |= {"line": line, "endLine": last_line}
                if line == last_line:  # It takes columns only within one line.
                    where |= {"col": column, "endColumn": last_column}
            properties = ",".join(f"{key}={_escaped(value, _IN_PROPERTY)}" for key, value in where.items())
            # The job's log shows the message alone.
            message = _escaped(f"{result.path}:{line}:{column}: {finding.message}", _IN_MESSAGE)
            print(f"::{_LEVELS[result.config.severity(finding)]} {properties}::{message}", file=out)
