"""The output formats of `zhubi check`. Each is the `write` of the module of its name."""

from collections.abc import Iterable
from importlib import import_module
from typing import TextIO

from zhubi.cli.formats.result import Result


def write(format: str, results: Iterable[Result], out: TextIO) -> None:
    import_module(f"{__name__}.{format}").write(results, out)
