"""`zhubi check` itself, on a folder of small files."""

import os
import subprocess
import sys
import time

from benchmarks.speed.scenarios import home


def twice(text: str, files: int) -> tuple[float, float]:
    """Seconds for a first run over the text, cut into so many files, and for a second."""
    with home() as folder:
        for number in range(files):
            part = text[number * len(text) // files : (number + 1) * len(text) // files]
            (folder / f"{number}.md").write_text(f"# {number}\n\n{part}\n", "utf-8")
        own = {"ZHUBI_CONFIG_DIR": str(folder / ".config"), "ZHUBI_CACHE_DIR": str(folder / ".cache")}

        def run() -> float:
            began, command = time.perf_counter(), [sys.executable, "-m", "zhubi", "check", "."]
            done = subprocess.run(command, cwd=folder, env=os.environ | own, capture_output=True, check=False)
            if done.returncode not in (0, 1):
                raise SystemExit(done.stderr.decode())
            return time.perf_counter() - began

        return run(), run()
