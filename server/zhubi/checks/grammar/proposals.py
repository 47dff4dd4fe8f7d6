"""Edits worth ranking: the slips that anyone makes, and the errors that the learner tagger suspects."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from zhubi.checks.sentence import Sentence
from zhubi.findings import Kind
from zhubi.language import learners
from zhubi.language.alphabet import FIRST_HAN, Floats, Ids, alphabet
from zhubi.language.edits import Edit, Surroundings
from zhubi.language.learners import Judgement, LearnerModel
from zhubi.language.ngrams import ngrams

_SUSPECT = 0.1
"""The tagger's probability from which a place is looked at."""
_LONGEST_MOVE = 14


class Proposal(NamedTuple):
    kind: Kind
    edit: Edit


def _best(scores: Floats, count: int, least: float) -> list[int]:
    best = np.argpartition(-scores, count)[:count] if len(scores) > count else np.arange(len(scores))
    return sorted(int(index) for index in best if scores[index] > least)


def _most_fluent(
    sentence: Sentence, proposals: list[Proposal], count: int, least: float, lead: Floats | float = 0
) -> list[Proposal]:
    """Those that the n-grams like best, counting in the `lead` that each already has."""
    if not proposals:
        return []
    edits = [proposal.edit for proposal in proposals]
    both = Surroundings(sentence.tokens, [*edits, *(edit.unchanged(sentence.tokens) for edit in edits)])
    after, before = np.split(ngrams().fluency(both), 2)
    return [proposals[index] for index in _best(after - before + lead, count, least)]


def _strays(sentence: Sentence, starts: Ids, length: int) -> Iterator[tuple[Proposal, float]]:
    """Any deletion pleases a language model, so each is charged for how unlikely a stray of those characters is."""
    reading, tokens = sentence.reading, sentence.tokens
    for start, closes in zip(starts.tolist(), reading.closes(starts, starts + length).tolist(), strict=True):
        if closes > 0:
            end = start + length
            nearby = tokens[max(start - 2, 0) : start] + tokens[end : end + 2]
            rarity = sum(-2.5 if token in nearby else ngrams().log_share(token) for token in tokens[start:end])
            lead = closes - reading.typed[start:end].sum() + 2 * rarity
            yield Proposal("redundant", Edit(start, end, ())), lead + 3


