"""For code scanning services: SARIF 2.1.0."""

import os
from collections.abc import Iterable
from importlib.metadata import version
from pathlib import Path
from typing import TextIO
from urllib.parse import quote

from zhubi.cli.formats.result import Result
from zhubi.cli.terminal import as_json
from zhubi.findings import Finding, Fix, Language
from zhubi.rules import catalogue

_LEVELS = {"error": "error", "warning": "warning", "info": "note", "hint": "note"}
# Even in a plain message, brackets make a link and braces a placeholder.
_ESCAPES = str.maketrans({"\\": "\\\\", "[": "\\[", "]": "\\]", "{": "{{", "}": "}}"})


def _message(text: str) -> dict[str, str]:
    return {"text": text.translate(_ESCAPES)}


def _artifact(path: str) -> dict[str, str]:
    return {"uri": Path(path).as_uri() if Path(path).is_absolute() else quote(os.fsencode(path))}


def _region(result: Result, span: Finding | Fix) -> dict[str, int]:
    (line, column), (end_line, end_column) = map(result.position, (span.start, span.end))
    return {"startLine": line, "startColumn": column, "endLine": end_line, "endColumn": end_column}


def _fix(result: Result, fix: Fix) -> dict[str, object]:
    replacement = {"deletedRegion": _region(result, fix), "insertedContent": {"text": fix.text}}
    return {
        "artifactChanges": [{"artifactLocation": _artifact(result.path), "replacements": [replacement]}],
        "properties": {"safe": fix.safe},
    }


def _entry(result: Result, finding: Finding) -> dict[str, object]:
    location = {"artifactLocation": _artifact(result.path), "region": _region(result, finding)}
    return {
        "ruleId": finding.rule,
        "level": _LEVELS[result.config.severity(finding)],
        "message": _message(finding.message),
        "locations": [{"physicalLocation": location}],
        "fixes": [_fix(result, fix) for fix in finding.fixes],
        "properties": {"confidence": round(float(finding.confidence), 3)},
    }


def _rule(name: str, language: Language) -> dict[str, object]:
    why = _message(catalogue()[name].why.say(language))
    return {"id": name, "shortDescription": {"text": name}, "fullDescription": why, "help": why}


def write(results: Iterable[Result], out: TextIO) -> None:
    entries = []
    rules: dict[str, Language] = {}
    for result in results:
        entries += [_entry(result, finding) for finding in result.findings]
        rules |= {finding.rule: result.config.language for finding in result.findings}
    driver = {"name": "zhubi", "version": version("zhubi"), "rules": [_rule(*rule) for rule in sorted(rules.items())]}
    run = {"tool": {"driver": driver}, "columnKind": "unicodeCodePoints", "results": entries}
    log = {"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]}
    print(as_json(log, indent=2), file=out)
