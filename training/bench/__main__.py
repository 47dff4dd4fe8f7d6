"""Print the table of docs/speed.md. It needs Linux, and the corpus in ZHUBI_DATA."""

import argparse
import os
import platform
import re
import statistics
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

from training.bench import cold, scenarios, texts
from zhubi.lsp.scheduler import DEBOUNCE

Row = tuple[str, str, str, str]
"""The measure, the result, the limit and the aim."""

PARTS = ("cold", "start", "edit", "growth", "soak")

COLD, SHORT, LONG, LONGEST, SOAKED = 10_000, 2_000, 100_000, 1_000_000, 10_000
"""The characters in each document."""
EDITS, FEW_EDITS, SOAK_EDITS = 100, 40, 10_000
STARTS = 5


def _less_debounce(sitting: scenarios.Sitting) -> str:
    return f"{(sitting.latency - DEBOUNCE) * 1000:.0f}"


class Benchmark:
    """A method for each of `PARTS`."""

    def __init__(self, folder: Path, peer: Path | None, peer_model: Path) -> None:
        self._folder, self._peer, self._peer_model = folder, peer, peer_model

    @cached_property
    def _long(self) -> scenarios.Sitting:
        return scenarios.sitting(self._folder, texts.markdown(LONG), EDITS)

    def cold(self) -> Iterator[Row]:
        text = texts.plain(COLD)
        ours = cold.speed(text, "zhubi")
        try:
            theirs = cold.speed(text, "pycorrector", str(self._peer_model), packages=self._peer)
            measured = f"{ours / theirs:.1f}× ({ours:,.0f} against {theirs:,.0f} characters a second)"
        except RuntimeError as error:
            measured = f"{ours:,.0f} characters a second; no ratio ({error})"
        yield "Cold checking on one core, against pycorrector", measured, "10×", "30×"

    def start(self) -> Iterator[Row]:
        for size in (SHORT, LONG, LONGEST):
            text = texts.markdown(size)
            seconds = statistics.median(scenarios.first_underline(text) for _ in range(STARTS))
            yield f"Start to first underline, {size:,} characters", f"{seconds:.2f} s", "2 s", "1 s"

    def edit(self) -> Iterator[Row]:
        long, text, file = self._long, texts.markdown(LONG), f"{LONG:,} characters"
        measure = f"Edit to diagnostics less the debounce, p95, {file}, {long.findings} findings"
        yield measure, f"{_less_debounce(long)} ms", "50 ms", "15 ms"
        with scenarios.home() as folder:
            short = scenarios.sitting(folder, texts.markdown(SHORT), EDITS)
        ratio = f"{long.latency / short.latency:.2f}× ({long.latency * 1000:.0f} against {short.latency * 1000:.0f} ms)"
        yield f"The same with the debounce, against {SHORT:,} characters", ratio, "≤ 1.5×", "1×"
        reopenings = [scenarios.reopening(self._folder, text, long.findings) for _ in range(STARTS)]
        opened, started = map(statistics.median, zip(*reopenings, strict=True))
        yield f"Reopening {file} in a new server", f"{opened:.2f} s ({started:.2f} s with its start)", "1 s", "0.3 s"
        yield f"Peak memory, {file}", f"{long.megabytes:.0f} MB", "400 MB", "200 MB"
        yield "Processor use when idle", f"{scenarios.idling(texts.markdown(SHORT)):.1%} of a core", "none", ""

    def growth(self) -> Iterator[Row]:
        long, growth = self._long, f"from {LONG:,} to {LONGEST:,} characters"
        with scenarios.home() as folder:
            longest = scenarios.sitting(folder, texts.markdown(LONGEST), FEW_EDITS)
        times = f"{longest.checking / long.checking:.1f}× ({long.checking:.1f} to {longest.checking:.1f} s)"
        yield f"Time to check, {growth}", times, "linear", ""
        yield f"Peak memory, {growth}", f"{long.megabytes:.0f} to {longest.megabytes:.0f} MB", "linear", ""
        edit = f"{_less_debounce(long)} to {_less_debounce(longest)} ms"
        yield f"Edit to diagnostics less the debounce, p95, {growth}", edit, "linear", ""

    def soak(self) -> Iterator[Row]:
        memory = ", ".join(f"{each:.0f}" for each in scenarios.soak(texts.markdown(SOAKED), SOAK_EDITS))
        yield f"Memory after each quarter of {SOAK_EDITS:,} edits", f"{memory} MB", "flat", ""


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.bench", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS, help="the parts to run (default: all)")
    parser.add_argument("--peer", type=Path, help="a folder that pycorrector was installed into")
    model = Path(f"/usr/lib/{platform.machine()}-linux-gnu/libime/zh_CN.lm")
    parser.add_argument("--peer-model", type=Path, default=model, help="its KenLM model (default: %(default)s)")
    options = parser.parse_args()
    if missing := [path for path in texts.CORPUS if not path.is_file()]:
        parser.error(f"{missing[0]} is missing; set ZHUBI_DATA to the folder that holds corpus/")

    print("| Measure | Result | Must | Aim |\n|---|---|---|---|")
    with scenarios.home() as folder:
        benchmark = Benchmark(folder, options.peer, options.peer_model)
        for part in options.only:
            for row in getattr(benchmark, part)():
                print(f"| {' | '.join(row)} |", flush=True)
    name = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    cores = len(os.sched_getaffinity(0))
    print(f"\n{name[1] if name else platform.machine()}, {cores} cores, Python {platform.python_version()}.")


if __name__ == "__main__":
    main()
