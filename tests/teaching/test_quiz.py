import re
import subprocess
from collections import Counter

import pyromark
import pytest

from tests.cli.command import COMMAND, EXAMPLES, write, zhubi
from zhubi.teaching.quiz.judging import Judge
from zhubi.teaching.quiz.sheets import GAP
from zhubi.teaching.similar import confusables
from zhubi.text.script import only_in, to_traditional

LESSON = (EXAMPLES / "lesson.txt").read_text("utf-8")


def quiz(text, *flags):
    return zhubi("quiz", "--format", "json", *flags, "-", stdin=text).json


def wrong_characters(exercise):
    return {*exercise["options"]} - {exercise["answer"]} or {exercise["question"][exercise["offset"]]}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("text", "script", "other"), [(LESSON, "Hans", "Hant"), (to_traditional(LESSON), "Hant", "Hans")], ids=["s", "t"]
)
def test_every_answer_restores_a_sentence_of_the_text(text, script, other, seed):
    exercises = quiz(text, "--seed", seed, "--count", 8)
    assert Counter(exercise["kind"] for exercise in exercises) == {"find": 2, "choose": 2, "de": 2, "component": 2}
    assert len({exercise["sentence"] for exercise in exercises}) == 8
    for exercise in exercises:
        question, at, answer = exercise["question"], exercise["offset"], exercise["answer"]
        hidden = 1 if exercise["kind"] == "find" else len(GAP)
        assert question[:at] + answer + question[at + hidden :] == exercise["sentence"] != question
        assert exercise["sentence"] in text
        assert exercise["kind"] == "find" or exercise["options"].count(answer) == 1
        assert not wrong_characters(exercise) & only_in(other)
        if exercise["kind"] != "de":
            assert wrong_characters(exercise) <= {each.form for each in confusables(answer, script)}


def test_the_seed_alone_decides_the_quiz():
    arguments = "quiz", "--count", "4", EXAMPLES / "lesson.txt"
    assert subprocess.check_output([*COMMAND, *arguments]) == zhubi(*arguments).data
    assert zhubi(*arguments, "--seed", 2).data != zhubi(*arguments).data


@pytest.mark.parametrize(
    ("sentence", "character", "also_right", "wrong"),
    [
        ("每个人都应该珍惜自己手中的权利。", "利", "力", "丽"),
        ("他对这件事的反应让大家很意外。", "应", "映", "硬"),
        ("我们明天一起去学校做作业吧。", "们", "俩", "门"),
    ],
)
def test_a_character_that_could_be_right_is_never_a_distractor(sentence, character, also_right, wrong):
    assert Judge(sentence).wrong(sentence.index(character), [also_right, wrong]) == [wrong]


def test_only_particles_are_asked_about_and_all_three_get_a_turn():
    text = "我觉得这块土地很大。他的确没有目的。他认真地完成了作业。弟弟跑得非常快。这是我最喜欢的电影。"
    text += "她高兴地笑了起来。"  # 得 would be right too.
    asked = {exercise["sentence"]: exercise["answer"] for exercise in quiz(text, "--kind", "de")}
    assert asked == {"他认真地完成了作业。": "地", "弟弟跑得非常快。": "得", "这是我最喜欢的电影。": "的"}
    assert {exercise["answer"] for exercise in quiz(LESSON, "--kind", "de", "--count", 3)} == set("的地得")


def test_a_component_exercise_offers_one_family_and_one_character_with_the_reading():
    (exercise,) = quiz("考试结束以后，大家的心情都很愉快。", "--kind", "component")
    assert (exercise["component"], exercise["pinyin"], exercise["answer"]) == ("青", "qíng", "情")
    assert set(exercise["options"]) <= set("情清请精睛静靖猜倩")


def test_a_sentence_with_an_error_or_code_in_it_is_not_used():
    path = write("a.md", "他已经完成了今天的任物。\n\n请大家认真地阅读 `a` 这篇文章。\n\n他认真地完成了作业。\n")
    ran = zhubi("quiz", "--format", "json", path)
    assert [exercise["sentence"] for exercise in ran.json] == ["他认真地完成了作业。"]
    assert "only 1 exercise" in ran.err


def test_a_text_that_gives_nothing_is_an_error():
    ran = zhubi("quiz", write("a.txt", "Hello. 你好。"))
    assert (ran.status, ran.out, "a.txt: no sentence" in ran.err) == (2, "", True)


def test_markdown_numbers_the_questions_as_its_key_does():
    questions, key = zhubi("quiz", "-", stdin=LESSON).out.split("## Answer key")
    answers = re.findall(r"^(\d+)\. .*(.)$", key, re.MULTILINE)
    assert answers == [(str(number), exercise["answer"]) for number, exercise in enumerate(quiz(LESSON), 1)]
    assert re.findall(r"^(\d+)\. ", questions, re.MULTILINE) == [number for number, _ in answers]


def test_the_teachers_text_stays_text():
    text = "老师在黑板上写下<b>*重点*，让我们认真地抄在本子上。"
    for page in (
        pyromark.html(zhubi("quiz", "-", stdin=text).out),
        zhubi("quiz", "--format", "html", "-", stdin=text).out,
    ):
        assert "&lt;b&gt;*重点*" in page
