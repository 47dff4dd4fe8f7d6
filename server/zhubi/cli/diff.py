"""What fixing would change, as a unified diff."""

import difflib
import io
import os
import sys
from collections.abc import Iterator
from pathlib import Path

from rich.text import Text

from zhubi.cli.terminal import CONTROLS, console, printable
from zhubi.contents import Contents, TextContents

_STYLES = {"+": "green", "-": "red", "@": "cyan"}


def _label(name: str) -> bytes:
    """A file name as git writes it: quoted if it is odd, and closed by a tab if it has a space."""
    raw = os.fsencode(name)
    if CONTROLS.search(name) or '"' in name or "\\" in name:
        return b'"%s"' % b"".join(b"%c" % c if 32 <= c < 127 and c not in b'"\\' else b"\\%03o" % c for c in raw)
    return raw + b"\t" * (" " in name)


def _applicable(path: Path) -> str:
    """A name that `git apply` takes: from the current folder, or else from the file's repository, or from the root."""
    real = path.resolve()
    repositories = (folder for folder in real.parents if os.path.lexists(folder / ".git"))
    bases = (Path.cwd().resolve(), *repositories, Path(real.anchor))
    return real.relative_to(next(base for base in bases if real.is_relative_to(base))).as_posix()


def _lines(name: str, old: bytes, new: bytes) -> Iterator[bytes]:
    before, after = (io.BytesIO(data).readlines() for data in (old, new))
    for line in difflib.diff_bytes(difflib.unified_diff, before, after, _label(f"a/{name}"), _label(f"b/{name}")):
        yield line if line.endswith(b"\n") else line + b"\n\\ No newline at end of file\n"


def show(path: Path, before: Contents, after: Contents) -> None:
    """A pipe gets the file's own bytes, so that `git apply` takes them. A terminal gets what a person can read."""
    name, terminal = _applicable(path), sys.stdout.isatty()
    has_lines = isinstance(before, TextContents) and not before.decoded.encoding.startswith(("utf-16", "utf-32"))
    old, new = (
        each.data if has_lines and not terminal else each.text.encode(errors="replace") for each in (before, after)
    )
    if not terminal:
        sys.stdout.buffer.writelines(_lines(name, old, new))
        return
    out = console()
    for number, line in enumerate(_lines(name, old, new)):
        for part in line.decode(errors="replace").removesuffix("\n").split("\n"):
            out.print(Text(printable(part.removesuffix("\r")), "bold" if number < 2 else _STYLES.get(part[:1], "")))
