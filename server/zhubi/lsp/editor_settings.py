"""The editor's own settings: section `zhubi`, pushed or asked for."""

from lsprotocol import types

from zhubi.lsp.client import Client, dig, listed
from zhubi.lsp.connection import Connection
from zhubi.workspace import Problem, Settings
from zhubi.workspace.validation import EDITOR_KEYS, validate


class EditorSettings:
    def __init__(self, connection: Connection, client: Client, options: object) -> None:
        self._connection, self._client = connection, client
        self._changed = False
        self.problems: list[Problem] = []
        self.pushed = self._read(options.get("zhubi", options)) if isinstance(options, dict) else Settings()
        """From `initializationOptions` or the last change."""

    def subscribe(self) -> None:
        """Settings are kept once fetched, so the client must tell when they change."""
        if self._client.registers_configuration:
            registration = {"id": "zhubi.settings", "method": types.WORKSPACE_DID_CHANGE_CONFIGURATION}
            self._connection.ask(types.CLIENT_REGISTER_CAPABILITY, {"registrations": [registration]})

    def change(self, settings: object) -> None:
        self._changed = True
        self.problems = []
        if isinstance(section := dig(settings, "zhubi"), dict):
            self.pushed = self._read(section)

    async def fetch(self, uri: str) -> Settings:
        """The settings for one document, which may differ from folder to folder."""
        if not self._client.has_configuration:
            return self.pushed
        items = [{"scopeUri": uri, "section": "zhubi"}]
        section = next(iter(listed(await self._connection.ask(types.WORKSPACE_CONFIGURATION, {"items": items}))), None)
        # A client that uses `initializationOptions` alone may answer with an empty section.
        return self._read(section) if isinstance(section, dict) and (section or self._changed) else self.pushed

    def _read(self, section: object) -> Settings:
        # The section also holds the client's own keys, and Lua sends an empty table as a list.
        table = {key: value for key in EDITOR_KEYS if (value := dig(section, key)) != []}
        settings, complaints = validate(table)
        found = [Problem(None, None, f"editor settings: {message}") for _, message in complaints]
        self.problems = list(dict.fromkeys(self.problems + found))
        return settings
