"""What is refused before it is parsed, because parsing it would take too much memory."""

import re

NESTING = 10_000

_CONTAINERS = re.compile(rf"^(?>(?:[ \t]*+(?:>|(?:[-+*]|\d{{1,9}}[.)])[ \t])){{{NESTING + 1}}})", re.MULTILINE)


class LimitError(ValueError):
    """The document is past a limit. The message names neither the file nor any of its text."""


def require_within_limits(source: str, format: str) -> None:
    if format in ("markdown", "mdx") and _CONTAINERS.search(source):
        raise LimitError(f"quotations or lists are nested more than {NESTING:,} deep")
