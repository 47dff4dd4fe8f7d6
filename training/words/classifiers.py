"""Build classifiers.json from the corpus, CC-CEDICT and the list of everyday nouns."""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path

import rjieba

from training import corpus
from training.folders import BUILD, write_json
from training.words import dictionaries
from zhubi.language.classifiers import LOOSE, SORTAL, Noun
from zhubi.text.script import fold

COUNTS = BUILD / "words" / "classifier-counts.json"
"""Delete it to read the corpus again."""
ENOUGH = 25
"""How often a noun must be counted before an unseen measure word says anything. A third of it, if CC-CEDICT agrees."""
RARE = 0.03
"""Under this share of a noun's counts, 个 is not how fluent writers count it."""
_JUDGED = SORTAL + LOOSE
_COUNTED = re.compile(f"(?<!第)[一两三四五六七八九十几这那每0-9]([{_JUDGED}])(?=([一-鿿]{{1,12}}))")
_NOUNS = ("n", "ng", "nz")
_MODIFIERS = ("a", "b", "d", "z", "zg", "ad", "ns")
_AFTER_A_PHRASE = ("d", "p", "f", "ul", "y", "r")


def head_of(phrase: str, classifier: str) -> str | None:
    """The noun that `一` + classifier + phrase counts, where the phrase is too plain to be misread."""
    words = rjieba.tag(f"一{classifier}{phrase}")
    while words and words[0][0] in ("一", classifier, f"一{classifier}"):
        words.pop(0)
    if sum(len(word) for word, _ in words) != len(phrase):
        return None
    head = None
    for at, (word, tag) in enumerate(words):
        if head and (tag in _AFTER_A_PHRASE or word in ("是", "有")):
            return None if any(later == "的" for later, _ in words[at:]) else head
        if tag in _NOUNS:
            head = word
        elif head or not (tag in _MODIFIERS or word == "的"):
            return None
    return head if len(phrase) < 12 else None


def count() -> dict[str, Counter[str]]:
    if not COUNTS.exists():
        counts: dict[str, Counter[str]] = defaultdict(Counter)
        for genre in corpus.GENRES:
            # Once a genre, so that a stock phrase or a reprinted slip is not mistaken for usage.
            for classifier, phrase in set(_COUNTED.findall(fold("\n".join(corpus.read(genre))))):
                if head := head_of(phrase, classifier):
                    counts[head][classifier] += 1
        COUNTS.parent.mkdir(parents=True, exist_ok=True)
        COUNTS.write_text(json.dumps(counts, ensure_ascii=False), "utf-8")
    return {noun: Counter(met) for noun, met in json.loads(COUNTS.read_text("utf-8")).items()}


def _joined(*classifiers: str, without: str = "") -> str:
    return "".join(each for each in dict.fromkeys("".join(classifiers)) if each not in without)


def everyday_nouns() -> dict[str, Noun]:
    nouns: dict[str, Noun] = {}
    for line in Path(__file__).with_name("nouns.txt").read_text("utf-8").splitlines():
        if line and not line.startswith("#"):
            classifiers, *words = line.split()
            usual, _, acceptable = classifiers.lstrip("!").partition("/")
            for word in words:
                first = nouns.get(word)
                nouns[word] = (
                    first._replace(acceptable=first.acceptable + usual + acceptable)
                    if first
                    else Noun(usual, acceptable, True, classifiers[0] == "!")
                )
    return nouns


def _met(counts: Counter[str], least: int, share: float) -> str:
    return "".join(each for each, times in counts.most_common() if times >= max(least, share * counts.total()))


def entries(counts: Mapping[str, Counter[str]]) -> Iterator[tuple[str, Noun]]:
    listed: dict[str, str] = defaultdict(str)
    for entry in dictionaries.cedict():
        listed[entry.simplified] += "".join(entry.classifiers)
    everyday = everyday_nouns()
    for word in sorted({*everyday, *counts, *(word for word in listed if listed[word])}):
        met, given = counts.get(word, Counter()), listed.get(word, "")
        if noun := everyday.get(word):
            others = _joined(given, _met(met, 3, 0.03), without="个")
            is_shunned = met.total() >= ENOUGH and met["个"] < RARE * met.total()
            acceptable = _joined(noun.acceptable, others, without=noun.usual)
            yield word, Noun(noun.usual, acceptable, True, not noun.takes("个") and (noun.shuns_ge or is_shunned))
        elif len(word) > 1 and (met.total() >= ENOUGH or (given and met.total() >= ENOUGH // 3)):
            usual = _met(met, 2, 0.15)
            yield word, Noun(usual, _joined(given, _met(met, 1, 0.003), without=usual), False)
        elif given or met.total() >= 2:
            # Too little to judge by, but enough to keep a compound from being judged by its end alone.
            yield word, Noun("", _joined(given, _met(met, 1, 0)), False)


def main() -> None:
    groups = defaultdict(list)
    for word, noun in entries(count()):
        source = "strict" if noun.shuns_ge else "everyday" if noun.is_everyday else "counted"
        groups[f"{source}/{noun.usual}/{''.join(sorted(noun.acceptable))}"].append(word)
    write_json("classifiers.json", {code: " ".join(groups[code]) for code in sorted(groups)})
    print(f"{sum(map(len, groups.values())):,} nouns")
