"""What the grammar rankers know of a proposal, beyond the shared evidence."""

from collections.abc import Sequence
from typing import get_args

import numpy as np

from zhubi.engine import evidence
from zhubi.engine.grammar.proposals import Proposal
from zhubi.engine.sentence import Sentence
from zhubi.findings import Kind
from zhubi.language import learners
from zhubi.language.alphabet import Features, alphabet
from zhubi.language.learners import Judgement, learner_model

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
    "starts",
    "ends",
    "word",
    "share",
    "wrong_before",
    "wrong_after",
    "gap_before",
    "gap_after",
    "margin",
    "elsewhere",
    "exact",
    "own_before",
    "own_after",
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


def _tagged(folded: str, proposal: Proposal, judgement: Judgement) -> tuple[float, ...]:
    (start, end, new), model = proposal.edit, learner_model()
    wrong, gaps = 1 - judgement.kinds[:, learners.KEEP], judgement.edges[:, learners.MISSING]
    if proposal.kind == "missing":
        own, anything, words = gaps[start : start + 1], gaps[start], judgement.inserted
    else:
        own, anything, words = (
            judgement.kinds[start:end, _COLUMNS[proposal.kind]],
            wrong[start:end].max(),
            judgement.replacing,
        )
    column = _COLUMNS.get(proposal.kind, learners.SELECTION)
    beside = judgement.kinds[start - 1, column], judgement.kinds[end, column]
    nearby = slice(max(start - 3, 0), end + 3)
    return (
        own.min(),
        own.max(),
        anything,
        judgement.edges[start, learners.STARTS],
        judgement.edges[end - 1, learners.ENDS],
        words[start, model.numbers[new]] if new in model.numbers else -1,
        model.substitutions.get(folded[start:end], {}).get(alphabet().decode(new), 0),
        wrong[start - 1],
        wrong[end],
        gaps[start],
        gaps[end],
        anything - max(wrong[nearby].max(), gaps[nearby].max()),
        (wrong.sum() + gaps.sum() - wrong[nearby].sum() - gaps[nearby].sum()) / (len(wrong) + 5),
        own.min() if start == end else own.min() * (1 - beside[0]) * (1 - beside[1]),
        *beside,
    )


def describe(sentence: Sentence, proposed: Sequence[Proposal], judgement: Judgement) -> Features:
    folded = alphabet().decode(sentence.tokens)
    reading, edits = sentence.reading, [proposal.edit for proposal in proposed]
    starts, ends = np.array([edit[:2] for edit in edits]).T
    cloze = {
        "deletion": reading.span_deletion_log_odds(starts, ends),
        "no_gap_before": reading.no_gap_log_odds[starts],
        "no_gap_after": reading.no_gap_log_odds[ends],
    }
    shapes = [_shape(sentence.tokens, folded, proposal) for proposal in proposed]
    tagged = [_tagged(folded, proposal, judgement) for proposal in proposed]
    return (
        evidence.describe(sentence, edits)
        | evidence.from_source("cloze", cloze)
        | evidence.from_source("edit", evidence.columns(_SHAPE, shapes))
        | evidence.from_source("tagger", evidence.columns(_TAGGED, tagged))
    )
