"""The wrong one of several characters that share a Simplified form: 頭發 for 頭髮, 以后 for 以後."""

from collections.abc import Iterator
from typing import NamedTuple

from zhubi.checks.sentence import Sentence
from zhubi.language import tagging, variants
from zhubi.language.tagging import Word
from zhubi.language.variants import Evidence
from zhubi.text.script import Script, fold

RULE = "spelling/variant"
NAMES = ("PER", "LOC", "ORG", "nz", "nw")
_LONGEST_WORD = 4
# Function words follow anything, so no table lists their contexts. Their part of speech gives them away.
_BY_TAG = {
    "后": ("後", ("f", "t", "TIME")),
    "里": ("裡", ("f", "s")),
    "于": ("於", ("p", "v")),
    "几": ("幾", ("m", "r", "TIME")),
    "并": ("並", ("c", "d")),
}


class Slip(NamedTuple):
    """The character `at` should be `form`; it spoils the word from `start` to `end`."""

    rule: str
    at: int
    form: str
    start: int
    end: int
    confidence: float


def word_with(sentence: Sentence, at: int, simplified: str) -> Word:
    """The word that holds character `at`, once that is read as `simplified`."""
    text = sentence.simplified
    if text[at] == simplified:
        return sentence.word_at[at]
    return next(word for word in tagging.tag(text[:at] + simplified + text[at + 1 :]) if at < word.end)


def _confidence(sentence: Sentence, word: Word, against: Evidence, typed: str, support: list[Evidence]) -> float:
    """How sure it is that one context proves `typed` wrong, despite those that support it. 0 if it does not."""
    span = (against.start, against.end)
    is_the_word = span == (word.start, word.end)
    refused = typed in against.usage.refused
    if word.tag in NAMES and not (refused and against.usage.is_word and (is_the_word or word.tag != "PER")):
        return 0
    edges = {edge for each in sentence.words for edge in (each.start, each.end)}
    in_word = word.start <= against.start and against.end <= word.end
    whole = against.usage.is_word and (in_word or (against.end - against.start > 2 and edges.issuperset(span)))
    for other in support:
        outweighed = whole and not other.usage.is_word and not other.holds(against)
        if not (against.holds(other) or outweighed):
            return 0
    return 0.97 if refused and is_the_word else 0.9 if whole else 0.8 if refused else 0


def _slip(sentence: Sentence, script: Script, outlined: str, at: int) -> Slip | None:
    typed = variants.twins().get(sentence.text[at], sentence.text[at])
    known = variants.evidence(script, outlined, at)
    support = [each for each in known if typed in each.usage.accepted]
    slips = []
    for against in known:
        if typed in against.usage.doubted + against.usage.refused and not any(s.holds(against) for s in support):
            form = against.usage.accepted[0]
            word = word_with(sentence, at, form if script == "Hans" or form == "著" else fold(form))
            if confidence := _confidence(sentence, word, against, typed, support):
                start, end = word.start, word.end
                if against.usage.is_word and not 1 < end - start <= _LONGEST_WORD:
                    start, end = against.start, against.end
                slips.append(Slip(RULE, at, form, start, end, confidence))
    if not slips and not support and script == "Hant" and typed in _BY_TAG:
        form, tags = _BY_TAG[typed]
        word = sentence.word_at[at]
        if word.tag in tags:
            return Slip(RULE, at, form, word.start, word.end, 0.8)
    return max(slips, key=lambda slip: slip.confidence, default=None)


def wrong_forms(sentence: Sentence) -> Iterator[Slip]:
    text, script = sentence.text, sentence.script or "Hant"
    places = [match.start() for match in variants.ambiguous(script).finditer(text)]
    if sentence.script is None:
        # 以后 may be Simplified, but 皇後 is wrong in either script.
        places = [at for at in places if fold(text[at]) != text[at] and text[at] != "乾"]
    outlined = variants.outline(text) if places else ""
    for at in places:
        if slip := _slip(sentence, script, outlined, at):
            own = (twin for twin, form in variants.twins().items() if form == slip.form and twin in text)
            yield slip._replace(form=next(own, slip.form))
