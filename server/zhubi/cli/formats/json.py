"""For programs: one array, a finding a line."""

from collections.abc import Iterable
from typing import TextIO

from zhubi.cli.formats.result import Result
from zhubi.cli.terminal import as_json
from zhubi.findings import Finding


def _entry(result: Result, finding: Finding) -> dict[str, object]:
    line, column = result.position(finding.start)
    return {
        "path": result.path,
        "line": line,
        "column": column,
        "start": finding.start,
        "end": finding.end,
        "rule": finding.rule,
        "kind": finding.kind,
        "message": finding.message,
        "confidence": round(float(finding.confidence), 3),
        "fixes": [{"start": fix.start, "end": fix.end, "text": fix.text, "safe": fix.safe} for fix in finding.fixes],
    }


def write(results: Iterable[Result], out: TextIO) -> None:
    entries = [as_json(_entry(result, finding)) for result in results for finding in result.findings]
    print("[\n  " + ",\n  ".join(entries) + "\n]" if entries else "[]", file=out)
