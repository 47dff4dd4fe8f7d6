"""Prose to sentences."""

import re
from collections.abc import Iterator

LONGEST = 240
"""Longer sentences are cut, so that the work for one edit is bounded."""

_BREAKS = "\n\r\v\f\x85\u2028\u2029"
_STOPS = "。！？!?"
_SENTENCE = re.compile(rf"[^\s{_STOPS}][^{_STOPS}{_BREAKS}]*[{_STOPS}]*[”’」』）)]*|[{_STOPS}]+")
_UP_TO_PAUSE = re.compile(r".*[；;，,、：:\s]", re.DOTALL)


def split(text: str) -> Iterator[tuple[int, int]]:
    """The start and end of each sentence. A line end always ends one."""
    for match in _SENTENCE.finditer(text):
        start = match.start()
        end = start + len(match.group().rstrip())
        while end - start > LONGEST:
            pause = _UP_TO_PAUSE.match(text, start + LONGEST // 2, start + LONGEST)
            cut = pause.end() if pause else start + LONGEST
            yield start, cut
            start = cut
        yield start, end
