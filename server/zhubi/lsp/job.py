"""Checks one version of a document in short steps, nearest the last edit first."""

import time
from collections import deque
from dataclasses import dataclass, replace
from functools import cache, partial

from zhubi.checker.analysis import Marks, any_failed
from zhubi.checker.review import Report, Reviewer
from zhubi.checker.store import MarkStore
from zhubi.checker.worker import Worker
from zhubi.lsp.connection import Json
from zhubi.lsp.diagnostics import diagnostic
from zhubi.lsp.positions import Text
from zhubi.text.prose import Passage, Prose, extract
from zhubi.workspace import Config

_STEP = 300
"""Characters for the engine in one step: less than it checks during the debounce, so no keystroke waits."""
_FIRST_STEP = 80
_LOOKUPS = 4000
_NEARBY = 32
_SHORT = 1000
"""With no more characters than this to go, a partial result is not worth sending."""
_INTERVAL = 0.5
_LONG = 50_000
_OPENING = 4000
"""This much of a long document is checked before the rest is parsed, so its size never delays the first underline."""
_AROUND = 600


@dataclass(frozen=True)
class Result:
    text: Text
    passages: list[Passage]
    reports: list[Report]
    diagnostics: list[Json]
    """One for each report."""
    complete: bool


class Job:
    """`step` runs off the event loop, and so touches nothing but what it was given."""

    def __init__(self, text: Text, format: str, config: Config, focus: int, earlier: Marks) -> None:
        self.text = text
        self.marks = earlier
        """What is known so far, for the next version's job."""
        self.remaining = self.total = 0
        """Characters that were not in memory, and how many of them are left."""
        self.failed = False
        """Whether a check failed on some sentence."""
        self._format, self._config, self._focus = format, config, focus
        self._in_opening = len(text.value) > _LONG and not earlier and focus < _OPENING
        self._reviewer: Reviewer | None = None
        self._diagnostic = cache(partial(diagnostic, text=text, config=config))
        self._to_look_up: list[str] = []
        self._to_check: deque[str] = deque()
        self._reported_anything = self._found_more = False
        self._next_report = 0.0

    def step(self, store: MarkStore, worker: Worker) -> Result | None:
        """Do a little more, and give a result if it is time for one."""
        first = self._reviewer is None
        # After an edit, the sentences near it must not wait for thousands of look-ups.
        lookups = _NEARBY if first and self.marks else _LOOKUPS
        profile = self._config.profile
        edited = self._edited_sentence() if first and self.marks else None
        unchecked = edited if edited and not store.recall([edited], profile) else None
        if unchecked:
            worker.foresee(unchecked, profile)
        reviewer = self._reviewer = self._reviewer or Reviewer(self._read(), self._config, worker.words)
        if unchecked:  # The rest of the document is made ready while the worker is busy.
            self._describe(reviewer)
        if self._to_look_up:
            wanted, self._to_look_up = self._to_look_up[:lookups], self._to_look_up[lookups:]
            self._learn(store.recall(wanted, profile))
            self._to_check += (sentence for sentence in wanted if sentence not in self.marks)
        if self._to_check and (first or not self._to_look_up):
            computed = worker.compute(self._next_batch(_FIRST_STEP if first else _STEP), profile)
            store.keep(computed, profile)
            self._learn(computed)
            self.failed = self.failed or any_failed(computed)
        if self.remaining:
            due = self._found_more and (not self._reported_anything or time.monotonic() >= self._next_report)
            if self.remaining <= _SHORT or not (due or not self._next_report):
                return None
        result = self._result(reviewer)
        if result.complete and self._in_opening:
            self._in_opening, self._reviewer = False, None
            return replace(result, complete=False)
        return result

    def _edited_sentence(self) -> str | None:
        """A guess from the lines around the edit alone, which takes no time however long the document is."""
        start = max(self._focus - _AROUND, 0)
        nearby = self.text.value[start : self._focus + _AROUND]
        skipped = nearby.find("\n", 0, self._focus - start) + 1 if start else 0
        focus = self._focus - start - skipped
        passages = extract(nearby[skipped:], self._format).passages
        return next(
            (each.text for each in passages if each.start <= focus <= each.end and each.text not in self.marks), None
        )

    def _parse(self) -> Prose:
        if not self._in_opening:
            return extract(self.text.value, self._format)
        # Markup that the cut leaves open could be taken for prose, so the cut is well past the last sentence kept.
        prose = extract(self.text.value[: 2 * _OPENING], self._format)
        return replace(prose, passages=[passage for passage in prose.passages if passage.end <= _OPENING])

    def _read(self) -> Prose:
        prose = self._parse()
        earlier, marks, missing = self.marks, {}, []
        for passage in prose.passages:
            found = earlier.get(passage.text)
            if found is None:
                missing.append(passage)
            else:
                marks[passage.text] = found
        missing.sort(key=lambda passage: max(passage.start - self._focus, self._focus - passage.end))
        self._to_look_up = list(dict.fromkeys(passage.text for passage in missing))
        self.remaining = self.total = sum(map(len, self._to_look_up))
        self.marks = marks
        return prose

    def _next_batch(self, characters: int) -> list[str]:
        batch, size = [], 0
        while self._to_check and size < characters:
            batch.append(self._to_check.popleft())
            size += len(batch[-1])
        return batch

    def _learn(self, marks: Marks) -> None:
        self.marks.update(marks)
        self.remaining -= sum(map(len, marks))
        self._found_more = self._found_more or any(marks.values())

    def _describe(self, reviewer: Reviewer) -> tuple[list[Report], list[Json]]:
        reports = reviewer.reports(self.marks)
        return reports, [self._diagnostic(report.finding) for report in reports]

    def _result(self, reviewer: Reviewer) -> Result:
        began = time.monotonic()
        reports, diagnostics = self._describe(reviewer)
        ended = time.monotonic()
        # Each result covers the whole document, so a long one gets them less often.
        self._next_report = ended + max(_INTERVAL, 20 * (ended - began))
        self._reported_anything = self._reported_anything or bool(reports) or self.total - self.remaining > 10 * _SHORT
        self._found_more = False
        return Result(self.text, reviewer.prose.passages, reports, diagnostics, not self.remaining)
