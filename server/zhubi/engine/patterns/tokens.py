"""A sentence as patterns see it: a row of tokens, each with the set of names that it answers to."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate

from zhubi.engine.patterns.classes import shapes
from zhubi.engine.patterns.splitting import COUNTS, split
from zhubi.language.tagging import Word

LONGEST_PHRASE = 6
"""In characters. A word in a pattern may span several tokens, up to this length."""

_WIDE = str.maketrans(",;:!?", "，；：！？")
_PAUSES = frozenset("，；：。！？…")
_BROADER = {"ad": "a", "an": "a", "vd": "v"}
_START, _END = frozenset({"^", "^^"}), frozenset({"$", "$$"})


@lru_cache(maxsize=20_000)
def _names(text: str, tag: str) -> frozenset[str]:
    first = text[0].translate(_WIDE)
    if first in _PAUSES:
        return frozenset({first, "w", "^", "$"})
    if tag == "w" or text.isspace():
        return frozenset({"w"} if text.isascii() else {"w", text})
    if text.isascii():  # Or the Latin word "v" would pass for a verb.
        return frozenset({"_", tag, "latin"})
    return frozenset({"_", tag, _BROADER.get(tag, tag), text, f"#{len(text)}", f"{text[0]}*", f"*{text[-1]}"})


class Tokens:
    """Places count tokens. An empty token stands at each end, for `^` and `$` to match."""

    def __init__(self, words: Sequence[Word]) -> None:
        pieces = [piece for word in words for piece in split(word.text, word.tag)]
        self.texts = ["", *(text for text, _ in pieces), ""]
        self.tags = ["", *(tag for _, tag in pieces), ""]
        self.names = [_START, *(_names(*piece) for piece in pieces), _END]
        self.offsets = [0, *accumulate(map(len, self.texts))]
        """Where each place lies in the sentence."""
        self.places = {offset: place for place, offset in enumerate(self.offsets[1:-1], 1)}
        self.phrases_from: list[dict[str, int]] = [{} for _ in self.offsets]
        """For each place, the runs of several tokens that start there, and where they end."""
        self.phrases_to: list[dict[str, int]] = [{} for _ in self.offsets]
        self._add_runs()
        for word in words:
            if word.tag in COUNTS:  # 三个 is two tokens, and still one `m`.
                self._add_phrase(word.tag, word.start, word.end)
        text = "".join(self.texts)
        for name, shape in shapes().items():
            for match in shape.finditer(text):
                self._add_phrase(name, *match.span())
        self.present = frozenset[str]().union(*self.names, *self.phrases_from)

    def _add_runs(self) -> None:
        last = len(self.texts) - 1
        for start in range(1, last):
            phrase = self.texts[start]
            for end in range(start + 2, last + 1):
                phrase += self.texts[end - 1]
                if len(phrase) > LONGEST_PHRASE or phrase.isascii():
                    break
                self.phrases_from[start][phrase] = end
                self.phrases_to[end][phrase] = start

    def _add_phrase(self, name: str, start_offset: int, end_offset: int) -> None:
        start, end = self.places.get(start_offset), self.places.get(end_offset)
        if start and end:
            self.phrases_from[start][name] = end
            self.phrases_to[end][name] = start

    def ends(self, wanted: frozenset[str], start: int) -> list[int]:
        """Where each wanted token or phrase that starts at `start` ends."""
        ends = [start + 1] if start < len(self.names) and not wanted.isdisjoint(self.names[start]) else []
        if not wanted.isdisjoint(phrases := self.phrases_from[start]):
            ends += [end for phrase, end in phrases.items() if phrase in wanted]
        return ends

    def starts(self, wanted: frozenset[str], end: int) -> list[int]:
        """Where each wanted token or phrase that ends at `end` starts."""
        starts = [end - 1] if end and not wanted.isdisjoint(self.names[end - 1]) else []
        if not wanted.isdisjoint(phrases := self.phrases_to[end]):
            starts += [start for phrase, start in phrases.items() if phrase in wanted]
        return starts
