"""A document to its sentences, with the way back to the source."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import takewhile
from operator import itemgetter

from zhubi.findings import Fix
from zhubi.text import formats, reading
from zhubi.text.anchors import Anchors
from zhubi.text.directives import Directives
from zhubi.text.fixing import Parsed, Site
from zhubi.text.limits import require_within_limits
from zhubi.text.mask import MARKUP, Mask, Span, sanitise
from zhubi.text.memo import Memo

_LINES = Memo(reading.read)


@dataclass(slots=True)
class Passage:
    """One sentence as the reader sees it. `start` and `end` are offsets into the source."""

    text: str
    start: int
    end: int
    _masked: str = field(repr=False)
    _parsed: Parsed = field(repr=False, compare=False)

    def span(self, start: int, end: int) -> tuple[int, int]:
        """Offsets into the sentence as offsets into the source."""
        if len(self._masked) == len(self.text):
            return self.start + start, self.start + end
        return Site(self._parsed, self.start, self._masked).span(start, end)

    def locate(self, fix: Fix) -> Fix | None:
        """A fix to the sentence as a fix to the source, or None if it cannot be made without damaging markup."""
        return Site(self._parsed, self.start, self._masked).locate(fix)


@dataclass(frozen=True)
class Prose:
    """The lists have an entry for each sentence, in the order of their starts, and so are quick to splice.

    A footnote's sentences lie within the span of the sentence that holds it.
    """

    source: str
    format: str
    mask: Mask
    texts: list[str]
    starts: list[int]
    masked: list[str]
    """Each sentence's stretch of the mask."""

    @cached_property
    def _parsed(self) -> Parsed:
        return Parsed(self.source, self.format, self.mask, Anchors(sanitise(self.source), self.mask))

    @cached_property
    def _directives(self) -> Directives | None:
        return Directives(sanitise(self.source), self.mask) if self.mask.comments and "zhubi-" in self.source else None

    @cached_property
    def passages(self) -> list[Passage]:
        return [self.passage(index) for index in range(len(self.texts))]

    def passage(self, index: int) -> Passage:
        start, masked = self.starts[index], self.masked[index]
        return Passage(self.texts[index], start, start + len(masked), masked, self._parsed)

    def span(self, index: int, start: int, end: int) -> Span:
        """Offsets into a sentence as offsets into the source."""
        if len(self.masked[index]) != len(self.texts[index]):
            start, end = _span_in_mask(self.masked[index], start, end)
        return self.starts[index] + start, self.starts[index] + end

    @property
    def has_directives(self) -> bool:
        return self._directives is not None

    def disabled(self, offset: int, rule: str) -> bool:
        """Whether a comment in the document switches the rule off at this source offset."""
        return self._directives is not None and self._directives.disable(offset, rule)

    def opening(self, length: int) -> "Prose":
        """With only the sentences that end within so many characters."""
        ends = (start + len(masked) for start, masked in zip(self.starts, self.masked, strict=True))
        count = sum(1 for _ in takewhile(length.__ge__, ends))
        return replace(self, texts=self.texts[:count], starts=self.starts[:count], masked=self.masked[:count])


@lru_cache(maxsize=4096)
def _span_in_mask(masked: str, start: int, end: int) -> Span:
    return reading.span(masked, reading.positions(masked), start, end)


def _layers(mask: Mask) -> Iterator[tuple[int, str]]:
    """Each aside, and then the main text without them, with the offset at which each starts."""
    main, done = [], 0
    for start, end in mask.asides:
        yield start, mask.text[start:end]
        main += [mask.text[done:start], MARKUP * (end - start)]
        done = end
    yield 0, "".join(main) + mask.text[done:]


def extract(source: str, format: str) -> Prose:
    """The sentences of a document in one of `formats.FORMATS`. One that is past a limit raises `LimitError`."""
    require_within_limits(source, format)
    mask = formats.reader(format).mask(sanitise(source))
    found = []
    with _LINES.document(len(source)) as read:
        for offset, layer in _layers(mask):
            for line in layer.split("\n"):
                if line:
                    found += [(text, offset + start, masked) for text, start, masked in read(line)]
                offset += len(line) + 1
    if mask.asides:
        found.sort(key=itemgetter(1))
    texts, starts, masked = (list(map(itemgetter(column), found)) for column in range(3))
    return Prose(source, format, mask, texts, starts, masked)
