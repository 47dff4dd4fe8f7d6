"""Finds the noun that a measure word counts: 书 in 一本很厚的书, but 杂志 in 一本汽车杂志."""

from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from zhubi.engine.sentence import Sentence
from zhubi.language.classifiers import Noun, look_up
from zhubi.language.tagging import Word

NUMERALS = "0-9０-９〇零一二两三四五六七八九十百千万亿几"
"""For use inside a regular expression's character class."""

_NOMINAL = ("n", "nz", "nw", "vn", "an", "LOC", "ORG", "PER", "s")
_ADJECTIVAL = ("a", "ad", "d")
_PAUSES = frozenset("，。；：！？,;:!?…")
_ATTRIBUTES = ("色", "式", "型", "文", "语", "意思")


class Phrase(NamedTuple):
    word: Word
    noun: Noun
    is_plain: bool
    """Nothing but adjectives and nouns lead up to it, and nothing after it could be the real head."""


def clause_from(sentence: Sentence, start: int) -> list[Word]:
    """The words from an offset to the next pause."""
    later = [word for word in sentence.words if word.start >= start and not word.text.isspace()]
    if (glued := next((word for word in sentence.words if word.start < start < word.end), None)) and glued.tag == "n":
        later.insert(0, Word(glued.text[start - glued.start :], "n", start, glued.end))  # 一只猫 may be one word.
    return list(takewhile(lambda word: word.text[0] not in _PAUSES, later))


def _reach(words: Sequence[Word]) -> Sequence[Word]:
    """The words that may still belong to the phrase: up to 是, or to a new count that no 的 takes back in."""
    for at, word in enumerate(words):
        is_count = word.tag == "m" and len(word.text) > 1 and not any(later.text == "的" for later in words[at:])
        if at and (word.text in ("是", "就是", "不是", "都是", "也是") or is_count):
            return words[:at]
    return words


def _head_at(words: Sequence[Word], start: int) -> int | None:
    """The place of the last noun in the run of adjectives and nouns at `start`."""
    head = None
    for at in range(start, len(words)):
        if words[at].tag in _NOMINAL:
            head = at
        elif words[at].tag not in _ADJECTIVAL or (head is not None and words[at].tag == "d"):
            break
    return head


def _only_describes(word: Word) -> bool:
    return word.tag in ("LOC", "PER", "ORG", "s") or word.text.endswith(_ATTRIBUTES)


def _may_go_on(after: Sequence[Word]) -> bool:
    """Whether the words after a noun may make a longer compound of it, as in 汽车制造商 and 汽车和飞机模型."""
    if not after or after[0].tag in ("d", "p", "u", "xc", "r") or (after[0].tag == "v" and len(after[0].text) == 1):
        return False
    rest = list(takewhile(lambda word: word.tag not in ("u", "p", "d", "r"), after))
    return any(word.tag in (*_NOMINAL, "w") for word in rest)


def counted(words: Sequence[Word], classifier: str, *, is_pointed_at: bool = False) -> Phrase | None:
    """The noun that the words after a measure word lead to, unless any of them may be what it rightly counts."""
    words = _reach(words)
    for word in words:
        if (
            word.tag in _NOMINAL
            and (noun := look_up(word.text))
            and noun.takes(classifier)
            and not _only_describes(word)
        ):
            return None
    starts = [0, *(at + 1 for at, word in enumerate(words) if word.text.endswith("的"))]
    heads = [at for start in starts if (at := _head_at(words, start)) is not None and not _only_describes(words[at])]
    nouns = [noun for at in heads if (noun := look_up(words[at].text)) and noun.usual]
    if not heads or len(nouns) < len(heads):
        return None
    # 这本书的作者 counts the book, but 一本朋友的书 and 一条妈妈做的裙子 do not count the person.
    is_owner = nouns[0].is_person or (not is_pointed_at and len(heads) > 1 and words[heads[0] + 1].text == "的")
    choice = 1 if len(heads) > 1 and is_owner else 0
    at = heads[choice]
    if any(word.tag == "w" for word in words[:at]):
        return None
    leads_plainly = all(word.tag in (*_NOMINAL, *_ADJECTIVAL) or word.text == "的" for word in words[:at])
    return Phrase(words[at], nouns[choice], leads_plainly and len(heads) == 1 and not _may_go_on(words[at + 1 :]))
