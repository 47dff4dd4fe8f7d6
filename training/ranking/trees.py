"""Gradient-boosted trees, and their form in ONNX."""

from typing import Any

import lightgbm
from onnx import NodeProto, helper

from training.ranking.rows import Table


def fit(table: Table, trees: int, leaves: int = 48) -> lightgbm.Booster:
    data = lightgbm.Dataset(table.values, table.labels, weight=table.weights, feature_name=table.names)
    settings = {
        "objective": "cross_entropy",
        "learning_rate": min(20 / trees, 0.15),
        "num_leaves": leaves,
        "min_data_in_leaf": 40,
        "lambda_l2": 10,
        "feature_fraction": 0.3,
        "max_bin": 63,
        "force_col_wise": True,
        "deterministic": True,
        "verbose": -1,
    }
    return lightgbm.train(settings, data, trees)


def as_node(booster: lightgbm.Booster, features: str, odds: str) -> NodeProto:
    nodes: list[tuple[int, int, int, str, float, int, int]] = []
    leaves: list[tuple[int, int, int, float]] = []

    def add(tree: int, node: dict[str, Any], number: int) -> int:
        """Add a node and those below it, and return the next free number."""
        if "leaf_value" in node:
            nodes.append((tree, number, 0, "LEAF", 0.0, 0, 0))
            leaves.append((tree, number, 0, node["leaf_value"]))
            return number + 1
        at = len(nodes)
        right = add(tree, node["left_child"], number + 1)
        nodes.insert(at, (tree, number, node["split_feature"], "BRANCH_LEQ", node["threshold"], number + 1, right))
        return add(tree, node["right_child"], right)

    for tree, info in enumerate(booster.dump_model()["tree_info"]):
        add(tree, info["tree_structure"], 0)
    node_fields = ("treeids", "nodeids", "featureids", "modes", "values", "truenodeids", "falsenodeids")
    attributes: dict[str, Any] = {
        f"nodes_{key}": each for key, each in zip(node_fields, zip(*nodes, strict=True), strict=True)
    }
    leaf_fields = ("treeids", "nodeids", "ids", "weights")
    attributes |= {f"target_{key}": each for key, each in zip(leaf_fields, zip(*leaves, strict=True), strict=True)}
    return helper.make_node("TreeEnsembleRegressor", [features], [odds], domain="ai.onnx.ml", n_targets=1, **attributes)
