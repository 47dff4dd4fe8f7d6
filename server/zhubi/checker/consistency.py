"""A name or a word that one document spells in two ways: 佳禾公司 amid 嘉禾公司, 帐号 beside 账号."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache
from itertools import pairwise
from typing import NamedTuple

from zhubi import bundle
from zhubi.checker import spans
from zhubi.checker.analysis import Splitter, Word
from zhubi.checker.recurring import Usage
from zhubi.findings import Fix, Mark
from zhubi.language.pinyin import pinyin
from zhubi.text.memo import Memo
from zhubi.text.script import HAN, fold

RULE = "spelling/inconsistent"
TABLE = "editing/spellings.json"

_CONFIDENCE = 0.75
_OFTEN = 3
"""A name's usual spelling is used at least this many times for each use of the other."""
_SELDOM = 2
_WHOLE = 40_000
"""A longer document is compared in sections, so that an edit costs the work of one."""
_SENTENCES_A_SECTION = 251
_NOT_IN_A_NAME = re.compile(f"[^{HAN}]+|[的了是在我你他她它们这那不也就都很每得和与一二三四五六七八九十]")
_PAIRS, _TRIPLES = re.compile("(?=([^ ]{2}))"), re.compile("(?=([^ ]{3}))")
_SURNAMES = frozenset(
    "王李张刘陈杨黄赵吴周徐孙马朱胡郭何林罗郑梁谢宋唐许韩冯邓曹彭曾肖田董袁潘蒋蔡余杜叶苏魏吕丁沈姚卢姜崔钟谭陆汪范廖贾夏韦邹孟熊秦邱尹薛段雷侯陶贺顾郝龚邵钱严戴莫孔汤"
)


class _Suspect(NamedTuple):
    """A stretch that sounds like a commoner one. Both are as the document spells them."""

    sentence: str
    start: int
    usual: str
    is_listed: bool
    """A dictionary gives the two as one word."""


@cache
def _pairs(name: str) -> frozenset[tuple[str, ...]]:
    pairs = [tuple(pair.split("/")) for pair in bundle.read_json(TABLE)[name].split()]
    return frozenset(pairs + [pair[::-1] for pair in pairs])


class _Sounds(dict[int, str]):
    """For `str.translate`: each character as the first one met that has its syllable."""

    def __init__(self) -> None:
        self._first: dict[bytes | str, str] = {}

    def __missing__(self, point: int) -> str:
        syllable = unicodedata.normalize("NFD", pinyin(chr(point))).encode("ascii", "ignore")
        self[point] = self._first.setdefault(syllable or chr(point), chr(point))
        return self[point]


_SOUNDS = _Sounds()


def _rare_twins(counts: Mapping[str, int]) -> Iterator[tuple[str, str]]:
    """Each seldom used stretch, with an often used one that differs from it in one character of the same sound."""
    often = [text for text, times in counts.items() if times >= _OFTEN]
    if not often:
        return
    by_sound = defaultdict(list)
    for text in often:
        by_sound[text.translate(_SOUNDS)].append(text)
    for text, sound in zip(counts, " ".join(counts).translate(_SOUNDS).split(" "), strict=True):
        if sound in by_sound and counts[text] <= _SELDOM:
            for usual in by_sound[sound]:
                if counts[usual] >= _OFTEN * counts[text] and sum(map(str.__ne__, text, usual)) == 1:
                    yield text, usual


def _difference(a: str, b: str) -> int:
    return next(at for at, (one, other) in enumerate(zip(a, b, strict=True)) if one != other)


