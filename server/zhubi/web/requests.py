"""What the page sends, and how a request is refused."""

import json
from collections.abc import Mapping
from http import HTTPStatus
from typing import Any, TypeVar

T = TypeVar("T")
Json = Mapping[str, Any]

FILE_LIMIT = 20_000_000
REQUEST_LIMIT = 30_000_000
"""In bytes. It leaves room for a file in Base64."""
TEXT_LIMIT = 1_000_000
"""In characters."""


class RequestError(Exception):
    """The message is for the user."""

    def __init__(self, message: str, status: HTTPStatus = HTTPStatus.BAD_REQUEST) -> None:
        super().__init__(message)
        self.status = status


def parse(body: bytes) -> Json:
    try:
        request = json.loads(body)
    except (ValueError, RecursionError):
        request = None
    if not isinstance(request, dict):
        raise RequestError("the request must be a JSON object")
    return request


def field(request: object, key: str, kind: type[T]) -> T:
    value = request.get(key) if isinstance(request, dict) else None
    if not isinstance(value, kind):
        raise RequestError(f"the request has no valid {key!r}")
    return value


def require_short(text: str) -> str:
    if len(text) > TEXT_LIMIT:
        message = f"the text has more than {TEXT_LIMIT:,} characters; split it, or use zhubi check"
        raise RequestError(message, HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
    return text
