"""Labelled grammar errors, sentence by sentence, each with its fix where one can be told."""

import re
from collections import Counter
from collections.abc import Iterator
from difflib import SequenceMatcher
from functools import cache
from typing import NamedTuple
from zlib import crc32

from training import labelled
from training.labelled import Record
from zhubi.text import sentences
from zhubi.text.script import fold, has_han

FOLDS, WITHHELD = 8, 0
"""The tagger never reads the withheld fold, which the rankers learn from."""
_ESSAY = re.compile(r"[A-C]\d-\d+|\d+")


class Fault(NamedTuple):
    start: int
    end: int
    type: str
    fix: str | None
    """Folded."""


class Example(NamedTuple):
    text: str
    faults: tuple[Fault, ...] = ()
    fold: int = 0


def faults(record: Record) -> Iterator[Fault]:
    """Most sets give only the corrected text, so a fix is what lies there between the error's two neighbours."""
    text, corrected = f"\n{fold(record.text)}\n", f"\n{fold(record.corrected or record.text)}\n"
    blocks = SequenceMatcher(None, text, corrected, autojunk=False).get_matching_blocks()
    moved = {old + step: new + step for old, new, size in blocks for step in range(size)}
    for error in record.errors:
        old, fix = text[error.start + 1 : error.end + 1], None
        if error.fixes:
            fix = fold(error.fixes[0]).strip()
        elif error.start in moved and error.end + 1 in moved:
            fix = corrected[moved[error.start] + 1 : moved[error.end + 1]]
        if error.type == "R":
            fix = ""
        elif not fix or fix == old or (error.type == "W" and Counter(fix) != Counter(old)):
            fix = None
        yield Fault(error.start, error.end, error.type, fix)


def _sentences(text: str, found: list[Fault], part: int) -> Iterator[Example]:
    for start, end in sentences.split(text):
        # A word that is missing after a full stop belongs to the next sentence.
        inside = [f for f in found if start <= f.start and f.end <= end and (f.start < end or end == len(text))]
        if has_han(text[start:end]):
            yield Example(
                text[start:end], tuple(f._replace(start=f.start - start, end=f.end - start) for f in inside), part
            )


def read(name: str) -> tuple[list[Example], list[Example]]:
    """A training set's sentences as written, and those that its corrections changed. An essay stays in one fold."""
    written: list[Example] = []
    corrected: list[Example] = []
    for record in labelled.read("train", name):
        essay = _ESSAY.match(record.id)
        part = crc32((essay.group() if essay else record.id).encode()) % FOLDS
        written += _sentences(record.text, list(faults(record)), part)
        corrected += (each for each in _sentences(record.corrected or "", [], part) if each.text not in record.text)
    return written, corrected


@cache
def learners() -> tuple[list[Example], list[Example]]:
    sets = [read(name) for name in labelled.names("train", "grammar") if "cged" in name]
    written, corrected = (list({each.text: each for one in sets for each in one[side]}.values()) for side in (0, 1))
    return written, corrected
