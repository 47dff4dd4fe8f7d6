"""--fix and --diff."""

import errno
import os
import random
import subprocess
from itertools import pairwise
from pathlib import Path

import pytest

from tests.cli.command import CLEAN, EXAMPLES, SAFE, write, zhubi
from tests.support import with_first_fixes
from zhubi import Checker, Finding, Fix
from zhubi.cli import fixing
from zhubi.cli.outcome import CommandError

UNSAFE = "我想借二本书,你呢？\n"


def test_fix_reports_only_what_is_left():
    path = write("a.txt", SAFE)
    ran = zhubi("check", "--fix", path)
    assert (ran.status, ran.out, path.read_text("utf-8")) == (0, "", CLEAN)
    assert "1 fix applied" in ran.err


def test_unsafe_fixes_are_applied_only_on_request():
    path = write("a.txt", UNSAFE)
    found = Checker("learner").check(UNSAFE)
    safe = [finding for finding in found if finding.fixes[0].safe]
    assert 0 < len(safe) < len(found)

    ran = zhubi("check", "--profile", "learner", "--format", "json", "--fix", path)
    assert path.read_text("utf-8") == with_first_fixes(UNSAFE, safe)
    assert (ran.status, ran.json) == (1, zhubi("check", "--profile", "learner", "--format", "json", path).json)

    zhubi("check", "--profile", "learner", "--fix", "--unsafe-fixes", write("a.txt", UNSAFE))
    assert path.read_text("utf-8") == with_first_fixes(UNSAFE, found)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "gb18030", "big5"])
def test_no_other_byte_changes(encoding):
    text = "今天的天氣很好。  \r\n\t天黑了{}我們回家吧。\r明天見。\n\n最後一行沒有換行"
    path = write("a.txt", text.format(",").encode(encoding))
    zhubi("check", "--fix", path)
    assert path.read_bytes() == text.format("，").encode(encoding)


def test_permissions_and_both_kinds_of_link_survive():
    real, twin = write("real.txt", SAFE), write("twin.txt", SAFE)
    real.chmod(0o751)
    Path("link.txt").symlink_to(real)
    Path("other-name.txt").hardlink_to(twin)
    zhubi("check", "--fix", "link.txt", "other-name.txt")
    assert (real.read_text("utf-8"), real.stat().st_mode & 0o777, Path("link.txt").is_symlink()) == (CLEAN, 0o751, True)
    assert (twin.read_text("utf-8"), twin.samefile("other-name.txt")) == (CLEAN, True)
    assert len(list(Path().iterdir())) == 4


def test_a_reader_never_sees_half_a_file_and_the_date_moves_on():
    path = write("a.txt", SAFE)
    os.utime(path, (1, 1))
    with path.open("rb") as opened_before:
        zhubi("check", "--fix", path)
        assert opened_before.read() == SAFE.encode()
    assert path.stat().st_mtime > 1


def test_a_clean_file_is_not_touched():
    path = write("a.txt", CLEAN)
    os.utime(path, (1, 1))
    zhubi("check", "--fix", path)
    assert path.stat().st_mtime == 1


def test_a_read_only_file_is_reported_and_left():
    path = write("a.txt", SAFE)
    path.chmod(0o444)
    ran = zhubi("check", "--fix", path)
    assert (ran.status, path.read_text("utf-8"), "a.txt:1:4" in ran.out) == (2, SAFE, True)
    assert "a.txt: not fixed, because it is read-only" in ran.err


def test_a_file_that_changed_meanwhile_is_left():
    path = write("a.txt", "saved again")
    with pytest.raises(CommandError, match="changed while"):
        fixing.rewrite(path, SAFE.encode(), CLEAN.encode())
    assert (path.read_text(), list(Path().iterdir())) == ("saved again", [path])


def test_a_full_disk_loses_nothing(monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = write("a.txt", SAFE)
    monkeypatch.setattr(os, "fsync", full)
    ran = zhubi("check", "--fix", path)
    assert (ran.status, path.read_text("utf-8"), list(Path().iterdir())) == (2, SAFE, [path])
    assert "No space left" in ran.err


def test_a_fix_that_the_encoding_cannot_hold_is_refused():
    write("zhubi.toml", '[terms]\n"帳號" = "账号"\n')
    data = "請輸入你的帳號和密碼，然後按下確定。".encode("big5")
    ran = zhubi("check", "--fix", "--unsafe-fixes", write("a.txt", data))
    assert (ran.status, Path("a.txt").read_bytes(), "cannot hold" in ran.err) == (2, data, True)


@pytest.mark.parametrize(
    ("given", "expected"), [(SAFE.encode(), CLEAN.encode()), (CLEAN.encode(),) * 2, (bytes(range(256)),) * 2]
)
def test_standard_input_always_comes_back_alone_on_standard_output(given, expected):
    assert zhubi("check", "--fix", "--format", "json", "-", stdin=given).data == expected


def test_excluded_standard_input_comes_back_unchanged():
    write("zhubi.toml", 'exclude = ["*.md"]\n')
    assert zhubi("check", "--fix", "--stdin-filename", "a.md", "-", stdin=SAFE).out == SAFE


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("周末 作文.md", (EXAMPLES / "weekend.md").read_bytes()),
        ("windows.txt", ("\ufeff" + SAFE + CLEAN + SAFE.strip()).replace("\n", "\r\n").encode()),
        ('odd\n"name".txt', SAFE.encode("gbk")),
    ],
    ids=["spaced", "windows", "odd"],
)
def test_the_diff_changes_nothing_and_applies_to_what_fix_gives(name, data):
    ran = zhubi("check", "--diff", "--fix", "--unsafe-fixes", write(name, data))
    assert (ran.status, Path(name).read_bytes()) == (1, data)
    subprocess.run(["git", "-c", "core.autocrlf=false", "apply", "--whitespace=nowarn"], input=ran.data, check=True)
    assert (
        Path(name).read_bytes()
        == zhubi("check", "--fix", "--unsafe-fixes", "--stdin-filename", name, "-", stdin=data).data
        != data
    )


def test_chosen_fixes_never_collide_and_none_is_dropped_without_cause():
    chance = random.Random(2)
    for _ in range(300):
        starts = [chance.randrange(12) for _ in range(5)]
        fixes = [Fix(start, start + chance.randrange(3), str(number)) for number, start in enumerate(starts)]
        chosen = fixing.choose([Finding(0, 1, "", "selection", "", 1, (fix,)) for fix in fixes], unsafe=True)
        assert all(a.end <= b.start and a != b for a, b in pairwise(chosen))
        for dropped in set(fixes) - set(chosen):
            assert any(dropped.start <= fix.end and fix.start <= dropped.end for fix in chosen)
