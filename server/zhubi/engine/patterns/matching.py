"""Finds a pattern in a sentence, working outwards from its rarest word."""

from collections.abc import Iterator, Sequence
from functools import cache

from zhubi.engine.patterns.classes import members
from zhubi.engine.patterns.syntax import Step, parse
from zhubi.engine.patterns.tokens import Tokens

Cuts = tuple[int, ...]
"""The places of a match's opening bracket, slashes and closing bracket."""


@cache
def _commonness(wanted: frozenset[str]) -> int:
    """Roughly how often a step matches."""
    return len(wanted) + 300 * len(wanted & members("frequent")) + 1000 * sum(map(str.isascii, wanted))


def _once(step: Step, tokens: Tokens, place: int, forward: bool) -> list[int]:
    """The places that one word of this step leads to."""
    reached = tokens.ends(step.wanted, place) if forward else tokens.starts(step.wanted, place)
    if not reached or not (step.also or step.barred):
        return reached
    return [
        other
        for other in reached
        if not tokens.ends(step.barred, start := min(place, other)) and (not step.also or tokens.ends(step.also, start))
    ]


def _reach(step: Step, tokens: Tokens, place: int, forward: bool) -> list[int]:
    """The places that the whole step leads to, the preferred one first."""
    if step.least == step.most == 1:
        return _once(step, tokens, place, forward)
    if step.kind == "cut":
        return [place]
    if step.kind == "not-next":
        return [] if tokens.ends(step.wanted, place) else [place]
    if step.kind == "not-previous":
        return [] if tokens.starts(step.wanted, place) else [place]
    reached, front = set() if step.least else {place}, {place}
    for count in range(1, step.most + 1):
        front = {other for each in front for other in _once(step, tokens, each, forward)}
        if not front:
            break
        if count >= step.least:
            reached |= front
    return sorted(reached, reverse=forward == (step.kind == "word"))


def _walk(steps: Sequence[Step], tokens: Tokens, place: int, forward: bool) -> Cuts | None:
    if not steps:
        return ()
    for other in _reach(steps[0], tokens, place, forward):
        if (cuts := _walk(steps[1:], tokens, other, forward)) is not None:
            return (place, *cuts) if steps[0].kind == "cut" else cuts
    return None


class Matcher:
    def __init__(self, source: str) -> None:
        steps, self.fixes = parse(source)
        needed = sorted(
            (at for at, step in enumerate(steps) if step.least), key=lambda at: _commonness(steps[at].wanted)
        )
        anchor = next((at for at in needed if steps[at].most == 1), needed[0])
        self.triggers = steps[anchor].wanted
        """A sentence without one of these cannot match."""
        self._needed = [steps[at].wanted for at in needed[:4]]
        self._before, self._rest = steps[:anchor][::-1], steps[anchor:]

    def find(self, tokens: Tokens) -> Iterator[Cuts]:
        if any(map(tokens.present.isdisjoint, self._needed)):
            return
        absent = self.triggers.isdisjoint
        for place, names in enumerate(tokens.names):
            if absent(names) and absent(tokens.phrases_from[place]):
                continue
            after = _walk(self._rest, tokens, place, True)
            if after is not None and (before := _walk(self._before, tokens, place, False)) is not None:
                yield before[::-1] + after
