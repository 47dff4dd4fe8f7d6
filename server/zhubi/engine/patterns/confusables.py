"""A real word in the company of one that it is confused with: 享有权力, 截止目前, 改善水平."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from typing import Any, NamedTuple

from zhubi import bundle
from zhubi.engine.patterns.cues import Hit, WordSet, context, features, word_sets
from zhubi.engine.sentence import Sentence
from zhubi.findings import Mark
from zhubi.language.alphabet import alphabet
from zhubi.language.similarity import similarity
from zhubi.language.syllables import Sound
from zhubi.language.tagging import NAMES

Span = tuple[int, int]

COUNTS = "editing/confusables.json"
_LEAST_MARGINS = {True: (-4.5, -1.5), False: (0, 0)}
"""The log-odds by which the counted weights must prefer another word: with a cue next to it, and across a gap.
By whether it is a homophone, since a synonym is more often right too. With no cue they are too often wrong."""
_MARGIN_DESPITE_A_VERB = 2
_GO_ON = frozenset({"n", "nz", "vn", "an", "s", "a", "m", "r", "v", "f", *NAMES})
_LINKING_VERBS = frozenset({"得到", "有", "有了", "有所", "受到", "进行", "展开", "会", "能", "要", "需要"})


@cache
def _sets_by_word() -> Mapping[str, list[WordSet]]:
    sets = defaultdict(list)
    for each in word_sets():
        for word in each.cues:
            sets[word].append(each)
    return dict(sets)


@cache
def _counts() -> Mapping[str, Any]:
    counts: Mapping[str, Any] = bundle.read_json(COUNTS)
    return counts


@lru_cache(maxsize=256)
def _weights(name: str, word: str) -> Mapping[str, float]:
    """A set that was added since the corpus was counted has none."""
    groups = _counts().get(name, {}).get(word, {}).get("weights", {})
    return {feature: float(weight) for weight, group in groups.items() for feature in group.split("\t")}


def _is_refuted(words: WordSet, typed: str, hit: Hit) -> bool:
    """Whether published text gives the typed word this company too."""
    return hit.name in _counts().get(words.name, {}).get(typed, {}).get("refuted", ())


def _scores(words: WordSet, around: str) -> dict[str, float]:
    present = {"", *features(around)}
    return {word: sum(_weights(words.name, word).get(each, 0) for each in present) for word in words.cues}


def _is_head(sentence: Sentence, end: int, *, may_describe: bool) -> bool:
    """Whether the word that ends here is the last of its phrase. One that may describe can have 的 after it."""
    after = next((word for word in sentence.words if word.start >= end and word.text != "了"), None)
    if after is None or (after.text == "的" and may_describe):
        return True
    return after.tag not in _GO_ON and after.text not in ("的", "和", "与", "、")


def _governs(sentence: Sentence, cue: Span, word: Span, margin: float) -> bool:
    """Whether a cue across a gap is the word's own verb, subject or object."""
    holder = sentence.word_at[cue[0]]
    # The cue may be the head of a compound, as 成绩 is of 学习成绩, if the rest is a word too.
    if sentence.word_at[cue[1] - 1].end != cue[1] or cue[0] - holder.start == 1:
        return False
    first, second = sorted([cue, word])
    between = [each for each in sentence.words if first[1] <= each.start < second[0]]
    texts = [each.text for each in between]
    if first is word and (texts[:1] == ["的"] or "有" in texts or sentence.simplified[: word[0]].endswith("的")):
        return False
    if first is cue and len(between) > 1 and texts[-1] in ("和", "与") and between[-2].tag in ("v", "vn"):
        del between[-2:]  # In 改进和增加, the two share their subject.
    is_interrupted = any(each.tag in ("v", "c") and each.text not in _LINKING_VERBS for each in between)
    is_sure = margin >= _MARGIN_DESPITE_A_VERB
    if is_interrupted and not (texts[-1] == "的" or (first is cue and is_sure)):
        return False
    is_preposition = first is cue and holder.tag == "p"  # Then the word is a verb, and may go on.
    return is_preposition or _is_head(sentence, second[1], may_describe=first is word and is_sure)


def _speaks(sentence: Sentence, hit: Hit, around: str, word: Span, margin: float) -> bool:
    """Whether a cue's characters are the words that it means, and stand as it means them to."""
    place = around.index("_")
    offset = word[1] - place - 1 if hit.start > place else word[0] - place
    start, end = hit.start + offset, hit.end + offset
    if hit.has_gap:
        return _governs(sentence, (start, end), word, margin)
    return (
        end - start != 1
        or len(sentence.word_at[start].text) == 1
        or sentence.word_at[start] is sentence.word_at[word[0]]
    )


def _are_homophones(a: str, b: str) -> bool:
    first, second = alphabet().tokens(a), alphabet().tokens(b)
    return len(a) == len(b) and all(sound >= Sound.SAME_SYLLABLE for sound in map(similarity().sound, first, second))


class _Rival(NamedTuple):
    confidence: float
    margin: float
    """The log-odds by which the counted weights prefer it to the typed word."""
    word: str


def _rivals(sentence: Sentence, words: WordSet, start: int, end: int) -> Iterator[_Rival]:
    """Each word of the set that fits better than the typed one."""
    typed, around = sentence.simplified[start:end], context(sentence.simplified, start, end)
    if any(words.hits(typed, around)):
        return
    scores = _scores(words, around)
    # A writer who has the other word close by has both in mind.
    for word in (each for each in words.cues if each != typed and each not in around):
        margin = scores[word] - scores[typed]
        is_homophone = _are_homophones(word, typed)
        least_next_to, least_across = _LEAST_MARGINS[is_homophone]
        hits = [
            hit
            for hit in words.hits(word, around)
            if margin >= (least_across if hit.has_gap else least_next_to) and not _is_refuted(words, typed, hit)
        ]
        if not hits:
            continue
        holder = sentence.word_at[start]
        if holder.end < end or holder.tag in NAMES - {"nz"}:
            return
        hits = [hit for hit in hits if _speaks(sentence, hit, around, (start, end), margin)]
        if any(not hit.has_gap for hit in hits):
            yield _Rival(0.85 if is_homophone else 0.7, margin, word)
        elif hits and holder.text == typed:
            yield _Rival(0.75 if is_homophone else 0.65, margin, word)


def marks(sentence: Sentence) -> Iterator[Mark]:
    text, known = sentence.simplified, _sets_by_word()
    for start in range(len(text) - 1):
        end = start + 2
        for words in known.get(text[start:end], ()):
            if words.is_mainland and sentence.script == "Hant":
                continue
            if rivals := sorted(_rivals(sentence, words, start, end), reverse=True):
                is_homophone = _are_homophones(rivals[0].word, text[start:end])
                fixes = tuple(sentence.fix(start, end, rival.word) for rival in rivals)
                rule = "spelling/confusable" if is_homophone else "grammar/collocation"
                yield Mark(start, end, rule, "selection", rivals[0].confidence, fixes)
