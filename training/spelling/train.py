"""Count the writers' habits and fit the spelling ranker. `--fit` reuses the rows of the last run.

Rows of one fold are described with the habits of the others, so that the ranker never meets a typo it has counted.
"""

import random
import sys
from collections.abc import Iterable, Iterator

from training import corpus
from training.cores import on_all_cores
from training.folders import BUILD, write_arrays
from training.ranking import blend
from training.ranking.rows import Mix, Rows
from training.spelling import pairs
from training.spelling.pairs import FOLDS, Pair
from training.spelling.synthetic import Typist
from zhubi.checks.sentence import Sentence
from zhubi.checks.spelling import candidates, features
from zhubi.checks.spelling.check import RANKER
from zhubi.language.habits import Habits

ROWS = BUILD / "spelling-rows.npz"
CLEAN, SYNTHETIC = 130_000, 45_000
"""Characters of each genre's withheld text."""
MIX: Mix = {
    "standard": {"spelling-cscd": 2, "grammar-cctc": 1, "clean": 0.8, "spelling-ecspell-odw": 0.1, "synthetic": 0.06},
    "learner": {"spelling-cscd": 1, "spelling-sighan13": 1, "spelling-sighan14": 1, "spelling-sighan15": 1},
    "made-up": {"synthetic": 0.5, "clean": 0.33},
    "ecspell": {"spelling-ecspell-odw": 1, "spelling-ecspell-med": 1},
}
"""CSCD-NS has only pinyin typists' slips, so `standard` gets a few made-up ones as well."""


def rows_of(examples: Iterable[Pair], habits: Habits) -> Iterator[Rows]:
    for pair in examples:
        sentence, meant = Sentence(pair.typed), Sentence(pair.meant).tokens
        if proposed := candidates.propose(sentence, habits, "learner"):
            made = (features.changes(sentence.tokens, candidate.edit) for candidate in proposed)
            labels = [all(meant[place] == token for place, token in each) for each in made]
            yield Rows.of(features.describe(sentence, proposed, habits), labels, pair.source)


def _with_later_passes(pair: Pair, rng: random.Random) -> Iterator[Pair]:
    """The pair, and what the check sees once it has fixed some of the typos, or all."""
    yield pair
    wrong = [at for at, (typed, meant) in enumerate(zip(pair.typed, pair.meant, strict=True)) if typed != meant]
    if len(wrong) > 1:
        left = rng.choice(wrong)
        yield pair._replace(typed=pair.meant[:left] + pair.typed[left] + pair.meant[left + 1 :])
    if wrong:
        yield pair._replace(typed=pair.meant)


def _describe(job: tuple[int, bool]) -> Rows:
    fold, real = job
    every = pairs.training_pairs()
    held, rng = [pair for pair in every if pair.fold == fold], random.Random(fold)
    habits = pairs.count_habits(pair for pair in every if pair.fold != fold)
    if real:
        return Rows.join(rows_of((each for pair in held for each in _with_later_passes(pair, rng)), habits))
    typist, examples = Typist(held, seed=fold), []
    for genre in corpus.GENRES:
        examples += [Pair(text, text, "clean") for text in corpus.withheld_sample(genre, CLEAN)[fold::FOLDS]]
        examples += [
            Pair(typist.spoil(t), t, "synthetic") for t in corpus.withheld_sample(genre, SYNTHETIC)[fold::FOLDS]
        ]
    return Rows.join(rows_of(examples, habits))


def main() -> None:
    if "--fit" not in sys.argv:
        write_arrays("spelling/habits.npz", **pairs.count_habits(pairs.training_pairs()).arrays())
        jobs = [(fold, real) for fold in range(FOLDS) for real in (True, False)]
        Rows.join(on_all_cores(_describe, jobs)).save(ROWS)
    blend.build(RANKER, Rows.load(ROWS).table(MIX), blend.Size(trees=300, leaves=48, epochs=10))


if __name__ == "__main__":
    main()
