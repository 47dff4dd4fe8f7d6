"""The language of the command's own words: that of the flag, the settings here, or the system."""

from contextlib import suppress
from functools import cache
from pathlib import Path

from zhubi.bundle import ResourceError
from zhubi.findings import Language

_flag: Language | None = None


def choose(flag: Language | None) -> None:
    global _flag
    _flag = flag
    _current.cache_clear()


@cache
def _current() -> Language:
    from zhubi.workspace import Workspace  # Not at the top: `zhubi serve` has nothing to say, and is awaited.

    return _flag or Workspace([Path.cwd()]).config_for(None).language


def say(message: str) -> str:
    # The message may be that the tables or the current folder are gone.
    with suppress(ResourceError, ImportError, OSError):
        from zhubi.messages import translate

        return translate(message, _current())
    return message
