"""A small editor that drives the real server over stdio, for the benchmark and the tests.

It shares no code with the server, so that the two can disagree.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, Self, TypeVar

Json = dict[str, Any]
T = TypeVar("T")

_SERVE = "import sys; from zhubi.cli.main import main; sys.exit(main(['serve', '--stdio']))"
_LINE_END = re.compile(r"\r\n|\r|\n")
_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


class RefusedError(Exception):
    def __init__(self, error: Json) -> None:
        super().__init__(error["message"])
        self.code = error["code"]


def position(text: str, offset: int, encoding: str) -> Json:
    lines = _LINE_END.split(text[:offset])
    codec, width = _CODECS[encoding]
    return {"line": len(lines) - 1, "character": len(lines[-1].encode(codec, "surrogatepass")) // width}


def offset_of(text: str, place: Json, encoding: str) -> int:
    """Strict: a position outside its line, or inside a character, is an error."""
    start = [0, *(match.end() for match in _LINE_END.finditer(text))][place["line"]]
    codec, width = _CODECS[encoding]
    line = _LINE_END.split(text[start:], maxsplit=1)[0]
    data = line.encode(codec, "surrogatepass")[: place["character"] * width]
    before = data.decode(codec, "surrogatepass")
    if len(data) != place["character"] * width or not line.startswith(before):
        raise ValueError(f"{place} is not in the text")
    return start + len(before)


class Editor:
    def __init__(
        self,
        folders: Iterable[Path] = (),
        capabilities: Json | None = None,
        *,
        environment: Mapping[str, str] | None = None,
        prelude: str = "",
        initialize: bool = True,
        **parameters: object,
    ) -> None:
        """`prelude` is Python that the server's process runs first. `parameters` are those of `initialize`."""
        self.messages: deque[Json] = deque(maxlen=2000)
        """The latest from the server, each with the `time` at which it came."""
        self.published: dict[str, Json] = {}
        self.settings: Callable[[str], object] = lambda uri: None
        """Answers `workspace/configuration`."""
        self._responses: dict[object, Json] = {}
        self._requests = 0
        self._ended = False
        self._news = threading.Condition()
        self._writing = threading.Lock()
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", f"{prelude}\n{_SERVE}"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            env={**os.environ, **(environment or {})},
        )
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()
        self.capabilities: Json = {}
        if initialize:
            roots = [{"uri": folder.as_uri(), "name": folder.name} for folder in folders]
            known = {"processId": os.getpid(), "capabilities": capabilities or {}, "workspaceFolders": roots}
            self.capabilities = self.request("initialize", known | parameters)["capabilities"]
            self.notify("initialized", {})
        self.encoding: str = self.capabilities.get("positionEncoding", "utf-16")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        assert self.process.stdin and self.process.stdout
        self.process.stdin.close()
        try:
            self.process.wait(30)
        finally:
            self.process.kill()
            self._reader.join()
            self.process.stdout.close()
            self._log.close()

    def log(self) -> str:
        return os.pread(self._log.fileno(), 1 << 20, 0).decode()

    def write(self, body: bytes) -> None:
        assert self.process.stdin
        with self._writing:
            self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
            self.process.stdin.flush()

    def send(self, **message: object) -> None:
        self.write(json.dumps({"jsonrpc": "2.0", **message}).encode())

    def notify(self, method: str, params: object = None) -> None:
        self.send(method=method, params=params)

    def begin(self, method: str, params: object = None) -> int:
        self._requests += 1
        self.send(id=self._requests, method=method, params=params)
        return self._requests

    def answer(self, request: object, seconds: float = 60) -> Any:
        response = self.wait(lambda: self._responses.pop(request, None), seconds)
        if "error" in response:
            raise RefusedError(response["error"])
        return response["result"]

    def request(self, method: str, params: object = None) -> Any:
        return self.answer(self.begin(method, params))

    def execute(self, command: str, **argument: object) -> Any:
        return self.request("workspace/executeCommand", {"command": command, "arguments": [argument]})

    def catch_up(self) -> None:
        """Wait until the server has read all that was sent."""
        self.execute("zhubi.status", uri="untitled:")

    def received(self, method: str) -> list[Any]:
        with self._news:
            return [message.get("params") for message in self.messages if message.get("method") == method]

    def wait(self, found: Callable[[], T | None], seconds: float = 60) -> T:
        """The first true value of `found`, which is tried again after each message."""
        deadline = time.monotonic() + seconds
        with self._news:
            while not (value := found()):
                if self._ended or not self._news.wait(deadline - time.monotonic()):
                    raise TimeoutError(f"Last messages: {list(self.messages)[-2:]!r:.3000}\nLog: {self.log()}")
        return value

    def open(self, where: Path | str, text: str, language: str = "plaintext") -> "Buffer":
        buffer = Buffer(self, where.as_uri() if isinstance(where, Path) else where, text)
        self.published.pop(buffer.uri, None)
        item = {"uri": buffer.uri, "languageId": language, "version": buffer.version, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": item})
        return buffer

    def _read(self) -> None:
        stream = self.process.stdout
        assert stream
        while header := stream.readline():
            while stream.readline().strip():
                pass
            message = json.loads(stream.read(int(header.partition(b":")[2])))
            message["time"] = time.perf_counter()
            if "method" in message and "id" in message:
                items = message["params"]["items"] if message["method"] == "workspace/configuration" else None
                self.send(id=message["id"], result=items and [self.settings(item["scopeUri"]) for item in items])
            with self._news:
                if "method" not in message:
                    self._responses[message["id"]] = message
                elif message["method"] == "textDocument/publishDiagnostics":
                    self.published[message["params"]["uri"]] = message["params"] | {"time": message["time"]}
                self.messages.append(message)
                self._news.notify_all()
        with self._news:
            self._ended = True
            self._news.notify_all()


class Buffer:
    def __init__(self, editor: Editor, uri: str, text: str) -> None:
        self.editor, self.uri, self.text, self.version = editor, uri, text, 1
        self.id = {"textDocument": {"uri": uri}}
        self.sent = time.perf_counter()

    def range(self, start: int, end: int) -> Json:
        encoding = self.editor.encoding
        return {"start": position(self.text, start, encoding), "end": position(self.text, end, encoding)}

    def offsets(self, span: Json) -> tuple[int, int]:
        encoding = self.editor.encoding
        return offset_of(self.text, span["start"], encoding), offset_of(self.text, span["end"], encoding)

    def change(self, changes: list[Json]) -> None:
        self.version += 1
        self.sent = time.perf_counter()
        identifier = {"uri": self.uri, "version": self.version}
        self.editor.notify("textDocument/didChange", {"textDocument": identifier, "contentChanges": changes})

    def edit(self, *edits: tuple[int, int, str]) -> None:
        """Make the edits one after another, as one version."""
        changes = []
        for start, end, text in edits:
            changes.append({"range": self.range(start, end), "text": text})
            self.text = self.text[:start] + text + self.text[end:]
        self.change(changes)

    def type(self, text: str) -> None:
        self.edit((len(self.text), len(self.text), text))

    def save(self) -> None:
        self.editor.notify("textDocument/didSave", self.id)

    def close(self) -> None:
        self.editor.notify("textDocument/didClose", self.id)

    def publication(self, good: Callable[[list[Json]], object] = lambda _: True, seconds: float = 60) -> Json:
        """Wait for diagnostics of this version that are `good`."""

        def found() -> Json | None:
            last = self.editor.published.get(self.uri, {})
            return last if last.get("version") == self.version and good(last["diagnostics"]) else None

        return self.editor.wait(found, seconds)

    def diagnostics(self) -> list[Json]:
        found: list[Json] = self.publication()["diagnostics"]
        return found

    def words(self, diagnostics: list[Json]) -> list[str]:
        return [self.text[slice(*self.offsets(each["range"]))] for each in diagnostics]

    def underlined(self) -> list[str]:
        return self.words(self.diagnostics())

    def comes_to_underline(self, *words: str) -> bool:
        return bool(self.publication(lambda diagnostics: self.words(diagnostics) == list(words)))

    def actions(self, word: str = "", **context: object) -> list[Json]:
        """The code actions with the cursor at the start of a word."""
        at = self.text.index(word)
        asked = {"range": self.range(at, at), "context": {"diagnostics": [], **context}}
        actions: list[Json] = self.editor.request("textDocument/codeAction", self.id | asked)
        return actions

    def finish(self) -> None:
        """Wait until it is all checked, as a request for every safe fix does."""
        asked = {"range": self.range(0, 0), "context": {"diagnostics": [], "only": ["source.fixAll"]}}
        request = self.editor.begin("textDocument/codeAction", self.id | asked)
        self.editor.answer(request, 3600)

    def perform(self, action: Json) -> None:
        if "command" in action:
            self.editor.execute(action["command"]["command"], **action["command"]["arguments"][0])
            return
        edit = action["edit"]
        edits = edit["changes"][self.uri] if "changes" in edit else edit["documentChanges"][0]["edits"]
        self.edit(*sorted(((*self.offsets(each["range"]), each["newText"]) for each in edits), reverse=True))
