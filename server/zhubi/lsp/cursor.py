"""Half a sentence is always wrong, so a new finding where the user is typing waits for a pause."""

import re
from bisect import bisect_right
from dataclasses import dataclass

from zhubi.checker.review import Report
from zhubi.lsp.positions import Edit
from zhubi.text.prose import Passage

PAUSE = 0.8
COMPOSING_PAUSE = 5.0
"""Choosing among an input method's candidates takes longer."""

_LONGEST_TYPED = 16
_NEAR = 2
_FINISHED = re.compile(r"[。！？!?…][”’」』）)]*$|[\r\n]")
# Pinyin or zhuyin that an input method has not converted yet.
_RAW = re.compile(r"[a-züㄅ-ㄩ][a-züㄅ-ㄩˊˇˋ˙' ]*\Z")
_LONGEST_RAW = 60


@dataclass(frozen=True)
class Typing:
    """The place where text is being typed."""

    start: int
    cursor: int
    pause: float

    @classmethod
    def after(cls, edit: Edit | None, text: str) -> "Typing | None":
        """None unless the edit looks like typing that will go on, rather than a paste or a finished sentence."""
        if edit is None or _FINISHED.search(text[edit.start : edit.end]):
            return None
        raw = _RAW.search(text, max(0, edit.end - _LONGEST_RAW), edit.end)
        if raw and edit.end - edit.start <= _LONGEST_RAW:
            return cls(raw.start(), edit.end, COMPOSING_PAUSE)
        if 0 < edit.end - edit.start <= _LONGEST_TYPED or 0 < edit.removed <= _LONGEST_TYPED > edit.end - edit.start:
            return cls(edit.end, edit.end, PAUSE)
        return None

    def hides(self, reports: list[Report], passages: list[Passage], shown: list[Report]) -> set[int]:
        """The indices of the reports to hold back. One that is underlined already stays, so nothing flickers."""
        start, end = self.start - _NEAR, self.cursor + _NEAR
        if at := bisect_right(passages, self.start, key=lambda passage: passage.start):
            passage = passages[at - 1]
            if self.start <= passage.end <= self.cursor and not _FINISHED.search(passage.text):
                start = min(start, passage.start)
        reach = 4 * _LONGEST_RAW
        familiar = {(old.mark.rule, old.typed) for old in shown if start - reach <= old.finding.end <= end + reach}
        return {
            index
            for index, report in enumerate(reports)
            if report.finding.start <= end and start <= report.finding.end
            if (report.mark.rule, report.typed) not in familiar
        }
