"""Settings reach a running server, from files and from the editor."""

from tests.server.samples import HALF_WIDTH, OTHER_TYPO, TERM, TERMS, TYPO


def test_a_settings_file_applies_as_it_is_created_changed_and_removed(editor, project):
    buffer = editor.open(project / "a.txt", TYPO + TERM)
    assert buffer.comes_to_underline("任物")
    (project / "zhubi.toml").write_text(TERMS, "utf-8")
    assert buffer.comes_to_underline("任物", "帐号")
    (project / "zhubi.toml").write_text('exclude = ["*.txt"]')
    editor.notify("workspace/didChangeWatchedFiles", {"changes": []})
    assert buffer.comes_to_underline()
    (project / "zhubi.toml").unlink()
    assert buffer.comes_to_underline("任物")


def test_a_bad_setting_is_reported_once_with_its_line_and_the_rest_apply(editor, project):
    (project / "zhubi.toml").write_text('\nprofile = "expert"\n[rules]\nstyle = "off"\n')
    assert editor.open(project / "a.txt", HALF_WIDTH + TYPO).underlined() == ["任物"]
    assert editor.open(project / "b.txt", HALF_WIDTH).underlined() == []
    [shown] = editor.received("window/showMessage")
    assert f"{project / 'zhubi.toml'}:2: profile must be one of" in shown["message"]


def test_each_workspace_folder_has_its_own_settings(editor, project, tmp_path):
    (other := tmp_path / "other").mkdir()
    (other / "zhubi.toml").write_text('[rules]\nspelling = "off"\n')
    editor.settings = lambda uri: {"rules": {"style": "off"}} if uri.startswith(project.as_uri()) else None
    assert editor.open(project / "a.txt", HALF_WIDTH + TYPO).underlined() == ["任物"]
    assert editor.open(other / "a.txt", HALF_WIDTH + TYPO).underlined() == [","]


def test_editor_settings_override_the_project_and_change_live(editor, project):
    (project / "zhubi.toml").write_text('[rules]\nspelling = "hint"\n')
    editor.settings = lambda uri: {"profile": None, "rules": {"spelling/sound": "error"}, "path": "the client's own"}
    buffer = editor.open(project / "a.txt", TYPO + OTHER_TYPO)
    assert [each["severity"] for each in buffer.diagnostics()] == [1, 4]
    editor.settings = lambda uri: {"enabled": False}
    editor.notify("workspace/didChangeConfiguration", {"settings": None})
    assert buffer.comes_to_underline()
    assert editor.received("window/showMessage") == []


def test_settings_may_be_pushed_and_messages_follow_the_locale_unless_set(start, project, user_folder):
    editor = start(locale="zh-TW", initializationOptions={"rules": {"style": "off"}, "profile": "expert"})
    buffer = editor.open(project / "a.txt", HALF_WIDTH + TYPO)
    [diagnostic] = buffer.diagnostics()
    assert "讀音" in diagnostic["message"]
    assert buffer.actions("任物")[0]["title"] == "改為“任务”"
    assert "editor settings: profile must be" in editor.received("window/showMessage")[0]["message"]

    (user_folder / "zhubi.toml").write_text('language = "zh-Hans"')
    assert buffer.publication(lambda found: "读音" in found[0]["message"])

    editor.notify("workspace/didChangeConfiguration", {"settings": {"zhubi": {"language": "en"}}})
    assert buffer.comes_to_underline(",", "任物")
    assert "sounds like" in buffer.diagnostics()[1]["message"]


def test_inline_comments_switch_checking_off_and_on(editor, project):
    text = f"<!-- zhubi-disable spelling -->\n\n{TYPO}{HALF_WIDTH}\n\n<!-- zhubi-enable -->\n\n{OTHER_TYPO}\n"
    assert editor.open(project / "a.md", text, "markdown").underlined() == [",", "自已"]
