"""The named word classes that patterns refer to as `@name`."""

import tomllib
from functools import cache

from zhubi import bundle


@cache
def _tables() -> dict[str, str]:
    with bundle.opening("word-classes.toml") as path:
        return tomllib.loads(path.read_text("utf-8"))


@cache
def members(name: str) -> frozenset[str]:
    """A class's words and tags, with those of the classes that it names."""
    if name not in _tables():
        raise ValueError(f"there is no word class @{name}")
    return expand(_tables()[name].split())


def expand(entries: list[str]) -> frozenset[str]:
    named = [members(entry[1:]) for entry in entries if entry[0] == "@"]
    if len(named) == len(entries) == 1:
        return named[0]
    return frozenset(entry for entry in entries if entry[0] != "@").union(*named)
