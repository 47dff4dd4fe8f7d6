"""Fit the typo screen and ranker. Rows of one fold are described with the counts of the others."""

import numpy as np

from training.cores import on_all_cores
from training.folders import BUILD
from training.ranking import blend
from training.ranking.rows import Mix, Rows
from training.typos import noise, rows
from training.typos.examples import FOLDS
from zhubi.engine.sentence import Sentence
from zhubi.engine.typos import candidates, features, screen
from zhubi.engine.typos.ranking import RANKER

ROWS = BUILD / "typo-rows.npz"
SIZE = blend.Size(trees=300, leaves=48, epochs=8)
MIX: Mix = {
    "standard": {
        "spelling-cscd": 2,
        "grammar-commits": 1.5,
        "grammar-cctc": 1,
        "clean": 1.3,
        "unedited": 0.4,
        "spelling-ecspell-odw": 0.1,
        "synthetic": 0.15,
    },
    "learner": {"spelling-cscd": 0.7, "spelling-sighan13": 1, "spelling-sighan14": 1, "spelling-sighan15": 1},
    "made-up": {"synthetic": 0.5, "clean": 0.3},
    "ecspell": {"spelling-ecspell-odw": 1, "spelling-ecspell-med": 1},
}
"""Text that nobody edited holds real typos, so it counts for less as an example of what is right."""
_SCREEN_ONE_IN = 3
_WRONG_ONE_IN = 3


def _screen_rows(fold: int) -> Rows:
    parts = []
    for example in rows.examples_of(fold, _SCREEN_ONE_IN):
        sentence = Sentence(example.typed)
        if proposed := candidates.propose(sentence, noise.without(fold)):
            parts.append(Rows.of(screen.describe(sentence, proposed), *rows.labels(example, sentence, proposed)))
    return Rows.join(parts)


def fit_screen() -> None:
    described = Rows.join(on_all_cores(_screen_rows, range(FOLDS)))
    described = described.where((described.labels > 0) | (np.arange(len(described.labels)) % _WRONG_ONE_IN == 0))
    table = described.table({"standard": dict.fromkeys({source for each in MIX.values() for source in each}, 1)})
    table.weights[table.labels == 0] *= _WRONG_ONE_IN
    blend.build(screen.MODEL, table, blend.Size(trees=90, leaves=20, epochs=0))


def _ranker_rows(fold: int) -> Rows:
    parts, model = [], noise.without(fold)
    for example in rows.examples_of(fold):
        sentence = Sentence(example.typed)
        if screened := screen.screen(sentence, candidates.propose(sentence, model), "learner"):
            proposed = [each.candidate for each in screened]
            notes = [(fold, example.typed, each.edit) for each in proposed]
            described = features.describe(sentence, screened, model.counts)
            parts.append(Rows.of(described, *rows.labels(example, sentence, proposed), notes))
    print(f"fold {fold}: {len(parts):,} sentences", flush=True)
    return Rows.join(parts)


def describe() -> None:
    Rows.join(on_all_cores(_ranker_rows, range(FOLDS))).save(ROWS)


def fit_ranker() -> None:
    blend.build(RANKER, Rows.load(ROWS).table(MIX), SIZE)
