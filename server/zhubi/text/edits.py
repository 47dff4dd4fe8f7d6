"""Fixes that enclose one another, as the fix for a sentence's punctuation may enclose that for a typo."""

import re
from bisect import bisect_left
from collections.abc import Iterable
from difflib import SequenceMatcher

from zhubi.findings import Fix

# An escape is compared as a whole, so that no part starts inside one.
_TOKEN = re.compile(r"\\[uU][0-9a-fA-F]{4}|&#?\w+;|[a-zA-Z0-9+/]+|.", re.DOTALL)


def parts(text: str, fix: Fix) -> list[Fix]:
    """A fix of nothing but punctuation and spaces as its separate changes, in order. Any other fix stays whole."""
    old, new = _TOKEN.findall(text, fix.start, fix.end), _TOKEN.findall(fix.text)
    found, at = [], fix.start
    for verb, first, last, new_first, new_last in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        was = "".join(old[first:last])
        if verb != "equal":
            if any(map(str.isalnum, was)):
                return [fix]
            found.append(Fix(at, at + len(was), "".join(new[new_first:new_last]), fix.safe))
        at += len(was)
    return found


def _span(fix: Fix) -> tuple[int, int]:
    return fix.start, fix.end


def _collide(a: Fix, b: Fix) -> bool:
    """An insertion also collides with what it touches, since the result was never checked."""
    if a.start == a.end or b.start == b.end:
        return a.start <= b.end and b.start <= a.end and (a.end == b.end or a.start != b.start)
    return a.start < b.end and b.start < a.end


def together(source: str, fixes: Iterable[Fix]) -> tuple[list[Fix], int]:
    """Edits in order that do not overlap, and how many of the fixes they carry out.

    A fix is carried out wholly or not at all. Of two that collide, the later waits for another run.
    """
    ordered = sorted(fixes, key=_span)
    edits: list[Fix] = []
    count = reach = 0
    for index, fix in enumerate(ordered):
        overlaps = fix.start < reach or any(other.start < fix.end for other in ordered[index + 1 : index + 2])
        reach = max(reach, fix.end)
        wanted = parts(source, fix) if overlaps else [fix]
        places = [(bisect_left(edits, _span(part), key=_span), part) for part in wanted]
        if not any(_collide(part, other) for at, part in places for other in edits[max(at - 1, 0) : at + 1]):
            count += 1
            for at, part in reversed(places):
                edits.insert(at, part)
    return edits, count
