"""Replacements worth ranking: single characters that fit better, and whole words that sound or look the same."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from zhubi.checks.sentence import Sentence
from zhubi.findings import Profile
from zhubi.language.alphabet import FIRST_HAN, ORDER, alphabet
from zhubi.language.edits import Edit, Surroundings
from zhubi.language.habits import Habits
from zhubi.language.lexicon import lexicon
from zhubi.language.ngrams import ngrams
from zhubi.language.similarity import similarity

# Log-odds. The first two choose what the n-grams look at, the last what the ranker does.
_DOUBT = -0.7
_SHORTLIST = -7.5
WORTH_RANKING: dict[Profile, float] = {"standard": -3.7, "learner": -4.7}
_PER_PLACE = 4


class Candidate(NamedTuple):
    """An edit that keeps the length, with the quick scores that got it this far."""

    edit: Edit
    odds: float
    """That a writer would type this for that, from `Habits.odds`."""
    cloze: float
    word_length: int
    """Of the word that proposed it, or 0."""
    score: float = 0.0


def _characters(sentence: Sentence, odds: NDArray[np.int8]) -> list[Candidate]:
    reading, ids = sentence.reading, sentence.ids
    places = np.flatnonzero((ids >= FIRST_HAN) & (reading.typed < _DOUBT))
    scores = reading.chances[places] + odds[places] * np.float32(0.25)
    scores[:, :FIRST_HAN] = scores[np.arange(len(places)), ids[places]] = -np.inf
    floor = np.maximum(reading.typed[places] + _SHORTLIST, scores.max(1, initial=-np.inf) - 6)
    rows, meant = np.divmod(np.flatnonzero(scores > floor[:, None]), scores.shape[1])
    best = np.argsort(reading.typed[places[rows]] - scores[rows, meant], kind="stable")[: 20 + len(ids)]
    places, meant = places[rows[best]], meant[best]
    gains = reading.chances[places, meant] - reading.typed[places]
    found = zip(places.tolist(), meant.tolist(), (odds[places, meant] / 4).tolist(), gains.tolist(), strict=True)
    return [Candidate(Edit(place, place + 1, (token,)), chance, gain, 0) for place, token, chance, gain in found]


def _words(sentence: Sentence, odds: NDArray[np.int8]) -> list[Candidate]:
    reading, ids, words = sentence.reading, sentence.ids, lexicon()
    last, rows = words.resembling(ids, similarity().blurred[ids])
    meant, places = words.tokens(rows), last[:, None] + np.arange(1 - ORDER, 1)
    changed = (meant > 0) & (meant != ids[places])
    changes, lengths = changed.sum(1), (meant > 0).sum(1)
    # Picking the wrong word from an input method's list is one slip, not two.
    chances = (odds[places, meant] * changed).sum(1) / 4 / np.maximum(changes, 1) - 2 * (changes - 1)
    gains = ((reading.chances[places, meant] - reading.typed[places]) * changed).sum(1)
    promising = np.where(lengths == 2, (changes == 2) & (gains > -11), chances + gains / 2 > 4 * -lengths)
    usable = promising & (changes > 0) & (changes <= 2) & ~(changed & (ids[places] < FIRST_HAN)).any(1)
    found = []
    for row in np.flatnonzero(usable).tolist():
        first, *_, final = np.flatnonzero(changed[row]).tolist() * 2
        edit = Edit(int(places[row, first]), int(places[row, final]) + 1, tuple(meant[row, first : final + 1].tolist()))
        found.append(Candidate(edit, float(chances[row]), float(gains[row]), int(lengths[row])))
    return found


def shortlist(sentence: Sentence, habits: Habits) -> list[Candidate]:
    """Every source's candidates, each once. Swaps among 的, 地 and 得 are left to their own check."""
    tokens, particles = sentence.tokens, set(alphabet().tokens("的地得"))
    odds = np.array([habits.odds(token) for token in tokens])
    proposed = _characters(sentence, odds) + sorted(_words(sentence, odds), key=lambda each: each.word_length)
    by_edit = {candidate.edit: candidate for candidate in proposed}
    return [
        candidate
        for (start, end, new), candidate in by_edit.items()
        if not particles.issuperset((*new, *tokens[start:end]))
    ]


def _score(sentence: Sentence, candidate: Candidate, fluency: float) -> float:
    """Roughly the log-odds of being right. The weights are from a logistic regression on the training sets."""
    known = 0.82 * candidate.odds + 0.15 * float(sentence.reading.typed[candidate.edit.start])
    if len(candidate.edit.new) > 1:  # The network judged each character beside the other, wrong one.
        return known + 0.38 * fluency + 0.6
    return known + 0.3 * (fluency + candidate.cloze) + 0.8 * max(candidate.word_length - 2, 0) + 0.3


def propose(sentence: Sentence, habits: Habits, profile: Profile) -> list[Candidate]:
    """The few candidates that are worth the cost of describing, the best first."""
    candidates = shortlist(sentence, habits)
    if not candidates:
        return []
    edits = [candidate.edit for candidate in candidates]
    originals = [edit.unchanged(sentence.tokens) for edit in edits]
    distinct = list(dict.fromkeys(edits + originals))
    fluency = dict(zip(distinct, ngrams().fluency(Surroundings(sentence.tokens, distinct)).tolist(), strict=True))
    scores = [
        _score(sentence, each, fluency[each.edit] - fluency[old])
        for each, old in zip(candidates, originals, strict=True)
    ]
    kept: list[Candidate] = []
    for score, candidate in sorted(zip(scores, candidates, strict=True), reverse=True):
        if score < WORTH_RANKING[profile] or len(kept) > 10 + len(sentence.tokens) // 4:
            break
        rivals = [other.score for other in kept if other.edit.start == candidate.edit.start]
        if len(rivals) < _PER_PLACE and score > max(rivals, default=score) - 4.5:
            kept.append(candidate._replace(score=score))
    return kept
