"""A document's sentences in sections that an edit elsewhere leaves as they are, and what each version changed."""

from collections import Counter
from itertools import chain, compress, count, pairwise
from typing import NamedTuple

Section = tuple[str, ...]

_WHOLE = 20_000
"""A document of no more characters is one section."""
_SENTENCES_A_SECTION = 199


class Change(NamedTuple):
    removed: list[str]
    added: list[str]
    gone: list[str]
    """The removed sentences of which no copy is left."""
    new: list[str]
    """The added sentences that the document did not have."""


class _StartsASection(dict[str, bool]):
    """That is decided by a sentence's own text, so an edit moves no other cut."""

    def __missing__(self, sentence: str) -> bool:
        self[sentence] = not (ord(sentence[len(sentence) // 2]) + len(sentence)) % _SENTENCES_A_SECTION
        return self[sentence]


class Sections:
    def __init__(self) -> None:
        self.all: list[Section] = []
        self.sentences: Counter[str] = Counter()
        self._starts = _StartsASection()

    def update(self, sentences: list[str], length: int) -> Change:
        """Move on to a version with these sentences, of so many characters."""
        cuts = list(compress(count(), map(self._starts.__getitem__, sentences))) if length > _WHOLE else []
        before, self.all = Counter(self.all), [tuple(sentences[a:b]) for a, b in pairwise([0, *cuts, len(sentences)])]
        after = Counter(self.all)
        lost, won = (Counter(chain.from_iterable(each.elements())) for each in (before - after, after - before))
        removed, added = lost - won, won - lost
        new = [sentence for sentence in added if sentence not in self.sentences]
        self.sentences.update(added)
        self.sentences.subtract(removed)
        gone = [sentence for sentence in removed if not self.sentences[sentence]]
        for sentence in gone:
            del self.sentences[sentence]
            self._starts.pop(sentence, None)
        return Change(list(removed.elements()), list(added.elements()), gone, new)
