"""The extension that holds its own server, for a user who has neither Python nor zhubi."""

import os
import re
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing, suppress
from pathlib import Path

import pytest
from editor import EXTENSION, REPOSITORY, Home
from workbench import workbench

TEXT = "他已经完成了今天的任物。\n"


@pytest.fixture(scope="module")
def bundled(playwright, tmp_path_factory):
    if not (vsix := os.environ.get("ZHUBI_TEST_VSIX")):
        subprocess.run([sys.executable, EXTENSION / "freeze/build.py"], check=True)
        vsix = EXTENSION / "zhubi.vsix"
    home = Home(tmp_path_factory.mktemp("bundled"))
    home.uninstall()
    # With this variable VS Code keeps the PATH given, rather than asking a login shell for one.
    home.environment |= {"PATH": str(home.program.parent), "VSCODE_CLI": "1"}
    with workbench(playwright, home, {}, [vsix], language="zh-tw") as window:
        yield window


def program_in(home):
    [program] = home.folder.glob("code/extensions/zhubi.zhubi-*/server/zhubi")
    return program


def processes_of(program):
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            if (process / "exe").readlink() == program:
                yield process


def check(program, home, *arguments):
    command = [program, "check", *arguments]
    done = subprocess.run(command, env=home.environment, cwd=home.project, capture_output=True, text=True)
    return done.returncode, done.stdout, done.stderr


def test_a_typo_is_fixed_with_no_python_and_in_the_display_language(bundled):
    path = bundled.home.write("周报.md", TEXT)
    bundled.open(path)
    bundled.sees("今天的⟦任物⟧。")
    bundled.offer_actions("任物")
    bundled.choose("改為“任务”")
    bundled.saves(path, TEXT.replace("任物", "任务"))

    program = program_in(bundled.home)
    server, worker = processes_of(program)
    for process in server, worker:
        [search_path] = re.findall("(?:^|\0)PATH=([^\0]*)", (process / "environ").read_text())
        assert not any(shutil.which(name, path=search_path) for name in ("python", "python3", "zhubi"))
        python = [line for line in (process / "maps").read_text().splitlines() if "python3" in line.lower()]
        assert all(str(program.parent) in line for line in python)


def test_the_walkthrough_leads_to_an_underline(bundled):
    bundled.run("Welcome: Open Walkthrough")
    bundled.pick("朱筆入門")
    bundled.page.get_by_text("開啟範例文字").click()
    bundled.sees("他已經完成了今天的⟦任物⟧。", "我們⟦因該⟧早點出發。")
    bundled.discard()


def test_the_frozen_program_holds_every_module_and_resource(bundled):
    package = program_in(bundled.home).parent / "_internal/zhubi"
    for source, copy in ((REPOSITORY / "server/zhubi", package), (REPOSITORY / "resources", package / "resources")):
        files = [each.relative_to(source) for each in source.rglob("*.*") if each.is_file() and each.suffix != ".pyc"]
        assert [each for each in files if not (copy / each).exists()] == []


def test_the_frozen_program_reads_formats_as_the_installed_one_does(bundled):
    home = bundled.home
    for ending in ("txt", "md", "tex", "typ", "rst", "html", "adoc", "org", "csv"):
        home.write(f"各种/a.{ending}", f"{TEXT}我們因該早點出發。\n")
    for ending, comment in (("py", "#"), ("go", "//"), ("lua", "--"), ("yaml", "#")):
        home.write(f"各种/a.{ending}", f"{comment} {TEXT}")
    for output in ("sarif", "html"):
        arguments = "--no-cache", "--format", output, "各种"
        frozen = check(program_in(home), home, *arguments)
        assert frozen == check(shutil.which("zhubi"), home, *arguments)
        assert "a.lua" in frozen[1]


def test_the_frozen_programs_cache_tells_one_build_from_another(bundled):
    home, program = bundled.home, program_in(bundled.home)
    path = home.write("缓存.txt", "这句话只在这里出现。\n")

    def entries_after_a_check():
        check(program, home, path)
        with closing(sqlite3.connect(home.folder / ".cache/zhubi/sentences/cache.db")) as cache:
            return cache.execute("select count(*) from Cache").fetchone()[0]

    entries = entries_after_a_check()
    assert entries_after_a_check() == entries
    with (program.parent / "_internal/zhubi/findings.py").open("a") as source:
        source.write("# Another build.\n")
    assert entries_after_a_check() > entries


def test_the_setting_overrides_the_bundled_server_and_another_version_is_pointed_out(bundled):
    home = bundled.home
    older = (
        "import importlib.metadata as m, sys; m.version = lambda _: '0.0.1'; from zhubi.cli.main import main; main()"
    )
    (other := home.write("older", f"#!{sys.executable}\n{older}\n")).chmod(0o755)
    bundled.open(home.write("另一个.md", TEXT))
    bundled.sees("⟦任物⟧")
    home.write("../code/Machine/settings.json", f'{{"zhubi.path": "{other}"}}')
    bundled.sees(f"而 {other} 是 0.0.1", "⟦任物⟧")
    assert list(processes_of(program_in(home))) == []
