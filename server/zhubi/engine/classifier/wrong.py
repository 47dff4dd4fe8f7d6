"""A measure word that does not go with its noun: 三张书."""

import re
from collections.abc import Iterator

from zhubi.engine.classifier.phrases import NUMERALS, Phrase, clause_from, counted
from zhubi.engine.sentence import Sentence
from zhubi.findings import Mark, Profile
from zhubi.language.classifiers import LOOSE, SORTAL, look_up

_COUNTED = re.compile(
    rf"(?P<ordinal>第 ?)?(?P<pointer>[这那哪每])?(?P<number>[{NUMERALS}]+[多余]? ?|很多|好多|多少)?"
    rf"(?(number)|(?(pointer)|(?!)))(?P<classifier>[{SORTAL}{LOOSE}])"
)
# After 第 these are nouns themselves: an article, a rank, a section.
_RANKS = "条名位节部项则列场册篇"
# 这家 is a shop, 那头 the far end, 这只 "this only": each stands without a noun.
_STANDS_ALONE = "家头只把块片面道门口间所"
_TROUSERS = re.compile(r"\w*[裤裙]")
_MOST_FIXES = 3


def _is_a_count(sentence: Sentence, match: re.Match[str]) -> bool:
    at, classifier = match.start("classifier"), match["classifier"]
    word = sentence.word_at[at]
    is_glued = word.tag == "n" and word.start == match.start() and look_up(word.text[at + 1 - word.start :] or "-")
    if not is_glued and (word.end != at + 1 or word.tag not in ("m", "q", "r")):
        return False
    if classifier == "位" and (match["number"] or "").strip().isdigit():  # It counts bits or digits there.
        return False
    if match["ordinal"]:
        return classifier not in _RANKS
    return not (match["number"] == "一" and classifier in "头面道口")


def _is_regional(sentence: Sentence, match: re.Match[str]) -> bool:
    """Taiwan counts trousers and skirts with 件."""
    return match["classifier"] == "件" and bool(_TROUSERS.match(sentence.simplified, match.end()))


def _confidence(phrase: Phrase, classifier: str, *, may_stand_alone: bool) -> float:
    noun = phrase.noun
    if classifier == "个" and noun.shuns_ge and phrase.is_plain:
        return 0.8
    if classifier in LOOSE:
        return 0.6 if noun.is_everyday and phrase.is_plain else 0
    if not noun.is_everyday:
        return 0.6 if phrase.is_plain and not may_stand_alone else 0
    return 0.85 if phrase.is_plain and not may_stand_alone else 0.7


def _least_gain(phrase: Phrase, classifier: str, profile: Profile) -> float:
    """How much the language models must prefer a fix. They seldom see past a modifier, so they mostly just veto."""
    if classifier == "个" and phrase.noun.shuns_ge:
        return 0
    if not phrase.noun.is_everyday:
        return 6
    return 2 if profile == "standard" or classifier in LOOSE else -1


def wrong(sentence: Sentence, profile: Profile) -> Iterator[Mark]:
    for match in _COUNTED.finditer(sentence.simplified):
        at, classifier = match.start("classifier"), match["classifier"]
        if (classifier in LOOSE.replace("个", "") and profile == "standard") or not _is_a_count(sentence, match):
            continue
        if _is_regional(sentence, match) and (profile == "standard" or sentence.script == "Hant"):
            continue
        is_pointed_at = bool(match["pointer"])
        phrase = counted(clause_from(sentence, at + 1), classifier, is_pointed_at=is_pointed_at)
        # 这家衣服很便宜 speaks of a shop's clothes.
        if phrase is None or (is_pointed_at and classifier == "家" and not phrase.noun.takes("座")):
            continue
        confidence = _confidence(phrase, classifier, may_stand_alone=is_pointed_at and classifier in _STANDS_ALONE)
        if confidence < (0.8 if profile == "standard" else 0.5):
            continue
        usual = phrase.noun.usual[:_MOST_FIXES]
        if max(sentence.gain(at, at + 1, each) for each in usual) >= _least_gain(phrase, classifier, profile):
            fixes = tuple(sentence.fix(at, at + 1, each) for each in usual)
            rule = "classifier/general" if classifier == "个" else "classifier/wrong"
            yield Mark(at, at + 1, rule, "selection", confidence, fixes)
