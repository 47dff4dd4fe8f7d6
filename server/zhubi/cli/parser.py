"""argparse, with its help and its errors translated."""

import re
import sys
from argparse import Action, ArgumentParser, HelpFormatter
from typing import Any, NoReturn

from zhubi.cli.language import say
from zhubi.cli.outcome import ERROR

_UNBREAKABLE = re.compile(r"[（“]*(?:[!-~]+|.)[ ，。；：、）”]*")
"""A Latin word or a Chinese character, with the punctuation that clings to it."""


class _Formatter(HelpFormatter):
    def add_usage(self, usage: Any, actions: Any, groups: Any, prefix: str | None = None) -> None:
        super().add_usage(usage, actions, groups, say("usage: ") if prefix is None else prefix)

    def start_section(self, heading: str | None) -> None:
        super().start_section(heading and say(heading))

    def add_text(self, text: str | None) -> None:
        super().add_text(text and say(text))

    def _get_help_string(self, action: Action) -> str | None:
        return action.help and say(action.help)

    def _split_lines(self, text: str, width: int) -> list[str]:
        """argparse would take a Chinese character for one column."""
        from rich.cells import cell_len

        lines = [""]
        for part in _UNBREAKABLE.findall(text):
            if lines[-1] and cell_len(lines[-1] + part.rstrip()) > width:
                lines.append("")
            lines[-1] += part
        return [line.rstrip() for line in lines]


class Parser(ArgumentParser):
    def format_usage(self) -> str:
        self.formatter_class = _Formatter  # Only now, since argparse also formats as each flag is added.
        return super().format_usage()

    def format_help(self) -> str:
        self.formatter_class = _Formatter
        return super().format_help()

    def error(self, message: str) -> NoReturn:
        from zhubi.cli.terminal import printable

        self.print_usage(sys.stderr)
        # It may quote a file name that a wildcard brought in.
        self.exit(ERROR, f"{self.prog}: {say('error: ')}{printable(say(message))}\n")
