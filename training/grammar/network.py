"""The learner tagger's heads, which turn the encoder's states into judgements."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from training.encoder.pretrained import WIDTH

HIDDEN = 256
_PRIOR = torch.tensor([3.0, 0, 0, 0, -3, -3, -3.5])
"""Most tokens are right, so the logits of the four kinds and three edges start out saying so."""


class Heads(nn.Module):
    """Inputs have a row for each token: its state, and that of the token before it."""

    def __init__(self, words: int) -> None:
        super().__init__()
        self.own, self.before = nn.Linear(WIDTH, HIDDEN), nn.Linear(WIDTH, HIDDEN, bias=False)
        self.marks = nn.Linear(WIDTH + HIDDEN, len(_PRIOR))
        self.marks.weight.data *= 0.1
        self.marks.bias.data = _PRIOR.clone()
        self.inserted, self.replacing = nn.Linear(HIDDEN, words + 1), nn.Linear(HIDDEN, words + 1)

    def logits(self, own: Tensor, before: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        """The logits of kinds and of edges, and the input of the two word heads."""
        # A few dimensions of the encoder's states are large and all but constant.
        own, before = (functional.dropout(each.clamp(-3, 3), 0.1, self.training) for each in (own, before))
        hidden = functional.gelu(self.own(own) + self.before(before))
        marks = self.marks(torch.cat([own, hidden], 1))
        return marks[:, :4], marks[:, 4:], hidden

    def forward(self, own: Tensor, before: Tensor) -> tuple[Tensor, ...]:
        """The fields of `zhubi.language.learners.Judgement`."""
        kinds, edges, hidden = self.logits(own, before)
        words = (head(hidden).softmax(1)[:, :-1] for head in (self.inserted, self.replacing))
        return kinds.softmax(1), edges.sigmoid(), *words