def _suspects(section: str) -> tuple[_Suspect, ...]:
    folded = fold(section)
    runs = _NOT_IN_A_NAME.sub(" ", folded)
    pairs = Counter(_PAIRS.findall(runs))
    names = {**Counter(_TRIPLES.findall(runs)), **{text: pairs[text] for text in pairs if text[0] in _SURNAMES}}
    listed = [(rare, usual) for rare, usual in _pairs("spellings") if 0 < pairs.get(rare, 0) < pairs.get(usual, 0)]
    found = []
    for rare, usual in sorted({*listed, *_rare_twins(names)}):
        spelled = section[folded.index(usual) :][: len(usual)]
        changed = _difference(rare, usual)
        for match in re.finditer(rare, folded):
            at, is_listed = match.start() + changed, (rare, usual) in listed
            # A character that recurs with the same neighbour is part of a word of its own, as 师 is in 天津师范.
            if not is_listed and max(pairs[folded[at - 1 : at + 1]], pairs[folded[at : at + 2]]) > _SELDOM:
                continue
            start, end = folded.rfind("\n", 0, match.start()) + 1, folded.index("\n", match.start())
            if usual not in folded[start:end]:  # Side by side, the two are being told apart.
                found.append(_Suspect(section[start:end], match.start() - start, spelled, is_listed))
    return tuple(found)


_SECTIONS = Memo(_suspects)


def _sections(sentences: Sequence[str], whole: str) -> Iterator[str]:
    """They are cut at sentences chosen by their own text, so an edit moves no other cut."""
    cuts = []
    if len(whole) > _WHOLE:
        cuts = [at for at, text in enumerate(sentences) if not (ord(text[0]) * 31 + len(text)) % _SENTENCES_A_SECTION]
    return ("\n".join(sentences[start:end]) + "\n" for start, end in pairwise([0, *cuts, len(sentences)]))


def _are_namesakes(typed: str, usual: str) -> bool:
    """Whether a dictionary has both as different names, as it has the starts of 山西省 and 陕西省."""
    parts = ((start, end) for start in range(len(typed)) for end in range(start + 2, len(typed) + 1))
    return any((typed[start:end], usual[start:end]) in _pairs("namesakes") for start, end in parts)


@lru_cache(maxsize=4096)
def _respelled(suspect: _Suspect, split: Splitter) -> Fix | None:
    """The whole name or word in its usual spelling, if the stretch is one and does not just straddle two."""
    sentence, start, end = suspect.sentence, suspect.start, suspect.start + len(suspect.usual)
    mended = sentence[:start] + suspect.usual + sentence[end:]
    at = _difference(fold(sentence), fold(mended))

    def holder(text: str) -> Word:
        return next((word for word in split(text) if word.start <= at < word.end), Word(0, len(text), False))

    if suspect.is_listed:
        typed = holder(sentence)
        return Fix(start, end, suspect.usual) if typed.start <= start and end <= typed.end else None
    name = holder(mended)
    if not name.is_name or (typed := holder(sentence)).start < name.start or name.end < typed.end:
        return None
    if name.end - name.start <= 2 and typed != name:  # Two characters are too easily a name by chance.
        return None
    usual = mended[name.start : name.end]
    if len(usual) == 1 or _are_namesakes(fold(sentence[name.start : name.end]), fold(usual)):
        return None
    return Fix(name.start, name.end, usual)


def _mark(suspect: _Suspect, usage: Usage, split: Splitter) -> Mark | None:
    if (fix := _respelled(suspect, split)) is None:
        return None
    rare, usual = usage.of(suspect.sentence[fix.start : fix.end]), usage.of(fix.text)
    is_rarer = rare < usual if suspect.is_listed else _OFTEN * rare <= usual
    return Mark(fix.start, fix.end, RULE, "selection", _CONFIDENCE, (fix,)) if is_rarer else None


def marks(sentences: Sequence[str], whole: str, split: Splitter) -> dict[str, list[Mark]]:
    """By sentence. The tagger is asked only about the few stretches that sound like a commoner one."""
    with _SECTIONS.document(len(whole)) as suspects_in:
        suspects = dict.fromkeys(each for section in _sections(sentences, whole) for each in suspects_in(section))
    found: dict[str, list[Mark]] = {}
    usage = Usage(lambda: whole)
    for suspect in suspects:
        earlier = found.get(suspect.sentence, [])
        if (mark := _mark(suspect, usage, split)) and not any(spans.overlap(mark, other) for other in earlier):
            found[suspect.sentence] = [*earlier, mark]
    return found
