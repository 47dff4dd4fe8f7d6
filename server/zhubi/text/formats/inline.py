"""Paints inline markup from a pattern whose groups say what each match is."""

import re

from zhubi.text.mask import Canvas


def paint(canvas: Canvas, pattern: re.Pattern[str], start: int, end: int) -> None:
    """Paint over prose. The last group of a match is named for one of these, perhaps with a suffix after `_`.

    word     the match is one word of the sentence
    hidden   it is not shown
    comment  it is not shown, and may be a disable comment
    stop     it ends the sentence
    text     only this group is shown
    note     only this group is shown, apart from the sentence around it
    """
    for token in pattern.finditer(canvas.source, start, end):
        group = token.lastgroup or "hidden"
        kind, (first, last) = group.partition("_")[0], token.span()
        if kind in ("text", "note"):
            inner = token.span(group)
            canvas.markup(first, inner[0])
            canvas.markup(inner[1], last)
            canvas.asides += [inner] if kind == "note" else []
            paint(canvas, pattern, *inner)
        elif kind == "word":
            canvas.word(first, last)
        else:
            canvas.markup(first, last)
            if kind == "stop":
                canvas.stop(first)
            elif kind == "comment":
                canvas.comments.append((first, last))
