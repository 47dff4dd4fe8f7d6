"""A progress bar, on a terminal and once a run has turned out to be long."""

import sys
import time
from typing import TYPE_CHECKING

from zhubi.cli.language import say
from zhubi.cli.terminal import console

if TYPE_CHECKING:
    from rich.progress import Progress

_PATIENCE_SECONDS = 1.5


class ProgressBar:
    """Work is counted in characters, but a file that is still unread has only a size in bytes."""

    def __init__(self, total_bytes: int) -> None:
        self._unread_bytes = total_bytes
        self._bytes = self._characters = 0
        self._done = 0.0
        self._due = time.monotonic() + _PATIENCE_SECONDS
        self._bar: Progress | None = None

    def add(self, size: int, characters: int) -> None:
        """Count a file that has been read."""
        self._unread_bytes = max(0, self._unread_bytes - size)
        self._bytes += size
        self._characters += characters

    def advance(self, characters: float) -> None:
        self._done += characters
        if time.monotonic() < self._due or not sys.stderr.isatty():
            return
        total = self._characters * (1 + self._unread_bytes / max(self._bytes, 1))
        if self._bar is None:
            from rich.progress import Progress  # Slow to import, and most runs are short.

            self._bar = Progress(
                console=console(sys.stderr), transient=True, redirect_stdout=False, redirect_stderr=False
            )
            self._bar.add_task(say("Checking"))
        self._bar.update(self._bar.task_ids[0], completed=self._done, total=total)
        self._bar.start()

    def hide(self) -> None:
        """Clear the line for other output, until the next advance."""
        if self._bar is not None and self._bar.live.is_started:
            self._bar.stop()
