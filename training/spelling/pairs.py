"""Sentences as typed and as meant, from the labelled sets."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from training import labelled
from training.labelled import Record, Split
from zhubi.language.alphabet import FIRST_HAN, alphabet, grams
from zhubi.language.habits import Habits, slip_keys
from zhubi.text import sentences
from zhubi.text.script import has_han

FOLDS = 5


class Pair(NamedTuple):
    typed: str
    meant: str
    source: str
    fold: int = 0


def _meant(record: Record) -> str:
    """The text with every fix that keeps the length."""
    characters = list(record.text)
    for error in record.errors:
        if error.type == "S" and error.fixes and len(error.fixes[0]) == error.end - error.start:
            characters[error.start : error.end] = error.fixes[0]
    return "".join(characters)


def read(split: Split, name: str) -> Iterator[Pair]:
    """Folds are runs of records, so that an essay stays in one."""
    records = labelled.read(split, name)
    for number, record in enumerate(records):
        meant = _meant(record)
        for start, end in sentences.split(record.text):
            pair = Pair(record.text[start:end], meant[start:end], name, number * FOLDS // len(records))
            if has_han(pair.typed) and np.array_equal(
                alphabet().encode(pair.typed)[1], alphabet().encode(pair.meant)[1]
            ):
                yield pair


def training_pairs() -> list[Pair]:
    """Each pair once, and all that share a corrected text in one fold."""
    pairs: dict[str, Pair] = {}
    folds: dict[str, int] = {}
    for name in (*labelled.names("train", "spelling"), "grammar-cctc"):
        for pair in read("train", name):
            pairs.setdefault(pair.typed, pair._replace(fold=folds.setdefault(pair.meant, pair.fold)))
    return list(pairs.values())


def count_habits(pairs: Iterable[Pair]) -> Habits:
    slips: tuple[Counter[int], ...] = (Counter(), Counter())
    written: tuple[Counter[int], ...] = (Counter(), Counter())
    for pair in pairs:
        writers = 0 if "sighan" in pair.source else 1
        typed, meant = (alphabet().encode(f"\n{text}\n")[0] for text in pair[:2])
        for place in np.flatnonzero((typed != meant) & (np.minimum(typed, meant) >= FIRST_HAN)).tolist():
            before, wrong, after = typed[place - 1 : place + 2].tolist()
            slips[writers].update(slip_keys(before, wrong, after, int(meant[place])))
        written[writers].update(grams(meant)[:, :3].ravel().tolist())
    tallies = [
        errors + Counter({key: n for key, n in texts.items() if n > 1 and key})
        for errors, texts in zip(slips, written, strict=True)
    ]
    keys = sorted(tallies[0].keys() | tallies[1].keys())
    counts = [(0, 0), *((tallies[0][key], tallies[1][key]) for key in keys)]
    return Habits(np.array(keys), np.array(counts).clip(max=65535).astype(np.uint16))
