"""Every rule's patterns, indexed by the words that set them off."""

import tomllib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache

from zhubi import bundle
from zhubi.engine.patterns.entry import Entry
from zhubi.engine.patterns.tokens import Tokens
from zhubi.engine.sentence import Sentence
from zhubi.findings import Mark, Profile
from zhubi.rules import catalogue

INDUCED = "cged/induced.toml"


class Book:
    def __init__(self, entries: Iterable[Entry]) -> None:
        self.entries = list(entries)
        self._index: dict[str, list[int]] = defaultdict(list)
        for number, entry in enumerate(self.entries):
            for trigger in entry.matcher.triggers:
                self._index[trigger].append(number)

    def marks(self, sentence: Sentence, tokens: Tokens) -> Iterator[tuple[Entry, Mark]]:
        """The marks of each entry, in the order in which the entries were given."""
        numbers = {number for name in tokens.present if name in self._index for number in self._index[name]}
        for number in sorted(numbers):
            entry = self.entries[number]
            for mark in entry.marks(sentence, tokens):
                yield entry, mark


@cache
def written() -> list[Entry]:
    with bundle.opening("rules"):
        rules = catalogue().values()
        return [Entry(rule.name, rule.table, each) for rule in rules for each in rule.table.get("patterns", ())]


def induced() -> list[Entry]:
    """Patterns learned from the CGED sets, whose terms lead some to build without them."""
    with bundle.opening(INDUCED) as path:
        tables = tomllib.loads(path.read_text("utf-8")) if path.exists() else {}
        return [Entry(name, table, each) for name, table in tables.items() for each in table["patterns"]]


@cache
def for_profile(profile: Profile) -> Book:
    entries = written() + induced() if profile == "learner" else written()
    return Book(entry for entry in entries if profile in entry.profiles)
