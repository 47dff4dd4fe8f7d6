"""The text that the screen and the ranker learn from, and whether each candidate in it is right."""

import random
from collections.abc import Iterator, Sequence
from functools import cache

from training import corpus
from training.typos import noise
from training.typos.examples import FOLDS, Example, training_examples
from training.typos.synthetic import Typist
from zhubi.engine.sentence import Sentence
from zhubi.engine.typos.candidates import SUBSTITUTIONS, Candidate
from zhubi.findings import Fix
from zhubi.language.edits import Edit

CLEAN, SYNTHETIC = 70_000, 22_000
"""Characters of each genre's withheld text."""
UNLABELLED = "unlabelled"
"""The source of rows that nothing can be learned from."""
_CORRECTED_TOO = 0.5
"""The share of sentences that are read a second time with their typos mended, as the check reads them."""


def _with_later_passes(example: Example, rng: random.Random) -> Iterator[Example]:
    """The example, and what the check sees once it has fixed some of the typos, or all."""
    yield example
    if len(example.fixes) > 1:
        left = rng.choice(example.fixes)
        others = [fix for fix in example.fixes if fix is not left]
        shift = sum(len(fix.text) - fix.end + fix.start for fix in others if fix.end <= left.start)
        moved = Fix(left.start + shift, left.end + shift, left.text)
        yield example._replace(typed=example._replace(fixes=tuple(others)).meant, fixes=(moved,))
    if example.fixes and rng.random() < _CORRECTED_TOO:
        yield example._replace(typed=example.meant, fixes=())


@cache
def _withheld(genre: str) -> tuple[list[str], list[str]]:
    return corpus.withheld_sample(genre, CLEAN), corpus.withheld_sample(genre, SYNTHETIC, seed=1)


def examples_of(fold: int, one_in: int = 1) -> Iterator[Example]:
    rng, real = random.Random(fold), [each for each in training_examples() if each.fold == fold]
    typist = Typist(real, noise.without(fold), seed=fold)
    for example in real:
        # ECSpell's typos are made up and alike, so half of them are enough.
        if rng.random() * one_in < (0.5 if "ecspell" in example.source else 1):
            yield from _with_later_passes(example, rng)
    for genre in (*corpus.GENRES, *corpus.DOCUMENTATION):
        clean, spoiled = (texts[fold :: FOLDS * one_in] for texts in _withheld(genre))
        source = "unedited" if genre in (*corpus.DOCUMENTATION, "press-web") else "clean"
        yield from (Example(text, (), source) for text in clean)
        yield from (typist.spoil(text, "synthetic") for text in spoiled)


def _applied(tokens: list[int], edit: Edit) -> list[int]:
    return [*tokens[: edit.start], *edit.new, *tokens[edit.end :]]


def mends(tokens: list[int], edit: Edit, due: Sequence[Edit]) -> bool:
    """Whether the edit has the result of a due one, or puts right some characters of those that keep the length."""
    if any(_applied(tokens, edit) == _applied(tokens, each) for each in due):
        return True
    meant = tokens
    for each in due:
        if len(each.new) == each.end - each.start and sorted(each.new) != sorted(tokens[each.start : each.end]):
            meant = _applied(meant, each)
    return len(edit.new) == edit.end - edit.start and list(edit.new) == meant[edit.start : edit.end]


def labels(example: Example, sentence: Sentence, candidates: Sequence[Candidate]) -> tuple[list[bool], list[str]]:
    """Whether each is right, and its source.

    The spelling sets leave other kinds of error unlabelled, so those candidates count only as rivals of a labelled fix.
    """
    due = example.edits(sentence)
    is_complete = not example.source.startswith("spelling-")
    near = [any(e.start <= each.end + 1 and each.start <= e.end + 1 for each in due) for e, *_ in candidates]
    right = [is_near and mends(sentence.tokens, each.edit, due) for each, is_near in zip(candidates, near, strict=True)]
    sources = [
        example.source if is_complete or is_near or each.typo in SUBSTITUTIONS else UNLABELLED
        for each, is_near in zip(candidates, near, strict=True)
    ]
    return right, sources
