"""What every ranker's training shares: collecting labelled rows on all cores, fitting trees, writing them as ONNX."""

import multiprocessing
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import lightgbm
import numpy as np
import onnx
from numpy.typing import NDArray
from onnx import TensorProto, helper

from training.folders import RESOURCES
from zhubi.language.alphabet import Features, Floats

Job = TypeVar("Job")
Result = TypeVar("Result")


def on_all_cores(work: Callable[[Job], Result], jobs: Iterable[Job]) -> list[Result]:
    with multiprocessing.get_context("fork").Pool() as pool:
        return pool.map(work, jobs, chunksize=1)


@dataclass
class Rows:
    """Described edits. Each has a label from 0 to 1, and the name of the text that it came from."""

    names: NDArray[np.str_]
    values: Floats
    labels: Floats
    sources: NDArray[np.str_]

    @classmethod
    def of(cls, features: Features, labels: Sequence[float], source: str) -> "Rows":
        values = np.array(list(features.values()), np.float32).T
        return cls(_shared(tuple(features)), values, np.array(labels, np.float32), np.full(len(labels), source))

    @classmethod
    def join(cls, parts: Iterable["Rows"]) -> "Rows":
        parts = list(parts)
        stacked = (np.concatenate([getattr(part, key) for part in parts]) for key in ("values", "labels", "sources"))
        return cls(parts[0].names, *stacked)

    @classmethod
    def load(cls, path: Path) -> "Rows":
        return cls(**np.load(path))

    def save(self, path: Path) -> None:
        np.savez(path, **vars(self))

    def without(self, sources: Sequence[str]) -> "Rows":
        """The rows, less the features of these sources."""
        kept = np.array([name.partition(".")[0] not in sources for name in self.names])
        return Rows(self.names[kept], self.values[:, kept], self.labels, self.sources)


@cache
def _shared(names: tuple[str, ...]) -> NDArray[np.str_]:
    return np.array(names)


def fit(rows: Rows, weights: Mapping[str, float], trees: int, leaves: int = 48) -> lightgbm.Booster:
    """`weights` says how much each source counts; those it leaves out are not used."""
    sources, source_of = np.unique(rows.sources, return_inverse=True)
    weight = np.array([weights.get(source, 0) for source in sources])[source_of]
    used = weight > 0
    data = lightgbm.Dataset(rows.values[used], rows.labels[used], weight=weight[used], feature_name=rows.names.tolist())
    settings = {
        "objective": "cross_entropy",
        "learning_rate": 20 / trees,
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


def export(booster: lightgbm.Booster, name: str) -> None:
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
    graph = helper.make_graph(
        [
            helper.make_node(
                "TreeEnsembleRegressor", ["features"], ["odds"], domain="ai.onnx.ml", n_targets=1, **attributes
            ),
            helper.make_node("Sigmoid", ["odds"], ["chances"]),
        ],
        "ranker",
        [helper.make_tensor_value_info("features", TensorProto.FLOAT, [None, booster.num_feature()])],
        [helper.make_tensor_value_info("chances", TensorProto.FLOAT, [None, 1])],
    )
    model = helper.make_model(
        graph, ir_version=8, opset_imports=[helper.make_opsetid("", 17), helper.make_opsetid("ai.onnx.ml", 3)]
    )
    helper.set_model_props(model, {"features": " ".join(booster.feature_name())})
    (RESOURCES / name).parent.mkdir(exist_ok=True)
    onnx.save(model, RESOURCES / name)
