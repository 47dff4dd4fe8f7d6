"""A finding in the protocol's terms."""

from zhubi.checker.reports import Report
from zhubi.lsp.connection import Json
from zhubi.lsp.positions import Text
from zhubi.workspace import Config

_SEVERITIES = {"error": 1, "warning": 2, "info": 3, "hint": 4}


def diagnostic(report: Report, text: Text, config: Config) -> Json:
    return {
        "range": text.range(report.start, report.end),
        "severity": _SEVERITIES[config.severity(report.mark)],
        "code": report.mark.rule,
        "source": "zhubi",
        "message": report.message,
    }
