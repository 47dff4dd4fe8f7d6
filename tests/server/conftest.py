from contextlib import ExitStack

import pytest

from benchmarks.speed.editor import Editor

CAPABILITIES = {"workspace": {"configuration": True}, "textDocument": {"hover": {"contentFormat": ["markdown"]}}}
ACTION_LITERALS = {"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix", "source"]}}}}


def _with_action_literals(capabilities):
    return capabilities | {"textDocument": ACTION_LITERALS | capabilities.get("textDocument", {})}


@pytest.fixture(scope="session")
def _shared_editor(tmp_path_factory):
    home = tmp_path_factory.mktemp("shared")
    folders = {"ZHUBI_CONFIG_DIR": str(home / "config"), "ZHUBI_CACHE_DIR": str(home / "cache")}
    with Editor([], _with_action_literals(CAPABILITIES), environment=folders) as editor:
        yield editor


@pytest.fixture
def project(tmp_path):
    folder = tmp_path / "项目"
    folder.mkdir()
    return folder


@pytest.fixture
def editor(_shared_editor, project):
    """One server for many tests, since starting is slow. Each has its own folder, and must not use the user's."""

    def change_folders(added, removed):
        _shared_editor.notify("workspace/didChangeWorkspaceFolders", {"event": {"added": added, "removed": removed}})

    folders = [{"uri": project.as_uri(), "name": project.name}]
    _shared_editor.messages.clear()
    _shared_editor.settings = lambda uri: None
    change_folders(folders, [])
    yield _shared_editor
    for uri, last in _shared_editor.published.copy().items():
        if "version" in last:
            _shared_editor.notify("textDocument/didClose", {"textDocument": {"uri": uri}})
    change_folders([], folders)
    _shared_editor.catch_up()


@pytest.fixture
def start(project):
    """Starts a server of this test's own."""

    def started(capabilities=None, **options):
        return stack.enter_context(Editor([project], _with_action_literals(capabilities or {}), **options))

    with ExitStack() as stack:
        yield started
