"""What the grammar rankers know of a proposal, beyond the shared evidence."""

from collections.abc import Sequence
from typing import get_args

import numpy as np

from zhubi.checks import evidence
from zhubi.checks.grammar import proposals
from zhubi.checks.grammar.proposals import Proposal
from zhubi.checks.sentence import Sentence
from zhubi.findings import Kind
from zhubi.language import learners
from zhubi.language.alphabet import Features, alphabet
from zhubi.language.learners import Judgement, LearnerModel

_KINDS = get_args(Kind)
_SHAPE = (
    "kind",
    "old_length",
    "new_length",
    "old",
    "new",
    "before",
    "after",
    "shared",
    "old_again",
    "new_again",
    "echo",
)
_TAGGED = (
    "own",
    "own_most",
    "any",
    "opens",
    "closes",
    "word",
    "share",
    "wrong_before",
    "wrong_after",
    "gap_before",
    "gap_after",
    "lead",
    "elsewhere",
)
_COLUMNS = {"redundant": learners.REDUNDANT, "selection": learners.SELECTION, "order": learners.ORDER}


def _shape(tokens: list[int], folded: str, proposal: Proposal) -> tuple[float, ...]:
    start, end, new = proposal.edit
    old, written = folded[start:end], alphabet().decode(new)
    return (
        _KINDS.index(proposal.kind),
        len(old),
        len(new),
        tokens[start] if old else -1,
        new[0] if new else -1,
        tokens[start - 1],
        tokens[end],
        len(set(old) & set(written)),
        folded.count(old) if old else 0,
        folded.count(written) if written else 0,
        bool(old) and old in folded[max(0, start - 4) : start] + folded[end : end + 4],
    )


def _tagged(folded: str, proposal: Proposal, judgement: Judgement, model: LearnerModel) -> tuple[float, ...]:
    start, end, new = proposal.edit
    wrong, gaps = 1 - judgement.kinds[:, learners.KEEP], judgement.edges[:, learners.MISSING]
    if proposal.kind == "missing":
        own, anything, words = gaps[start : start + 1], gaps[start], judgement.inserted
    else:
        own, anything, words = (
            judgement.kinds[start:end, _COLUMNS[proposal.kind]],
            wrong[start:end].max(),
            judgement.replacing,
        )
    nearby = slice(max(start - 3, 0), end + 3)
    return (
        own.min(),
        own.max(),
        anything,
        judgement.edges[start, learners.OPENS],
        judgement.edges[end - 1, learners.CLOSES],
        words[start, model.numbers[new]] if new in model.numbers else -1,
        model.substitutions.get(folded[start:end], {}).get(alphabet().decode(new), 0),
        wrong[start - 1],
        wrong[end],
        gaps[start],
        gaps[end],
        anything - max(wrong[nearby].max(), gaps[nearby].max()),
        (wrong.sum() + gaps.sum() - wrong[nearby].sum() - gaps[nearby].sum()) / (len(wrong) + 5),
    )


def _describe(sentence: Sentence, folded: str, proposed: Sequence[Proposal]) -> Features:
    reading, edits = sentence.reading, [proposal.edit for proposal in proposed]
    starts, ends = np.array([edit[:2] for edit in edits]).T
    cloze = {
        "closes": reading.closes(starts, ends),
        "whole_before": reading.whole[starts],
        "whole_after": reading.whole[ends],
    }
    shapes = [_shape(sentence.tokens, folded, proposal) for proposal in proposed]
    return (
        evidence.describe(sentence, edits)
        | evidence.from_source("cloze", cloze)
        | evidence.from_source("edit", evidence.columns(_SHAPE, shapes))
    )


def propose(sentence: Sentence, model: LearnerModel | None) -> tuple[list[Proposal], Features]:
    """The proposals and their features: a learner's errors if there is a model of them, or else only slips."""
    folded = alphabet().decode(sentence.tokens)
    if model is None:
        proposed = proposals.slips(sentence)
        return proposed, _describe(sentence, folded, proposed) if proposed else {}
    judgement = model.judge(sentence.reading)
    proposed = proposals.learner_errors(sentence, judgement, model)
    if not proposed:
        return [], {}
    tagged = evidence.columns(_TAGGED, [_tagged(folded, proposal, judgement, model) for proposal in proposed])
    return proposed, _describe(sentence, folded, proposed) | evidence.from_source("tagger", tagged)
