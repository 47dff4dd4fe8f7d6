"""Muon for the matrices and AdamW for the rest, under one schedule."""

import torch
from torch import nn


class Optimiser:
    def __init__(self, model: nn.Module, matrix_rate: float, other_rate: float) -> None:
        matrices: list[nn.Parameter] = []
        others: list[nn.Parameter] = []
        for name, weights in model.named_parameters():
            (matrices if "weight" in name and weights.ndim == 2 and min(weights.shape) >= 64 else others).append(
                weights
            )
        self._rates = {
            torch.optim.Muon(matrices, weight_decay=0.02, momentum=0.9, adjust_lr_fn="match_rms_adamw"): matrix_rate,
            torch.optim.AdamW(others, betas=(0.9, 0.99), weight_decay=0.0, fused=True): other_rate,
        }

    def step(self, pace: float) -> None:
        """Apply and clear the gradients, at `pace` times the full learning rates."""
        for optimiser, rate in self._rates.items():
            optimiser.param_groups[0]["lr"] = rate * pace
            optimiser.step()
            optimiser.zero_grad()


def pace(done: float) -> float:
    """A short warm-up, a plateau, then a linear decay, by the share of the run that is `done`."""
    return max(0.01, min(done / 0.005, 1.0, (1 - done) / 0.7))
