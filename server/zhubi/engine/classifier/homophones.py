"""A measure word written with another character of the same sound: 一颗树, 一付手套, 一幅对联."""

import re
from collections.abc import Iterator

from zhubi.engine.classifier.phrases import NUMERALS, clause_from, counted
from zhubi.engine.sentence import Sentence
from zhubi.findings import Mark

_MEANT = {"只": "支", "支": "只", "颗": "棵", "棵": "颗", "副": "幅", "幅": "副", "付": "副幅", "坐": "座", "分": "份"}
# 这只 and 那只 may be "this only", 十分 is "very", and 三分 is a score.
_COUNT = re.compile(
    rf"(?<![第{NUMERALS}])(?:[一两几]分|[{NUMERALS}]+ ?[只支]|[{NUMERALS}这那每]+ ?[颗棵副幅付坐])(?=[^\W\d])"
)
# Each of these goes by either of two measure words that sound alike.
_EITHER_WAY = ("菜", "草", "牙", "手")


def homophones(sentence: Sentence) -> Iterator[Mark]:
    for match in _COUNT.finditer(sentence.simplified):
        at, typed = match.end() - 1, match.group()[-1]
        for meant in _MEANT[typed]:
            fix = sentence.fix(at, at + 1, meant)
            # The tagger reads 一付 as a verb, so the noun is looked for in the mended sentence.
            mended = sentence.edited([fix])
            if mended.word_at[at].start < match.start() and mended.word_at[at].tag != "r":
                continue
            phrase = counted(clause_from(mended, at + 1), "\0", is_pointed_at=match.group()[0] in "这那每")
            if phrase is None or not phrase.is_plain or phrase.word.text.endswith(_EITHER_WAY):
                continue
            noun = phrase.noun
            if noun.is_everyday and meant in noun.usual[:2] and typed not in noun.usual:
                yield Mark(at, at + 1, "classifier/wrong", "selection", 0.9, (fix,))
