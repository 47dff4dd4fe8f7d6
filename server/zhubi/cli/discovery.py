"""The files below a folder, less those that git ignores."""

import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from pathspec import GitIgnoreSpec

_FOREIGN = {"node_modules", "__pycache__", "site-packages"}


class _Ignores(NamedTuple):
    folder: Path
    patterns: GitIgnoreSpec


def _valid(pattern: str) -> bool:
    try:
        GitIgnoreSpec.from_lines([pattern])
    except ValueError:  # git passes over such a line too.
        return False
    return True


def _ignores_in(folder: Path) -> list[_Ignores]:
    found = []
    for file in (folder / ".git/info/exclude", folder / ".gitignore"):
        with suppress(OSError):
            if file.is_file():
                lines = file.read_text("utf-8-sig", "surrogateescape").split("\n")
                found.append(_Ignores(folder, GitIgnoreSpec.from_lines(filter(_valid, lines))))
    return found


def _inherited(folder: Path) -> list[_Ignores]:
    """What the folders above say, from the top of the repository down."""
    chain = [folder, *folder.parents]
    top = next((depth for depth, each in enumerate(chain) if os.path.lexists(each / ".git")), 0)
    return [ignores for parent in chain[top:0:-1] for ignores in _ignores_in(parent)]


def _is_ignored(path: Path, is_folder: bool, stack: list[_Ignores]) -> bool:
    for folder, patterns in reversed(stack):
        verdict = patterns.check_file(path.relative_to(folder).as_posix() + "/" * is_folder).include
        if verdict is not None:
            return verdict
    return False


def files_below(top: Path, on_error: Callable[[Path, OSError], None]) -> Iterator[Path]:
    """Regular files in the order of their names. Hidden names, links and installed packages are passed over."""
    real_top = top.resolve()
    inherited = _inherited(real_top)
    # Whoever names an ignored folder wants it checked.
    wanted_anyway = any(
        _is_ignored(folder, True, [each for each in inherited if each.folder in folder.parents])
        for folder in (real_top, *real_top.parents)
    )
    pending = [(top, real_top, [] if wanted_anyway else inherited)]
    while pending:
        folder, real, above = pending.pop()
        try:
            entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
        except OSError as error:
            on_error(folder, error)
            continue
        stack = above + _ignores_in(real)
        below = []
        for entry in entries:
            is_folder = entry.is_dir(follow_symlinks=False)
            if entry.name.startswith(".") or entry.name in _FOREIGN or _is_ignored(real / entry.name, is_folder, stack):
                continue
            if is_folder:
                below.append((folder / entry.name, real / entry.name, stack))
            elif entry.is_file(follow_symlinks=False):
                yield folder / entry.name
        pending += reversed(below)
