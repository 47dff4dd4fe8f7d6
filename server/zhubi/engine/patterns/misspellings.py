"""Wrong forms that are too common for counts to expose: 寒喧, 再接再励."""

import re
from collections.abc import Iterator, Mapping
from functools import cache

from zhubi import bundle
from zhubi.engine.sentence import Sentence
from zhubi.findings import Mark
from zhubi.language.tagging import NAMES

TABLE = "editing/misspellings.txt"


@cache
def right_forms(*, is_mainland: bool) -> Mapping[str, str]:
    """Each wrong form, with the right one."""
    with bundle.opening(TABLE) as path:
        everywhere, _, mainland = path.read_text("utf-8").partition("\nmainland\n")
    rows = [line.split() for line in (everywhere + mainland * is_mainland).splitlines() if line and line[0] != "#"]
    return {wrong: right for right, *wrongs in rows for wrong in wrongs}


@cache
def _any_wrong_form() -> re.Pattern[str]:
    return re.compile("|".join(sorted(right_forms(is_mainland=True), key=len, reverse=True)))


def stands_alone(sentence: Sentence, start: int, end: int) -> bool:
    """Whether the characters neither belong to a person's name nor reach into a word on either side."""
    first, last = sentence.word_at[start], sentence.word_at[end - 1]
    if first is last:
        return first.tag != "PER" and (first.tag not in NAMES or end - start > 2 or len(first.text) == 2)
    return first.start == start and last.end == end


def marks(sentence: Sentence) -> Iterator[Mark]:
    for match in _any_wrong_form().finditer(sentence.simplified):
        start, end = match.span()
        right = right_forms(is_mainland=sentence.script != "Hant").get(match.group())
        if right is None or not stands_alone(sentence, start, end):
            continue
        fix = sentence.fix(start, end, right)
        # Two words that only happen to meet, as in 按装机容量, stay two or grow a wrong one when mended.
        if len(right) > 2 or (sentence.word_at[start].end >= end and stands_alone(sentence.edited([fix]), start, end)):
            yield Mark(
                start, end, "spelling/idiom" if len(right) == 4 else "spelling/misspelling", "selection", 0.95, (fix,)
            )
