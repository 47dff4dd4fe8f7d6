"""A few trees over the cheapest evidence. They clear most sentences, so that the ranker seldom runs."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from zhubi.engine.sentence import Sentence
from zhubi.engine.typos.candidates import Candidate
from zhubi.findings import Profile
from zhubi.language.alphabet import Features
from zhubi.language.edits import MARGIN, Surroundings
from zhubi.language.ngrams import GENERAL, TECHNICAL, ngrams
from zhubi.language.ranker import ranker

MODEL = "typos/screen.onnx"
WORTH_RANKING: dict[Profile, float] = {"standard": 0.02, "learner": 0.008}
"""The screen's probability."""
_PER_PLACE = 4
_BEHIND_THE_BEST = 40
"""As a ratio of probabilities."""


class Screened(NamedTuple):
    candidate: Candidate
    probability: float


def describe(sentence: Sentence, candidates: Sequence[Candidate]) -> Features:
    tokens, typed = sentence.tokens, sentence.reading.typed_log_prob
    rows = [
        (start, end, len(new), tokens[start], new[0] if new else 0, *rest) for (start, end, new), *rest in candidates
    ]
    table = np.array(rows, np.float32).T
    starts, ends = table[:2].astype(np.int64)
    new_length, old, new, typo, noise, gain, word_length = table[2:]
    edits = [candidate.edit for candidate in candidates]
    spans = {edit[:2]: edit for edit in edits}
    around = Surroundings(tokens, [*edits, *(edit.unchanged(tokens) for edit in spans.values())])
    numbers = {span: number for number, span in enumerate(spans, len(edits))}
    unchanged = np.array([numbers[edit[:2]] for edit in edits])
    features: Features = {
        "typo": typo,
        "old_length": ends - starts,
        "new_length": new_length,
        "old": old,
        "new": new,
        "word_length": word_length,
        "noise": noise,
        "gain": gain,
        "score": noise + gain,
        "fit": typed[starts],
        "fit_before": typed[starts - 1],
        "fit_after": typed[ends],
        "deletion": sentence.reading.deletion_log_odds[starts],
    }
    for name, folder in (("general", GENERAL), ("technical", TECHNICAL)):
        counts = ngrams(folder).counts(around.ids, around.keys)
        fluency = ngrams(folder).fluency(around, counts)
        trigram = counts[:, MARGIN : MARGIN + 3, 2].max(1)
        features |= {
            f"{name}_fluency": fluency[: len(edits)],
            f"{name}_gain": fluency[: len(edits)] - fluency[unchanged],
            f"{name}_trigram": trigram[: len(edits)],
            f"{name}_trigram_was": trigram[unchanged],
        }
    # Trees add badly, so they are given the sums too.
    features["ngram_score"] = noise + (features["general_gain"] + features["technical_gain"]) / 2
    features["both_scores"] = features["ngram_score"] + features["score"]
    return {f"screen.{name}": column for name, column in features.items()}


def screen(sentence: Sentence, candidates: Sequence[Candidate], profile: Profile) -> list[Screened]:
    """The candidates that are worth the cost of describing in full, the best first."""
    if not candidates:
        return []
    probabilities = ranker(MODEL)(describe(sentence, candidates), profile)
    worthy = np.flatnonzero(probabilities >= WORTH_RANKING[profile])
    kept: list[Screened] = []
    for index in worthy[np.argsort(-probabilities[worthy], kind="stable")].tolist():
        candidate, probability = candidates[index], float(probabilities[index])
        rivals = [each.probability for each in kept if each.candidate.edit.start == candidate.edit.start]
        if len(rivals) < _PER_PLACE and probability * _BEHIND_THE_BEST > max(rivals, default=0):
            kept.append(Screened(candidate, probability))
    return kept[: 10 + len(sentence.tokens) // 4]
