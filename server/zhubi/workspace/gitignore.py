"""Patterns as in `.gitignore`, for what git ignores and for the setting `exclude`.

Git itself is not run, since a cloned project's configuration could make it run code. `pathspec` disagrees with git once
a `!` line takes a folder back.
"""

import fnmatch
import os
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path, PurePath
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


def _pattern(line: str, depth: int) -> Pattern:
    path = line.removeprefix("!").removesuffix("/")
    inside = f"{path}/*" if path.endswith("/**") else path
    globs = tuple(map(_glob, inside.removeprefix("/").split("/")))
    return Pattern(depth, globs, "/" in path, line.endswith("/"), not line.startswith("!"))


def parse(lines: Iterable[str], depth: int = 0) -> list[Pattern]:
    """`depth` is the number of parts in the path of the patterns' folder."""
    trimmed = (line.rstrip(" ") + " " * line.rstrip(" ").endswith("\\") for line in lines)
    return [_pattern(line, depth) for line in trimmed if line and not line.startswith("#")]


def is_valid(line: str) -> bool:
    backslashes = len(line) - len(line.rstrip("\\"))
    return line.strip() != "!" and backslashes % 2 == 0


def patterns_in(folder: Path) -> list[Pattern]:
    lines = []
    for file in (folder / ".git/info/exclude", folder / ".gitignore"):
        with suppress(OSError):
            if file.is_file():
                lines += file.read_text("utf-8-sig", "surrogateescape").split("\n")
    return parse(lines, len(folder.parts))


def _verdict(parts: Sequence[str], is_folder: bool, patterns: Sequence[Pattern]) -> bool | None:
    """The last pattern that matches decides."""
    applicable = (each for each in reversed(patterns) if is_folder or not each.folders_only)
    return next((each.ignores for each in applicable if each.matches(parts)), None)


def is_ignored(path: Path, is_folder: bool, patterns: Sequence[Pattern]) -> bool:
    """For a walk that has already asked about the folders above it."""
    return bool(_verdict(path.parts, is_folder, patterns))


def is_excluded(file: PurePath, patterns: Sequence[Pattern]) -> bool:
    """By a pattern for the file, or failing that for the nearest folder. Unlike in git, `!` can take a file back."""
    parts = file.parts
    verdicts = (_verdict(parts[:depth], depth < len(parts), patterns) for depth in range(len(parts), 0, -1))
    return next((verdict for verdict in verdicts if verdict is not None), False)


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
