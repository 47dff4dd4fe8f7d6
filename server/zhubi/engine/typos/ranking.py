"""From a sentence to the probability of each cure for a typo in it, by ever dearer models on ever fewer candidates."""

from typing import NamedTuple

import numpy as np

from zhubi.engine.sentence import Sentence
from zhubi.engine.typos import candidates, features, screen, second_opinion
from zhubi.engine.typos.candidates import SUBSTITUTIONS, Candidate
from zhubi.engine.typos.exceptions import is_excepted
from zhubi.findings import Profile
from zhubi.language import masking
from zhubi.language.edits import Edit
from zhubi.language.lexicon import HEADWORD, lexicon
from zhubi.language.noise import noise
from zhubi.language.ranker import ranker

RANKER = "typos/ranker.onnx"
_ALTERNATIVE = 0.03
"""The probability from which a cure is worth offering after a better one."""
_SHORTEST = 3
"""Tokens that a sentence needs to have a context."""
_SELDOM_OVERTURNED = 0.9
"""A first opinion this sure is shown while the second is awaited."""
_UNDERLABELLED = 3
"""The odds of a typo that changes the length or the order are raised so: the ranker learns from text in which far more
of those than of wrong characters go unlabelled."""


class Ranked(NamedTuple):
    probability: float
    candidate: Candidate


def _first_opinions(sentence: Sentence, profile: Profile) -> list[Ranked]:
    screened = screen.screen(sentence, candidates.propose(sentence, noise()), profile)
    # A word that stands alone, as in a table, has nothing to fit.
    if not screened or lexicon().status_of(sentence.text) >= HEADWORD:
        return []
    proposed, described = [each.candidate for each in screened], features.describe(sentence, screened, noise().counts)
    probabilities = ranker(RANKER)(described, "standard")
    if profile == "learner":  # The sets of learners' typos label substitutions only.
        is_substitution = [each.typo in SUBSTITUTIONS for each in proposed]
        probabilities = np.where(is_substitution, ranker(RANKER)(described, profile), probabilities)
    likely = [each for each in map(Ranked, probabilities.tolist(), proposed) if each.probability >= _ALTERNATIVE]
    return [each for each in likely if not is_excepted(sentence, each.candidate, profile)]


def _with_second_opinion(probability: float, sentence: Sentence, edit: Edit, writer: Profile) -> float:
    """With no time to ask, a doubt counts as 0 unless it is slight."""
    low, high = second_opinion.DOUBT
    if not low <= probability < high:
        return probability
    if not sentence.pace.allows_the_encoder():
        return probability if probability >= _SELDOM_OVERTURNED else 0
    return second_opinion.revise(probability, edit, masking.compare(sentence.tokens, edit), writer)


def _final(first: Ranked, sentence: Sentence, profile: Profile) -> float:
    edit, typo, *_ = first.candidate
    if typo not in SUBSTITUTIONS:
        probability = _with_second_opinion(first.probability, sentence, edit, "standard")
        return _UNDERLABELLED * probability / (_UNDERLABELLED * probability + 1 - probability)
    return _with_second_opinion(first.probability, sentence, edit, profile)


def rank(sentence: Sentence, profile: Profile) -> list[Ranked]:
    """The likeliest first."""
    first = _first_opinions(sentence, profile) if len(sentence.tokens) - 2 >= _SHORTEST else []
    ranked = (Ranked(_final(each, sentence, profile), each.candidate) for each in first)
    return sorted((each for each in ranked if each.probability), reverse=True)
