"""Takes apart the phrases that the tagger often, but not always, gives as one word: 很高, 不能, 吃了饭, 三个."""

import re
from functools import lru_cache

from zhubi.engine.patterns.classes import NUMERAL, members

Piece = tuple[str, str]
"""A word and its tag."""

_PREDICATES = frozenset({"v", "vd", "vn", "a", "ad", "an"})
COUNTS = ("m", "TIME")
_COUNT_PART = re.compile(
    f"({NUMERAL}|[个多半]|[今明昨前后去每][天年]|[早晚]上|[上中下]午|左右|[以之][上下前后]|的|时候)"
)
_PLAIN = {"vd": "v", "vn": "v", "ad": "a", "an": "a"}


def _prefix(text: str, name: str) -> str:
    """The longest member of the class that starts the text, if it leaves something over."""
    return next((text[:size] for size in (2, 1) if size < len(text) and text[:size] in members(name)), "")


def _at_particle(text: str, tag: str) -> tuple[Piece, ...]:
    if text == "了了":
        return ("了", "u"), ("了", "u")
    if text[-1] == "们":
        return (text[:-1], tag), ("们", "u")
    if text[0] == "的" and text[1] not in "确士哥":
        return ("的", "u"), (text[1:], tag)
    if text[-1] in "我你他她" and tag in ("c", "d", "p", "v"):
        return (text[:-1], tag), (text[-1], "r")
    if text[-1] == "的" and tag != "n":
        return (text[:-1], tag), ("的", "u")
    if tag in _PREDICATES or tag == "xc":
        head, le, tail = text.partition("了")
        if head and le and head[-1] not in "不得" and not tail.startswith(("解", "不", "得")):
            return (head, "a" if tag == "a" else "v"), ("了", "u"), *([(tail, "n")] if tail else [])
        if text[-1] in "过着" and text[-2] not in "不得" and tag == "v":
            return (text[:-1], "v"), (text[-1], "u")
    return ()


def _after_prefix(text: str, tag: str) -> tuple[Piece, ...]:
    plain = _PLAIN.get(tag, tag)
    if (head := _prefix(text, "glued-pronoun")) and tag not in ("PER", "LOC", "ORG", "nz"):
        return (head, "r"), (text[len(head) :], "n" if tag == "r" else tag)
    if (head := _prefix(text, "glued-adverb")) and (tag in _PREDICATES or tag == "d"):
        return (head, "d"), (text[len(head) :], plain)
    if (head := _prefix(text, "glued-degree")) and tag == "m":
        return (head, "d"), (text[len(head) :], "a")
    if len(text) > 2 and text[0] in "这那一" and text[1] in members("glued-measure") and tag in ("r", "n"):
        return (text[:2], "m" if text[0] == "一" else "r"), (text[2:], "n")
    if text[0] == "想" and text[1:] in members("action"):
        return ("想", "v"), (text[1:], "v")
    if text[0] == "在" and text[1:] in members("this"):
        return ("在", "p"), (text[1:], "r")
    has_object = text[1] in members("glued-object") if len(text) == 2 else text[1] not in members("glued-result")
    if plain == "v" and text[0] in members("glued-verb") and has_object:
        return (text[0], "v"), (text[1:], "n")
    return ()


@lru_cache(maxsize=20_000)
def split(text: str, tag: str) -> tuple[Piece, ...]:
    if tag in COUNTS and text[0] not in members("glued-degree") and text not in members("whole"):
        return tuple((part, tag) for part in _COUNT_PART.split(text) if part)
    if not 1 < len(text) < 8 or text in members("whole"):
        return ((text, tag),)
    pieces = _at_particle(text, tag) or _after_prefix(text, tag)
    return tuple(part for piece in pieces for part in split(*piece)) or ((text, tag),)
