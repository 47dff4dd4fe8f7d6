"""JSON-RPC on two streams. pygls dispatches and cancels; its own documents and its reader are not used."""

import asyncio
import json
import logging
import re
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import Any, BinaryIO, cast

import attrs
from lsprotocol import converters, types
from pygls import exceptions
from pygls.protocol import JsonRPCNotification, JsonRPCProtocol, JsonRPCRequestMessage, JsonRPCResponseMessage
from pygls.server import JsonRPCServer

from zhubi.faults import log_fault

Json = dict[str, Any]

_LENGTH = re.compile(rb"content-length:\s*(\d{1,10})\s*$", re.IGNORECASE)
_LARGEST = 2**31 - 1
_log = logging.getLogger(__name__)


def valid_unicode(text: str) -> str:
    """Without the lone surrogates that stand for a path's stray bytes. Neovim drops a message that holds one."""
    return re.sub("[\ud800-\udfff]", "\ufffd", text)


def _position(value: Json, _: type) -> types.Position:
    """Out of the protocol's bounds counts as the nearer bound. To drop the edit would leave the two texts different."""
    return types.Position(*(max(0, min(int(value[key]), _LARGEST)) for key in ("line", "character")))


def _bodies(source: BinaryIO) -> Iterator[bytes]:
    length = None
    while line := source.readline():
        if match := _LENGTH.search(line):
            length = int(match[1])
        elif length is not None and not line.strip():
            yield source.read(length)
            length = None


class _Protocol(JsonRPCProtocol):
    def get_message_type(self, method: str) -> type | None:
        # The generic request would have null parameters, which JSON-RPC forbids.
        return types.DiagnosticRefreshRequest if method == types.WORKSPACE_DIAGNOSTIC_REFRESH else None


class Connection(JsonRPCServer):
    """Handlers get typed parameters and answer in plain JSON. Use it from the event loop only."""

    protocol: _Protocol

    def __init__(self, source: BinaryIO, sink: BinaryIO) -> None:
        self._converter = converters.get_converter()
        self._converter.register_structure_hook(types.Position, _position)
        for kind in (JsonRPCNotification, JsonRPCRequestMessage, JsonRPCResponseMessage):
            # These hold plain JSON already, and the converter is slow to copy it.
            self._converter.register_unstructure_hook(kind, partial(attrs.asdict, recurse=False))
        super().__init__(_Protocol, lambda: self._converter)
        self._source, self._sink = source, sink
        self._parameters: dict[str, type | None] = {types.CANCEL_REQUEST: types.CancelParams}
        self._status: asyncio.Future[int] = asyncio.get_running_loop().create_future()
        self.initialized = self.shut_down = False
        self.protocol.set_writer(self)

    def on(self, method: str, parameters: type | None, handler: Callable[[Any], object]) -> None:
        """Without a type for its parameters, the handler gets them as they came."""
        self._parameters[method] = parameters
        self.protocol.fm.add_builtin_feature(method, handler)

    def parse(self, value: object, kind: type) -> Any:
        try:
            return self._converter.structure(value, kind)
        except Exception:  # Each of the converter's hooks fails in its own way.
            raise exceptions.JsonRpcInvalidParams(f"Not a valid {kind.__name__}.") from None

    def notify(self, method: str, parameters: Json) -> None:
        self.protocol.notify(method, parameters)

    def show(self, kind: types.MessageType, message: str) -> None:
        self.notify(types.WINDOW_SHOW_MESSAGE, {"type": kind.value, "message": f"zhubi: {valid_unicode(message)}"})

    def ask(self, method: str, parameters: Json | None = None) -> asyncio.Future[Any]:
        """The client's answer to a request. A refusal gives the exception as the answer."""
        answer: asyncio.Future[Any] = asyncio.get_running_loop().create_future()
        self.protocol.send_request(method, parameters).add_done_callback(
            lambda done: None if answer.done() else answer.set_result(done.exception() or done.result())
        )
        return answer

    def write(self, data: bytes) -> None:
        try:
            self._sink.write(data)
            self._sink.flush()
        except OSError:
            self.close()

    def close(self) -> None:
        if not self._status.done():
            self._status.set_result(0 if self.shut_down else 1)

    async def listen(self) -> int:
        """Handle messages until the connection closes, and return the exit status."""
        loop = asyncio.get_running_loop()

        def read() -> None:
            with suppress(RuntimeError):  # The loop has closed.
                with suppress(OSError, MemoryError):
                    for body in _bodies(self._source):
                        loop.call_soon_threadsafe(self._receive, body)
                loop.call_soon_threadsafe(self.close)

        threading.Thread(target=read, daemon=True).start()
        return await self._status

    def report_server_error(self, error: Exception, source: object) -> None:
        if isinstance(error, exceptions.JsonRpcInternalError):
            log_fault("A request", error.__context__ or error)
        elif not isinstance(error, exceptions.JsonRpcException):
            log_fault("A request", error)

    def _refuse(self, request: object, error: exceptions.JsonRpcException) -> None:
        body = json.dumps({"jsonrpc": "2.0", "id": request, "error": {"code": error.code, "message": error.message}})
        self.write(f"Content-Length: {len(body)}\r\n\r\n{body}".encode())

    def _receive(self, body: bytes) -> None:
        try:
            data = json.loads(body.decode(errors="surrogateescape"))
        except (ValueError, RecursionError):
            return self._refuse(None, exceptions.JsonRpcParseError())
        if not isinstance(data, dict) or not isinstance(data.get("id", 0), int | str | None):
            return self._refuse(None, exceptions.JsonRpcInvalidRequest())
        try:
            self.protocol.handle_message(cast(Any, self._message(data)))
        except exceptions.JsonRpcException as error:
            if "id" in data:
                self._refuse(data["id"], error)
            else:
                _log.warning("A notification was dropped: %s", error.message)
        return None

    def _message(self, data: Json) -> object:
        method = data.get("method")
        if "id" in data and method is None and "error" in data:
            return types.ResponseErrorMessage(data["id"], types.ResponseError(exceptions.JsonRpcException.CODE, ""))
        if "id" in data and method is None:
            return JsonRPCResponseMessage(data["id"], "2.0", data.get("result"))
        if not isinstance(method, str) or (self.shut_down and method != types.EXIT):
            raise exceptions.JsonRpcInvalidRequest
        if not self.initialized and method not in (types.INITIALIZE, types.EXIT):
            raise exceptions.JsonRpcServerNotInitialized
        kind = self._parameters.get(method)
        parameters = self.parse(data.get("params"), kind) if kind else data.get("params")
        if "id" in data:
            return JsonRPCRequestMessage(data["id"], method, "2.0", parameters)
        return JsonRPCNotification(method, "2.0", parameters)
