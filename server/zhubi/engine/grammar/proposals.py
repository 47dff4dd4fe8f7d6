"""Edits worth ranking, at the places that the learner tagger suspects."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from zhubi.engine import evidence
from zhubi.engine.sentence import Sentence
from zhubi.findings import Kind
from zhubi.language import learners
from zhubi.language.alphabet import FIRST_HAN, Floats, alphabet
from zhubi.language.edits import Edit
from zhubi.language.learners import Judgement, learner_model
from zhubi.language.ngrams import ngrams

# These numbers only choose what the ranker sees, and bound the work for a sentence.
_SUSPECT, _SUSPECT_EDGE = 0.08, 0.05
"""The tagger's probabilities from which a place is looked at: of an error, and of its starting or ending there."""
_TOKENS_A_PROPOSAL = 12
_FROM_A_SOURCE = 4
_LONGEST_MOVE = 14
"""In tokens."""
_CLOZE_SHARE = 0.03
"""The probability given to a word that only the cloze network proposes."""
_TAGGER_WEIGHT = 2.0
"""Against the n-grams, whose gain counts each new token in up to four windows."""
_NATS_A_TOKEN = 2.0
"""The n-grams favour whatever is shorter."""


class Proposal(NamedTuple):
    kind: Kind
    edit: Edit


def best_indices(scores: Floats, count: int, least: float = -np.inf) -> list[int]:
    best = np.argpartition(-scores, count)[:count] if len(scores) > count else np.arange(len(scores))
    return sorted(int(index) for index in best if scores[index] > least)


def _most_fluent(sentence: Sentence, scored: dict[Proposal, float], count: int) -> list[Proposal]:
    """Those that the n-grams like best, counting in the log-odds that each already has."""
    if not scored:
        return []
    proposals = list(scored)
    around = evidence.before_and_after(sentence, [proposal.edit for proposal in proposals])
    after, before = np.split(ngrams().fluency(around), 2)
    return [proposals[index] for index in best_indices(after - before + np.array(list(scored.values())), count)]


def _clauses(sentence: Sentence) -> list[list[int]]:
    """For each run of Han words, the places at which they start, and at which the last ends."""
    han = (sentence.ids >= FIRST_HAN).tolist()
    starts = {word.start for word in sentence.words}
    clauses: list[list[int]] = []
    for place, offset in enumerate(sentence.offsets.tolist()):
        if han[place] and not han[place - 1]:
            clauses.append([place])
        elif han[place - 1] and (offset in starts or not han[place]):
            clauses[-1].append(place)
    return clauses


def _suspect_spans(clauses: list[list[int]], judgement: Judgement, kind: int) -> Iterator[tuple[int, int]]:
    """Characters, words and short runs of words that look wrong as a whole."""
    wrong, edges = judgement.kinds[:, kind].tolist(), judgement.edges.tolist()
    scored = {}
    for bounds in clauses:
        spans = {span for words in (1, 2, 3) for span in zip(bounds, bounds[words:], strict=False)}
        spans |= {(at, at + length) for length in (1, 2) for at in range(bounds[0], bounds[-1] + 1 - length)}
        for start, end in sorted(spans):
            if (least := min(wrong[start:end])) > _SUSPECT:
                scored[start, end] = min(least, edges[start][learners.STARTS], edges[end - 1][learners.ENDS])
    best = sorted(scored, key=lambda span: -scored[span])[: 2 + len(wrong) // _TOKENS_A_PROPOSAL]
    return (span for span in best if scored[span] > _SUSPECT_EDGE)


def words_for(sentence: Sentence, start: int, end: int, judgement: Judgement) -> dict[tuple[int, ...], float]:
    """What could replace these tokens, or fill this gap, each with the probability that its source gives it."""
    model, reading, old = learner_model(), sentence.reading, tuple(sentence.tokens[start:end])
    named = (judgement.replacing if old else judgement.inserted)[start]
    found = {model.words[number]: float(named[number]) for number in best_indices(named, _FROM_A_SOURCE)}
    for word, share in model.substitutions.get(alphabet().decode(old), {}).items():
        found[alphabet().tokens(word)] = found.get(alphabet().tokens(word), 0) + share
    places = reading.log_probs[start : min(end, start + 3)] if old else reading.insertion_log_probs(np.array([start]))
    for index, log_probs in enumerate(places[:, FIRST_HAN:]):
        for token in best_indices(log_probs, _FROM_A_SOURCE // 2):
            found.setdefault((*old[:index], token + FIRST_HAN, *old[index + 1 :]), _CLOZE_SHARE)
    found.pop(old, None)
    return found


def _rewordings(sentence: Sentence, start: int, end: int, judgement: Judgement) -> list[Proposal]:
    """Enough of a guess at the fix for the ranker to judge the place by. `fixes` chooses the one that is shown."""
    kind: Kind = "selection" if start < end else "missing"
    scored = {
        Proposal(kind, Edit(start, end, new)): _TAGGER_WEIGHT * math.log(probability) + _NATS_A_TOKEN * len(new)
        for new, probability in words_for(sentence, start, end, judgement).items()
        if probability > 0
    }
    return _most_fluent(sentence, scored, 2)


def _moves(sentence: Sentence, clauses: list[list[int]], judgement: Judgement) -> list[Proposal]:
    """Two neighbouring runs of words change places, which is also how one phrase moves past others."""
    wrong, edges, tokens = judgement.kinds[:, learners.ORDER].tolist(), judgement.edges.tolist(), sentence.tokens
    scored = {}
    for bounds in clauses:
        for first, start in enumerate(bounds):
            for last, end in enumerate(bounds[first + 2 :], first + 2):
                if end - start > _LONGEST_MOVE or min(wrong[start:end]) < _SUSPECT_EDGE:
                    break
                probability = edges[start][learners.STARTS] * edges[end - 1][learners.ENDS] * max(wrong[start:end])
                for cut in bounds[first + 1 : last] if probability > _SUSPECT_EDGE**3 else ():
                    edit = Edit(start, end, (*tokens[cut:end], *tokens[start:cut]))
                    scored[Proposal("order", edit)] = _TAGGER_WEIGHT * math.log(probability)
    return _most_fluent(sentence, scored, 4)


def propose(sentence: Sentence, judgement: Judgement) -> list[Proposal]:
    clauses, han = _clauses(sentence), sentence.ids >= FIRST_HAN
    missing = judgement.edges[1:, learners.MISSING] * (han[1:] | han[:-1])
    gaps = [(at + 1, at + 1) for at in best_indices(missing, 2 + len(han) // _TOKENS_A_PROPOSAL, _SUSPECT)]
    found = _moves(sentence, clauses, judgement)
    found += [Proposal("redundant", Edit(*span, ())) for span in _suspect_spans(clauses, judgement, learners.REDUNDANT)]
    for start, end in (*gaps, *_suspect_spans(clauses, judgement, learners.SELECTION)):
        found += _rewordings(sentence, start, end, judgement)
    return [each for each in dict.fromkeys(found) if each.edit != each.edit.unchanged(sentence.tokens)]
