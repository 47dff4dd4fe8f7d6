"""Fit a ranker's trees and networks, and write them as one ONNX model that blends their log-odds."""

from typing import NamedTuple

import lightgbm
import onnx
import torch
from onnx import helper
from torch import Tensor, nn

from training import exporting
from training.folders import RESOURCES
from training.ranking import networks, trees
from training.ranking.rows import Table

TREES_SHARE = 0.35


class Size(NamedTuple):
    trees: int
    leaves: int
    epochs: int
    """Of the networks. With 0, the trees are the whole model."""


class _Blend(nn.Module):
    def __init__(self, fitted: networks.Networks) -> None:
        super().__init__()
        self.networks = fitted

    def forward(self, features: Tensor, tree_odds: Tensor) -> Tensor:
        return torch.sigmoid(TREES_SHARE * tree_odds + (1 - TREES_SHARE) * self.networks(features))


def export(booster: lightgbm.Booster, fitted: networks.Networks | None, name: str) -> None:
    if fitted:
        inputs = {"features": torch.zeros(3, booster.num_feature()), "tree_odds": torch.zeros(3, 1)}
        model = exporting.traced(_Blend(fitted), inputs, ["probabilities"])
        del model.graph.input[1]
    else:
        features = helper.make_tensor_value_info("features", onnx.TensorProto.FLOAT, ["rows", booster.num_feature()])
        output = helper.make_tensor_value_info("probabilities", onnx.TensorProto.FLOAT, ["rows", 1])
        nodes = [helper.make_node("Sigmoid", ["tree_odds"], ["probabilities"])]
        graph = helper.make_graph(nodes, "trees", [features], [output])
        model = helper.make_model(graph, opset_imports=[helper.make_opsetid("", 17)], ir_version=8)
    model.graph.node.insert(0, trees.as_node(booster, "features", "tree_odds"))
    model.opset_import.append(helper.make_opsetid("ai.onnx.ml", 3))
    helper.set_model_props(model, {"features": " ".join(booster.feature_name())})
    (RESOURCES / name).parent.mkdir(exist_ok=True)
    onnx.save(model, RESOURCES / name)


def build(name: str, table: Table, size: Size) -> None:
    print(f"{name}: {len(table.labels):,} rows, {int((table.labels == 1).sum()):,} right", flush=True)
    export(trees.fit(table, size.trees, size.leaves), networks.fit(table, size.epochs) if size.epochs else None, name)
