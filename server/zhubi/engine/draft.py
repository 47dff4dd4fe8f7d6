"""A sentence with the fixes found so far, so that one error is not reported again as another."""

from collections.abc import Iterable
from dataclasses import replace

from zhubi.engine.sentence import Sentence
from zhubi.findings import Fix, Mark


class Draft:
    def __init__(self, original: Sentence, fixes: Iterable[Fix]) -> None:
        fixes = sorted(fixes, key=lambda fix: (-fix.start, -fix.end))
        self.sentence = original.edited(fixes)
        self._origins: list[int | None] = list(range(len(original.text)))
        for fix in fixes:
            self._origins[fix.start : fix.end] = [None] * len(fix.text)

    def restore(self, mark: Mark) -> Mark | None:
        """A mark on the draft as a mark on the original, or None if it covers something already fixed."""
        first = self._origins[mark.start]
        if first is None or self._origins[mark.start : mark.end] != list(range(first, first + mark.end - mark.start)):
            return None
        shift = first - mark.start
        fixes = tuple(replace(fix, start=fix.start + shift, end=fix.end + shift) for fix in mark.fixes)
        return replace(mark, start=first, end=mark.end + shift, fixes=fixes)
