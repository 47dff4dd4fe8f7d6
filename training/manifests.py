"""Write each model's manifest, from `manifests.toml` and the files themselves."""

import json
import tomllib
from pathlib import Path
from typing import Any

import numpy as np
import onnx

from training.folders import RESOURCES
from zhubi.language.manifests import NAME, digest

_MOST_ARRAYS = 12


def _describe(file: Path) -> dict[str, Any]:
    entry: dict[str, Any] = {"sha256": digest(file)}
    if file.suffix == ".onnx":
        model = onnx.load(file)
        entry["inputs"] = " ".join(each.name for each in model.graph.input)
        entry |= {each.key: each.value for each in model.metadata_props if each.key == "features"}
    elif file.suffix == ".npz" and len(arrays := dict(np.load(file))) <= _MOST_ARRAYS:
        entry["arrays"] = {name: f"{array.dtype} {array.shape}" for name, array in arrays.items()}
    return entry


def main() -> None:
    for name, facts in tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8")).items():
        folder = RESOURCES / name
        files = sorted({file for pattern in facts.pop("files", ["*"]) for file in folder.glob(pattern)})
        facts["files"] = {file.name: _describe(file) for file in files if file.name != NAME}
        if folder.is_dir():
            (folder / NAME).write_text(json.dumps(facts, ensure_ascii=False, indent=2) + "\n", "utf-8", newline="\n")
