"""Asks the models which characters a sentence requires, and which could not stand in for them."""

from collections.abc import Iterable, Iterator

import numpy as np

from zhubi.engine.sentence import Sentence
from zhubi.language.alphabet import FIRST_HAN, ORDER, alphabet, grams
from zhubi.language.edits import Edit, Surroundings
from zhubi.language.lexicon import lexicon
from zhubi.language.ngrams import ngrams
from zhubi.language.particles import PARTICLES, particle_model
from zhubi.text.script import fold

# In nats. Each model must be convinced by itself: an exercise with two right answers is worse than none.
_EXPECTED = -1.5
_CLOZE_MARGIN, _NGRAM_MARGIN = 7.0, 5.0
_PARTICLE_MARGIN = 3.0
# No pupil can know how a name is written, which person is meant, or how many there were.
_UNKNOWABLE = {"PER", "LOC", "ORG", "TIME", "nz", "nw", "m", "xc"}
_PERSONS = set("你您他她它")


class Judge:
    def __init__(self, text: str) -> None:
        self.text = text
        self._sentence = Sentence(text)
        ids, offsets = self._sentence.tokens, self._sentence.offsets.tolist()
        self._places = {offset: place for place, offset in enumerate(offsets) if ids[place] >= FIRST_HAN}

    def testable(self) -> Iterator[int]:
        """The offsets of the characters in ordinary words that the rest of the sentence leads a reader to expect."""
        sentence = self._sentence
        for at, place in self._places.items():
            word, character = sentence.word_at[at], sentence.simplified[at]
            if (
                len(word.text) > 1
                and word.tag not in _UNKNOWABLE
                and character not in {*_PERSONS, *PARTICLES}
                and sentence.reading.typed_log_prob[place] >= _EXPECTED
                and self._word_length(place, sentence.tokens[place]) > 1
            ):
                yield at

    def particles(self) -> Iterator[int]:
        """The offsets of each 的, 地 or 得 that is a particle, and where the other two would be wrong."""
        for at, place in self._places.items():
            word = self._sentence.word_at[at]
            # The tagger takes 轻轻地 for one adverb.
            is_suffix = self.text[at] == "地" and word.tag in ("d", "ad") and word.end == at + 1 and len(word.text) > 2
            if self.text[at] in PARTICLES and (is_suffix or (word.tag == "u" and len(word.text) == 1)):
                (log_probs,) = particle_model().judge(self._sentence.reading, np.array([place]))
                if log_probs[PARTICLES.index(self.text[at])] - np.sort(log_probs)[-2] >= _PARTICLE_MARGIN:
                    yield at

    def wrong(self, at: int, candidates: Iterable[str]) -> list[str]:
        """The candidates that both models reject here, and that do not make another word, like 权力 for 权利."""
        place, tokens, reading = self._places[at], self._sentence.tokens, self._sentence.reading
        rejected = {
            form: token
            for form in candidates
            if (token := alphabet().ids.get(fold(form)))
            and reading.typed_log_prob[place] - reading.log_probs[place, token] >= _CLOZE_MARGIN
            and self._word_length(place, token) == 1
        }
        edits = [Edit(place, place + 1, (token,)) for token in (tokens[place], *rejected.values())]
        own, *others = ngrams().fluency(Surroundings(tokens, edits))
        return [form for form, other in zip(rejected, others, strict=True) if own - other >= _NGRAM_MARGIN]

    def _word_length(self, place: int, token: int) -> int:
        """The length of the longest word that this token would be part of, at this place."""
        ids = self._sentence.ids.copy()
        ids[place] = token
        ends, shortfalls = np.nonzero(lexicon().rows(grams(ids)[place : place + ORDER]))
        return int((shortfalls + 1)[shortfalls >= ends].max(initial=1))
