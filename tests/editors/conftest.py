import subprocess
from contextlib import closing
from pathlib import Path
from zipfile import ZipFile

import pytest
from editor import Home
from playwright.sync_api import sync_playwright
from terminal import Terminal
from workbench import THIN_VSIX, workbench


@pytest.fixture
def vim(tmp_path):
    with closing(Terminal("vim", Home(tmp_path))) as terminal:
        yield terminal


@pytest.fixture
def neovim(tmp_path):
    with closing(Terminal("nvim", Home(tmp_path))) as terminal:
        yield terminal


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as driver:
        yield driver


@pytest.fixture(scope="session")
def vscode(playwright, tmp_path_factory):
    """One window for all tests, as it is slow to start. Each test uses files of its own."""
    home = Home(tmp_path_factory.mktemp("vscode"))
    # If a folder could choose the program, every test would fail.
    home.write(".vscode/settings.json", '{"zhubi.path": "/bin/false"}')
    settings = {"[plaintext]": {"editor.codeActionsOnSave": {"source.fixAll.zhubi": "explicit"}}}
    subprocess.run(["git", "init", "--quiet", home.project], check=True)
    with ZipFile(memory_files := home.folder / "memory-files.vsix", "w") as archive:
        for file in Path(__file__).with_name("memory_files").iterdir():
            archive.write(file, f"extension/{file.name}")
    with workbench(playwright, home, settings | {"git.enabled": True}, [THIN_VSIX, memory_files]) as window:
        yield window


@pytest.fixture(params=["vim", "neovim"])
def terminal(request):
    return request.getfixturevalue(request.param)


@pytest.fixture(params=["vim", "neovim", "vscode"])
def editor(request):
    return request.getfixturevalue(request.param)
