"""Reuses the work done on the pieces of a document that an edit left alone."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import Generic, TypeVar

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")

_DOCUMENTS = 3
_WORTHWHILE = range(3_000, 2_000_000)
"""Shorter documents are quick anyway, and longer ones would hold too much memory."""


class Memo(Generic[Key, Value]):
    """A pure function's results for the last few documents. Unlike an LRU cache, it neither grows nor thrashes."""

    def __init__(self, compute: Callable[[Key], Value]) -> None:
        self._compute = compute
        self._recent: tuple[dict[Key, Value], ...] = ()

    @contextmanager
    def document(self, length: int) -> Iterator[Callable[[Key], Value]]:
        """The function, for use on the pieces of one document."""
        recent = self._recent
        used: dict[Key, Value] = {}

        def recall(key: Key) -> Value:
            for known in recent:
                if (value := known.get(key)) is not None:
                    break
            else:
                value = self._compute(key)
            used[key] = value
            return value

        yield recall
        if length in _WORTHWHILE:
            self._recent = (used, *recent[: _DOCUMENTS - 1])
