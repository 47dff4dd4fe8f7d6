"""Words typed twice, as against those that Chinese repeats on purpose."""

import re
from collections.abc import Iterator

from zhubi.checks.patterns.tokens import Tokens
from zhubi.checks.sentence import Sentence
from zhubi.findings import Mark
from zhubi.text.script import HAN

RULE = "grammar/doubled"
_TWICE = re.compile(f"(?=([{HAN}]{{1,6}}?)\\1)")


def marks(sentence: Sentence, tokens: Tokens) -> Iterator[Mark]:
    for match in _TWICE.finditer(sentence.simplified):
        start, middle = match.span(1)
        end = middle + len(match[1])
        if start in tokens.offsets and end in tokens.offsets:
            tag = tokens.tags[tokens.offsets.index(end) - 1]
            if match[1] == "的" or (len(match[1]) > 1 and tag in ("TIME", "n", "c", "p") or match[1] == "已经"):
                yield Mark(middle, end, RULE, "redundant", 0.9, (sentence.fix(middle, end, ""),))
