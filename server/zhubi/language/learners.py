"""What was learned from learners' corrected essays: a tagger of their errors, and the words they put for others.

All of it comes from the CGED sets and lies in `resources/cged/`. The checker works without that folder.
"""

from functools import cache
from typing import NamedTuple

from zhubi import bundle
from zhubi.language import runtime
from zhubi.language.alphabet import Floats, alphabet
from zhubi.language.cloze import Reading

KEEP, REDUNDANT, SELECTION, ORDER = range(4)
OPENS, CLOSES, MISSING = range(3)


class Judgement(NamedTuple):
    """Probabilities, a row for each token."""

    kinds: Floats
    """That it is right, redundant, wrongly chosen or misplaced."""
    edges: Floats
    """That an error opens with it, that one closes with it, and that a word is missing before it."""
    inserted: Floats
    """Of each of `LearnerModel.words` being that missing word. Other words take the rest."""
    replacing: Floats
    """Of each being the right one, if a wrongly chosen word opens here."""


class LearnerModel:
    def __init__(self, folder: str) -> None:
        self._tagger = runtime.bundled(f"{folder}/tagger.onnx")
        self.words = [alphabet().tokens(word) for word in bundle.read_json(f"{folder}/words.json")]
        self.numbers = {word: number for number, word in enumerate(self.words)}
        self.substitutions: dict[str, dict[str, float]] = bundle.read_json(f"{folder}/substitutions.json")
        """For a folded word, what teachers changed it to, and in what share of its uses."""

    def judge(self, reading: Reading) -> Judgement:
        return Judgement(
            *(each[:, 0] for each in self._tagger.run(None, reading.inputs | {"ids": reading.ids[:, None]}))
        )


@cache
def learner_model() -> LearnerModel | None:
    return LearnerModel("cged") if (bundle.FOLDER / "cged" / "ranker.onnx").exists() else None
