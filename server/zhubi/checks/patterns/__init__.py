"""Rules written as patterns of words. docs/adding-a-rule.md describes the language."""

from collections.abc import Iterator

from zhubi.checks.patterns import book, repeats
from zhubi.checks.patterns.tokens import Tokens
from zhubi.checks.sentence import Sentence
from zhubi.findings import Mark, Profile


def check(sentence: Sentence, profile: Profile) -> Iterator[Mark]:
    tokens = Tokens(sentence.words)
    yield from repeats.marks(sentence, tokens)
    for _, mark in book.for_profile(profile).marks(sentence, tokens):
        yield mark
