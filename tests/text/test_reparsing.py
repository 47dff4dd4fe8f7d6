"""Parsing only the blocks around an edit gives what parsing the whole document gives."""

import random

import pytest

from tests.text.templates import DOCUMENTS
from tests.text.test_properties import MARKUP, jumbles
from tests.text.test_structure import document
from zhubi.text.differences import differences
from zhubi.text.lines import LineIndex
from zhubi.text.prose import extract
from zhubi.text.reparsing import patched

TYPED = ["丁", "丁", "丁戊。", "，", "", "", "a", " ", "\n", "\n\n", "\r\n", "*", "`"]
PARAGRAPH = "甲乙丙，乙甲。丙甲乙丙甲，甲丙。\n\n"


def edited(source, rng):
    start = rng.randrange(len(source) + 1)
    return source[:start] + rng.choice(TYPED) + source[start + rng.choice([0, 0, 1, 2]) :]


def follow(source, format, rng, edits):
    """Returns how many of the edits were patched in."""
    prose, count = extract(source, format), 0
    for _ in range(edits):
        if (source := edited(prose.source, rng)) != prose.source:
            quick, prose = patched(prose, source), extract(source, format)
            assert quick in (None, prose)
            count += quick is not None
    return count


@pytest.mark.parametrize("format", DOCUMENTS)
def test_in_a_well_formed_document(format):
    rng = random.Random(format)
    for line_end in ("\n", "\r\n"):
        follow("".join(document(format, rng) for _ in range(4)).replace("\n", line_end), format, rng, 25)


@pytest.mark.parametrize("format", MARKUP)
def test_amid_markup_that_is_left_open(format):
    rng = random.Random(format)
    for seed in range(6):
        parts = [f"{jumble}\n\n{PARAGRAPH * rng.randrange(25)}" for jumble in jumbles(format, 6, seed)]
        follow("".join(parts), format, rng, 15)


@pytest.mark.parametrize("format", ["text", "markdown", "mdx", "latex", "typst", "rst", "asciidoc", "org", "html"])
def test_most_typing_in_prose_is_patched_in(format):
    paragraph = f"<p>{PARAGRAPH.strip()}</p>\n\n" if format == "html" else PARAGRAPH
    assert follow(paragraph * 300, format, random.Random(0), 30) >= 8


def test_edits_far_apart_are_patched_in_together():
    source = "".join(f"第{number}段的**文字**在这里。\n\n" for number in range(2000))
    changed = source.replace("第100段", "第100个段").replace("第1900段", "第1900节")
    assert [each.text for each in differences(source, changed)] == ["个", "节"]
    assert patched(extract(source, "markdown"), changed) == extract(changed, "markdown")


@pytest.mark.parametrize(
    ("old", "new"),
    [("甲$$\n", "$$\n"), ("见[说甲明]。\n", "见[说明]。\n"), ("甲\n", "{% raw %}\n"), ("甲```\n", "```\n")],
)
def test_an_edit_whose_effect_is_far_away_is_not_patched_in(old, new):
    far = f"\n{PARAGRAPH * 300}$$\n\n{{% endraw %}}\n\n[说明]: a.md\n"
    assert patched(extract(PARAGRAPH * 300 + old + far, "markdown"), PARAGRAPH * 300 + new + far) is None


def test_an_edited_line_index_equals_a_fresh_one():
    rng, text = random.Random(0), ""
    index = LineIndex(text)
    for _ in range(2000):
        start = rng.randrange(len(text) + 1)
        end = min(start + rng.randrange(4), len(text))
        text = text[:start] + "".join(rng.choices("甲\r\n", k=rng.randrange(4))) + text[end:]
        index, fresh = index.edited(start, end, text), LineIndex(text)
        assert [index.span(line) for line in range(len(index))] == [fresh.span(line) for line in range(len(fresh))]
