"""The prose of a document's next version, from parsing only the blocks around each edit.

No parser can say where it is safe to start, so that is tested: the blocks, parsed alone as they were, must read as they
did in the document, and the edit must change nothing but prose. Any other edit has the whole document parsed.
"""

import re
from bisect import bisect_left

from zhubi.text.differences import Difference, difference, differences
from zhubi.text.mask import FILLERS, Mask, Span, shifted
from zhubi.text.prose import Prose, extract

_FORMATS = {"text", "unknown", "markdown", "mdx", "html", "latex", "typst", "rst", "asciidoc", "org", "srt", "vtt"}
"""A piece of one of these is a document too, and no count over the whole decides how it is read."""
_MARGIN, _BLOCK_REACH, _LINE_REACH = 100, 1200, 20_000
"""In characters: the least context on each side, how far a block's start is looked for, and then a line's."""
_BLOCK_START = re.compile(r"\n\r?\n(?=[^\s:])")
_SYNTAX = re.compile(r"[!-/:-@\[-`{-~]")
"""ASCII punctuation. All markup has some, and any of it may pair with more that is out of sight."""
_PLAIN = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 \t"


def _window(source: str, edit: Difference) -> Span | None:
    low, high = max(edit.start - _MARGIN, 0), edit.end + _MARGIN
    starts = [match.end() for match in _BLOCK_START.finditer(source, max(low - _BLOCK_REACH, 0), low)]
    start = starts[-1] if starts else 0 if low <= _BLOCK_REACH else source.rfind("\n", 0, low) + 1
    following = _BLOCK_START.search(source, high, high + _BLOCK_REACH)
    end = following.end() if following else source.find("\n", high) + 1
    end = end if following or (end and high + _BLOCK_REACH < len(source)) else len(source)
    return (start, end) if end - start <= _LINE_REACH else None


def _is_clear_of_syntax(before: str, old: str, new: str, after: str) -> bool:
    rest_of_line = before.rpartition("\n")[2] + after.partition("\n")[0]
    # An edit that makes or fills a line changes what the markup on the next lines means.
    passed = _PLAIN + "\r\n" if not rest_of_line.strip() or not {"\r", "\n"}.isdisjoint(old + new) else _PLAIN
    beside = before.rstrip(passed)[-1:] + after.lstrip(passed)[:1]
    is_a_label = before.rfind("[") > before.rfind("]")
    return not is_a_label and not _SYNTAX.search(old + new + beside)


def _changes_only_prose(was: Prose, now: Prose, edit: Difference) -> bool:
    start, end, _ = difference(was.mask.text, now.mask.text)
    start, kept = min(start, edit.start), len(was.source) - max(end, edit.end)
    return all(
        written == seen or written.isspace()
        for prose in (was, now)
        for written, seen in zip(
            *(text[start : len(text) - kept] for text in (prose.source, prose.mask.text)), strict=True
        )
    )


def _moved(spans: tuple[Span, ...], edit: Difference) -> tuple[Span, ...]:
    """A span that the edit touches takes it in."""
    growth = len(edit.text) - (edit.end - edit.start)
    return tuple(
        (start + growth * (start >= edit.end and start > edit.start), end + growth * (end >= edit.end))
        for start, end in spans
    )


def _clipped(spans: tuple[Span, ...], low: int, high: int) -> list[Span]:
    first = max(bisect_left(spans, (low, low)) - 1, 0)
    nearby = spans[first : bisect_left(spans, (high, high))]
    return [(max(start, low), min(end, high)) for start, end in nearby if end > low or start >= low]


def _ends_a_line(mask: Mask, at: int) -> bool:
    return mask.text[max(at - _MARGIN, 0) : at].rstrip(FILLERS).endswith("\n")


def _reads_as_in_document(part: Prose, prose: Prose, low: int, high: int) -> bool:
    first, last = bisect_left(prose.starts, low), bisect_left(prose.starts, high)
    return (
        part.mask.text == prose.mask.text[low:high]
        and all(shifted(a, low) == _clipped(b, low, high) for a, b in zip(part.mask[1:], prose.mask[1:], strict=True))
        and part.masked == prose.masked[first:last]
        and [start + low for start in part.starts] == prose.starts[first:last]
        # A sentence that runs on past either end would not be read again whole.
        and all(_ends_a_line(prose.mask, at) for at in (low, high) if 0 < at < len(prose.source))
    )


def _patched(prose: Prose, edit: Difference) -> Prose | None:
    if (window := _window(prose.source, edit)) is None:
        return None
    (low, high), source = window, prose.source
    before, old, after = source[low : edit.start], source[edit.start : edit.end], source[edit.end : high]
    if not _is_clear_of_syntax(before, old, edit.text, after):
        return None
    was, now = (extract(before + middle + after, prose.format) for middle in (old, edit.text))
    local = Difference(len(before), len(before) + len(old), edit.text)
    if not (
        _reads_as_in_document(was, prose, low, high)
        and _changes_only_prose(was, now, local)
        and [_moved(spans, local) for spans in was.mask[1:]] == list(now.mask[1:])
    ):
        return None
    first, last, growth = bisect_left(prose.starts, low), bisect_left(prose.starts, high), len(edit.text) - len(old)
    later = [start + growth for start in prose.starts[last:]] if growth else prose.starts[last:]
    masked = prose.mask.text[:low] + now.mask.text + prose.mask.text[high:]
    return Prose(
        source[:low] + now.source + source[high:],
        prose.format,
        Mask(masked, *(_moved(spans, edit) for spans in prose.mask[1:])),
        texts=[*prose.texts[:first], *now.texts, *prose.texts[last:]],
        starts=[*prose.starts[:first], *(start + low for start in now.starts), *later],
        masked=[*prose.masked[:first], *now.masked, *prose.masked[last:]],
    )


def patched(prose: Prose, source: str) -> Prose | None:
    """What `extract` would give for the new source, or None if only `extract` can tell."""
    current = prose if prose.format in _FORMATS else None
    for edit in reversed(differences(prose.source, source)):
        current = current and _patched(current, edit)
    return current
