"""Reads a pattern such as `没|没有 v [了 >] n`."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Literal, NamedTuple

from zhubi.engine.patterns.classes import expand
from zhubi.engine.patterns.tokens import LONGEST_PHRASE
from zhubi.language.tagging import TAGS

_PATTERN = re.compile(r"([^\[\]]*)(?:\[([^\[\]>]*)(?:>([^\[\]>]*))?\]([^\[\]]*))?")
_STEP = re.compile(r"(<!|!)?([^&~?+{}]+)(?:&([^&~?+{}]+))?(?:~([^&~?+{}]+))?(\?|\+|\{\d,\d\d?\})?")
_SYMBOLS = frozenset({*TAGS, "latin", "_", "^", "^^", "$", "$$", "#1", "#2", "#3", "#4"})
_REPEATS = {None: (1, 1), "?": (0, 1), "+": (1, 6)}
_LONGEST_GAP = 12
_NOTHING = frozenset[str]()


class PatternError(ValueError):
    """A pattern that cannot be read."""


class Step(NamedTuple):
    kind: Literal["word", "gap", "not-next", "not-previous", "cut"]
    """A word repeats as often as it can and a gap as seldom. A cut is an edge of a part in the brackets."""
    wanted: frozenset[str] = _NOTHING
    also: frozenset[str] = _NOTHING
    barred: frozenset[str] = _NOTHING
    least: int = 0
    most: int = 0


class Pattern(NamedTuple):
    steps: tuple[Step, ...]
    fixes: tuple[str, ...]
    """Templates for the text in the brackets, in which {1} is its first part."""


_CUT = Step("cut")


@cache
def _choice(source: str | None) -> frozenset[str]:
    entries = source.split("|") if source else []
    for entry in entries:
        if entry.isascii() and entry not in _SYMBOLS and not entry.startswith("@"):
            raise PatternError(f"“{entry}” is not a tag, a symbol or a Chinese word")
        if len(entry) > LONGEST_PHRASE and not entry.isascii():
            raise PatternError(f"“{entry}” is too long for one word")
    return expand(entries)


@cache
def _step(source: str) -> Step:
    if source == "/":
        return _CUT
    if not (parts := _STEP.fullmatch(source)):
        raise PatternError(f"cannot read “{source}”")
    look, wanted, also, barred, repeat = parts.groups()
    if look:
        if also or barred or repeat:
            raise PatternError(f"“{source}” may only list words, tags and classes")
        return Step("not-next" if look == "!" else "not-previous", _choice(wanted))
    least, most = _REPEATS.get(repeat) or map(int, repeat[1:-1].split(","))
    if wanted == "...":
        return Step(
            "gap", _choice("_"), _choice(also), _choice(barred), *((least, most) if repeat else (0, _LONGEST_GAP))
        )
    return Step("word", _choice(wanted), _choice(also), _choice(barred), least, most)


def _steps(source: str) -> list[Step]:
    return [_step(each) for each in source.split()]


def fill(template: str, parts: Sequence[str]) -> str:
    """A fix's text, given the text of each part in the brackets."""
    return template.format("".join(parts), *parts, head=parts[0][:1], tail=parts[0][1:])


def _template(source: str, inside: str) -> str:
    try:
        fill(source, inside.split("/"))
    except LookupError:
        raise PatternError(f"cannot fill in “{source}”") from None
    return source


def parse(source: str) -> Pattern:
    try:
        if not (parts := _PATTERN.fullmatch(source)):
            raise PatternError("it needs at most one pair of brackets, with at most one > inside")
        before, inside, fixes, after = parts.groups()
        steps = _steps(before)
        if inside is not None:
            steps += [_CUT, *_steps(inside), _CUT, *_steps(after)]
        if not any(step.least for step in steps):
            raise PatternError("it needs a word that is not optional")
        templates = () if fixes is None else tuple(_template(fix.strip(), inside) for fix in fixes.split("|"))
    except ValueError as error:
        raise PatternError(f"in the pattern “{source}”: {error}") from None
    return Pattern(tuple(steps), templates)
