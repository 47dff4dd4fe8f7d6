"""One pattern of a rule, and the marks that it makes."""

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import pairwise
from typing import Any

from zhubi.engine.patterns.matching import Cuts, Matcher
from zhubi.engine.patterns.syntax import PatternError, fill
from zhubi.engine.patterns.tokens import Tokens
from zhubi.engine.sentence import Sentence
from zhubi.findings import Kind, Mark

_KEYS = frozenset({"match", "example", "unless", "confidence", "profiles", "min_gain"})
_exception = cache(Matcher)


def _kind(typed: str, fix: str) -> Kind:
    if not typed:
        return "missing"
    if not fix:
        return "redundant"
    return "order" if sorted(typed) == sorted(fix) and len(typed) > 1 else "selection"


class Entry:
    def __init__(self, rule: str, table: Mapping[str, Any], pattern: str | Mapping[str, Any]) -> None:
        """`table` is the rule's, and gives what the pattern does not say itself."""
        own: Mapping[str, Any] = {"match": pattern} if isinstance(pattern, str) else pattern
        if unknown := own.keys() - _KEYS:
            raise PatternError(f"a pattern of {rule} has the unknown key “{min(unknown)}”")
        self.rule = rule
        self.source: str = own["match"]
        self.example: str | None = own.get("example")
        """A sentence with the pattern's edit in it, such as 他没买[了>]票。"""
        self.matcher = Matcher(self.source)
        if not self.matcher.fixes:
            raise PatternError(f"the pattern “{self.source}” needs an edit, such as [了 >]")
        self.exceptions: list[str] = [*table.get("unless", ()), *own.get("unless", ())]
        self.confidence: float = own.get("confidence") or table["confidence"]
        self.profiles: list[str] = own.get("profiles", table.get("profiles", ["standard", "learner"]))
        self.min_gain: float | None = own.get("min_gain", table.get("min_gain"))

    def _excepted(self, tokens: Tokens, cuts: Cuts) -> bool:
        """An exception with brackets has to open them where the match does; one without may be anywhere."""
        found = (other for source in self.exceptions for other in _exception(source).find(tokens))
        return any(not other or other[0] == cuts[0] for other in found)

    def marks(self, sentence: Sentence, tokens: Tokens) -> Iterator[Mark]:
        for cuts in self.matcher.find(tokens):
            if self._excepted(tokens, cuts):
                continue
            edges = [tokens.offsets[place] for place in cuts]
            start, end = edges[0], edges[-1]
            typed = sentence.simplified[start:end]
            parts = [sentence.simplified[a:b] for a, b in pairwise(edges)]
            texts = [text for fix in self.matcher.fixes if (text := fill(fix, parts)) != typed]
            if self.min_gain is not None:
                texts = [text for text in texts if sentence.gain(start, end, text) >= self.min_gain]
            if not texts:
                continue
            fixes = tuple(sentence.fix(start, end, text) for text in texts)
            if not typed:
                neighbour = cuts[0] - 1 if "_" in tokens.names[cuts[0] - 1] else cuts[0]
                start, end = tokens.offsets[neighbour : neighbour + 2]
            yield Mark(start, end, self.rule, _kind(typed, texts[0]), self.confidence, fixes)
