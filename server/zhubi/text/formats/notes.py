"""Prose without real markup, as in code comments and commit messages."""

import re
from collections.abc import Iterable

from zhubi.text.mask import Canvas, Span, columns
from zhubi.text.script import has_han

_FULL_LINE = 50
"""In columns. A shorter line was ended on purpose, and not because it ran out of room."""

_OPENER = re.compile(
    r"(?:[-*+•]|#+|\d+[.)]) +"
    r"|[@\\](?:param|arg|property|throws|exception|tparam)(?:\[\w+\])? +(?:\{[^{}]*+\} +)?[!-~]*+ *+(?:- )?"
    r"|[@\\][a-zA-Z]++:? *+(?:\{[^{}]*+\} *)?"
    r"|:[a-z][\w *]*+: "
    r"|[\w*.]++(?: ?\([^()]*+\))?!? ?: ",
    re.ASCII,
)
_NUMBERED = re.compile(r"\d+[、）]|[（(]\d+[）)]")
_CODE = re.compile(
    r">>>|\.\.\. |\$ |@author\b"
    r"""|[ -~]*?[(=\[,:] ?[a-z]?["'].*[)\];,{"']$"""  # Code whose Chinese is in a string.
    r"|[\w.]++(?:\(| [-+:]?= ).*[;{]$",
    re.ASCII,
)
_INLINE = re.compile(
    r"(?P<word>\{@[^{}]*+\}|<(c|code|tt)>[^<]*+</\2>|<(?:see|paramref)\b[^<>]*+>|(?::[a-z]++:)?(`{1,2}+)[^`]++\3)"
    r"|(?P<markup></?(?:b|i|em|strong|a)\b[^<>]*+>|\*\*)"
    r"|</?(?:p|br|li|ul|ol|summary|remarks|para|param|typeparam|returns|value|exception)\b[^<>]*+>",
    re.ASCII,
)
_EXAMPLE_START = re.compile(r"```|~~~|<pre>|<code>$|[@\\](?:code|example)\b")
_EXAMPLE_END = re.compile(r"```|~~~|</pre>|</code>|^[@\\][a-z]")


def paint(canvas: Canvas, lines: Iterable[Span]) -> None:
    """Paint one comment or message, given its lines without their comment signs."""
    source = canvas.source
    full_until = None
    in_example = False
    for start, end in lines:
        text = source[start:end].strip()
        start = source.index(text, start)
        end = start + len(text)
        previous, full_until = full_until, None
        if in_example:
            in_example = not _EXAMPLE_END.search(text)
            continue
        if example := _EXAMPLE_START.match(text):
            in_example = not _EXAMPLE_END.search(text, example.end())
            continue
        if not has_han(text) or _CODE.match(text[:200] + text[200:][-1:]):
            continue
        opener = _OPENER.match(text)
        canvas.prose(start + (opener.end() if opener else 0), end)
        for inline in _INLINE.finditer(source, start, end):
            canvas.markup(*inline.span())
            if inline["word"]:
                canvas.word(*inline.span())
            elif not inline["markup"]:
                canvas.stop(inline.start())
        if previous is not None and not opener and not _NUMBERED.match(text):
            canvas.wrap(previous)
        if end < len(source):
            canvas.stop(end)
            full_until = end if columns(text) >= _FULL_LINE else None
