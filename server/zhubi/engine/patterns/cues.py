"""The table of confusable words, and the cues by which a context speaks for one of them."""

import re
from collections.abc import Iterator, Mapping
from functools import cache, cached_property
from typing import NamedTuple

from zhubi import bundle
from zhubi.engine.patterns.classes import NUMERAL

TABLE = "editing/confusables.txt"
REACH = 12
"""How many characters on each side of a word are its context."""

_PAUSES = "，。；：！？,;:!?\n"
_SIGNS = {"^": f"(?:^|(?<=[{_PAUSES}]))", "$": f"(?=[{_PAUSES}]|$)", "N": NUMERAL}
_GAP = f"[^{_PAUSES}_]{{0,8}}?"


def context(text: str, start: int, end: int) -> str:
    """The text around a word, with _ in the word's place."""
    sides = text[max(0, start - REACH) : start].rpartition("\n")[2], text[end : end + REACH].partition("\n")[0]
    return "_".join(side.replace("_", " ") for side in sides)


class Hit(NamedTuple):
    name: str
    """The cue as the table would write it alone, such as 享有…_."""
    start: int
    end: int
    """Where the cue's own word lies in the context."""
    has_gap: bool


class Cue:
    def __init__(self, source: str) -> None:
        if source.count("_") != 1:
            raise ValueError(f"the cue “{source}” needs one _")
        self._before, _, self._after = source.partition("_")
        self._is_later = not self._before
        self._has_gap = "…" in source

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        def choice(side: str) -> str:
            words = sorted(side.strip("…").split("|"), key=len, reverse=True)
            return "|".join("".join(_SIGNS.get(each, each) for each in word) for word in words)

        gap = _GAP if self._has_gap else ""
        if self._is_later:
            return re.compile(f"_{gap}(?P<word>{choice(self._after)})", re.MULTILINE)
        return re.compile(f"(?P<word>{choice(self._before)}){gap}_(?:{choice(self._after)})", re.MULTILINE)

    def hits(self, contexts: str) -> Iterator[Hit]:
        """In one context, or in many with a line each."""
        for match in self._pattern.finditer(contexts):
            word, link = re.sub(f"^{NUMERAL}$", "N", match["word"]), "…" if self._has_gap else ""
            yield Hit(f"_{link}{word}" if self._is_later else f"{word}{link}_", *match.span("word"), self._has_gap)


class WordSet(NamedTuple):
    cues: Mapping[str, tuple[Cue, ...]]
    """By word."""
    is_mainland: bool

    @property
    def name(self) -> str:
        return "/".join(self.cues)

    def hits(self, word: str, contexts: str) -> Iterator[Hit]:
        return (hit for cue in self.cues[word] for hit in cue.hits(contexts))


@cache
def word_sets() -> list[WordSet]:
    sets = []
    with bundle.opening(TABLE) as path:
        for block in path.read_text("utf-8").split("\n\n"):
            rows = [line.split() for line in block.splitlines() if not line.startswith(("#", "mainland"))]
            if any(len(word) != 2 for word, *_ in rows):
                raise ValueError(f"the set of {rows[0][0]} has a word that is not two characters long")
            if rows:
                sets.append(
                    WordSet({word: tuple(map(Cue, cues)) for word, *cues in rows}, block.startswith("mainland"))
                )
    return sets


def features(around: str) -> set[str]:
    """What the counted weights read of a context: the characters next to the word, and every pair further off."""
    before, _, after = around.partition("_")
    before, after = f"^{before}", f"{after}$"
    return {
        *(f"{before[-length:]}_" for length in (1, 2, 3)),
        *(f"_{after[:length]}" for length in (1, 2, 3)),
        f"{before[-1]}_{after[0]}",
        *(f"{before[at : at + 2]}<" for at in range(1, len(before) - 2)),
        *(f">{after[at : at + 2]}" for at in range(1, len(after) - 2)),
    }
