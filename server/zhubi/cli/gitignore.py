"""What git ignores, decided without running git, which a cloned project's configuration could make run code.

A pattern is tried on a path itself, never on the folders above it. `pathspec` tries both, and so disagrees with git
once a `!` line takes a folder back.
"""

import fnmatch
import os
import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

_Glob = re.Pattern[str] | None
"""Matches one name. None stands for `**`, any number of names."""


class Pattern(NamedTuple):
    depth: int
    """How many parts the path of its folder has."""
    globs: tuple[_Glob, ...]
    anchored: bool
    folders_only: bool
    ignores: bool

    def matches(self, parts: Sequence[str]) -> bool:
        names = parts[self.depth :] if self.anchored else parts[-1:]
        reached = [0]  # How many of the names the globs so far can have used up.
        for glob in self.globs:
            if glob is None:
                reached = list(range(reached[0], len(names) + 1))
            elif not (reached := [at + 1 for at in reached if at < len(names) and glob.match(names[at])]):
                return False
        return reached[-1] == len(names)


def _glob(text: str) -> _Glob:
    plain = re.sub(r"\\(.)", lambda escape: f"[{escape[1]}]" if escape[1] in "*?[" else escape[1], text)
    return None if text == "**" else re.compile(fnmatch.translate(plain.replace("[^", "[!")))


def _pattern(line: str, folder: Path) -> Pattern:
    path = line.removeprefix("!").removesuffix("/")
    inside = f"{path}/*" if path.endswith("/**") else path
    globs = tuple(map(_glob, inside.removeprefix("/").split("/")))
    return Pattern(len(folder.parts), globs, "/" in path, line.endswith("/"), not line.startswith("!"))


def patterns_in(folder: Path) -> list[Pattern]:
    lines = []
    for file in (folder / ".git/info/exclude", folder / ".gitignore"):
        with suppress(OSError):
            if file.is_file():
                lines += file.read_text("utf-8-sig", "surrogateescape").split("\n")
    trimmed = (line.rstrip(" ") + " " * line.rstrip(" ").endswith("\\") for line in lines)
    return [_pattern(line, folder) for line in trimmed if line and not line.startswith("#")]


def is_ignored(path: Path, is_folder: bool, patterns: Sequence[Pattern]) -> bool:
    """The last pattern that matches decides."""
    parts = path.parts
    applicable = (each for each in reversed(patterns) if is_folder or not each.folders_only)
    return next((each.ignores for each in applicable if each.matches(parts)), False)


def inherited_by(folder: Path) -> list[Pattern]:
    """The patterns of the folders above it in its repository; none if they ignore it, since it was asked for."""
    chain = [folder, *folder.parents]
    top = next((depth for depth, each in enumerate(chain) if os.path.lexists(each / ".git")), 0)
    patterns: list[Pattern] = []
    for depth in range(top, 0, -1):
        patterns += patterns_in(chain[depth])
        if is_ignored(chain[depth - 1], True, patterns):
            return []
    return patterns
