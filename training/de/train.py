"""Fit the 的/地/得 ranker on withheld text, as written and with particles swapped, and on writers' real errors."""

import random
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from training import corpus
from training.cores import on_all_cores
from training.de.classifier import WELL_EDITED
from training.folders import BUILD
from training.ranking import blend
from training.ranking.rows import Mix, Rows
from training.typos import examples
from zhubi.engine import de
from zhubi.engine.sentence import Sentence
from zhubi.language.alphabet import alphabet
from zhubi.language.particles import particle_ids

ROWS = BUILD / "de-rows.npz"
WITHHELD = 170_000
LABELLED = {
    "spelling-sighan14": "learners",
    "spelling-sighan15": "learners",
    "grammar-cctc": "natives",
    "grammar-commits": "natives",
}
"""The other sets rarely mark these errors."""
SWAPS = {"的": {"地": 0.015, "得": 0.015}, "地": {"的": 0.3, "得": 0.1}, "得": {"的": 0.35, "地": 0.08}}
IN_WORD = 0.12
MIX: Mix = {
    "standard": {"clean": 0.8, "swapped": 0.35, "natives": 1.5, "casual 的": 0.3, "casual 的 for 地": 0.02},
    "learner": {"clean": 0.2, "swapped": 0.15, "learners": 1.5},
}
"""Casual writers put 的 for the others, and labellers mark 的 for 地 only now and then, so those count for less."""


class Pair(NamedTuple):
    """Two texts of one length."""

    typed: str
    meant: str
    source: str


def _source(pair: Pair, swap: str) -> str:
    """Which weight a swap gets where the text says that it is wrong."""
    if pair.source in ("clean", "learners"):
        return pair.source
    if pair.source == "natives":
        return "casual 的" if swap == "的地" else pair.source
    if swap[0] != "的":
        return "clean"
    return "casual 的 for 地" if swap == "的地" else "casual 的"


def _rows(pairs: Iterable[Pair]) -> Iterator[Rows]:
    for pair in pairs:
        sentence, meant = Sentence(pair.typed), Sentence(pair.meant).tokens
        edits, features = de.propose(sentence)
        for row, (place, _, (new,)) in enumerate(edits):
            typed, right = sentence.tokens[place], meant[place] == new
            # A swapped sentence's other particles are among the clean rows already.
            if meant[place] in particle_ids() and (meant[place] != typed or pair.source != "swapped"):
                source = _source(pair, alphabet().decode((typed, new))) if meant[place] == typed else pair.source
                yield Rows.of({name: column[[row]] for name, column in features.items()}, [right], source)


def _swapped(text: str, rng: random.Random) -> Iterator[Pair]:
    sentence = Sentence(text)
    for at, character in enumerate(text):
        for wrong, probability in SWAPS.get(character, {}).items():
            if rng.random() < probability and (len(sentence.word_at[at].text) == 1 or rng.random() < IN_WORD):
                yield Pair(text[:at] + wrong + text[at + 1 :], text, "swapped")


def _labelled(name: str) -> Iterator[Pair]:
    for example in examples.read("train", name):
        swaps = tuple(fix for fix in example.fixes if len(fix.text) == fix.end - fix.start)
        meant = example._replace(fixes=swaps).meant
        has_same_tokens = np.array_equal(Sentence(example.typed).offsets, Sentence(meant).offsets)
        if has_same_tokens and example.source != examples.READ_BY_THE_MODELS:
            yield Pair(example.typed, meant, LABELLED[name])


def _describe(source: str) -> Rows:
    if source in LABELLED:
        return Rows.join(_rows(_labelled(source)))
    rng, texts = random.Random(0), corpus.withheld_sample(source, WITHHELD)
    written = [Pair(text, text, "clean" if source in WELL_EDITED else "casual") for text in texts]
    return Rows.join(_rows([*written, *(pair for text in texts for pair in _swapped(text, rng))]))


def describe() -> None:
    Rows.join(on_all_cores(_describe, [*corpus.GENRES, *LABELLED])).save(ROWS)


def fit() -> None:
    blend.build(de.RANKER, Rows.load(ROWS).table(MIX), blend.Size(trees=200, leaves=12, epochs=8))
