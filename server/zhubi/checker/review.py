"""From each sentence's marks to a document's findings. Nothing here is cached on disk, so settings apply at once."""

import re
from collections.abc import Iterator, Mapping
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from zhubi.checker import analysis, care, consistency, recurring, regional, spans, varieties
from zhubi.checker.terms import glossary, regional_glossary
from zhubi.checker.traditional import in_traditional, is_traditional, sentence_script
from zhubi.checker.vocabulary import vocabulary
from zhubi.findings import Finding, Language, Mark
from zhubi.rules import catalogue
from zhubi.text.prose import Passage, Prose
from zhubi.workspace import Config, ignores
from zhubi.workspace.ignores import Ignored

_DOUBTFUL = 0.8
"""Under this confidence a finding is worded as a question."""
_PUNCTUATION = re.compile("…+|[？！]+|.")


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
def _message(sentence: str, mark: Mark, language: Language) -> str:
    rule, typed = catalogue()[mark.rule], spans.readable(sentence[mark.start : mark.end])
    fix = spans.readable(mark.fixes[0].text) if mark.fixes else ""
    if mark.rule == "style/half-width" and fix:  # Its fix runs on to the sentence's last such mark.
        fix = _PUNCTUATION.findall(fix)[0]
    if mark.confidence >= _DOUBTFUL or not mark.fixes or mark.rule.startswith("style/"):
        return rule.describe(language, typed, fix)
    if mark.kind == "selection":
        fix = spans.readable(spans.corrected(sentence, mark, mark.fixes[0]))
    return rule.ask(language, typed, fix, mark.kind)


def _report(passage: Passage, mark: Mark, language: Language) -> Report:
    message = _message(passage.text, mark, language)
    located = [passage.locate(fix) for fix in mark.fixes]
    # Without its best fix a finding has none, since a runner-up would contradict the message.
    fixes = tuple(fix for fix in located if fix) if located and located[0] else ()
    start, end = passage.span(mark.start, mark.end)
    return Report(Finding(start, end, mark.rule, mark.kind, message, mark.confidence, fixes), passage.text, mark)


class Reviewer:
    """Reviews one version of a document, as often as more of its sentences get their marks."""

    def __init__(self, prose: Prose, config: Config, split: analysis.Splitter = analysis.words) -> None:
        self.prose, self._config, self._split = prose, config, split
        self._on = {rule for rule in catalogue() if config.settings.is_on(rule)}
        self._terms = glossary(tuple(config.settings.terms.items()), split)
        self._known = vocabulary(config.words, self._terms.right)
        self._glossaries = [self._terms] if self._terms.right else []
        if region := config.settings.region:
            self._glossaries.insert(0, regional_glossary(region, split))
        # A sentence that is repeated, as a page header is, does not make its typo a term.
        self._usage = recurring.Usage(cache(lambda: "\n".join({passage.text for passage in prose.passages})))
        self._reports: dict[tuple[int, Mark], Report] = {}

    @cached_property
    def _whole(self) -> str:
        return "\n".join([passage.text for passage in self.prose.passages])

    @cached_property
    def _is_traditional(self) -> bool:
        return is_traditional(self._whole)

    @cached_property
    def _is_cantonese(self) -> bool:
        return varieties.is_cantonese_document(self._whole)

    @cached_property
    def _inconsistent(self) -> Mapping[str, list[Mark]]:
        if consistency.RULE not in self._on:
            return {}
        sentences = [passage.text for passage in self.prose.passages]
        return consistency.marks(sentences, self._whole, self._split)

    def _is_silenced(self, passage: Passage, mark: Mark) -> bool:
        """By the user's settings, words, ignored findings or comments."""
        return (
            mark.rule not in self._on
            or self._known.accepts(passage.text, mark)
            or bool(self._config.ignored and ignores.silences(self._config.ignored, passage.text, mark))
            or self.prose.disabled(passage.span(mark.start, mark.end)[0], mark.rule)
        )

    def _as_written_here(self, sentence: str, mark: Mark) -> Mark | None:
        """The mark in the document's script, unless it objects to a region's usage or to another kind of Chinese."""
        if mark.rule == self._terms.RULE:
            return mark
        if varieties.is_not_mandarin(sentence, mark, amid_cantonese=self._is_cantonese):
            return None
        if mark.rule in (consistency.RULE, regional.RULE) or not mark.fixes:
            return mark
        script = sentence_script(sentence)
        if script == "Hans" or (script is None and not self._is_traditional):
            return mark
        respelled = in_traditional(sentence, mark) if script is None else mark
        return (
            None
            if respelled is None or regional.excuses(sentence, respelled, self._config.settings.region)
            else respelled
        )

    def _wanted(self, marks: Mapping[str, tuple[Mark, ...]]) -> Iterator[tuple[Passage, Mark]]:
        lowest, inconsistent = care.lowest(self._config), self._inconsistent
        glossaries = [each for each in self._glossaries if each.RULE in self._on]
        for passage in self.prose.passages:
            if (found := marks.get(passage.text)) is None:
                continue
            if passage.text in inconsistent:
                found = spans.merged(inconsistent[passage.text], found)
            for each in glossaries:
                found = each.add_to(found, passage.text)
            for mark in found:
                is_wanted = lowest.admits(mark) and not self._is_silenced(passage, mark)
                if is_wanted and (wanted := self._as_written_here(passage.text, mark)):
                    yield passage, wanted

    def _report(self, passage: Passage, mark: Mark) -> Report:
        key = passage.start, mark
        if (report := self._reports.get(key)) is None:
            report = self._reports[key] = _report(passage, mark, self._config.language)
        return report

    def reports(self, marks: Mapping[str, tuple[Mark, ...]]) -> list[Report]:
        """In reading order. A sentence that `marks` lacks has not been checked yet, and gives none."""
        wanted = list(self._wanted(marks))
        if not wanted:
            return []
        usual = self._usage.usual((passage.text, mark) for passage, mark in wanted)
        kept = [(passage, less) for passage, mark in wanted if (less := recurring.weigh(passage.text, mark, usual))]
        bar = care.bar(self._config, ((passage.text, mark) for passage, mark in kept), len(self._whole))
        return [self._report(passage, mark) for passage, mark in kept if bar.admits(mark)]


def review(prose: Prose, marks: Mapping[str, tuple[Mark, ...]], config: Config) -> list[Report]:
    return Reviewer(prose, config).reports(marks)
