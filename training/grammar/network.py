"""The learner tagger: a copy of the cloze network's LSTMs and gate, with heads that name errors and their fixes."""

import copy

import torch
from torch import Tensor, nn
from torch.nn import functional

from training.cloze.network import GATED, OUTPUT, STATE, Network

HIDDEN = 192


class Tagger(nn.Module):
    """Reads the cloze network's own embeddings, which it leaves as they are. Tensors are (time, batch, width)."""

    def __init__(self, cloze: Network, words: int) -> None:
        super().__init__()
        self.reader, self.from_left, self.from_right, self.narrow = copy.deepcopy(
            (cloze.reader, cloze.from_left, cloze.from_right, cloze.narrow)
        )
        self.expected = nn.Buffer(cloze.output.detach().clone())
        self.dropout = nn.Dropout(0.0)
        self.token = nn.Linear(2 * STATE + 3 * GATED + OUTPUT, HIDDEN)
        self.marks = nn.Linear(HIDDEN, 4 + 3)
        self.missing = nn.Linear(GATED, 1, bias=False)
        self.missing.weight.data = -0.5 * cloze.nothing.weight.data
        self.marks.bias.data = torch.tensor([3.0, 0, 0, 0, -3, -3, -2])
        self.inserted = nn.Linear(GATED + HIDDEN, words + 1)
        self.replacing = nn.Linear(GATED + HIDDEN, words + 1)

    def logits(self, ending: Tensor, starting: Tensor, ids: Tensor) -> tuple[Tensor, Tensor, Tensor, Tensor]:
        """The logits of kinds and edges, and the inputs of the two word heads."""
        left, right = map(self.dropout, self.reader(self.dropout(ending), self.dropout(starting)))
        before, onward = self.from_left(left).roll(1, 0), self.from_right(right)
        gap, blank = Network.gate(before + onward), Network.gate(before + onward.roll(-1, 0))
        # This sums to the cloze logit of the token that is there, so the tagger starts out knowing what is surprising.
        fit = self.narrow(blank) * functional.embedding(ids, self.expected).to(blank.dtype)
        hidden = self.dropout(
            functional.silu(self.token(torch.cat([left, right, gap, gap.roll(-1, 0), blank, fit], -1)))
        )
        marks = self.marks(hidden)
        edges = torch.cat([marks[..., 4:6], marks[..., 6:] + self.missing(gap)], -1)
        return marks[..., :4], edges, torch.cat([gap, hidden], -1), torch.cat([blank, hidden], -1)

    def forward(self, ending: Tensor, starting: Tensor, ids: Tensor) -> tuple[Tensor, ...]:
        """The fields of `zhubi.language.learners.Judgement`."""
        kinds, edges, gap, blank = self.logits(ending, starting, ids)
        words = (head(state).softmax(-1)[..., :-1] for head, state in ((self.inserted, gap), (self.replacing, blank)))
        return kinds.softmax(-1), edges.sigmoid(), *words
