"""What a writer does, timed from the editor's side."""

import random
import re
import statistics
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from training.bench import processes
from training.bench.editor import Buffer, Editor

_NO_DEBOUNCE = "import zhubi.lsp.session as session; session.DEBOUNCE = 0"
_HAN = re.compile("[一-鿿]")
_IDLE_SECONDS = 5


@contextmanager
def home() -> Iterator[Path]:
    """A project with no settings and an empty cache."""
    with tempfile.TemporaryDirectory() as folder:
        yield Path(folder)


def _editor(folder: Path, prelude: str = "") -> Editor:
    own = {"ZHUBI_CONFIG_DIR": str(folder / "config"), "ZHUBI_CACHE_DIR": str(folder / "cache")}
    return Editor([folder], environment=own, prelude=prelude, locale="zh-CN")


def _open(editor: Editor, folder: Path, text: str) -> Buffer:
    return editor.open(folder / "notes.md", text, "markdown")


def _retype(buffer: Buffer, edits: int) -> Iterator[float]:
    """Change one character at a time, anywhere, mending the last change. Gives the seconds to the diagnostics."""
    rng, original = random.Random(1), buffer.text
    places = [match.start() for match in _HAN.finditer(original)]
    last = places[0]
    for _ in range(edits):
        at = rng.choice(places)
        buffer.edit((last, last + 1, original[last]), (at, at + 1, original[rng.choice(places)]))
        last = at
        yield buffer.publication()["time"] - buffer.sent


def first_underline(text: str) -> float:
    """Seconds from starting the process, with an empty cache."""
    with home() as folder:
        began = time.perf_counter()
        with _editor(folder) as editor:
            arrived: float = _open(editor, folder, text).publication(bool)["time"]
    return arrived - began


@dataclass
class Sitting:
    checking: float
    """Seconds from opening to the last diagnostic."""
    findings: int
    latency: float
    """Seconds from an edit to its diagnostics, at the 95th percentile."""
    megabytes: float


def sitting(folder: Path, text: str, edits: int) -> Sitting:
    """Open a document, wait until it is checked, and edit it."""
    with _editor(folder) as editor:
        buffer = _open(editor, folder, text)
        buffer.finish()
        checking, findings = time.perf_counter() - buffer.sent, len(buffer.diagnostics())
        latency = statistics.quantiles(_retype(buffer, edits), n=20, method="inclusive")[-1]
        return Sitting(checking, findings, latency, processes.megabytes(editor.process.pid, peak=True))


def idling(text: str) -> float:
    """The share of one core that the server and its worker use with a document open and nothing to do."""
    with home() as folder, _editor(folder) as editor:
        _open(editor, folder, text).finish()
        before = processes.processor_seconds(editor.process.pid)
        time.sleep(_IDLE_SECONDS)
        return (processes.processor_seconds(editor.process.pid) - before) / _IDLE_SECONDS


def reopening(folder: Path, text: str, findings: int) -> tuple[float, float]:
    """Seconds until a new server has sent all the findings: from opening the document, and from its own start."""
    began = time.perf_counter()
    with _editor(folder) as editor:
        buffer = _open(editor, folder, text)
        arrived = buffer.publication(lambda found: len(found) == findings)["time"]
    return arrived - buffer.sent, arrived - began


def soak(text: str, edits: int) -> list[float]:
    """Megabytes after each quarter of the edits. Without the debounce, so that every edit is checked."""
    with home() as folder, _editor(folder, _NO_DEBOUNCE) as editor:
        buffer = _open(editor, folder, text)
        buffer.finish()
        done = (number for number, _ in enumerate(_retype(buffer, edits), 1))
        return [processes.megabytes(editor.process.pid) for number in done if number % (edits // 4) == 0]
