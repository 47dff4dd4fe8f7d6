"""A document to its sentences, with the way back to the source."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from zhubi.findings import Fix
from zhubi.text import formats, reading
from zhubi.text.anchors import Anchors
from zhubi.text.directives import Directives
from zhubi.text.fixing import Document, Site
from zhubi.text.limits import require_within_limits
from zhubi.text.mask import MARKUP, Mask, sanitise
from zhubi.text.memo import Memo

_LINES = Memo(reading.read)


@dataclass(slots=True)
class Passage:
    """One sentence as the reader sees it. `start` and `end` are offsets into the source."""

    text: str
    start: int
    end: int
    _masked: str = field(repr=False)
    _document: Document = field(repr=False, compare=False)

    def span(self, start: int, end: int) -> tuple[int, int]:
        """Offsets into the sentence as offsets into the source."""
        if len(self._masked) == len(self.text):
            return self.start + start, self.start + end
        return Site(self._document, self.start, self._masked).span(start, end)

    def locate(self, fix: Fix) -> Fix | None:
        """A fix to the sentence as a fix to the source, or None if it cannot be made without damaging markup."""
        return Site(self._document, self.start, self._masked).locate(fix)


@dataclass(frozen=True)
class Prose:
    passages: list[Passage]
    """In the order of their starts. A footnote's passages lie within the span of the sentence that holds it."""
    _directives: Directives = field(repr=False, compare=False)

    def disabled(self, offset: int, rule: str) -> bool:
        """Whether a comment in the document switches the rule off at this source offset."""
        return self._directives.disable(offset, rule)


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
    clean = sanitise(source)
    mask = formats.reader(format).mask(clean)
    document = Document(source, format, mask, Anchors(clean, mask))
    passages = []
    with _LINES.document(len(source)) as read:
        for offset, layer in _layers(mask):
            for line in layer.split("\n"):
                for text, start, end, masked in read(line) if line else ():
                    passages.append(Passage(text, offset + start, offset + end, masked, document))
                offset += len(line) + 1
    if mask.asides:
        passages.sort(key=lambda passage: passage.start)
    return Prose(passages, Directives(clean, mask))
