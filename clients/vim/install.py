"""For `:Zhubi install`: installs this checkout's server into the folder given, and logs to install.log there.

It is one process that writes to no pipe, so it finishes even if the editor quits. Any Python must be able to parse it.
"""

import os
import subprocess
import sys

FAILED = 4
"""The exit status if there is a log to show."""


def install(folder: str) -> int:
    from pathlib import Path

    checkout, environment = Path(__file__).resolve().parents[2], Path(folder, "venv")
    python = environment / ("Scripts" if os.name == "nt" else "bin") / "python"
    environment.parent.mkdir(parents=True, exist_ok=True)
    with Path(folder, "install.log").open("wb") as log:
        if not (checkout / "pyproject.toml").is_file():
            log.write(b"No pyproject.toml in %s: the plugin must be part of a whole checkout.\n" % bytes(checkout))
            return FAILED

        def run(*command: "str | Path") -> bool:
            try:
                return subprocess.call(command, stdout=log, stderr=log, env=os.environ | {"PYTHONUTF8": "1"}) == 0
            except FileNotFoundError:
                return False

        # A working environment is kept, so that a failed update leaves the old server in place.
        is_ready = run(python, "-I", "-c", "import pip, zhubi") or run(
            sys.executable, "-I", "-m", "venv", "--clear", environment
        )
        pip = python, "-I", "-X", "utf8", "-m", "pip", "--disable-pip-version-check", "--no-input"
        return 0 if is_ready and run(*pip, "install", checkout) else FAILED


if __name__ == "__main__":
    sys.exit(install(sys.argv[1]) if sys.version_info >= (3, 11) else 1)
