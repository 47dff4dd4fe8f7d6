"""The tagger reads a learner's sentence anyway, and its doubt about a character tells for a typo there."""

import math
from functools import cache

from zhubi import bundle
from zhubi.engine.sentence import Sentence
from zhubi.engine.typos.features import changes
from zhubi.language import learners
from zhubi.language.edits import Edit
from zhubi.language.ranker import logistic

WEIGHTS = "cged/typo-opinion.json"
SURE = 0.95
"""From this probability a typo is reported without waiting for the tagger."""
_LEAST = 1e-4


def describe(probability: float, sentence: Sentence, edit: Edit) -> dict[str, float]:
    """For an edit that keeps the length."""
    wrong = max(sentence.judgement.kinds[place, learners.SELECTION] for place, _ in changes(sentence.tokens, edit))
    return {"bias": 1, "log_odds": math.log(probability / (1 - probability)), "tagged": math.log(wrong + _LEAST)}


@cache
def _weights() -> dict[str, float]:
    weights: dict[str, float] = bundle.read_json(WEIGHTS)
    return weights


def revise(probability: float, sentence: Sentence, edit: Edit) -> float:
    return logistic(describe(probability, sentence, edit), _weights())
