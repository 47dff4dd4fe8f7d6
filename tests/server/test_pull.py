"""Diagnostics are pulled or pushed, never both."""

from tests.server.samples import OTHER_TYPO, TYPO

PULL = "textDocument/diagnostic"
PUBLISH = "textDocument/publishDiagnostics"
REFRESH = "workspace/diagnostic/refresh"


def test_a_client_that_asks_gets_answers_and_no_pushes(start, project):
    editor = start(
        {
            "textDocument": {"diagnostic": {}, "publishDiagnostics": {}},
            "workspace": {"diagnostics": {"refreshSupport": True}},
        }
    )
    assert "diagnosticProvider" in editor.capabilities
    buffer = editor.open(project / "a.txt", TYPO)
    first = editor.request(PULL, buffer.id)
    assert buffer.words(first["items"]) == ["任物"]
    assert editor.request(PULL, buffer.id | {"previousResultId": first["resultId"]})["kind"] == "unchanged"

    buffer.edit((0, 0, OTHER_TYPO))
    second = editor.request(PULL, buffer.id | {"previousResultId": first["resultId"]})
    assert buffer.words(second["items"]) == ["自已", "任物"]

    editor.messages.clear()
    editor.execute("zhubi.addWord", uri=buffer.uri, word="任物", scope="workspace")
    assert editor.wait(lambda: editor.received(REFRESH))
    assert buffer.words(editor.request(PULL, buffer.id)["items"]) == ["自已"]

    buffer.close()
    assert editor.request(PULL, buffer.id)["items"] == []
    assert editor.published == {}


def test_a_client_that_can_only_pull_gets_the_settled_answer(start, project):
    editor = start({"textDocument": {"diagnostic": {}}})
    buffer = editor.open(project / "a.txt", TYPO[:-3])
    buffer.type("任物")
    assert buffer.words(editor.request(PULL, buffer.id)["items"]) == ["任物"]
    assert editor.received(PUBLISH) == editor.received(REFRESH) == []


def test_a_client_that_cannot_be_told_to_ask_again_gets_pushes(start, project):
    editor = start({"textDocument": {"diagnostic": {}, "publishDiagnostics": {}}})
    assert "diagnosticProvider" not in editor.capabilities
    buffer = editor.open(project / "a.txt", TYPO)
    assert buffer.underlined() == ["任物"]
    assert editor.request(PULL, buffer.id)["items"] == []
