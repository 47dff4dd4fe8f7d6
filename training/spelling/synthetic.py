"""Made-up typos, of the kinds that people make, for text that has none."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from training.spelling.pairs import Pair
from zhubi.checks.sentence import Sentence
from zhubi.language.alphabet import FIRST_HAN, Floats, alphabet
from zhubi.language.lexicon import lexicon
from zhubi.language.ngrams import ngrams
from zhubi.language.similarity import similarity
from zhubi.language.tagging import NAMES, Word
from zhubi.text.script import fold

_BY_SOUND = np.array([0, 0, 0.01, 0.15, 0.6, 1])


class Typist:
    def __init__(self, real: Iterable[Pair], seed: int) -> None:
        """`real` typos are repeated in new places. Take them from the fold that the habits leave out."""
        self._rng = np.random.default_rng(seed)
        self._common = ngrams().unigrams ** 0.7
        self._real = defaultdict(list)
        for pair in real:
            for typed, meant in zip(fold(pair.typed), fold(pair.meant), strict=True):
                if typed != meant:
                    self._real[meant].append(typed)

    def _draw(self, weights: Floats) -> int | None:
        totals = weights.cumsum(dtype=np.float64)
        return int(totals.searchsorted(self._rng.random() * totals[-1])) if len(totals) and totals[-1] else None

    def _wrong_word(self, word: str) -> str:
        ids, words = alphabet().encode(word)[0], lexicon()
        rows = words.resembling(ids, similarity().blurred[ids])[1]
        rows = rows[(words.tokens(rows)[:, -2:] != ids).any(1)]
        row = self._draw(np.exp(0.6 * words.log_chance[rows]))
        return word if row is None else alphabet().decode(words.tokens(rows)[row, -2:])

    def _wrong_character(self, character: str) -> str:
        token, way = alphabet().ids[character], self._rng.random()
        if way < 0.35:
            return str(self._rng.choice(self._real[character] or [character]))
        weights = _BY_SOUND[similarity().sounds(token)] if way < 0.8 else similarity().shapes(token) ** 6
        weights[token] = 0
        return alphabet().characters[self._draw(weights * self._common) or token]

    def _misspell(self, word: Word) -> str:
        text = fold(word.text)
        if len(text) == 2 and self._rng.random() < 0.4:
            return self._wrong_word(text)
        at = int(self._rng.integers(len(text)))
        return text[:at] + self._wrong_character(text[at]) + text[at + 1 :]

    def spoil(self, text: str) -> str:
        """The sentence with a typo or two, never in a name: nobody could tell."""
        sentence, ids = Sentence(text), alphabet().ids
        words = [
            w for w in sentence.words if w.tag not in NAMES and all(ids.get(c, 0) >= FIRST_HAN for c in fold(w.text))
        ]
        weights = np.array([len(word.text) ** 1.5 for word in words])
        chosen = {self._draw(weights) for _ in range(1 + (self._rng.random() < 0.25))}
        spoiled = (words[index] for index in chosen if index is not None)
        return sentence.edited(sentence.fix(word.start, word.end, self._misspell(word)) for word in spoiled).text
