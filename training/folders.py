"""The folders that every training command works with."""

import json
import os
from pathlib import Path
from typing import Any

import numpy as np

from zhubi import bundle

DATA = Path(os.environ.get("ZHUBI_DATA", "data"))
"""Holds corpus/, train/ and dev/."""
BUILD = Path(os.environ.get("ZHUBI_BUILD", "build"))
"""Holds checkpoints and other intermediate files."""
RESOURCES = bundle.FOLDER


def write_json(name: str, content: object) -> None:
    """Write a resource, an entry a line so that diffs stay readable."""
    path = RESOURCES / name
    path.parent.mkdir(exist_ok=True)
    if isinstance(content, dict):
        entries = (
            json.dumps({key: value}, ensure_ascii=False, separators=(",", ":"))[1:-1] for key, value in content.items()
        )
        text = "{\n" + ",\n".join(entries) + "\n}"
    else:
        text = json.dumps(content, ensure_ascii=False)
    path.write_text(text + "\n", encoding="utf-8")


def write_arrays(name: str, **arrays: Any) -> None:
    """Write a resource uncompressed: it loads faster, and git and the wheel compress it."""
    path = RESOURCES / name
    path.parent.mkdir(exist_ok=True)
    np.savez(path, **arrays)
