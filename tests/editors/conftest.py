from contextlib import closing

import pytest
from editor import Home
from terminal import Terminal
from workbench import workbench


@pytest.fixture
def vim(tmp_path):
    with closing(Terminal("vim", Home(tmp_path))) as terminal:
        yield terminal


@pytest.fixture
def neovim(tmp_path):
    with closing(Terminal("nvim", Home(tmp_path))) as terminal:
        yield terminal


@pytest.fixture(scope="session")
def vscode(tmp_path_factory):
    """One window for all tests, as it is slow to start. Each test uses files of its own."""
    home = Home(tmp_path_factory.mktemp("vscode"))
    # If a folder could choose the program, every test would fail.
    home.write(".vscode/settings.json", '{"zhubi.path": "/bin/false"}')
    settings = {"[plaintext]": {"editor.codeActionsOnSave": {"source.fixAll.zhubi": "explicit"}}}
    with workbench(home, settings) as window:
        yield window


@pytest.fixture(params=["vim", "neovim"])
def terminal(request):
    return request.getfixturevalue(request.param)


@pytest.fixture(params=["vim", "neovim", "vscode"])
def editor(request):
    return request.getfixturevalue(request.param)
