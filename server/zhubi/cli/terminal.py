"""Writing to a terminal that must not obey the text it shows."""

import json
import re
import sys
from typing import TextIO

from rich.console import Console
from rich.text import Text

from zhubi.cli.language import say

CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
"""What moves the cursor, starts an escape sequence, reverses the writing direction, or cannot be encoded."""

_CONTROL_PICTURES = 0x2400


def _picture(control: re.Match[str]) -> str:
    point = ord(control.group())
    return " " if control.group() == "\t" else chr(_CONTROL_PICTURES + point) if point < 0x20 else "\ufffd"


def printable(text: str) -> str:
    """The text with one visible character for each control character, so offsets hold."""
    return CONTROLS.sub(_picture, text)


def printable_lines(text: str) -> str:
    """The same for a whole document, which keeps its lines and tabs."""
    lines = text.replace("\r\n", "\n").replace("\r", "\n")
    return CONTROLS.sub(lambda control: control.group() if control.group() in "\n\t" else _picture(control), lines)


def as_json(value: object, indent: int | None = None) -> str:
    """JSON with Chinese as it is, and every control character escaped."""
    text = json.dumps(value, ensure_ascii=False, indent=indent)
    return CONTROLS.sub(lambda control: "\n" if control.group() == "\n" else f"\\u{ord(control.group()):04x}", text)


def console(out: TextIO | None = None) -> Console:
    """Colour only on a terminal and unless NO_COLOR is set. Brackets and colons in a text are never markup."""
    return Console(file=out, markup=False, emoji=False, highlight=False, soft_wrap=True)


def note(message: str) -> None:
    print(printable(say(message)), file=sys.stderr)


def warn(message: str) -> None:
    console(sys.stderr).print(Text.assemble((say("warning: "), "bold yellow"), printable(say(message))))


def complain(message: str) -> None:
    console(sys.stderr).print(Text.assemble((say("error: "), "bold red"), printable(say(message))))


def count(number: int, noun: str) -> str:
    plural = "" if number == 1 else "es" if noun.endswith("x") else "s"
    return f"{number:,} {noun}{plural}"
