"""After any fixes, an independent parser sees the same structure, and all that is not prose is as it was."""

import random
import re

import pytest

from tests.text.fixes import applied
from tests.text.parsers import BY_PANDOC, PARSERS
from tests.text.templates import DOCUMENTS
from zhubi.findings import Fix
from zhubi.text.prose import extract

NEW = ["", "", "丁", "丁", "丁丁", "，", "。"]
PROSE = re.compile(r"[甲乙丙丁，。 ]|(?<!码),")


def document(format, rng):
    def fill(slot):
        prose = rng.choice(["甲", "乙丙", "甲,乙", "甲乙丙，乙甲。", "丙, 甲乙"])
        escaped = prose.encode("unicode_escape").decode()
        return {"文": prose, "转": escaped, "符": "码,键", "号": str(rng.randrange(10**9))}[slot.group()]

    before, between, after, blocks = DOCUMENTS[format]
    chosen = rng.sample(blocks, len(blocks)) + rng.choices(blocks, k=12)
    numbered = (block.replace("a@", f"a{index}") for index, block in enumerate(chosen))
    return re.sub("[文转符号]", fill, before + between.join(numbered) + after)


def random_fixes(source, format, rng):
    for passage in extract(source, format).passages:
        at = rng.randrange(len(passage.text))
        character = passage.text[at]
        if character == ",":
            yield passage.locate(Fix(at, at + 1 + passage.text.startswith(", ", at), "，"))
        elif not character.isascii() and character.isalpha():
            new = rng.choice(NEW)
            yield passage.locate(Fix(at + (new in ("，", "。")), at + 1, new))


def without_prose(node):
    if isinstance(node, dict):
        return {key: without_prose(value) for key, value in node.items()}
    if isinstance(node, list):
        return [without_prose(child) for child in node if without_prose(child) != {"text": ""}]
    return PROSE.sub("", node) if isinstance(node, str) else node


@pytest.mark.parametrize(
    "format", [pytest.param(each, marks=[pytest.mark.pandoc] * (each in BY_PANDOC)) for each in DOCUMENTS]
)
def test_fixes_change_prose_and_nothing_else(format):
    rng, parse = random.Random(format), PARSERS[format]
    for line_end in ["\n", "\r\n"] * 3:
        source = document(format, rng).replace("\n", line_end)
        read = "".join(passage.text for passage in extract(source, format).passages)
        assert (read.count("甲"), read.count("码")) == (source.count("甲") + source.count("\\u7532"), 0)
        fixed = source
        for _ in range(3):
            fixed = applied(fixed, filter(None, random_fixes(fixed, format, rng)))
        assert fixed != source
        assert without_prose(parse(fixed)) == without_prose(parse(source))
