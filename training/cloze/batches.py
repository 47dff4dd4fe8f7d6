"""The text that the network reads: mixed by genre, shuffled by sentence, with a few wrong homophones."""

import numpy as np
from pypinyin import lazy_pinyin

from training import corpus
from training.cloze.network import BIGRAMS, TRIGRAMS
from zhubi.language import phrases
from zhubi.language.alphabet import BOUNDARY, FIRST_HAN, Ids, alphabet

NOISE = 0.012
"""The share of input characters swapped for a homophone, since a typo's neighbours must be judged too."""


def mixed_stream(seed: int) -> Ids:
    rng = np.random.default_rng(seed)
    chosen: list[Ids] = []
    for genre, repeats in corpus.GENRES.items():
        stream = corpus.tokens(genre)
        ends = (np.flatnonzero(stream == BOUNDARY) + 1).tolist()
        spans = list(zip([0, *ends], ends, strict=False))
        order = np.resize(rng.permutation(len(spans)), int(len(spans) * repeats))
        chosen += [stream[slice(*spans[index])] for index in order.tolist()]
    return np.concatenate([chosen[index] for index in rng.permutation(len(chosen)).tolist()])


def frequent_phrases(stream: Ids) -> Ids:
    kept = []
    for length, most in ((2, BIGRAMS), (3, TRIGRAMS)):
        keys, counts = np.unique(phrases.keys(stream, length), return_counts=True)
        kept.append(keys[np.argsort(-counts, kind="stable")[:most]])
    return np.sort(np.concatenate(kept))


def syllable_numbers() -> Ids:
    """For each token a number for its toneless reading, or 0."""
    readings = [lazy_pinyin(character)[0] for character in alphabet().characters[FIRST_HAN:]]
    return np.concatenate([np.zeros(FIRST_HAN, np.int64), np.unique(readings, return_inverse=True)[1] + 1])


class Homophones:
    """Draws characters of the same syllable, the frequent ones more often."""

    def __init__(self, syllables: Ids, counts: Ids) -> None:
        self._order = np.argsort(syllables, kind="stable")
        weights = (counts + 1.0) ** 0.7
        self._cumulative = np.cumsum(weights[self._order])
        totals = np.bincount(syllables, weights)
        self._width, self._start = totals[syllables], (np.cumsum(totals) - totals)[syllables]

    def spoil(self, ids: Ids, rng: np.random.Generator) -> Ids:
        spoiled = ids.copy()
        where = (rng.random(ids.shape) < NOISE) & (ids >= FIRST_HAN)
        points = self._start[ids[where]] + rng.random(int(where.sum())) * self._width[ids[where]]
        spoiled[where] = self._order[np.searchsorted(self._cumulative, points).clip(max=len(self._order) - 1)]
        return spoiled
