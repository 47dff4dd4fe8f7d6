"""The commands that the server executes itself, so that they work in any client."""

import asyncio
from collections.abc import Awaitable, Callable
from pathlib import Path

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams

from zhubi.lsp import wording
from zhubi.lsp.actions import APPLY_FIX, within
from zhubi.lsp.client import dig
from zhubi.lsp.connection import Json, valid_unicode
from zhubi.lsp.session import Session
from zhubi.lsp.uris import path_of
from zhubi.workspace import Config, config_folder, ignores, settings_file, words
from zhubi.workspace.config import PROJECT_FOLDER
from zhubi.workspace.storage import StorageError
from zhubi.workspace.validation import rule_names, unknown


def _string(argument: Json, key: str) -> str:
    if not isinstance(value := argument.get(key), str):
        raise JsonRpcInvalidParams(f"The argument needs the string {key!r}.")
    return value


def _config(session: Session, argument: Json) -> Config:
    document = session.document(uri := _string(argument, "uri"))
    return session.workspace.config_for(path_of(uri), document.editor_settings if document else session.editor.pushed)


def _destination(session: Session, argument: Json, name: str) -> tuple[Path, Path | None]:
    """The file to change, and the project that it must stay inside."""
    scope = argument.get("scope")
    if scope not in ("workspace", "user", None):
        raise JsonRpcInvalidParams(f"The scope must be 'workspace' or 'user', not {scope!r}.")
    config = _config(session, argument)
    if scope == "user" or config.root is None:
        if scope == "workspace":
            notice = wording.NO_PROJECT.say(config.language).format(path=config_folder() / name)
            session.connection.show(types.MessageType.Info, notice)
        return config_folder() / name, None
    if name != settings_file.NAME:
        return config.root / PROJECT_FOLDER / name, config.root
    # A new file nearer the document would hide the one that applies now.
    file = config.settings_file or config.root / name
    return file, file.parent


async def _add_word(session: Session, argument: Json) -> None:
    word = _string(argument, "word").strip()
    if not words.is_word(word):
        raise JsonRpcInvalidParams(f"A word must be one line of 1 to {words.LONGEST} characters, and not a # comment.")
    file, project = _destination(session, argument, words.NAME)
    await asyncio.to_thread(words.add, file, word, inside=project)
    session.reload()


async def _ignore_finding(session: Session, argument: Json) -> None:
    span = session.connection.parse(argument.get("range"), types.Range)
    document = session.document(_string(argument, "uri"))
    result = await document.current() if document else None
    reports = [result.reports[at] for at in within(result, *result.text.offsets(span))] if result else []
    report = next((each for each in reports if argument.get("rule") in (None, each.mark.rule)), None)
    if report is None:
        raise JsonRpcInvalidParams("There is no such finding in that range any more.")
    file, project = _destination(session, argument, ignores.NAME)
    await asyncio.to_thread(ignores.add, file, report.ignored, inside=project)
    session.reload()


async def _disable_rule(session: Session, argument: Json) -> None:
    if (rule := _string(argument, "rule")) not in rule_names():
        raise JsonRpcInvalidParams(unknown("rule", rule, rule_names()))
    file, project = _destination(session, argument, settings_file.NAME)
    await asyncio.to_thread(settings_file.switch_off, file, rule, inside=project)
    session.reload()
    config = _config(session, argument)
    if "/" in rule and config.settings.is_on(rule):
        notice = wording.STILL_ON.say(config.language).format(rule=rule, path=file)
        session.connection.show(types.MessageType.Warning, notice)


async def _apply_fix(session: Session, argument: Json) -> None:
    document = session.document(_string(argument, "uri"))
    if not isinstance(argument.get("edit"), dict):
        raise JsonRpcInvalidParams("The argument needs the object 'edit'.")
    if document is None or document.version != argument.get("version"):
        raise JsonRpcException("The text has changed, so nothing was done.", types.LSPErrorCodes.ContentModified.value)
    answer = await session.connection.ask(types.WORKSPACE_APPLY_EDIT, {"edit": argument["edit"]})
    if isinstance(answer, Exception) or dig(answer, "applied") is False:
        raise JsonRpcException("The editor did not apply the fix.", types.LSPErrorCodes.RequestFailed.value)


async def _status(session: Session, argument: Json) -> Json:
    config = await session.config_of(_string(argument, "uri"))
    project = config.root / PROJECT_FOLDER / words.NAME if config.root else None
    lists = {"workspace": project, "user": config_folder() / words.NAME}
    return {
        "profile": config.profile,
        "enabled": config.enabled,
        "wordLists": {scope: path and valid_unicode(str(path)) for scope, path in lists.items()},
        "wordListUris": {scope: path and path.absolute().as_uri() for scope, path in lists.items()},
    }


COMMANDS: dict[str, Callable[[Session, Json], Awaitable[Json | None]]] = {
    "zhubi.addWord": _add_word,
    "zhubi.ignoreFinding": _ignore_finding,
    "zhubi.disableRule": _disable_rule,
    "zhubi.status": _status,
    APPLY_FIX: _apply_fix,
}


async def execute(session: Session, params: types.ExecuteCommandParams) -> Json | None:
    if params.command not in COMMANDS:
        raise JsonRpcInvalidParams(unknown("command", params.command, COMMANDS))
    if not params.arguments or len(params.arguments) != 1 or not isinstance(params.arguments[0], dict):
        raise JsonRpcInvalidParams(f"{params.command} takes one argument, an object.")
    try:
        return await COMMANDS[params.command](session, params.arguments[0])
    except StorageError as error:
        # Some clients say nothing when a command fails.
        session.connection.show(types.MessageType.Error, str(error))
        raise JsonRpcException(str(error), types.LSPErrorCodes.RequestFailed.value) from None
