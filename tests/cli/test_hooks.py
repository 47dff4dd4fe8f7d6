"""The hooks, run as pre-commit runs them."""

import re
import shlex
from pathlib import Path

import yaml

from tests.cli.command import CLEAN, SAFE, write, zhubi

HOOKS = {
    hook["id"]: hook for hook in yaml.safe_load((Path(__file__).parents[2] / ".pre-commit-hooks.yaml").read_bytes())
}


def run(id, names, arguments=()):
    hook = HOOKS[id]
    passed = [name for name in names if re.search(hook.get("files", ""), name)]
    passed = [name for name in passed if not re.search(hook.get("exclude", "^$"), name)]
    return zhubi(*shlex.split(hook["entry"])[1:], *arguments, *passed)


def test_a_commit_message_is_checked_without_its_comments():
    message = write(".git/COMMIT_EDITMSG", f"{SAFE}# {SAFE}")
    assert run("zhubi-commit-message", [str(message)]).out.count("half-width") == 1


def test_a_file_may_be_named_like_a_flag():
    paths = [write(name, SAFE) for name in ("-a.md", "-h.md", "--output=b.md", "-c/d.txt")]
    assert run("zhubi", map(str, paths), ["--fix"]).status == 0
    assert [path.read_text("utf-8") for path in paths] == [CLEAN] * 4


def test_files_that_are_not_prose_are_left_alone():
    names = ["CMakeLists.txt", "requirements-dev.txt", "dev-requirements.txt", "data.json", "notes.txt"]
    for name in names:
        write(name, SAFE)
    assert [finding["path"] for finding in run("zhubi", names, ["--format", "json"]).json] == ["notes.txt"]
