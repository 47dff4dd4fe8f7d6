"""Measure words: a wrong one, a missing one, and the numerals that go with them."""

from collections.abc import Iterator

from zhubi.engine.classifier.homophones import homophones
from zhubi.engine.classifier.missing import missing, uncounted
from zhubi.engine.classifier.numerals import numerals
from zhubi.engine.classifier.wrong import wrong
from zhubi.engine.sentence import Sentence
from zhubi.findings import Mark, Profile


def check(sentence: Sentence, profile: Profile) -> Iterator[Mark]:
    yield from numerals(sentence, profile)
    yield from homophones(sentence)
    yield from wrong(sentence, profile)
    yield from missing(sentence, profile)
    if profile == "learner":
        yield from uncounted(sentence)
