"""Count the writers' habits and fit a spelling ranker for each profile. `--fit` reuses the rows of the last run.

Rows of one fold are described with the habits of the others, so that the ranker never meets a typo it has counted.
"""

import random
import sys
from collections.abc import Iterable, Iterator

from training import corpus, ranking
from training.folders import BUILD, write_arrays
from training.ranking import Rows
from training.spelling import pairs
from training.spelling.pairs import FOLDS, Pair
from training.spelling.synthetic import Typist
from zhubi.checks.sentence import Sentence
from zhubi.checks.spelling import candidates, features
from zhubi.findings import Profile
from zhubi.language.habits import Habits

ROWS = BUILD / "spelling-rows.npz"
CLEAN, SYNTHETIC = 130_000, 45_000
"""Characters of each genre's withheld text."""
TREES = 500
_NATIVE = {"spelling-cscd": 1.0, "grammar-cctc": 1.0, "spelling-ecspell-odw": 1.0, "spelling-ecspell-med": 0.4}
_LEARNER = ("spelling-sighan13", "spelling-sighan14", "spelling-sighan15")
WEIGHTS: dict[Profile, dict[str, float]] = {
    "standard": _NATIVE | dict.fromkeys(_LEARNER, 0.3) | {"clean": 1.0, "synthetic": 0.3},
    "learner": _NATIVE | dict.fromkeys(_LEARNER, 1.0) | {"clean": 0.25, "synthetic": 0.2, "spelling-cscd": 1.5},
}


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
        Rows.join(ranking.on_all_cores(_describe, [(f, real) for f in range(FOLDS) for real in (True, False)])).save(
            ROWS
        )
    rows = Rows.load(ROWS)
    print(f"{len(rows.labels):,} rows, {int(rows.labels.sum()):,} right")
    for profile, weights in WEIGHTS.items():
        ranking.export(ranking.fit(rows, weights, TREES), f"spelling/{profile}.onnx")


if __name__ == "__main__":
    main()
