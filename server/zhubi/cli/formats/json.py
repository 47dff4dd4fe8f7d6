"""For programs: one array, a finding a line."""

from typing import TextIO

from zhubi.cli.formats.result import Result, Run
from zhubi.cli.terminal import as_json
from zhubi.findings import Finding


def _entry(result: Result, finding: Finding) -> dict[str, object]:
    line, column = result.position(finding.start)
    return {
        "path": result.path,
        "line": line,
        "column": column,
        **({"paragraph": line, "part": result.word.locate(finding.start).part} if result.word else {}),
        "start": finding.start,
        "end": finding.end,
        "rule": finding.rule,
        "kind": finding.kind,
        "message": finding.message,
        "confidence": round(float(finding.confidence), 3),
        "fixes": [{"start": fix.start, "end": fix.end, "text": fix.text, "safe": fix.safe} for fix in finding.fixes],
    }


def write(run: Run, out: TextIO) -> None:
    entries = [as_json(_entry(result, finding)) for result in run.results() for finding in result.findings]
    print("[\n  " + ",\n  ".join(entries) + "\n]" if entries else "[]", file=out)
