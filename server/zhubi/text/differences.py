"""Where two versions of a text differ, found by comparing slices, which is far quicker than a loop."""

from collections.abc import Callable
from typing import NamedTuple

_LONGEST = 2000
"""A difference that is longer is searched for a stretch in the middle that both versions share."""
_SHARED = 64
_DEEPEST = 3


class Difference(NamedTuple):
    """`text` stands in place of the old version's `start` to `end`."""

    start: int
    end: int
    text: str


def _longest(most: int, agree: Callable[[int, int], bool]) -> int:
    low, high = 0, most
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if agree(low, middle) else (low, middle - 1)
    return low


def difference(old: str, new: str) -> Difference:
    """All that lies between their common start and their common end."""
    most, end = min(len(old), len(new)), len(old)
    start = _longest(most, lambda low, high: new.startswith(old[low:high], low))
    kept = _longest(most - start, lambda low, high: new.endswith(old[end - high : end - low], 0, len(new) - low))
    return Difference(start, end - kept, new[start : len(new) - kept])


def differences(old: str, new: str, depth: int = 0) -> list[Difference]:
    """In order. Edits far apart are told apart, if there are only a few."""
    whole = start, end, text = difference(old, new)
    half = (end - start) // 2
    if min(end - start, len(text)) > _LONGEST and depth < _DEEPEST:
        shared = old[start + half : start + half + _SHARED]
        if (at := text.find(shared, max(half - _LONGEST // 2, 0), half + _LONGEST // 2)) >= 0:
            halves = ((start, start + half, text[:at]), (start + half, end, text[at:]))
            return [
                Difference(low + each.start, low + each.end, each.text)
                for low, high, part in halves
                for each in differences(old[low:high], part, depth + 1)
            ]
    return [whole] if start < end or text else []
