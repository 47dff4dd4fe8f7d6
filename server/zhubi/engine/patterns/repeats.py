"""Words typed twice, as against those that Chinese repeats on purpose."""

import re
from collections.abc import Iterator

from zhubi.engine.patterns.classes import members
from zhubi.engine.patterns.tokens import Tokens
from zhubi.engine.sentence import Sentence
from zhubi.findings import Mark
from zhubi.text.script import HAN

RULE = "grammar/doubled"
_TWICE = re.compile(f"(?=([{HAN}]{{1,4}}?)\\1)")
# Where one word ends as the next begins (目的的, 现在在), the language models prefer the text as it is.
_GAIN_FOR_FUNCTION_WORDS = 3
_GAIN_FOR_OTHERS = 7
_DOUBLED_AFTER_ONE = re.compile(r"(?<![第每哪同另某唯十])一(.)\1$")


def ends_in_doubled_measure(text: str) -> bool:
    """一排排 is many rows, unless the word before it picks out one, as in 第一排排."""
    doubled = _DOUBLED_AFTER_ONE.search(text)
    return doubled is not None and doubled[1] in members("doubling-measure")


def _least_gain(word: str, tokens: Tokens, first: int, last: int) -> float | None:
    """How much better one copy must read than the two between these places. None if the repeat may be meant."""
    before, after = tokens.names[first - 1], tokens.names[last]
    if word in members("never-doubled"):
        return _GAIN_FOR_FUNCTION_WORDS
    if word in members("seldom-doubled"):
        return _GAIN_FOR_OTHERS
    if word in members("pronoun"):  # In 告诉他他错了, one is an object and one a subject.
        return None if {"v", "p"} & before else _GAIN_FOR_OTHERS
    # A heading run into its text repeats a noun at the start, and a complaint repeats one at the end.
    is_noun = len(word) > 1 and tokens.texts[first:last] == [word, word] and tokens.tags[first:last] == ["n", "n"]
    return _GAIN_FOR_OTHERS if is_noun and "_" in before & after and "m" not in before else None


def marks(sentence: Sentence, tokens: Tokens) -> Iterator[Mark]:
    for match in _TWICE.finditer(sentence.simplified):
        start, middle = match.span(1)
        end = middle + len(match[1])
        if start in tokens.places and end in tokens.places and not ends_in_doubled_measure(sentence.simplified[:end]):
            least = _least_gain(match[1], tokens, tokens.places[start], tokens.places[end])
            if least is not None and sentence.gain(middle, end, "") >= least:
                yield Mark(middle, end, RULE, "redundant", 0.9, (sentence.fix(middle, end, ""),))
