"""Sentences with their typos, from the labelled sets."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple
from zlib import crc32

from training import labelled
from training.labelled import Error, Record, Split
from zhubi.engine.sentence import Sentence
from zhubi.findings import Fix
from zhubi.language.alphabet import FIRST_HAN, alphabet
from zhubi.language.edits import Edit
from zhubi.text import sentences
from zhubi.text.script import has_han

FOLDS = 5
EVERY_KIND = ("grammar-cctc", "grammar-commits")
"""The sets that label stray, dropped and swapped characters too."""
READ_BY_THE_MODELS = "commits in the corpus"
"""The source of typos whose corrected text the language models may have read. They are counted, but never ranked."""
_IN_THE_CORPUS = (
    *("LCTT/", "audreyt/", "wangdoc/", "d2l-ai/d2l-zh", "Anduin2017/HowToCook", "freeCodeCamp/"),
    *("PKUFlyingPig/cs-self-learning", "github/opensource.guide"),
)


class Example(NamedTuple):
    typed: str
    fixes: tuple[Fix, ...]
    source: str
    fold: int = 0

    @property
    def meant(self) -> str:
        return Sentence(self.typed).edited(self.fixes).text

    def edits(self, sentence: Sentence) -> list[Edit]:
        """The fixes that are all Han, as edits to the tokens of `typed`."""
        places = sentence.offsets.searchsorted
        edits = [Edit(int(places(fix.start)), int(places(fix.end)), alphabet().tokens(fix.text)) for fix in self.fixes]
        return [
            edit
            for edit in edits
            if edit != (old := edit.unchanged(sentence.tokens)) and min(edit.new + old.new) >= FIRST_HAN
        ]


def _fixes(errors: Iterable[Error], start: int, end: int) -> Iterator[Fix]:
    for error in errors:
        if start <= error.start < end and error.end <= end and (error.fixes or error.type == "R"):
            yield Fix(error.start - start, error.end - start, error.fixes[0] if error.fixes else "")


def _origin(name: str, record: Record, fold: int) -> tuple[str, int]:
    """A repository stays in one fold, as an essay does, since its writers repeat their typos."""
    if name != "grammar-commits":
        return name, fold
    repository = record.id.partition("@")[0]
    return (
        (READ_BY_THE_MODELS, -1)
        if repository.startswith(_IN_THE_CORPUS)
        else (name, crc32(repository.encode()) % FOLDS)
    )


def read(split: Split, name: str) -> Iterator[Example]:
    records = labelled.read(split, name)
    for number, record in enumerate(records):
        origin = _origin(name, record, number * FOLDS // len(records))
        for start, end in sentences.split(record.text):
            if has_han(record.text[start:end]):
                yield Example(record.text[start:end], tuple(_fixes(record.errors, start, end)), *origin)


@cache
def training_examples() -> list[Example]:
    """Each sentence once, and all that share a corrected text in one fold."""
    examples: dict[str, Example] = {}
    folds: dict[str, int] = {}
    for name in (*labelled.names("train", "spelling"), *EVERY_KIND):
        for each in read("train", name):
            examples.setdefault(each.typed, each._replace(fold=folds.setdefault(each.meant, each.fold)))
    return list(examples.values())
