"""From each sentence's marks to a document's findings. Nothing here is cached on disk, so settings apply at once."""

from collections.abc import Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from zhubi.checker import analysis, recurring, spans
from zhubi.checker.terms import glossary
from zhubi.checker.traditional import in_traditional, is_neutral, is_traditional
from zhubi.checker.vocabulary import vocabulary
from zhubi.findings import Finding, Language, Mark
from zhubi.rules import catalogue
from zhubi.text.prose import Passage, Prose
from zhubi.workspace import Config
from zhubi.workspace.ignores import Ignored


class Report(NamedTuple):
    """A finding, with the sentence and the mark that it came from."""

    finding: Finding
    sentence: str
    mark: Mark

    @property
    def typed(self) -> str:
        return self.sentence[self.mark.start : self.mark.end]

    @property
    def ignored(self) -> Ignored:
        """The entry that would ignore this finding."""
        return Ignored.at(self.sentence, self.mark.start, self.mark.end, self.mark.rule)


@lru_cache(maxsize=16384)
def _message(rule: str, language: Language, typed: str, fix: str) -> str:
    return catalogue()[rule].describe(language, spans.readable(typed), spans.readable(fix))


def _report(passage: Passage, mark: Mark, language: Language) -> Report:
    typed = passage.text[mark.start : mark.end]
    message = _message(mark.rule, language, typed, mark.fixes[0].text if mark.fixes else "")
    located = [passage.locate(fix) for fix in mark.fixes]
    # Without its best fix a finding has none, since a runner-up would contradict the message.
    fixes = tuple(fix for fix in located if fix) if located and located[0] else ()
    start, end = passage.span(mark.start, mark.end)
    return Report(Finding(start, end, mark.rule, mark.kind, message, mark.confidence, fixes), passage.text, mark)


class Reviewer:
    """Reviews one version of a document, as often as more of its sentences get their marks."""

    def __init__(self, prose: Prose, config: Config, split: analysis.Splitter = analysis.words) -> None:
        self.prose, self._config = prose, config
        self._on = {rule for rule in catalogue() if config.settings.is_on(rule)}
        self._terms = glossary(tuple(config.settings.terms.items()), split)
        self._known = vocabulary(config.words, self._terms.right)
        whole = cache(lambda: "\n".join([passage.text for passage in prose.passages]))
        self._traditional = cache(lambda: is_traditional(whole()))
        self._usage = recurring.Usage(whole)
        self._reports: dict[tuple[int, Mark], Report] = {}

    def _wanted(self, passage: Passage, mark: Mark) -> Mark | None:
        """The mark in the document's script, unless the user has silenced it."""
        sentence, ignored = passage.text, self._config.ignored
        if (
            mark.rule not in self._on
            or self._known.accepts(sentence, mark)
            or (ignored and Ignored.at(sentence, mark.start, mark.end, mark.rule) in ignored)
            or self.prose.disabled(passage.span(mark.start, mark.end)[0], mark.rule)
        ):
            return None
        respell = mark.fixes and mark.rule != self._terms.RULE and is_neutral(sentence) and self._traditional()
        return in_traditional(sentence, mark) if respell else mark

    def _report(self, passage: Passage, mark: Mark) -> Report:
        key = passage.start, mark
        if (report := self._reports.get(key)) is None:
            report = self._reports[key] = _report(passage, mark, self._config.language)
        return report

    def reports(self, marks: Mapping[str, tuple[Mark, ...]]) -> list[Report]:
        """In reading order. A sentence that `marks` lacks has not been checked yet, and gives none."""
        has_terms = self._terms.right and self._terms.RULE in self._on
        kept: list[tuple[Passage, Mark]] = []
        for passage in self.prose.passages:
            found = marks.get(passage.text)
            if found is not None and has_terms:
                found = self._terms.add_to(found, passage.text)
            if found:
                kept += [(passage, wanted) for mark in found if (wanted := self._wanted(passage, mark))]
        usual = self._usage.usual((passage.text, mark) for passage, mark in kept)
        return [
            self._report(passage, weighed)
            for passage, mark in kept
            if (weighed := recurring.weigh(passage.text, mark, usual))
            and weighed.confidence >= (self._config.settings.min_confidence or 0)
        ]


def review(prose: Prose, marks: Mapping[str, tuple[Mark, ...]], config: Config) -> list[Report]:
    return Reviewer(prose, config).reports(marks)
