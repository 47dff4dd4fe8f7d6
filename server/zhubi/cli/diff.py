"""What fixing would change, as a unified diff."""

import difflib
import io
import os
import sys
from collections.abc import Iterator

from rich.text import Text

from zhubi.cli.terminal import CONTROLS, console, printable
from zhubi.text.decoding import decode

_STYLES = {"+": "green", "-": "red", "@": "cyan"}


def _label(name: str) -> bytes:
    """A file name as git writes it: quoted if it is odd, and closed by a tab if it has a space."""
    raw = os.fsencode(name)
    if CONTROLS.search(name) or '"' in name or "\\" in name:
        return b'"%s"' % b"".join(b"%c" % c if 32 <= c < 127 and c not in b'"\\' else b"\\%03o" % c for c in raw)
    return raw + b"\t" * (" " in name)


def _lines(name: str, old: bytes, new: bytes) -> Iterator[bytes]:
    before, after = (io.BytesIO(data).readlines() for data in (old, new))
    name = name.lstrip("/")
    for line in difflib.diff_bytes(difflib.unified_diff, before, after, _label(f"a/{name}"), _label(f"b/{name}")):
        yield line if line.endswith(b"\n") else line + b"\n\\ No newline at end of file\n"


def show(name: str, old: bytes, new: bytes, encoding: str) -> None:
    """A pipe gets the file's own bytes, so that `git apply` takes them. A terminal gets what a person can read."""
    terminal = sys.stdout.isatty()
    if terminal or encoding.startswith(("utf-16", "utf-32")):
        old, new = (decode(data, encoding).text.encode(errors="replace") for data in (old, new))
    if not terminal:
        sys.stdout.buffer.writelines(_lines(name, old, new))
        return
    out = console()
    for number, line in enumerate(_lines(name, old, new)):
        for part in line.decode(errors="replace").removesuffix("\n").split("\n"):
            out.print(Text(printable(part.removesuffix("\r")), "bold" if number < 2 else _STYLES.get(part[:1], "")))
