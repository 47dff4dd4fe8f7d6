"""The two questions that need the models. Both import late, since a text that is all cached needs neither."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from zhubi.findings import Mark, Profile

Marks = dict[str, tuple[Mark, ...]]
"""By sentence."""


class Word(NamedTuple):
    start: int
    end: int
    is_name: bool


Splitter = Callable[[str], tuple[Word, ...]]

_NAMES = ("PER", "LOC", "ORG", "nz", "nw")


def compute(sentences: Iterable[str], profile: Profile) -> Marks:
    from zhubi.checks.engine import check_sentence

    return {sentence: check_sentence(sentence, profile) for sentence in sentences}


def words(sentence: str) -> tuple[Word, ...]:
    from zhubi.checks.sentence import Sentence

    return tuple(Word(word.start, word.end, word.tag in _NAMES) for word in Sentence(sentence).words)
