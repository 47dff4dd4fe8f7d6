"""Where the ranker is in doubt, the encoder is asked too. A logistic regression weighs the two."""

import math
from functools import cache

from zhubi import bundle
from zhubi.findings import Profile
from zhubi.language.edits import Edit
from zhubi.language.masking import Comparison
from zhubi.language.ranker import logistic

WEIGHTS = "typos/second-opinion.json"
DOUBT = (0.1, 0.97)
"""The ranker's probabilities between which the answer could change what is shown. One opinion costs as much as
checking ten sentences."""
_LARGEST_GAIN, _LEAST_LOG_PROB = 12, -18
"""In nats. Past these the encoder says no more."""


def describe(probability: float, edit: Edit, comparison: Comparison, writer: str) -> dict[str, float]:
    shared = {
        "bias": 1,
        "log_odds": math.log(probability / (1 - probability)),
        "gain": max(-_LARGEST_GAIN, min(comparison.new - comparison.old, _LARGEST_GAIN)),
        "new": max(comparison.new, _LEAST_LOG_PROB),
        "old": max(comparison.old, _LEAST_LOG_PROB),
        "new_length": min(comparison.new_length, 3),
        "old_length": min(comparison.old_length, 3),
    }
    growth = len(edit.new) - (edit.end - edit.start)
    kind = "insertion" if growth > 0 else "deletion" if growth < 0 else "substitution"
    return {f"{group}.{name}": value for group in ("all", kind, writer) for name, value in shared.items()}


@cache
def _weights() -> dict[str, float]:
    weights: dict[str, float] = bundle.read_json(WEIGHTS)
    return weights


def revise(probability: float, edit: Edit, comparison: Comparison, writer: Profile) -> float:
    return logistic(describe(probability, edit, comparison, writer), _weights())
