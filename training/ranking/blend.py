"""Fit a ranker's trees and networks, and write them as one ONNX model that blends their log-odds."""

import io
import warnings
from typing import NamedTuple

import lightgbm
import onnx
import torch
from onnx import helper
from torch import Tensor, nn

from training.folders import RESOURCES
from training.ranking import networks, trees
from training.ranking.rows import Table

TREES_SHARE = 0.35


class Size(NamedTuple):
    trees: int
    leaves: int
    epochs: int


class _Blend(nn.Module):
    def __init__(self, fitted: networks.Networks) -> None:
        super().__init__()
        self.networks = fitted

    def forward(self, features: Tensor, tree_odds: Tensor) -> Tensor:
        return torch.sigmoid(TREES_SHARE * tree_odds + (1 - TREES_SHARE) * self.networks(features))


def export(booster: lightgbm.Booster, fitted: networks.Networks, name: str) -> None:
    inputs, written = ["features", "tree_odds"], io.BytesIO()
    with warnings.catch_warnings(action="ignore"):
        torch.onnx.export(
            _Blend(fitted).eval(),
            (torch.zeros(3, booster.num_feature()), torch.zeros(3, 1)),
            written,  # type: ignore[arg-type]
            input_names=inputs,
            output_names=["chances"],
            dynamic_axes={key: {0: "rows"} for key in inputs},
            opset_version=17,
            dynamo=False,
        )
    model = onnx.load_from_string(written.getvalue())
    del model.graph.input[1]
    model.graph.node.insert(0, trees.as_node(booster, *inputs))
    model.opset_import.append(helper.make_opsetid("ai.onnx.ml", 3))
    helper.set_model_props(model, {"features": " ".join(booster.feature_name())})
    (RESOURCES / name).parent.mkdir(exist_ok=True)
    onnx.save(model, RESOURCES / name)


def build(name: str, table: Table, size: Size) -> None:
    print(f"{name}: {len(table.labels):,} rows, {int((table.labels == 1).sum()):,} right")
    export(trees.fit(table, size.trees, size.leaves), networks.fit(table, size.epochs), name)
