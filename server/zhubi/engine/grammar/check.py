"""Rank the proposals, and report the best for each place."""

from collections.abc import Iterator
from dataclasses import replace

from zhubi.engine.grammar import features, fixes, proposals
from zhubi.engine.marking import mark_for
from zhubi.engine.sentence import Sentence
from zhubi.findings import TENTATIVE, Mark, Profile
from zhubi.language import learners
from zhubi.language.ranker import ranker

RANKER = "cged/ranker.onnx"
THRESHOLD, LE_THRESHOLD = 0.41, 0.4
_APART = 2
"""Marks fewer characters apart are probably two cures for one error."""


def check(sentence: Sentence, profile: Profile) -> Iterator[Mark]:
    if profile != "learner" or not learners.is_installed() or not sentence.pace.allows_the_encoder():
        return
    judgement = sentence.judgement
    if not (proposed := proposals.propose(sentence, judgement)):
        return
    probabilities = ranker(RANKER)(features.describe(sentence, proposed, judgement), profile)
    kept: list[Mark] = []
    for probability, proposal in sorted(zip(probabilities.tolist(), proposed, strict=True), reverse=True):
        place = mark_for(sentence, *proposal, probability, profile)
        if probability < TENTATIVE or any(place.start < m.end + _APART and m.start < place.end + _APART for m in kept):
            continue
        kept.append(place)
        edits = fixes.choose(sentence, proposal, judgement)
        best, *others = (mark_for(sentence, proposal.kind, edit, probability, profile) for edit in edits)
        same = (each.fixes[0] for each in others if replace(each, fixes=best.fixes, rule=best.rule) == best)
        threshold = LE_THRESHOLD if best.rule.startswith("le/") else THRESHOLD
        yield replace(best, fixes=tuple(dict.fromkeys((*best.fixes, *same)))[:3], tentative=probability < threshold)
