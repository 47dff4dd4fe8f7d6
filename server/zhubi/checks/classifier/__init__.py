"""Measure words: a wrong one, a missing one, and the numerals that go with them."""

from collections.abc import Iterator

from zhubi.checks.classifier.homophones import homophones
from zhubi.checks.classifier.missing import missing, uncounted
from zhubi.checks.classifier.numerals import numerals
from zhubi.checks.classifier.wrong import wrong
from zhubi.checks.sentence import Sentence
from zhubi.findings import Mark, Profile


def check(sentence: Sentence, profile: Profile) -> Iterator[Mark]:
    yield from numerals(sentence, profile)
    yield from homophones(sentence)
    yield from wrong(sentence, profile)
    yield from missing(sentence, profile)
    if profile == "learner":
        yield from uncounted(sentence)
