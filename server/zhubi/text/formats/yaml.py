"""YAML, through PyYAML's parser: comments and string values, and never keys, anchors or tags."""

import re
from collections.abc import Callable, Iterator
from typing import Any

import yaml

from zhubi.text.embedded import UNICODE_ESCAPE, Escapes, unescape
from zhubi.text.formats import code, messages
from zhubi.text.formats.keys import names_a_thing
from zhubi.text.mask import WRAP, Canvas, Mask, Span

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_COMMENT = re.compile(r"(?<![^ \t\n])#.*")
_PROPERTIES = re.compile(r"(?>(?:[&!]\S*+(?:\s++|(?<=\s)#.*)*)*)(?:[|>].*|['\"])?")
# YAML allows any name for an anchor, but the parser only ASCII.
_ANCHOR = re.compile(r"(?<=[\s\[{,][&*])\w++")
_FOLD = r"(?<![ \t])[ \t]*+\r?\n[ \t\r\n]*"


def _decode(written: str) -> str:
    if written.isspace():
        return WRAP if written.count("\n") == 1 else "\n"
    return "'" if written == "''" else unescape(written)


_ESCAPES = {
    "": Escapes(re.compile(_FOLD), _decode),
    "'": Escapes(re.compile(f"{_FOLD}|''"), _decode),
    '"': Escapes(
        re.compile(rf"{_FOLD}|\\U[0-9a-fA-F]{{8}}|{UNICODE_ESCAPE}|\\x[0-9a-fA-F]{{2}}|\\\r?\n[ \t]*|\\."), _decode
    ),
    ">": Escapes(re.compile(_FOLD), _decode),
    "|": Escapes(re.compile(_FOLD), lambda _: "\n"),
}


def _scalars(source: str) -> Iterator[tuple[Any, str | None]]:
    """Each scalar's event, and the key that it is a value of, or None if it is a key or a part of one."""
    # For each open collection: whether it is a mapping, how many nodes it has had, and its latest key.
    frames: list[tuple[bool, int, str | None]] = [(False, 0, "")]
    keys_open = 0
    for event in yaml.parse(_ANCHOR.sub(lambda name: "a" * len(name.group()), source), _LOADER):
        if isinstance(event, yaml.CollectionEndEvent):
            frames.pop()
            keys_open -= frames[-1][0] and frames[-1][1] % 2 == 1
        elif isinstance(event, yaml.NodeEvent):
            is_mapping, count, key = frames[-1]
            is_key = is_mapping and count % 2 == 0
            frames[-1] = (is_mapping, count + 1, getattr(event, "value", "") if is_key else key)
            if isinstance(event, yaml.CollectionStartEvent):
                keys_open += is_key
                frames.append((isinstance(event, yaml.MappingStartEvent), 0, key))
            elif isinstance(event, yaml.ScalarEvent):
                yield event, None if is_key or keys_open else key


def _mask(source: str, is_prose: Callable[[str], bool], *, sure: bool) -> Mask:
    canvas = Canvas(source)
    comments: list[Span] = []
    done = 0
    try:
        for event, key in _scalars(source):
            opening = _PROPERTIES.match(source, event.start_mark.index, event.end_mark.index)
            start = opening.end() if opening else event.start_mark.index
            comments += map(re.Match.span, _COMMENT.finditer(source, done, start))
            done, style = event.end_mark.index, event.style or ""
            if key is not None and start < done:
                end = done - 1 if style in ("'", '"') or source[done - 1] == "\n" else done
                canvas.entry(start, end)
                if event.tag in (None, "!", "tag:yaml.org,2002:str") and is_prose(key):
                    canvas.unsure += [] if sure else [(start, end)]
                    messages.paint(canvas, start, end, _ESCAPES[style])
    except yaml.YAMLError:
        # A template, or a file in the middle of an edit. Pygments still finds the comments.
        return code.mask(source, "yaml")
    comments += map(re.Match.span, _COMMENT.finditer(source, done))
    for comment in comments:
        canvas.entry(*comment)
    code.paint(canvas, comments)
    return canvas.finish()


def mask(source: str) -> Mask:
    return _mask(source, lambda key: not names_a_thing(key), sure=False)


def mask_i18n(source: str) -> Mask:
    return _mask(source, lambda key: key != "id", sure=True)


def mask_comments(source: str) -> Mask:
    return _mask(source, lambda _: False, sure=True)
