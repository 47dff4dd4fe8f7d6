"""A left-to-right and a right-to-left LSTM, and a head that predicts what lies between one state of each."""

import torch
from torch import Tensor, nn
from torch.nn import functional

EMBEDDING, STATE, GATED, OUTPUT = 128, 288, 256, 160
BIGRAMS, TRIGRAMS = 130_000, 70_000


class Reader(nn.Module):
    """The two LSTMs. Tensors are (time, batch, width)."""

    def __init__(self) -> None:
        super().__init__()
        self.rightward = nn.LSTM(EMBEDDING, STATE)
        self.leftward = nn.LSTM(EMBEDDING, STATE)
        for lstm in (self.rightward, self.leftward):
            lstm.get_parameter("bias_hh_l0").data[STATE : 2 * STATE] = 1.0  # Start by remembering.

    def forward(self, ending: Tensor, starting: Tensor) -> tuple[Tensor, Tensor]:
        """The state after reading up to each token from the left, and from the right."""
        return self.rightward(ending)[0], self.leftward(starting.flip(0))[0].flip(0)


class Network(nn.Module):
    def __init__(self, syllables: Tensor) -> None:
        """`syllables` numbers each token's toneless reading, so that a wrong homophone still tells something."""
        super().__init__()
        self.syllable_of = nn.Buffer(syllables)
        self.characters = nn.Parameter(torch.randn(len(syllables), EMBEDDING) * 0.3)
        self.syllables = nn.Parameter(torch.randn(int(syllables.max()) + 1, EMBEDDING) * 0.1)
        # Updated row by row, outside the optimisers.
        self.phrases = nn.Buffer(torch.zeros(1 + BIGRAMS + TRIGRAMS, EMBEDDING))
        self.reader = Reader()
        self.from_left = nn.Linear(STATE, 2 * GATED)
        self.from_right = nn.Linear(STATE, 2 * GATED, bias=False)
        self.narrow = nn.Linear(GATED, OUTPUT, bias=False)
        self.nothing = nn.Linear(GATED, 1)
        self.output = nn.Parameter(torch.randn(len(syllables), OUTPUT) * 0.02)
        self.prior = nn.Parameter(torch.zeros(len(syllables)))

    def token_table(self) -> Tensor:
        return self.characters + self.syllables[self.syllable_of]

    def embed(self, ids: Tensor, phrases: Tensor) -> tuple[Tensor, Tensor]:
        """The inputs of the two LSTMs, from the tokens and the four phrase embeddings of each."""
        own = functional.embedding(ids, self.token_table())
        ending_2, ending_3, starting_2, starting_3 = phrases.unbind(-2)
        return own + ending_2 + ending_3, own + starting_2 + starting_3

    @staticmethod
    def gate(joined: Tensor) -> Tensor:
        gate, value = joined.split([GATED, GATED], -1)
        gated: Tensor = functional.silu(gate) * value
        return gated

    def between(self, left: Tensor, right: Tensor) -> Tensor:
        """What the head knows of the place between two projected states."""
        return self.gate(left + right)
