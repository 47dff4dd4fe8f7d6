"""What a URI stands for: which document, and which place on disk."""

import os
import re
from collections.abc import Hashable
from pathlib import Path
from types import ModuleType
from urllib.parse import parse_qs, unquote, unquote_to_bytes, urlsplit

_CELL = "vscode-notebook-cell"
_COMMIT_MESSAGE = "vscode-scm"
_ON_DISK = ("file", "vscode-remote")
"""In a remote window the server runs where the files are."""
_CELL_SCHEMES = {"ZmlsZQ==": "file", "dnNjb2RlLXJlbW90ZQ==": "vscode-remote"}
"""A cell's fragment is its number, `s`, and the notebook's own scheme in Base64."""
_DRIVE = re.compile("/?([A-Za-z]:)(?:/|$)")


def _bytes(part: str) -> bytes:
    """A file's name need not be UTF-8, and decoding it as such would make different names equal."""
    return unquote_to_bytes(part.encode("utf-8", "surrogatepass"))


def key_of(uri: str) -> Hashable:
    """Equal for two spellings of one URI. Clients differ in what they escape, even between their own messages."""
    scheme, _, rest = uri.partition(":")
    if scheme.lower() != "file":
        return uri
    place, *others = map(_bytes, re.split("(?=[?#])", rest))
    return re.sub(rb"^///[A-Z]:", lambda drive: drive[0].lower(), place), *others


def is_cell(uri: str) -> bool:
    return uri.startswith(f"{_CELL}:")


def path_in(uri: str) -> str:
    """The path as a reader would write it, whatever the scheme."""
    try:
        return unquote(urlsplit(uri).path)
    except ValueError:
        return uri


def locate(uri: str, paths: ModuleType = os.path) -> str | None:
    """The path whose settings apply, by the rules of `ntpath` or `posixpath`. Raises `ValueError` for a bad URI."""
    scheme, host, path, query, fragment = urlsplit(uri)
    if scheme == _COMMIT_MESSAGE:
        # VS Code escapes the whole query once more.
        root = parse_qs(unquote(query)).get("rootUri")
        return locate(f"{root[0]}/COMMIT_EDITMSG", paths) if root else None
    if scheme == _CELL:
        scheme = _CELL_SCHEMES.get(unquote(fragment).partition("s")[2], scheme)
    if scheme not in _ON_DISK:
        return None
    host, path = os.fsdecode(_bytes(host)), os.fsdecode(_bytes(path))
    if scheme != "file" or host.lower() == "localhost":
        host = ""
    if not path.startswith("/") or "\0" in host + path:
        return None
    if paths.sep == "/":
        return None if host else str(paths.normpath("/" + path.lstrip("/")))
    if _DRIVE.match(host + path):
        return str(paths.normpath((host + path).removeprefix("/")))
    is_share = host or path.startswith("//")
    return str(paths.normpath("//" + (host + path).lstrip("/") if is_share else path))


def path_of(uri: object) -> Path | None:
    """The file behind a URI, if it has one. For a notebook's cell, that is the notebook."""
    try:
        path = locate(uri) if isinstance(uri, str) else None
    except ValueError:
        return None
    return Path(path) if path else None
