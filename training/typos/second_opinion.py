"""Fit the weights of the encoder's second opinion, on the doubts of a ranker that has not seen those rows."""

import pickle

import numpy as np

from training.cores import on_all_cores
from training.folders import BUILD, write_json
from training.ranking import blend, logistic
from training.ranking.rows import Rows
from training.typos import train
from zhubi.engine.sentence import Sentence
from zhubi.engine.typos import second_opinion
from zhubi.findings import Profile
from zhubi.language import masking
from zhubi.language.edits import Edit
from zhubi.language.ranker import Ranker

DOUBTS = BUILD / "typo-doubts.pickle"
_RANKER = str((BUILD / "typo-ranker-of-some-folds.onnx").resolve())
_FOLDS_JUDGED = (3, 4)
_SAMPLE: dict[Profile, int] = {"standard": 2400, "learner": 1000}
"""Rows of each writer. The encoder takes a tenth of a second for one."""
_PENALTY = {"all": 0.3, "others": 30}
"""A kind of edit or of writer leaves the shared weights only on good evidence."""


def _compare(note: tuple[int, str, Edit]) -> masking.Comparison:
    return masking.compare(Sentence(note[1]).tokens, note[2])


def describe() -> None:
    rows = Rows.load(train.ROWS)
    is_judged = np.array([fold in _FOLDS_JUDGED for fold, *_ in rows.notes])
    blend.build(_RANKER, rows.where(~is_judged).table(train.MIX), train.SIZE)
    judged, ranker, rng, doubts = rows.where(is_judged), Ranker(_RANKER), np.random.default_rng(0), []
    low, high = second_opinion.DOUBT
    for writer, sample in _SAMPLE.items():
        probabilities = ranker(judged.features(), writer)
        weights = np.array([train.MIX[writer].get(source, 0) for source in judged.sources.tolist()])
        weights *= (low <= probabilities) & (probabilities < high)
        # Rows are drawn by weight, so that the encoder's time goes to those that count.
        drawn = np.minimum(weights * sample / weights.sum(), 1)
        chosen = np.flatnonzero(rng.random(len(drawn)) < drawn).tolist()
        for row, comparison in zip(chosen, on_all_cores(_compare, judged.notes[chosen]), strict=True):
            opinions = (float(probabilities[row]), judged.notes[row][2], comparison, writer)
            doubts.append((opinions, judged.labels[row], weights[row] / drawn[row]))
    DOUBTS.write_bytes(pickle.dumps(doubts))


def fit() -> None:
    opinions, labels, weights = zip(*pickle.loads(DOUBTS.read_bytes()), strict=True)
    described = [second_opinion.describe(*each) for each in opinions]
    fitted = logistic.fit(
        described, labels, weights, lambda name: _PENALTY["all" if name.startswith("all.") else "others"]
    )
    write_json(second_opinion.WEIGHTS, fitted)
