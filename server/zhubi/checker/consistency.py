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
_SENTENCES_A_SECTION = 701
_IN_A_NAME = f"(?![的了是在我你他她它们这那不也就都很一二三四五六七八九十])[{HAN}]"
_RUNS = re.compile(f"(?:{_IN_A_NAME}){{2,}}")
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


def _suspects(section: str) -> tuple[_Suspect, ...]:
    folded = fold(section)
    runs = " ".join(_RUNS.findall(folded))
    pairs = Counter(_PAIRS.findall(runs))
    names = Counter(_TRIPLES.findall(runs)) | Counter({text: pairs[text] for text in pairs if text[0] in _SURNAMES})
    listed = [(rare, usual) for rare, usual in _pairs("spellings") if 0 < pairs.get(rare, 0) < pairs.get(usual, 0)]
    found = []
    for rare, usual in sorted({*listed, *_rare_twins(names)}):
        spelled = section[(at := folded.index(usual)) : at + len(usual)]
        for match in re.finditer(rare, folded):
            start, end = folded.rfind("\n", 0, match.start()) + 1, folded.index("\n", match.start())
            if usual not in folded[start:end]:  # Side by side, the two are being told apart.
                found.append(_Suspect(section[start:end], match.start() - start, spelled, (rare, usual) in listed))
    return tuple(found)


_SECTIONS = Memo(_suspects)


def _sections(sentences: Sequence[str], whole: str) -> Iterator[str]:
    """They are cut at sentences chosen by their own text, so an edit moves no other cut."""
    cuts = []
    if len(whole) > _WHOLE:
        cuts = [at for at, text in enumerate(sentences) if not (ord(text[0]) * 31 + len(text)) % _SENTENCES_A_SECTION]
    return ("\n".join(sentences[start:end]) + "\n" for start, end in pairwise([0, *cuts, len(sentences)]))


@lru_cache(maxsize=4096)
def _words(suspect: _Suspect, split: Splitter) -> tuple[tuple[int, int, str], ...]:
    """Where the misspelt name or word may lie, the widest first, and how it is usually spelled."""
    sentence, start, end = suspect.sentence, suspect.start, suspect.start + len(suspect.usual)
    mended = sentence[:start] + suspect.usual + sentence[end:]
    at = next(at for at in range(start, end) if fold(sentence[at]) != fold(mended[at]))

    def holder(text: str) -> Word:
        return next((word for word in split(text) if word.start <= at < word.end), Word(0, len(text), False))

    typed = holder(sentence)
    if suspect.is_listed:
        return ((start, end, suspect.usual),) if typed.start <= start and end <= typed.end else ()
    name = holder(mended)
    if not name.is_name or typed.start < name.start or name.end < typed.end:
        return ()
    places = (name.start, name.end), (max(start, name.start), min(end, name.end))
    return tuple((first, last, mended[first:last]) for first, last in places if last - first > 1)


def _are_namesakes(typed: str, usual: str) -> bool:
    """Whether a dictionary has both as different names, as it has the starts of 山西省 and 陕西省."""
    parts = ((start, end) for start in range(len(typed)) for end in range(start + 2, len(typed) + 1))
    return any((typed[start:end], usual[start:end]) in _pairs("namesakes") for start, end in parts)


def _mark(suspect: _Suspect, usage: Usage, split: Splitter) -> Mark | None:
    for start, end, usual in _words(suspect, split):
        typed = suspect.sentence[start:end]
        if not suspect.is_listed and _are_namesakes(fold(typed), fold(usual)):
            return None
        rare, common = usage.of(typed), usage.of(usual)
        if rare < common if suspect.is_listed else _OFTEN * rare <= common:
            return Mark(start, end, RULE, "selection", _CONFIDENCE, (Fix(start, end, usual),))
    return None


def marks(sentences: Sequence[str], whole: str, usage: Usage, split: Splitter) -> dict[str, list[Mark]]:
    """By sentence. The tagger is asked only about the few stretches that sound like a commoner one."""
    with _SECTIONS.document(len(whole)) as suspects_in:
        suspects = dict.fromkeys(each for section in _sections(sentences, whole) for each in suspects_in(section))
    found: dict[str, list[Mark]] = {}
    for suspect in suspects:
        earlier = found.get(suspect.sentence, [])
        if (mark := _mark(suspect, usage, split)) and not any(spans.overlap(mark, other) for other in earlier):
            found[suspect.sentence] = [*earlier, mark]
    return found
