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

from benchmarks.speed import processes
from benchmarks.speed.editor import Buffer, Editor
from zhubi.findings import Profile
from zhubi.lsp.scheduler import DEBOUNCE

_NO_DEBOUNCE = "import zhubi.lsp.session as session; session.DEBOUNCE = 0"
_HAN = re.compile("[一-鿿]")
_IDLE_SECONDS = 5
_SOON_IDLE = "import zhubi.lsp.scheduler as scheduler; scheduler.IDLE = 2"
_FINISHED, _MISTYPED = "他已经完成了今天的任务，{}点就回家了。", "物"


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


def _retype(buffer: Buffer, edits: int, pause: float = DEBOUNCE) -> Iterator[float]:
    """Change one character at a time, anywhere, mending the last change. Gives the seconds to the diagnostics."""
    rng, original = random.Random(1), buffer.text
    places = [match.start() for match in _HAN.finditer(original)]
    last = places[0]
    for _ in range(edits):
        time.sleep(pause)  # Quicker than this is a burst, and no longer typing.
        at = rng.choice(places)
        buffer.edit((last, last + 1, original[last]), (at, at + 1, original[rng.choice(places)]))
        last = at
        yield buffer.publication()["time"] - buffer.sent
        buffer.finish()  # The encoder's findings may follow.


def first_underline(text: str) -> float:
    """Seconds from starting the process, with an empty cache."""
    with home() as folder:
        began = time.perf_counter()
        with _editor(folder) as editor:
            arrived: float = _open(editor, folder, text).publication(bool)["time"]
    return arrived - began


@dataclass
class Sitting:
    findings: int
    latency: float
    """Seconds from an edit to its diagnostics, at the 95th percentile."""
    median: float
    megabytes: float


def sitting(folder: Path, text: str, edits: int, profile: Profile = "standard") -> Sitting:
    """Open a document, wait until it is checked, and edit it."""
    (folder / "zhubi.toml").write_text(f'profile = "{profile}"\n')
    with _editor(folder) as editor:
        buffer = _open(editor, folder, text)
        buffer.finish()
        findings = len(buffer.diagnostics())
        quantiles = statistics.quantiles(_retype(buffer, edits), n=20, method="inclusive")
        return Sitting(findings, quantiles[-1], quantiles[9], processes.megabytes(editor.process.pid, peak=True))


def new_underline(folder: Path, text: str) -> float:
    """Median seconds from typing a wrong character into a finished sentence to its underline."""
    with _editor(folder) as editor:
        buffer, seconds = _open(editor, folder, text), []
        for hour in "三四五六七八九":
            buffer.edit((0, 0, f"{_FINISHED.format(hour)}\n\n"))
            buffer.finish()
            time.sleep(DEBOUNCE)
            at = _FINISHED.index("务")
            buffer.edit((at, at + 1, _MISTYPED))
            underlined = buffer.publication(lambda found: found and found[0]["range"]["start"]["line"] == 0)
            seconds.append(underlined["time"] - buffer.sent)
        return float(statistics.median(seconds))


def idling(folder: Path, text: str) -> tuple[float, float]:
    """With a document open and nothing to do: the share of one core that is used, and the megabytes held."""
    with _editor(folder, _SOON_IDLE) as editor:
        _open(editor, folder, text).finish()
        time.sleep(_IDLE_SECONDS)
        before = processes.processor_seconds(editor.process.pid)
        time.sleep(_IDLE_SECONDS)
        used = processes.processor_seconds(editor.process.pid) - before
        return used / _IDLE_SECONDS, processes.megabytes(editor.process.pid)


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
        done = (number for number, _ in enumerate(_retype(buffer, edits, pause=0), 1))
        return [processes.megabytes(editor.process.pid) for number in done if number % (edits // 4) == 0]
