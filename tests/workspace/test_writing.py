"""Writes keep what the user wrote, and what was stored still opens."""

import random
import subprocess
import sys
import tomllib

import pytest

from zhubi.workspace import ignores, settings_file, words
from zhubi.workspace.ignores import Ignored
from zhubi.workspace.storage import StorageError


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("# 人名\n乙\n\n# 术语\n甲", "# 人名\n乙\n\n# 术语\n甲\n新词\n"),
        ("\ufeff甲\r\n乙", "\ufeff甲\r\n乙\r\n新词\r\n"),
        ("新词 # 已有\n", "新词 # 已有\n"),
    ],
    ids=["comments, order and an unended line", "BOM and CRLF", "already there"],
)
def test_adding_a_word_keeps_the_rest_of_the_file(tmp_path, before, after):
    (file := tmp_path / "words.txt").write_bytes(before.encode())
    file.chmod(0o640)
    words.add(file, "新词", inside=tmp_path)
    assert file.read_bytes() == after.encode()
    assert file.stat().st_mode & 0o777 == 0o640
    assert list(tmp_path.iterdir()) == [file]


def test_two_editors_writing_at_once_lose_nothing(tmp_path):
    code = """
import sys, pathlib
from zhubi.workspace import words
print(flush=True)
input()
for number in range(40):
    words.add(pathlib.Path(sys.argv[1]), f"{sys.argv[2]}{number}", inside=None)
"""
    file = tmp_path / "words.txt"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    writers = [subprocess.Popen([sys.executable, "-c", code, file, name], **pipes) for name in "ab"]
    for writer in writers:
        writer.stdout.readline()
    for writer in writers:
        writer.stdin.write(b"\n")
        writer.stdin.flush()
    for writer in writers:
        writer.communicate()
    assert words.read(file)[0] == {f"{name}{number}" for name in "ab" for number in range(40)}


def test_the_users_own_linked_file_stays_a_link(tmp_path, user_folder):
    (user_folder / "words.txt").symlink_to(target := tmp_path / "dotfiles.txt")
    words.add(user_folder / "words.txt", "新词", inside=None)
    assert (user_folder / "words.txt").is_symlink()
    assert target.read_text("utf-8") == "新词\n"


def test_a_file_that_is_not_utf8_is_left_alone(tmp_path):
    (file := tmp_path / "words.txt").write_bytes("旧词\n".encode("gbk"))
    with pytest.raises(StorageError, match="not UTF-8"):
        words.add(file, "新词", inside=tmp_path)
    assert file.read_bytes() == "旧词\n".encode("gbk")


@pytest.mark.parametrize(
    "before",
    [
        '# 说明\n[rules]  # 规则\nde = "hint"  # 太吵\n\n# 术语\n[terms]\n"甲" = "乙"\n',
        '[rules]\r\n"spelling/sound" = "error"  # 重要\r\nde = "hint"\r\n',
        'rules = { de = "hint" }  # 一行\n',
        'rules.de = "hint"\nprofile = "learner"  # 学生',
    ],
)
def test_switching_a_rule_off_keeps_comments_order_and_line_ends(tmp_path, before):
    (file := tmp_path / "zhubi.toml").write_bytes(before.encode())
    settings_file.switch_off(file, "spelling/sound", inside=tmp_path)
    after = file.read_bytes().decode()
    assert tomllib.loads(after) == tomllib.loads(before) | {"rules": {"de": "hint", "spelling/sound": "off"}}

    def comments(text):
        return [line.partition("#")[2] for line in text.splitlines() if "#" in line]

    assert comments(after) == comments(before)
    assert after.count("\r\n") == (after.count("\n") if "\r" in before else 0)


def test_a_broken_settings_file_is_not_rewritten(tmp_path):
    (file := tmp_path / "zhubi.toml").write_text("\nprofile = learner\n")
    with pytest.raises(StorageError, match=r"zhubi\.toml:2: not changed"):
        settings_file.switch_off(file, "de", inside=tmp_path)
    assert file.read_text() == "\nprofile = learner\n"


def test_version_1_of_the_ignore_file_opens(tmp_path):
    entry = 'category = "spelling"\nbefore = "完成了今天的"\ntext = "任物"\nafter = "。"\n'
    (file := tmp_path / "ignored.toml").write_text(f"version = 1\n[[finding]]\n{entry}", "utf-8")
    assert ignores.read(file) == ({Ignored.at("他已经完成了今天的任物。", 9, 11, "spelling/sound")}, [])


def test_a_later_version_of_the_ignore_file_is_neither_read_nor_changed(tmp_path):
    (file := tmp_path / "ignored.toml").write_text("version = 2\n")
    with pytest.raises(StorageError, match="needs a newer zhubi"):
        ignores.add(file, Ignored("de", "", "的", ""), inside=tmp_path)
    assert file.read_text() == "version = 2\n"


def test_any_text_can_be_ignored_and_read_back(tmp_path):
    rng = random.Random(1)
    sentences = ["".join(rng.choices("甲\"'\\\0\x7f\t#😀\ud800\ufffc\u2028", k=9)) for _ in range(30)]
    entries = {Ignored.at(sentence, 3, 5, "de/any") for sentence in sentences}
    for entry in entries:
        ignores.add(tmp_path / "ignored.toml", entry, inside=tmp_path)
    assert ignores.read(tmp_path / "ignored.toml") == (entries, [])


def test_a_scrambled_settings_file_gives_problems_and_never_an_exception(tmp_path):
    rng = random.Random(1)
    pieces = [
        "[rules]",
        "[terms]",
        "[[",
        "]",
        "exclude",
        "profile",
        "de",
        " = ",
        '"off"',
        '"',
        "'''",
        "{",
        "\\",
        "\r",
        "1",
    ]
    problems = []
    for _ in range(300):
        (tmp_path / "zhubi.toml").write_bytes("".join(rng.choices([*pieces, *"\n\n\n"], k=12)).encode())
        problems += settings_file.read(tmp_path / "zhubi.toml")[1]
    assert problems
    assert all(1 <= problem.line <= 13 for problem in problems)
