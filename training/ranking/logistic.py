"""Logistic regression, for the models that have only a handful of weights."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from zhubi.language.alphabet import Floats


def fit(
    rows: Sequence[Mapping[str, float]],
    labels: Sequence[float],
    weights: Sequence[float],
    penalty: Callable[[str], float],
) -> dict[str, float]:
    """Each feature's weight. `penalty` gives the factor of its square in the loss."""
    names = sorted({name for row in rows for name in row})
    table = np.array([[row.get(name, 0) for name in names] for row in rows])
    right, weight, penalties = (
        np.array(labels),
        np.array(weights) / np.mean(weights),
        np.array(list(map(penalty, names))),
    )

    def loss(fitted: Floats) -> tuple[float, Floats]:
        log_odds = table @ fitted
        value = weight @ (np.logaddexp(0, log_odds) - right * log_odds) + penalties @ fitted**2
        return value, table.T @ (weight * (expit(log_odds) - right)) + 2 * penalties * fitted

    best = minimize(loss, np.zeros(len(names)), jac=True, method="BFGS")
    print(f"{len(rows):,} rows, loss {best.fun / len(rows):.3f}", flush=True)
    return dict(zip(names, best.x.round(4).tolist(), strict=True))
