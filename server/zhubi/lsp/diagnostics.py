"""A finding in the protocol's terms."""

from zhubi.findings import Finding
from zhubi.lsp.connection import Json
from zhubi.lsp.positions import Text
from zhubi.workspace import Config

_SEVERITIES = {"error": 1, "warning": 2, "info": 3, "hint": 4}


def diagnostic(finding: Finding, text: Text, config: Config) -> Json:
    return {
        "range": text.range(finding.start, finding.end),
        "severity": _SEVERITIES[config.severity(finding)],
        "code": finding.rule,
        "source": "zhubi",
        "message": finding.message,
    }
