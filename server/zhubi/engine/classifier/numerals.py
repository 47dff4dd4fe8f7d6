"""二 and 两, and measure words after numbers that need none."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from zhubi.engine.classifier.phrases import NUMERALS
from zhubi.engine.sentence import Sentence
from zhubi.findings import Mark, Profile


class _Slip(NamedTuple):
    rule: str
    pattern: re.Pattern[str]
    """Matches the characters to replace. These lie inside the tagger's words, out of the pattern language's reach."""
    fix: str
    is_native: bool
    """Whether it is an error from a fluent writer too."""


# Not the last digit of a number, an ordinal, a weekday or one end of a range.
_LONE_ER = rf"(?<![{NUMERALS}第周期拜初之其廿卅点、，,至到或])(?<!第 )二"
_MEASURE = (
    "[个本张件辆只条双杯瓶碗棵朵把间首封块台架匹座家部篇支根颗片份种场节门顿句趟遍天岁周]"
    "|小时|分钟|星期|点[钟半]|公[斤里]"
)
_SLIPS = (
    _Slip("er-liang", re.compile(f"{_LONE_ER}(?={_MEASURE})"), "两", False),
    # 二次 also means "secondary" and 二年 a reign's second year, so they need a sign that they count.
    _Slip("er-liang", re.compile(r"(?<=[了过])二(?=[次年](?![级元]))|(?<=[快约概])二(?=年)"), "两", False),
    _Slip(
        "er-liang",
        re.compile(
            rf"(?<=[第十])两(?=[个本张件只条天次年岁位名])|(?<![{NUMERALS}])两(?=十[{NUMERALS}个岁年天块分多])|(?<=星期|礼拜)两(?![{NUMERALS}个次天节])"
        ),
        "二",
        True,
    ),
    _Slip("redundant", re.compile(r"(?<=[俩仨])个(?![人子性别体个头儿])"), "", True),
    _Slip(
        "redundant",
        re.compile(rf"(?<=[{NUMERALS}每半])个(?=(?:天|年|岁|分钟|公里|公斤)(?:[，。！？了的就都前后]|以[前后]|$))"),
        "",
        False,
    ),
)


def numerals(sentence: Sentence, profile: Profile) -> Iterator[Mark]:
    for slip in _SLIPS:
        if profile == "standard" and not slip.is_native:
            continue
        for match in slip.pattern.finditer(sentence.simplified):
            start, end = match.span()
            word = sentence.word_at[start]
            if word.tag in ("m", "q", "r", "TIME") and (
                match.group() != "二" or word.start == start or word.tag == "r"
            ):
                fixes = (sentence.fix(start, end, slip.fix),)
                yield Mark(start, end, f"classifier/{slip.rule}", "selection" if slip.fix else "redundant", 0.8, fixes)
