"""The named word classes in `resources/words/`, which patterns refer to as `@name`."""

import re
import tomllib
from functools import cache

from zhubi import bundle

NUMERAL = "[0-9０-９〇零一二两三四五六七八九十百千万亿]+"


@cache
def _tables() -> dict[str, str]:
    tables: dict[str, str] = {}
    with bundle.opening("words") as folder:
        files = sorted(file for file in folder.iterdir() if file.suffix == ".toml")
    for file in files:
        with bundle.opening(file):
            table = tomllib.loads(file.read_text("utf-8"))
            if twice := tables.keys() & table.keys():
                raise ValueError(f"@{min(twice)} is defined twice")
            tables |= table
    return tables


@cache
def shapes() -> dict[str, re.Pattern[str]]:
    """The classes that a regular expression defines, by the name that their matches answer to."""
    sources = {name: entry[1:-1] for name, entry in _tables().items() if entry.startswith("/")}
    return {f"@{name}": re.compile(source.replace("N", NUMERAL)) for name, source in sources.items()}


@cache
def members(name: str) -> frozenset[str]:
    """A class's words and tags, with those of the classes that it names."""
    if name not in _tables():
        raise ValueError(f"there is no word class @{name}")
    return frozenset({f"@{name}"}) if _tables()[name].startswith("/") else expand(_tables()[name].split())


def expand(entries: list[str]) -> frozenset[str]:
    named = [members(entry[1:]) for entry in entries if entry[0] == "@"]
    if len(named) == len(entries) == 1:
        return named[0]
    return frozenset(entry for entry in entries if entry[0] != "@").union(*named)
