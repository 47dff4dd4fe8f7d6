"""The sentences that rules are measured on, tagged once and kept in the build folder."""

import pickle
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from functools import partial

from training import corpus, labelled
from training.folders import BUILD
from training.labelled import Error, Record, Split
from zhubi.engine.sentence import Sentence
from zhubi.findings import Mark
from zhubi.language.tagging import Word
from zhubi.text import sentences
from zhubi.text.script import has_han

CHARACTERS_A_GENRE = 200_000


def located(mark: Mark) -> tuple[int, int]:
    """Where the CGED tasks put an error: a missing word lies where it would go."""
    return (mark.fixes[0].start, mark.fixes[0].end) if mark.kind == "missing" else (mark.start, mark.end)


@dataclass(frozen=True)
class Sample:
    text: str
    words: list[Word]
    errors: tuple[Error, ...]

    def sentence(self) -> Sentence:
        sentence = Sentence(self.text)
        sentence.words = self.words
        return sentence

    def touches(self, start: int, end: int) -> bool:
        """Whether a labelled error lies on the span, or next to it if either is empty."""
        return any(
            start <= error.end and error.start <= end
            if start == end or error.start == error.end
            else start < error.end and error.start < end
            for error in self.errors
        )


def _with_fixes(record: Record) -> Iterator[Error]:
    """The errors, each with the fix that the corrected text shows for just its span, if it has none of its own."""
    changes: dict[tuple[int, int], str] = {}
    if record.corrected and not all(error.fixes for error in record.errors):
        opcodes = SequenceMatcher(None, record.text, record.corrected, autojunk=False).get_opcodes()
        changes = {(start, end): record.corrected[a:b] for op, start, end, a, b in opcodes if op != "equal"}
    for error in record.errors:
        change = changes.get((error.start, error.end))
        yield error if error.fixes or change is None else replace(error, fixes=(change,))


def _tagged(records: Iterable[Record]) -> Iterator[Sample]:
    for record in records:
        errors = list(_with_fixes(record))
        for start, end in sentences.split(record.text):
            if has_han(text := record.text[start:end]):
                inside = (each for each in errors if start <= each.start and each.end <= end)
                moved = tuple(replace(each, start=each.start - start, end=each.end - start) for each in inside)
                yield Sample(text, Sentence(text).words, moved)


def _withheld(genre: str) -> Iterator[Record]:
    return (Record(text, (), text) for text in corpus.withheld_sample(genre, CHARACTERS_A_GENRE))


def _labelled(split: Split, prefix: str) -> Iterator[Record]:
    for name in labelled.names(split, "grammar"):
        if name.startswith(f"grammar-{prefix}"):
            yield from labelled.read(split, name)


SETS = {
    "learners": partial(_labelled, "train", "cged"),
    "natives": partial(_labelled, "train", "cctc"),
    "learners-dev": partial(_labelled, "dev", "cged"),
    **{genre: partial(_withheld, genre) for genre in corpus.GENRES},
}


def load(name: str) -> list[Sample]:
    path = BUILD / "patterns" / f"{name}.pickle"
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(pickle.dumps(list(_tagged(SETS[name]()))))
    samples: list[Sample] = pickle.loads(path.read_bytes())
    return samples
