"""The learner tagger and its rankers, with the written rules beside them."""

import shutil
import subprocess
import sys

import pytest

from tests.support import fixed, marks
from zhubi import bundle
from zhubi.engine.sentence import Pace
from zhubi.engine.stages import check_sentence


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        pytest.param("他是我在大学认识朋友。", "他是我在大学认识的朋友。", id="missing 的"),
        pytest.param("上个星期我买一件很漂亮的衣服。", "上个星期我买了一件很漂亮的衣服。", id="missing 了"),
        pytest.param("我觉得学习汉语是很有意思。", "我觉得学习汉语很有意思。", id="redundant"),
        pytest.param("我每天学习汉语在学校。", "我每天在学校学习汉语。", id="order"),
        pytest.param("吸烟对人们的健康有很多的影向。", "吸烟对人们的健康有很多的影响。", id="a typo"),
        pytest.param("我們應該互相幫忙對方。", "我們應該互相幫助對方。", id="word choice in Traditional"),
    ],
)
def test_an_error_is_fixed(wrong, right):
    assert fixed(wrong, "learner") == right


@pytest.mark.parametrize(
    "text",
    [
        "我不想再等了。",
        "出门的时候别忘了带上钥匙。",
        "妹妹今年上小学三年级。",
        "我在这儿住了五年了。",
        "你把书放在哪儿了？",
        "下課以後，我們一起去吃飯吧。",
        "春天来了，小草从地里钻出来了。",
    ],
)
def test_a_right_sentence_is_left_alone(text):
    assert marks(text, "learner") == []


def test_a_hurried_check_says_that_it_left_the_encoder_out():
    hurried, unhurried = Pace(hurried=True), Pace()
    assert check_sentence("这是我最喜欢一本书。", "learner", unhurried)
    assert not check_sentence("这是我最喜欢一本书。", "learner", hurried)
    assert (hurried.was_cut_short, unhurried.was_cut_short) == (True, False)


def test_both_profiles_work_without_what_was_learned_from_cged(tmp_path):
    shutil.copytree(bundle.FOLDER, tmp_path / "resources", ignore=shutil.ignore_patterns("cged"))
    program = (
        "import pathlib, sys, zhubi.bundle; zhubi.bundle.FOLDER = pathlib.Path(sys.argv[1]);"
        "print([len(zhubi.Checker(p).check('\\u6211\\u4eec\\u56e0\\u8be5\\u65e9\\u70b9\\u51fa\\u53d1\\u3002'))"
        " for p in ('standard', 'learner')])"
    )
    assert subprocess.check_output([sys.executable, "-c", program, tmp_path / "resources"], text=True) == "[1, 1]\n"
