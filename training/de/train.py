"""Fit the 的/地/得 ranker on withheld text, as written and with particles swapped, and on writers' real errors."""

import random
import sys
from collections.abc import Iterable, Iterator

from training import corpus, ranking
from training.de.classifier import WELL_EDITED
from training.folders import BUILD
from training.ranking import Rows
from training.spelling import pairs
from training.spelling.pairs import Pair
from zhubi.checks import de
from zhubi.checks.sentence import Sentence
from zhubi.language.particles import PARTICLES, particle_ids

ROWS = BUILD / "de-rows.npz"
WITHHELD = 170_000
LABELLED = ("spelling-sighan14", "spelling-sighan15", "grammar-cctc")
"""The other sets rarely mark these errors."""
SWAPS = {"的": {"地": 0.015, "得": 0.015}, "地": {"的": 0.3, "得": 0.1}, "得": {"的": 0.35, "地": 0.08}}
IN_WORD = 0.12
WEIGHTS = {"clean": 1.0, "swapped": 0.5, "labelled": 1.0}


def _rows(examples: Iterable[Pair], trusted: str = PARTICLES) -> Iterator[Rows]:
    """Only `trusted` particles are taken to be right where the text has them."""
    for pair in examples:
        sentence, meant = Sentence(pair.typed), Sentence(pair.meant).tokens
        edits, features = de.propose(sentence)
        kept = [
            row
            for row, (start, _, _) in enumerate(edits)
            if (meant[start] != sentence.tokens[start] and meant[start] in particle_ids())
            or (
                meant[start] == sentence.tokens[start]
                and sentence.text[sentence.offsets[start]] in trusted
                and pair.source != "swapped"
            )
        ]
        if kept:
            labels = [meant[edits[row].start] == edits[row].new[0] for row in kept]
            yield Rows.of({name: column[kept] for name, column in features.items()}, labels, pair.source)


def _swapped(text: str, rng: random.Random) -> Iterator[Pair]:
    sentence = Sentence(text)
    for at, character in enumerate(text):
        for wrong, chance in SWAPS.get(character, {}).items():
            if rng.random() < chance and (len(sentence.word_at[at].text) == 1 or rng.random() < IN_WORD):
                yield Pair(text[:at] + wrong + text[at + 1 :], text, "swapped")


def _describe(source: str) -> Rows:
    if source in LABELLED:
        # Their 的 for 地 is marked only now and then.
        return Rows.join(_rows((pair._replace(source="labelled") for pair in pairs.read("train", source)), "地得"))
    rng, well_edited = random.Random(0), source in WELL_EDITED
    texts = corpus.withheld_sample(source, WITHHELD)
    if not well_edited:
        texts = [text for text in texts if "地" in text or "得" in text]
    examples = [Pair(text, text, "clean") for text in texts] + [pair for text in texts for pair in _swapped(text, rng)]
    return Rows.join(_rows(examples, PARTICLES if well_edited else "地得"))


def main() -> None:
    if "--fit" not in sys.argv:
        Rows.join(ranking.on_all_cores(_describe, [*corpus.GENRES, *LABELLED])).save(ROWS)
    rows = Rows.load(ROWS)
    print(f"{len(rows.labels):,} rows, {int(rows.labels.sum()):,} right")
    ranking.export(ranking.fit(rows, WEIGHTS, trees=200, leaves=12), "de/ranker.onnx")


if __name__ == "__main__":
    main()
