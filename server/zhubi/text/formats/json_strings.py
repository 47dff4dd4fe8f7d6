"""Finds the string values of JSON, which the standard parser cannot place. Comments and JSON5 are understood."""

import json
import re
from collections.abc import Iterator

from zhubi.text.mask import Canvas, Mask
from zhubi.text.patterns import QUOTED_LINE, SINGLE_QUOTED_LINE

_COMMENT = r"//[^\n]*|/\*.*?(?:\*/|\Z)"
_STRING = f'"{QUOTED_LINE}"?'
_SINGLE = f"'{SINGLE_QUOTED_LINE}'?"
_TOKEN = re.compile(
    rf"(?P<comment>{_COMMENT})|(?P<string>{_STRING}|{_SINGLE})|[{{}}\[\]:,]|(?P<bare>[\w$]++)",
    re.DOTALL,
)
_EXTENSION = re.compile(rf"({_STRING})|{_COMMENT}", re.DOTALL)
_LAST_COMMA = re.compile(r",(?=\s*+[}\]])")

Path = list[str | int]
"""The keys and indices that lead to a value."""


def values(canvas: Canvas) -> Iterator[tuple[Path, int, int]]:
    """Each string value's path, which holds only until the next, and its span without the quotes."""
    path: Path = []
    after_colon = False
    for token in _TOKEN.finditer(canvas.source):
        text, (start, end) = token.group(), token.span()
        if token["comment"]:
            canvas.comments.append((start, end))
            continue
        if text in ("{", "["):
            path.append("" if text == "{" else 0)
        elif text in ("}", "]"):
            del path[-1:]
        elif path and isinstance(path[-1], int) and text == ",":
            path[-1] += 1
        elif token.lastgroup and path and isinstance(path[-1], str) and not after_colon:
            path[-1] = text.strip("\"'")
        elif token["string"]:
            yield path, start + 1, end - (len(text) > 1 and text[-1] == text[0])
        after_colon = text == ":"


def _is_valid(source: str) -> bool:
    try:
        json.loads(source, strict=False, parse_int=len, object_pairs_hook=len)
    except (ValueError, RecursionError):
        return False
    return True


def finish(canvas: Canvas) -> Mask:
    """In a file that does not parse, a key may have been taken for a value."""
    source = canvas.source
    return canvas.finish(sure=_is_valid(source) or _is_valid(_LAST_COMMA.sub("", _EXTENSION.sub(r"\1", source))))
