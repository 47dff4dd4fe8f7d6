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


def review(
    prose: Prose, marks: Mapping[str, tuple[Mark, ...]], config: Config, split: analysis.Splitter = analysis.words
) -> list[Report]:
    """The reports in reading order. A sentence that `marks` lacks has not been checked yet, and gives none."""
    on = {rule for rule in catalogue() if config.settings.is_on(rule)}
    terms = glossary(tuple(config.settings.terms.items()), split)
    known = vocabulary(config.words, terms.right)
    whole = cache(lambda: "\n".join([passage.text for passage in prose.passages]))
    traditional = cache(lambda: is_traditional(whole()))

    kept: list[tuple[Passage, Mark]] = []
    for passage in prose.passages:
        sentence = passage.text
        found = marks.get(sentence)
        if found is not None and terms.right and terms.RULE in on:
            found = terms.add_to(found, sentence)
        for mark in found or ():
            if (
                mark.rule not in on
                or known.accepts(sentence, mark)
                or (config.ignored and Ignored.at(sentence, mark.start, mark.end, mark.rule) in config.ignored)
                or prose.disabled(passage.span(mark.start, mark.end)[0], mark.rule)
            ):
                continue
            respell = mark.fixes and mark.rule != terms.RULE and is_neutral(sentence) and traditional()
            if chosen := (in_traditional(sentence, mark) if respell else mark):
                kept.append((passage, chosen))

    usual = recurring.find([(passage.text, mark) for passage, mark in kept], whole)
    return [
        _report(passage, weighed, config.language)
        for passage, mark in kept
        if (weighed := recurring.weigh(passage.text, mark, usual))
    ]
