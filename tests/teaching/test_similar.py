import random

import pytest

from tests.cli.command import zhubi
from zhubi.teaching.characters import characters
from zhubi.teaching.similar import confusables
from zhubi.text.script import only_in


def similar(*arguments):
    (entry,) = zhubi("similar", "--format", "json", *arguments).json
    return {relation: "".join(other["character"] for other in others) for relation, others in entry["similar"].items()}


@pytest.mark.parametrize(
    ("character", "relation", "expected"),
    [
        ("情", "same-sound-and-tone", "晴"),
        ("情", "same-sound", "请清"),
        ("情", "near-sound", "亲"),
        ("情", "shape", "晴清"),
        ("情", "phonetic", "青精请"),
        ("青", "phonetic", "清情"),
        ("己", "shape", "已"),
        ("未", "shape", "末"),
        ("戴", "shape", "载裁"),
        ("休", "shape", "体"),
        ("妈", "phonetic", "马吗"),
        ("远", "phonetic", "元园"),
        ("波", "near-sound", "坡"),
        ("請", "phonetic", "情清"),
        ("體", "shape", "禮"),
    ],
)
def test_the_well_known_confusions_are_in_their_groups(character, relation, expected):
    assert set(expected) <= set(similar(character)[relation])


@pytest.mark.parametrize(
    ("character", "relation", "misleading"),
    [
        ("戴", "same-sound-and-tone", "大"),  # Only in 大夫.
        ("即", "near-sound", "家是"),
        ("折", "phonetic", "近听"),
        ("妈", "phonetic", "好"),
        ("已", "phonetic", "一衣"),
    ],
)
def test_what_no_teacher_would_list_is_left_out(character, relation, misleading):
    assert not set(misleading) & set(similar(character, "--count", "99")[relation])


@pytest.mark.parametrize(("character", "likeliest"), [("在", "再"), ("做", "作"), ("己", "已")])
def test_the_likeliest_comes_first(character, likeliest):
    assert confusables(character, "Hans")[0].form == likeliest


def test_a_likeness_in_one_script_is_not_claimed_in_the_other():
    assert "礼" not in similar("体", "--count", "99")["shape"]
    assert "本" not in similar("體", "--count", "99")["shape"]


def test_forms_that_simplified_merges_keep_their_own_readings():
    hair, send = zhubi("similar", "--format", "json", "髮發").json
    assert ("fà" in hair["pinyin"], "fā" in hair["pinyin"], send["pinyin"]) == (True, False, ["fā"])


def test_traditional_puts_taiwans_reading_first():
    entries = zhubi("similar", "--format", "json", "--script", "traditional", "期法").json
    assert [entry["pinyin"][:2] for entry in entries] == [["qí", "qī"], ["fǎ"]]


def test_the_script_follows_the_flag_then_the_character_then_the_language():
    assert "請" in similar("情", "--script", "traditional")["phonetic"]
    assert "請" in similar("情", "--language", "zh-Hant")["phonetic"]
    assert similar("請", "--script", "simplified") == similar("请", "--language", "zh-Hant")


@pytest.mark.parametrize(("script", "other"), [("Hans", "Hant"), ("Hant", "Hans")])
def test_any_character_gets_related_others_of_its_own_script(script, other):
    table = characters(script)
    for form in random.Random(4).sample(list(table), 60):
        for each in confusables(form, script):
            assert each.form != form
            assert each.form not in only_in(other)
            assert each.relations
            assert ("same-sound-and-tone" in each.relations) == (each.pinyin in table[form].readings)


def test_text_gives_each_group_a_line_with_pinyin():
    lines = zhubi("similar", "情", "--count", "2", "--language", "zh-Hans").out.splitlines()
    assert (len(lines), lines[0], lines[1].split()[:3]) == (6, "情 qíng", ["同音同调", "晴", "qíng"])


@pytest.mark.parametrize(("typed", "cause"), [("a", "not a Chinese character"), ("𠀀", "commonest"), (" ", "at least")])
def test_what_cannot_be_looked_up_is_explained(typed, cause):
    ran = zhubi("similar", typed)
    assert (ran.status, cause in ran.err) == (2, True)
