"""A file or standard input, read and decoded."""

import sys
from dataclasses import dataclass
from pathlib import Path

from zhubi.cli.outcome import CommandError
from zhubi.text.decoding import SIZE_LIMIT, Decoded, DecodingError, decode
from zhubi.text.formats import format_for

STDIN = "-"
_WORD_PROCESSORS = {".doc", ".docx", ".odt", ".pages", ".pdf", ".rtf", ".wps"}


@dataclass(frozen=True)
class Source:
    path: Path
    """As the user wrote it. For standard input, the name that it goes by."""
    is_stdin: bool = False

    @classmethod
    def named(cls, argument: str, stdin_filename: str | None) -> "Source":
        return cls(Path(stdin_filename or STDIN), True) if argument == STDIN else cls(Path(argument))

    @property
    def name(self) -> str:
        return self.path.as_posix()

    @property
    def format(self) -> str:
        return format_for(self.path.name) or "text"

    def size(self) -> int:
        """In bytes, as far as it can be told without reading."""
        try:
            return 0 if self.is_stdin else min(self.path.stat().st_size, SIZE_LIMIT)
        except OSError:
            return 0

    def read(self) -> bytes:
        """At most one byte over the size limit, which is enough for `decode` to refuse."""
        try:
            if self.is_stdin:
                return sys.stdin.buffer.read(SIZE_LIMIT + 1)
            with self.path.open("rb") as file:
                return file.read(SIZE_LIMIT + 1)
        except OSError as error:
            raise unreadable(self.path, error) from error

    def decode(self, data: bytes, encoding: str | None) -> Decoded:
        if not self.is_stdin and is_word_processor_file(self.path):
            raise CommandError(f"{self.name}: zhubi does not read {self.path.suffix} files; save it as plain text")
        try:
            return decode(data, encoding)
        except DecodingError as error:
            raise CommandError(f"{self.name}: {error}") from error


def is_word_processor_file(path: Path) -> bool:
    return path.suffix.lower() in _WORD_PROCESSORS


def unreadable(path: Path, error: OSError) -> CommandError:
    return CommandError(f"{path.as_posix()}: cannot be read ({error.strerror or error})")


def require_known(encoding: str | None) -> None:
    """Refuse a misspelt encoding once, rather than for every file."""
    try:
        decode(b"", encoding)
    except DecodingError as error:
        raise CommandError(str(error)) from error
