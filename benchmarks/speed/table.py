"""Print the table of docs/speed.md. It needs Linux, and the data in ZHUBI_DATA."""

import argparse
import os
import platform
import re
import statistics
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

from benchmarks.speed import cold, command, scenarios, texts
from zhubi.findings import Profile

Row = tuple[str, str]
"""The measure and the result."""

PARTS = ("cold", "command", "start", "edit", "learner", "growth", "soak")

COLD, SHORT, LONG, LONGEST, SOAKED = 10_000, 2_000, 100_000, 1_000_000, 10_000
"""The characters in each document."""
EDITS, SOAK_EDITS = 100, 4000
STARTS = 5
FILES = 1000


def _latency(sitting: scenarios.Sitting) -> str:
    return f"{sitting.latency * 1000:.0f} ms (median {sitting.median * 1000:.0f} ms)"


class Benchmark:
    """A method for each of `PARTS`."""

    def __init__(self, folder: Path, peer: Path | None, peer_model: Path) -> None:
        self._folder, self._peer, self._peer_model = folder, peer, peer_model

    @cached_property
    def _long(self) -> scenarios.Sitting:
        return scenarios.sitting(self._folder, texts.markdown(LONG), EDITS)

    def cold(self) -> Iterator[Row]:
        text = texts.unseen(COLD)
        try:
            theirs, fault = cold.speed(text, "pycorrector", str(self._peer_model), packages=self._peer), ""
        except RuntimeError as error:
            theirs, fault = 0, str(error)
        for profile in ("standard", "learner"):
            ours = cold.speed(text, profile)
            ratio = f"{ours / theirs:.1f}× pycorrector's {theirs:,.0f}" if theirs else f"no ratio ({fault})"
            yield f"Cold checking on one core, `{profile}`", f"{ours:,.0f} characters a second; {ratio}"

    def command(self) -> Iterator[Row]:
        first, second = command.twice(texts.unseen(LONG), FILES)
        yield f"`zhubi check` on {LONG:,} characters in {FILES:,} files", f"{first:.1f} s"
        yield "The same again", f"{second:.2f} s"

    def start(self) -> Iterator[Row]:
        for size in (SHORT, LONGEST):
            text = texts.markdown(size)
            seconds = statistics.median(scenarios.first_underline(text) for _ in range(STARTS))
            yield f"Start to first underline, {size:,} characters", f"{seconds:.2f} s"

    def edit(self) -> Iterator[Row]:
        long, text, file = self._long, texts.markdown(LONG), f"{LONG:,} characters"
        yield f"Edit to diagnostics, p95, {file}, {long.findings} findings", _latency(long)
        yield (
            "Last key to a new underline in a finished sentence",
            f"{scenarios.new_underline(self._folder, text):.2f} s",
        )
        reopenings = [scenarios.reopening(self._folder, text, long.findings) for _ in range(STARTS)]
        opened, started = map(statistics.median, zip(*reopenings, strict=True))
        yield f"Reopening {file} in a new server", f"{opened:.2f} s ({started:.2f} s with its start)"
        yield f"Peak memory, `standard`, {file}", f"{long.megabytes:.0f} MB"
        share, megabytes = scenarios.idling(self._folder, text)
        yield "When idle", f"{share:.1%} of a core, and {megabytes:.0f} MB once the worker has ended"

    def learner(self) -> Iterator[Row]:
        profile: Profile = "learner"
        with scenarios.home() as folder:
            sitting = scenarios.sitting(folder, texts.markdown(LONG), EDITS, profile)
        yield (
            f"Edit to first diagnostics, p95, `learner`, {LONG:,} characters",
            _latency(sitting),
        )
        yield f"Peak memory, `learner`, {LONG:,} characters", f"{sitting.megabytes:.0f} MB"

    def growth(self) -> Iterator[Row]:
        longest, file = scenarios.sitting(self._folder, texts.markdown(LONGEST), EDITS), f"{LONGEST:,} characters"
        yield (
            f"Edit to diagnostics, p95, {file}, {longest.findings} findings",
            _latency(longest),
        )
        yield f"Peak memory, `standard`, {file}", f"{longest.megabytes:.0f} MB"

    def soak(self) -> Iterator[Row]:
        memory = ", ".join(f"{each:.0f}" for each in scenarios.soak(texts.markdown(SOAKED), SOAK_EDITS))
        yield f"Memory after each quarter of {SOAK_EDITS:,} edits", f"{memory} MB"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS, help="the parts to run (default: all)")
    parser.add_argument("--peer", type=Path, help="a folder that pycorrector was installed into")
    model = Path(f"/usr/lib/{platform.machine()}-linux-gnu/libime/zh_CN.lm")
    parser.add_argument("--peer-model", type=Path, default=model, help="its KenLM model (default: %(default)s)")
    options = parser.parse_args()
    if missing := [path for path in texts.CORPUS if not path.is_file()]:
        parser.error(f"{missing[0]} is missing; set ZHUBI_DATA to the folder that holds corpus/")

    print("| Measure | Result |\n|---|---|")
    with scenarios.home() as folder:
        benchmark = Benchmark(folder, options.peer, options.peer_model)
        for part in options.only:
            for row in getattr(benchmark, part)():
                print(f"| {' | '.join(row)} |", flush=True)
    name = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    cores = len(os.sched_getaffinity(0))
    print(f"\n{name[1] if name else platform.machine()}, {cores} cores, Python {platform.python_version()}.")
