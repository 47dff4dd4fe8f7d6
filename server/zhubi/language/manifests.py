"""Each model's `manifest.json` says how it was made, and has the hash and the features of each of its files."""

import hashlib
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import Any

from zhubi import bundle

NAME = "manifest.json"


def digest(file: Path) -> str:
    if file.suffix in (".json", ".toml", ".txt"):  # Git may change a text's line ends.
        return hashlib.sha256(file.read_bytes().replace(b"\r\n", b"\n")).hexdigest()
    with file.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def _files(folder: PurePosixPath) -> dict[str, dict[str, Any]]:
    name = str(folder / NAME)
    files: dict[str, dict[str, Any]] = bundle.read_json(name)["files"] if (bundle.FOLDER / name).exists() else {}
    return files


def features_of(model: str) -> list[str] | None:
    """None for a model that has no manifest, as in training."""
    path = PurePosixPath(model)
    listed: str | None = _files(path.parent).get(path.name, {}).get("features")
    return listed.split() if listed else None


def damaged() -> Iterator[str]:
    """The files that are missing, or not those that their manifest describes."""
    for manifest in sorted(bundle.FOLDER.rglob(NAME)):
        folder = PurePosixPath(manifest.parent.relative_to(bundle.FOLDER).as_posix())
        for name, entry in _files(folder).items():
            file = manifest.with_name(name)
            if not file.is_file() or digest(file) != entry["sha256"]:
                yield str(folder / name)
