"""The editor counts UTF-16 units, and one for any line end. zhubi counts the code points of the text as saved."""

import re
from bisect import bisect_right

_UNEVEN = re.compile("\r\n|[\U00010000-\U0010ffff]")


class Offsets:
    def __init__(self, text: str) -> None:
        # Both counts at the start, and after each place where they drift apart.
        self._ours, self._editors = [0], [0]
        for uneven in _UNEVEN.finditer(text):
            drift = -1 if uneven.group() == "\r\n" else 1
            self._editors.append(self._editors[-1] + uneven.end() - self._ours[-1] + drift)
            self._ours.append(uneven.end())

    def to_editor(self, offset: int) -> int:
        at = bisect_right(self._ours, offset) - 1
        return self._editors[at] + offset - self._ours[at]

    def from_editor(self, offset: int) -> int:
        at = bisect_right(self._editors, offset) - 1
        return self._ours[at] + offset - self._editors[at]
