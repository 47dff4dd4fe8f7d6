"""A few small networks, fitted side by side. They add up evidence smoothly, which trees do badly."""

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from training.ranking.rows import Table

MEMBERS, WIDTHS, DROPOUT = 4, (128, 64), 0.2
BATCH = 512
_CATEGORIES = (
    "tag",
    "last_tag",
    "tag_before",
    "tag_after",
    "kind",
    "kind_before",
    "kind_after",
    "sound",
    "usual_sound",
)
"""Features whose numbers are names, not amounts."""
_TOKENS = ("edit.old", "edit.new", "edit.before", "edit.after", "likeness.typed", "likeness.meant")
"""Features that name a character. Only the commonest are told apart: the rest would be learned by heart."""
_LEAST_SHARE = 0.005


def _squashed(values: Tensor) -> Tensor:
    return values.sign() * (values.abs() + 1).log()


class Inputs(nn.Module):
    """Each feature's standardised logarithm, and a flag for each common value of a category."""

    centre: Tensor
    scale: Tensor
    columns: Tensor
    members: Tensor

    def __init__(self, table: Table) -> None:
        super().__init__()
        sample = table.values[:: 1 + len(table.values) // 50_000]
        flags = [
            (column, value)
            for column, name in enumerate(table.names)
            if name.partition(".")[2] in _CATEGORIES or name in _TOKENS
            for value, count in zip(*np.unique(sample[:, column], return_counts=True), strict=True)
            if count > _LEAST_SHARE * len(sample)
        ]
        squashed = _squashed(torch.from_numpy(sample))
        self.register_buffer("centre", squashed.mean(0))
        self.register_buffer("scale", 1 / squashed.std(0).clamp(min=0.05))
        self.register_buffer("columns", torch.tensor([column for column, _ in flags]))
        self.register_buffer("members", torch.tensor([value for _, value in flags]))
        self.width = len(table.names) + len(flags)

    def forward(self, features: Tensor) -> Tensor:
        amounts = ((_squashed(features) - self.centre) * self.scale).clamp(-5, 5)
        return torch.cat([amounts, (features[:, self.columns] == self.members).float()], 1)


class Networks(nn.Module):
    def __init__(self, inputs: Inputs) -> None:
        super().__init__()
        self.inputs = inputs
        shapes = list(zip((inputs.width, *WIDTHS), (*WIDTHS, 1), strict=True))
        self.weights = nn.ParameterList((torch.rand(MEMBERS, *shape) * 2 - 1) / shape[0] ** 0.5 for shape in shapes)
        self.biases = nn.ParameterList(torch.zeros(MEMBERS, 1, width) for _, width in shapes)

    def each(self, values: Tensor) -> Tensor:
        """Each member's log-odds."""
        for layer, (weight, bias) in enumerate(zip(self.weights, self.biases, strict=True)):
            values = (functional.silu(values) if layer else values) @ weight + bias
            if layer == 0 and self.training:
                values = values * (torch.rand(values.shape) > DROPOUT) / (1 - DROPOUT)
        return values

    def forward(self, features: Tensor) -> Tensor:
        return self.each(self.inputs(features)).mean(0)


def fit(table: Table, epochs: int) -> Networks:
    torch.manual_seed(0)
    networks = Networks(Inputs(table))
    values = networks.inputs(torch.from_numpy(table.values))
    labels, weights = (torch.from_numpy(column)[:, None] for column in (table.labels, table.weights))
    steps = len(labels) // BATCH
    optimiser = torch.optim.AdamW(networks.parameters(), weight_decay=0.2, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 3e-3, total_steps=epochs * steps, pct_start=0.1)
    for _ in range(epochs):
        # Each member reads the rows in an order of its own.
        orders = torch.stack([torch.randperm(len(labels)) for _ in range(MEMBERS)])
        for batch in orders.split(BATCH, 1)[:steps]:
            loss = functional.binary_cross_entropy_with_logits(
                networks.each(values[batch]), labels[batch], weights[batch]
            )
            optimiser.zero_grad()
            torch.autograd.backward(loss)
            optimiser.step()
            schedule.step()
    return networks.eval().requires_grad_(False)
