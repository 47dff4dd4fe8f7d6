"""Which word to offer for a wrong or a missing one. The encoder's masked-word head proposes, beside the tagger."""

import numpy as np

from zhubi.engine import evidence
from zhubi.engine.grammar import features
from zhubi.engine.grammar.proposals import Proposal, best_indices, words_for
from zhubi.engine.sentence import Sentence
from zhubi.findings import Kind
from zhubi.language import masking
from zhubi.language.alphabet import FIRST_HAN, Features
from zhubi.language.edits import Edit
from zhubi.language.learners import Judgement
from zhubi.language.pieces import pieces
from zhubi.language.ranker import ranker

RANKER = "cged/fixes.onnx"
_FROM_THE_ENCODER, _LOOKED_THROUGH = 6, 150
_ALTERNATIVE = 0.25
"""A further fix needs this share of the first one's probability."""
_SEVERAL_PIECES = -20.0
"""The log probability given to a word that one mask cannot stand for."""


def describe(sentence: Sentence, start: int, end: int, judgement: Judgement) -> tuple[list[Edit], Features]:
    old, log_probs = tuple(sentence.tokens[start:end]), masking.fillers(sentence.tokens, start, end)
    likeliest = sorted(best_indices(log_probs, _LOOKED_THROUGH), key=lambda piece: -log_probs[piece])
    words = [word for piece in likeliest if (word := pieces().tokens[piece]) and min(word) >= FIRST_HAN and word != old]
    # A learner's wrong word often shares a character with the right one.
    cousins = [word for word in words if set(word) & set(old)]
    sources = words_for(sentence, start, end, judgement)
    proposed = list(dict.fromkeys([*sources, *words[:_FROM_THE_ENCODER], *cousins[: _FROM_THE_ENCODER // 2]]))

    def log_prob(word: tuple[int, ...]) -> float:
        divided = pieces().divide(word).pieces
        return float(log_probs[divided[0]]) if len(divided) == 1 else _SEVERAL_PIECES

    own = np.array([log_prob(word) for word in proposed])
    encoded = {
        "log_prob": own,
        "margin": own - own.max(),
        "gain": own - log_prob(old),
        "source": np.array([sources.get(word, 0) for word in proposed]),
    }
    kind: Kind = "selection" if old else "missing"
    edits = [Edit(start, end, word) for word in proposed]
    described = features.describe(sentence, [Proposal(kind, edit) for edit in edits], judgement)
    described |= evidence.from_source("encoder", encoded)
    # One of the words will be offered, so each is measured against the best of the others too.
    for name in ("ngram.fluency", "reread.gain", "tagger.word"):
        described[f"{name}_margin"] = described[name] - described[name].max()
    return edits, described


def choose(sentence: Sentence, proposal: Proposal, judgement: Judgement) -> list[Edit]:
    """The fixes for a proposal's place, the best first."""
    if proposal.kind not in ("selection", "missing"):
        return [proposal.edit]
    edits, described = describe(sentence, proposal.edit.start, proposal.edit.end, judgement)
    ranked = sorted(zip(ranker(RANKER)(described, "learner").tolist(), edits, strict=True), reverse=True)
    return [edit for probability, edit in ranked if probability >= _ALTERNATIVE * ranked[0][0]]
