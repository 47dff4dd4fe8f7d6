"""Fit the weights of the encoder's second opinion, on the doubts of a ranker that has not seen those rows."""

import pickle

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from training.cores import on_all_cores
from training.folders import BUILD, write_json
from training.ranking import blend
from training.ranking.rows import Rows
from training.typos import train
from zhubi.engine.sentence import Sentence
from zhubi.engine.typos import second_opinion
from zhubi.language import masking
from zhubi.language.edits import Edit
from zhubi.language.ranker import Ranker

DOUBTS = BUILD / "typo-doubts.pickle"
_FOLDS_JUDGED = (3, 4)
_SAMPLE = {"standard": 2400, "learner": 1000}
"""Rows of each writer. The encoder takes a tenth of a second for one."""
_PENALTY = {"all": 0.3, "others": 30}
"""A kind of edit or of writer leaves the shared weights only on good evidence."""


def _compare(note: tuple[int, str, Edit]) -> masking.Comparison:
    return masking.compare(Sentence(note[1]).tokens, note[2])


def describe() -> None:
    rows, rng = Rows.load(train.ROWS), np.random.default_rng(0)
    is_judged = np.array([fold in _FOLDS_JUDGED for fold, *_ in rows.notes])
    name = str((BUILD / "typo-ranker-of-some-folds.onnx").resolve())
    blend.build(name, rows.where(~is_judged).table(train.MIX), train.SIZE)
    judged, doubts = rows.where(is_judged), []
    for writer, (low, high) in second_opinion.DOUBT.items():
        probabilities = Ranker(name)(judged.features(), writer)
        weights = np.array([train.MIX[writer].get(source, 0) for source in judged.sources.tolist()])
        weights *= (low <= probabilities) & (probabilities < high)
        # Rows are drawn by weight, so that the encoder's time goes to those that count.
        drawn = np.minimum(weights * _SAMPLE[writer] / weights.sum(), 1)
        chosen = np.flatnonzero(rng.random(len(drawn)) < drawn).tolist()
        for row, comparison in zip(chosen, on_all_cores(_compare, judged.notes[chosen]), strict=True):
            opinions = (float(probabilities[row]), judged.notes[row][2], comparison, writer)
            doubts.append((opinions, judged.labels[row], weights[row] / drawn[row]))
    DOUBTS.write_bytes(pickle.dumps(doubts))


def fit() -> None:
    opinions, labels, weights = zip(*pickle.loads(DOUBTS.read_bytes()), strict=True)
    described = [second_opinion.describe(*each) for each in opinions]
    names = sorted({name for each in described for name in each})
    table = np.array([[each.get(name, 0) for name in names] for each in described])
    right, weight = np.array(labels), np.array(weights) / np.mean(weights)
    penalties = np.array([_PENALTY["all" if name.startswith("all.") else "others"] for name in names])

    def loss(fitted: np.ndarray) -> tuple[float, np.ndarray]:
        log_odds = table @ fitted
        value = weight @ (np.logaddexp(0, log_odds) - right * log_odds) + penalties @ fitted**2
        return value, table.T @ (weight * (expit(log_odds) - right)) + 2 * penalties * fitted

    start = np.array([name == "all.log_odds" for name in names], float)
    fitted = minimize(loss, start, jac=True, method="BFGS").x
    alone, both = (loss(each)[0] / len(right) for each in (start, fitted))
    print(f"{len(right):,} doubts: loss {alone:.3f} with the ranker alone, {both:.3f} with both")
    write_json(second_opinion.WEIGHTS, dict(zip(names, fitted.round(4).tolist(), strict=True)))
