"""The output formats of `zhubi check`. Each is the `write` of the module of its name."""

from importlib import import_module
from typing import TextIO

from zhubi.cli.formats.result import Run


def write(format: str, run: Run, out: TextIO) -> None:
    import_module(f"{__name__}.{format}").write(run, out)
