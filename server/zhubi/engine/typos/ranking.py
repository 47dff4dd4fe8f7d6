"""From a sentence to the probability of each cure for a typo in it, by ever dearer models on ever fewer candidates."""

from typing import NamedTuple

import numpy as np

from zhubi.engine.sentence import Sentence
from zhubi.engine.typos import candidates, features, screen, second_opinion
from zhubi.engine.typos.candidates import SUBSTITUTIONS, Candidate
from zhubi.engine.typos.exceptions import is_excepted
from zhubi.findings import Profile
from zhubi.language import masking
from zhubi.language.lexicon import HEADWORD, lexicon
from zhubi.language.noise import noise
from zhubi.language.ranker import ranker

RANKER = "typos/ranker.onnx"
_ALTERNATIVE = 0.03
"""The probability from which a cure is worth offering after a better one."""
_SHORTEST = 3
"""Tokens that a sentence needs to have a context."""
_UNDERLABELLED = 1.9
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


def rank(sentence: Sentence, profile: Profile) -> list[Ranked]:
    """The likeliest first."""
    ranked = []
    for probability, candidate in _first_opinions(sentence, profile) if len(sentence.tokens) - 2 >= _SHORTEST else ():
        writer: Profile = profile if candidate.typo in SUBSTITUTIONS else "standard"
        low, high = second_opinion.DOUBT[writer]
        if low <= probability < high:
            if not sentence.pace.allows_the_encoder():
                continue
            comparison = masking.compare(sentence.tokens, candidate.edit)
            probability = second_opinion.revise(probability, candidate.edit, comparison, writer)
        if candidate.typo not in SUBSTITUTIONS:
            probability = _UNDERLABELLED * probability / (_UNDERLABELLED * probability + 1 - probability)
        ranked.append(Ranked(probability, candidate))
    return sorted(ranked, reverse=True)
