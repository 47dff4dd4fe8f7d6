"""What was learned from learners' corrected essays: a tagger of their errors, and the words they put for others.

All of it comes from the CGED sets and lies in `resources/cged/`. The checker works without that folder.
"""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from zhubi import bundle
from zhubi.language import runtime
from zhubi.language.alphabet import Floats, alphabet
from zhubi.language.encoder import encoder

KEEP, REDUNDANT, SELECTION, ORDER = range(4)
STARTS, ENDS, MISSING = range(3)


class Judgement(NamedTuple):
    """Probabilities, a row for each token."""

    kinds: Floats
    """That it is right, redundant, wrongly chosen or misplaced."""
    edges: Floats
    """That an error starts with it, that one ends with it, and that a word is missing before it."""
    inserted: Floats
    """Of each of `LearnerModel.words` being that missing word. Other words take the rest."""
    replacing: Floats
    """Of each being the right one, if a wrongly chosen word starts here."""


class LearnerModel:
    def __init__(self) -> None:
        self._adapter = {name: each.astype(np.float32) for name, each in bundle.read_arrays("cged/adapter.npz").items()}
        self._heads = runtime.bundled("cged/heads.onnx")
        self.words = [alphabet().tokens(word) for word in bundle.read_json("cged/words.json")]
        self.numbers = {word: number for number, word in enumerate(self.words)}
        self.substitutions: dict[str, dict[str, float]] = bundle.read_json("cged/substitutions.json")
        """For a folded word, what teachers changed it to, and in what share of its uses."""

    def judge(self, tokens: Sequence[int]) -> Judgement:
        """`tokens` begin and end with a boundary."""
        states = encoder().read([tokens], self._adapter)[0]
        return Judgement(*self._heads.run(None, {"own": states, "before": np.roll(states, 1, axis=0)}))


def is_installed() -> bool:
    return (bundle.FOLDER / "cged").is_dir()


@cache
def learner_model() -> LearnerModel:
    return LearnerModel()
