"""Applies a real checker's fixes to a document, as the command does."""

import re

from zhubi import Checker
from zhubi.text.edits import together

CHECKER = Checker()
_ERROR = re.compile("⟦(.*?)→(.*?)⟧", re.DOTALL)


def applied(source, fixes):
    for edit in reversed(together(source, fixes)[0]):
        source = source[: edit.start] + edit.text + source[edit.end :]
    return source


def fixed(source, format, *, unsafe=False):
    firsts = [finding.fixes[0] for finding in CHECKER.check(source, format) if finding.fixes]
    return applied(source, [fix for fix in firsts if unsafe or fix.safe])


def typed_and_right(marked):
    """Both readings of a document whose errors are written ⟦typed→right⟧."""
    return _ERROR.sub(r"\1", marked), _ERROR.sub(r"\2", marked)
