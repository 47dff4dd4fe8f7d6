"""A noun that lacks its measure word (五学生), or lacks 一 and a measure word where it is first mentioned."""

import re
from collections.abc import Iterator

from zhubi.engine.classifier.phrases import NUMERALS, clause_from, counted
from zhubi.engine.patterns.classes import members
from zhubi.engine.sentence import Sentence
from zhubi.findings import Mark, Profile
from zhubi.language.classifiers import LOOSE, SORTAL, Noun, look_up

# Round numbers count without a measure word: 三十学生, 八百士兵.
_NUMBER = re.compile(
    rf"(?<![{NUMERALS}第周期拜初之其.．、:：/~～+·A-Za-z-])"
    rf"(?:[二三四五六七八九]?十[一二三四五六七八九几]|[一两三四五六七八九十几每哪]|[1-9][1-9]?)"
    rf"(?![{NUMERALS}个些点种])"
)
# These measure themselves: 三人, 两手, 一车苹果, 两小时.
_SELF_COUNTING = re.compile(
    "[人手脚腿脸嘴心字词课题车船床楼路门山菜汤票卡图球刀枪笔针线包碗锅班店月]|星期|礼拜|学期|小时"
    "|[桌屋箱袋盒瓶篮盘杯勺柜]子|口袋|抽屉|兄弟|姐妹"
)
_PORTIONS = "杯瓶碗顿笔"
# What is bought or looked for may be known already, and teachers leave it bare.
_INTRODUCES = re.compile("(?:[开盖建捡养]|捡到)了|(?<![没所只还都也才])有")
_DESCRIBED = re.compile(r"(?:很|非常|特别|十分)(?![多少])\w{1,3}的")
_GAIN_FOR_A_MEASURE_WORD = 0
_GAIN_FOR_A_HINT = -1


def _gap(
    sentence: Sentence, at: int, noun: Noun, prefix: str, rule: str, confidence: float, span: tuple[int, int]
) -> Mark:
    fixes = tuple(sentence.fix(at, at, prefix + classifier) for classifier in noun.usual[:3])
    return Mark(*span, rule, "missing", confidence, fixes)


def missing(sentence: Sentence, profile: Profile) -> Iterator[Mark]:
    text = sentence.simplified
    for match in _NUMBER.finditer(text):
        start, end = match.span()
        number = sentence.word_at[start]
        if (number.start, number.end) != (start, end) or number.tag not in ("m", "r"):
            continue
        words = clause_from(sentence, end)
        if not words or _SELF_COUNTING.fullmatch(words[0].text) or words[0].tag not in ("n", "a", "nz", "LOC", "d"):
            continue
        phrase = counted(words, "\0")
        if not (phrase and phrase.is_plain and phrase.noun.is_everyday) or _SELF_COUNTING.fullmatch(phrase.word.text):
            continue
        if words[0].text[0] in SORTAL + LOOSE and words[0] != phrase.word:
            continue
        before = sentence.word_at[start - 1] if start else None
        is_object = before is not None and (before.text in ("有", "了", "着") or before.text.endswith("了"))
        # Headlines and speech leave the measure word out: 两学生获奖, 我有一朋友.
        is_sure = is_object and match.group() != "一" and words == [phrase.word] and text.endswith("。")
        is_likely = profile == "learner" and (is_object or match.group() != "一")
        if is_sure or (is_likely and sentence.gain(end, end, phrase.noun.usual[0]) >= _GAIN_FOR_A_MEASURE_WORD):
            yield _gap(sentence, end, phrase.noun, "", "classifier/missing", 0.8 if is_sure else 0.6, (start, end))


def uncounted(sentence: Sentence) -> Iterator[Mark]:
    """A described thing that is opened, built or found, or that 有 puts in a place, at the end of its clause."""
    text = sentence.simplified
    for match in _INTRODUCES.finditer(text):
        start, end = match.span()
        words = clause_from(sentence, end)
        if not words or words[0].start != end or words[0].tag not in ("a", "d", "n"):
            continue
        phrase = text[end : words[-1].end]
        is_plain = match.group() != "有" and phrase[0] in members("quality")
        noun = look_up(phrase[1:] if is_plain else words[-1].text)
        if not (noun and noun.is_everyday) or noun.usual[0] in _PORTIONS or words[-1].tag != "n":
            continue
        is_placed = start > 0 and sentence.word_at[start - 1].tag in ("f", "s")
        if not (is_plain or (is_placed and _DESCRIBED.fullmatch(text, end, words[-1].start))):
            continue
        if sentence.gain(end, end, f"一{noun.usual[0]}") >= _GAIN_FOR_A_HINT:
            yield _gap(sentence, end, noun, "一", "classifier/first-mention", 0.5, (end, words[-1].end))
