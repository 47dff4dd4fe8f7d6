"""Print the table of docs/speed.md. It needs Linux, and the corpus in ZHUBI_DATA."""

import argparse
import os
import platform
import re
import statistics
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from training.bench import cold, scenarios, texts
from zhubi.lsp.scheduler import DEBOUNCE

Row = tuple[str, str, str, str]


class Sizes(NamedTuple):
    cold: int
    long: int
    longest: int
    edits: int
    starts: int
    soak: int


FULL = Sizes(cold=10_000, long=100_000, longest=1_000_000, edits=200, starts=5, soak=10_000)
QUICK = Sizes(cold=2_000, long=20_000, longest=60_000, edits=20, starts=1, soak=200)
SHORT = 2_000
SOAKED = 10_000


def _cold(sizes: Sizes, peer: Path | None, model: Path) -> Row:
    text = texts.plain(sizes.cold)
    ours = cold.speed(text, "zhubi")
    try:
        theirs = cold.speed(text, "pycorrector", str(model), packages=peer)
        measured = f"{ours / theirs:.1f}× ({ours:,.0f} against {theirs:,.0f} characters a second)"
    except RuntimeError as error:
        measured = f"{ours:,.0f} characters a second; no ratio ({error})"
    return "Cold checking on one core, against pycorrector", measured, "10×", "30×"


def _editing(sizes: Sizes) -> Iterator[Row]:
    documents = {size: texts.markdown(size) for size in (SHORT, sizes.long, sizes.longest)}
    with scenarios.home() as folder:
        short = scenarios.sitting(folder, documents[SHORT], sizes.edits)
    with scenarios.home() as folder:
        long = scenarios.sitting(folder, documents[sizes.long], sizes.edits)
        reopenings = [scenarios.reopening(folder, documents[sizes.long], long.findings) for _ in range(sizes.starts)]
    file = f"{sizes.long:,} characters"
    latency = f"{(long.latency - DEBOUNCE) * 1000:.0f} ms"
    yield f"Edit to diagnostics less the debounce, p95, {file}, {long.findings} findings", latency, "50 ms", "15 ms"
    ratio = f"{long.latency / short.latency:.2f}× ({long.latency * 1000:.0f} against {short.latency * 1000:.0f} ms)"
    yield f"The same with the debounce, against {SHORT:,} characters", ratio, "≤ 1.5×", "1×"
    for size, text in documents.items():
        seconds = statistics.median(scenarios.first_underline(text) for _ in range(sizes.starts))
        yield f"Start to first underline, {size:,} characters", f"{seconds:.2f} s", "2 s", "1 s"
    opened, started = map(statistics.median, zip(*reopenings, strict=True))
    yield f"Reopening {file} in a new server", f"{opened:.2f} s ({started:.2f} s with its start)", "1 s", "0.3 s"
    yield f"Peak memory, {file}", f"{long.megabytes:.0f} MB", "400 MB", "200 MB"
    yield "Processor use when idle", f"{long.idle:.1%} of a core", "none", ""

    with scenarios.home() as folder:
        longest = scenarios.sitting(folder, documents[sizes.longest], QUICK.edits)
    growth = f"from {sizes.long:,} to {sizes.longest:,} characters"
    times = f"{longest.checking / long.checking:.1f}× ({long.checking:.1f} to {longest.checking:.1f} s)"
    yield f"Time to check, {growth}", times, "linear", ""
    yield f"Peak memory, {growth}", f"{long.megabytes:.0f} to {longest.megabytes:.0f} MB", "linear", ""
    edit = f"{(long.latency - DEBOUNCE) * 1000:.0f} to {(longest.latency - DEBOUNCE) * 1000:.0f} ms"
    yield f"Edit to diagnostics less the debounce, p95, {growth}", edit, "linear", ""


def _rows(sizes: Sizes, peer: Path | None, model: Path) -> Iterator[Row]:
    yield "Measure", "Result", "Must", "Aim"
    yield "---", "---", "---", "---"
    yield _cold(sizes, peer, model)
    yield from _editing(sizes)
    memory = ", ".join(f"{each:.0f}" for each in scenarios.soak(texts.markdown(SOAKED), sizes.soak))
    yield f"Memory after each quarter of {sizes.soak:,} edits", f"{memory} MB", "flat", ""


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.bench", description=__doc__)
    parser.add_argument("--quick", action="store_true", help="smaller documents and fewer edits")
    parser.add_argument("--peer", type=Path, help="a folder that pycorrector was installed into")
    model = Path(f"/usr/lib/{platform.machine()}-linux-gnu/libime/zh_CN.lm")
    parser.add_argument("--peer-model", type=Path, default=model, help="its KenLM model (default: %(default)s)")
    options = parser.parse_args()
    if missing := [path for path in texts.CORPUS if not path.is_file()]:
        parser.error(f"{missing[0]} is missing; set ZHUBI_DATA to the folder that holds corpus/")

    for row in _rows(QUICK if options.quick else FULL, options.peer, options.peer_model):
        print(f"| {' | '.join(row)} |", flush=True)
    name = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    cores = len(os.sched_getaffinity(0))
    print(f"\n{name[1] if name else platform.machine()}, {cores} cores, Python {platform.python_version()}.")


if __name__ == "__main__":
    main()
