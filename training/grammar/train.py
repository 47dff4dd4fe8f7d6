"""Fit a grammar ranker: `slips` for fluent writers, or `learners`. `--fit` reuses the rows of the last run."""

import random
import sys
from collections.abc import Iterable, Iterator

from training import corpus
from training.cores import on_all_cores
from training.folders import BUILD
from training.grammar import essays, synthetic
from training.grammar.essays import Example, Fault
from training.labelled import TYPES
from training.ranking import blend
from training.ranking.rows import Mix, Rows
from zhubi.checks.grammar import features
from zhubi.checks.grammar.check import LEARNER_ERRORS, SLIPS, mark_for
from zhubi.checks.sentence import Sentence
from zhubi.findings import Mark
from zhubi.language.learners import LearnerModel
from zhubi.text.script import fold

CREDIT = {"fix": 1.0, "place and type": 0.8, "type": 0.65, "touch": 0.5}
"""An underline on a real error helps a learner even where the fix is not the teacher's."""
SHARDS = 2
SLIPS_MIX: Mix = {"standard": {"real": 2, "clean": 1, "synthetic": 0.25}}
LEARNERS_MIX: Mix = {"learner": {"real": 1, "corrected": 1, "clean": 1.5}}


def _credit(text: str, mark: Mark, fault: Fault) -> float:
    fix = mark.fixes[0]
    if (
        fault.fix is not None
        and text[: fault.start] + fault.fix + text[fault.end :] == text[: fix.start] + fold(fix.text) + text[fix.end :]
    ):
        return CREDIT["fix"]
    slack = fix.start == fix.end or fault.start == fault.end
    if fix.start >= fault.end + slack or fault.start >= fix.end + slack:
        return 0
    if TYPES[mark.kind] != fault.type:
        return CREDIT["touch"]
    return CREDIT["place and type" if (fix.start, fix.end) == fault[:2] else "type"]


def rows_of(examples: Iterable[Example], model: LearnerModel | None, source: str) -> Iterator[Rows]:
    for text, faults, _ in examples:
        sentence = Sentence(text)
        proposed, described = features.propose(sentence, model)
        if proposed:
            marks = [mark_for(sentence, proposal, 0) for proposal in proposed]
            labels = [max((_credit(fold(text), mark, fault) for fault in faults), default=0) for mark in marks]
            yield Rows.of(described, labels if model else [label == 1 for label in labels], source)


def _slips(source: str) -> Rows:
    if source not in corpus.GENRES:
        return Rows.join(rows_of(essays.read(source)[0], None, "real"))
    texts = corpus.withheld_sample(source, 110_000)
    spoiled = synthetic.slips(texts[: len(texts) // 3], seed=0)
    return Rows.join([*rows_of(map(Example, texts), None, "clean"), *rows_of(spoiled, None, "synthetic")])


def _learners(job: tuple[int, int]) -> Rows:
    part, shard = job
    model = LearnerModel(essays.folder_without(part))
    written, corrected = ([each for each in side if each.fold == part][shard::SHARDS] for side in essays.learners())
    clean = [
        text
        for genre in corpus.GENRES
        for text in corpus.withheld_sample(genre, 60_000 if genre == "everyday" else 9_000)
    ]
    return Rows.join(
        [
            *rows_of(written, model, "real"),
            *rows_of(random.Random(0).sample(corrected, len(corrected) // 2), model, "corrected"),
            *rows_of(map(Example, clean[part * SHARDS + shard :: essays.FOLDS * SHARDS]), model, "clean"),
        ]
    )


def main() -> None:
    slips = "slips" in sys.argv
    saved = BUILD / f"{'slips' if slips else 'learners'}-rows.npz"
    if "--fit" not in sys.argv and slips:
        Rows.join(on_all_cores(_slips, ["grammar-cctc", *corpus.GENRES])).save(saved)
    elif "--fit" not in sys.argv:
        Rows.join(on_all_cores(_learners, [(f, s) for f in range(essays.FOLDS) for s in range(SHARDS)])).save(saved)
    rows = Rows.load(saved)
    if slips:
        blend.build(SLIPS, rows.table(SLIPS_MIX), blend.Size(trees=250, leaves=24, epochs=6))
    else:
        blend.build(LEARNER_ERRORS, rows.table(LEARNERS_MIX), blend.Size(trees=400, leaves=48, epochs=6))


if __name__ == "__main__":
    main()
