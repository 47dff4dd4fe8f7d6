"""The zhubi-disable, zhubi-enable and zhubi-disable-next-line comments."""

import re
from bisect import bisect_left, bisect_right
from typing import NamedTuple

from zhubi.text.mask import Mask, Span

# It must open a line of the comment, so that a comment which only mentions it does nothing.
_DIRECTIVE = re.compile(
    r"^[^\w\n`'\"“「]*+zhubi-(?P<verb>disable-next-line|disable|enable)(?![a-z0-9]|-[a-z]):?"
    r"(?P<rules>(?>(?:[ \t,，、]+[a-z][a-z0-9]*+(?>(?:[/_-][a-z0-9]++)*))*))",
    re.MULTILINE,
)
_NAME = re.compile(r"[a-z0-9/_-]+")
_NEXT_LINE = re.compile(r"[^\n]*+\n\s*+([^\n]*)")


class _Switch(NamedTuple):
    offset: int
    off: bool
    rules: frozenset[str]


def _covers(rules: frozenset[str], rule: str) -> bool:
    return not rules or rule in rules or rule.partition("/")[0] in rules


class Directives:
    def __init__(self, source: str, mask: Mask) -> None:
        self._switches: list[_Switch] = []
        self._lines: dict[Span, set[frozenset[str]]] = {}
        self._by_rule: dict[str, list[_Switch]] = {}
        line_end, line = -1, (0, 0)
        for start, end in mask.comments if "zhubi-" in source else ():
            for directive in _DIRECTIVE.finditer(source[start:end]):
                rules = frozenset(_NAME.findall(directive["rules"]))
                if directive["verb"] != "disable-next-line":
                    self._switches.append(_Switch(start + directive.start(), directive["verb"] == "disable", rules))
                    continue
                if mask.entries:
                    index = bisect_left(mask.entries, (end, end))
                    line = mask.entries[index] if index < len(mask.entries) else (len(source), len(source))
                elif end - 1 > line_end:
                    following = _NEXT_LINE.match(source, end - 1)
                    line_end = source.index("\n", end - 1) if following else len(source)
                    line = following.span(1) if following else (len(source), len(source))
                self._lines.setdefault(line, set()).add(rules)
        self._spans = sorted(self._lines)

    def disable(self, offset: int, rule: str) -> bool:
        if index := bisect_right(self._spans, offset, key=lambda span: span[0]):
            line = self._spans[index - 1]
            if offset < line[1] and any(_covers(rules, rule) for rules in self._lines[line]):
                return True
        if rule not in self._by_rule:
            self._by_rule[rule] = [switch for switch in self._switches if _covers(switch.rules, rule)]
        switches = self._by_rule[rule]
        index = bisect_right(switches, offset, key=lambda switch: switch.offset)
        return index > 0 and switches[index - 1].off