def slips(sentence: Sentence) -> list[Proposal]:
    """A character or two too many, one too few, or two in each other's place."""
    reading, tokens, han = sentence.reading, sentence.tokens, sentence.ids >= FIRST_HAN
    pairs = np.flatnonzero(han[:-1] & han[1:] & (reading.typed[:-1] + reading.typed[1:] < -10))
    found = [(Proposal("order", Edit(at, at + 2, (tokens[at + 1], tokens[at]))), 5.0) for at in pairs.tolist()]
    for starts, length in ((np.flatnonzero(han & (reading.spare > 0) & (reading.typed < -3)), 1), (pairs, 2)):
        found += _strays(sentence, starts, length) if len(starts) else ()
    gaps = np.flatnonzero((reading.whole[1:] < -1) & (han[1:] | han[:-1])) + 1
    if len(gaps):
        chances = reading.missing(gaps)[:, FIRST_HAN:]
        for at, token, chance in zip(gaps.tolist(), chances.argmax(1).tolist(), chances.max(1), strict=True):
            found.append((Proposal("missing", Edit(at, at, (token + FIRST_HAN,))), chance - reading.whole[at] + 4))
    return _most_fluent(sentence, [each for each, _ in found], 3, 11, np.array([lead for _, lead in found]))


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
    chances, edges = judgement.kinds[:, kind].tolist(), judgement.edges.tolist()
    scored = {}
    for bounds in clauses:
        spans = [span for words in (1, 2, 3) for span in zip(bounds, bounds[words:], strict=False)]
        for start, end in (*spans, *pairwise(range(bounds[0], bounds[-1] + 1))):
            if (least := min(chances[start:end])) > _SUSPECT:
                scored[start, end] = min(least, edges[start][learners.OPENS], edges[end - 1][learners.CLOSES])
    best = sorted(scored, key=lambda span: -scored[span])[: 2 + len(chances) // 12]
    return (span for span in best if scored[span] > _SUSPECT * 0.6)


def _insertions(sentence: Sentence, judgement: Judgement, model: LearnerModel) -> Iterator[Proposal]:
    han = sentence.ids >= FIRST_HAN
    suspicion = judgement.edges[1:, learners.MISSING] * (han[1:] | han[:-1])
    gaps = np.array(_best(suspicion, 2 + len(han) // 15, _SUSPECT), np.int64) + 1
    if len(gaps):
        for at, token in zip(
            gaps.tolist(), sentence.reading.missing(gaps)[:, FIRST_HAN:].argmax(1).tolist(), strict=True
        ):
            words = [model.words[number] for number in _best(judgement.inserted[at], 2, 0.08)]
            yield from (Proposal("missing", Edit(at, at, word)) for word in (*words, (token + FIRST_HAN,)))


def _replacements(
    sentence: Sentence, start: int, end: int, judgement: Judgement, model: LearnerModel
) -> list[Proposal]:
    old = tuple(sentence.tokens[start:end])
    leads = {model.words[n]: 8 * judgement.replacing[start, n] for n in _best(judgement.replacing[start], 3, 0.04)}
    for word, share in model.substitutions.get(alphabet().decode(old), {}).items():
        new = alphabet().tokens(word)
        leads[new] = leads.get(new, 0) + 2 + 10 * share
    for index in range(len(old) if len(old) <= 3 else 0):
        for token in _best(sentence.reading.chances[start + index, FIRST_HAN:], 2, -4):
            leads.setdefault((*old[:index], token + FIRST_HAN, *old[index + 1 :]), 0)
    leads.pop(old, None)
    # The n-grams favour whatever is shorter.
    lead = np.array([each + 2 * (len(new) - len(old)) for new, each in leads.items()])
    return _most_fluent(sentence, [Proposal("selection", Edit(start, end, new)) for new in leads], 3, -2, lead)


def _moves(sentence: Sentence, clauses: list[list[int]], judgement: Judgement) -> list[Proposal]:
    """Two neighbouring runs of words change places, which is also how one phrase moves past others."""
    chances, edges, tokens = judgement.kinds[:, learners.ORDER].tolist(), judgement.edges.tolist(), sentence.tokens
    found, leads = [], []
    for bounds in clauses:
        for first, start in enumerate(bounds):
            for last, end in enumerate(bounds[first + 2 :], first + 2):
                if end - start > _LONGEST_MOVE or min(chances[start:end]) < _SUSPECT / 2:
                    break
                fit = np.log(
                    edges[start][learners.OPENS] * edges[end - 1][learners.CLOSES] * max(chances[start:end]) + 1e-9
                )
                for cut in bounds[first + 1 : last] if fit > -8 else ():
                    found.append(Proposal("order", Edit(start, end, (*tokens[cut:end], *tokens[start:cut]))))
                    leads.append(1.5 * fit)
    return _most_fluent(sentence, found, 4, -12, np.array(leads))


def learner_errors(sentence: Sentence, judgement: Judgement, model: LearnerModel) -> list[Proposal]:
    clauses = _clauses(sentence)
    found = [*slips(sentence), *_insertions(sentence, judgement, model), *_moves(sentence, clauses, judgement)]
    found += [Proposal("redundant", Edit(*span, ())) for span in _suspect_spans(clauses, judgement, learners.REDUNDANT)]
    for start, end in _suspect_spans(clauses, judgement, learners.SELECTION):
        found += _replacements(sentence, start, end, judgement, model)
    return [each for each in dict.fromkeys(found) if each.edit != each.edit.unchanged(sentence.tokens)]
