"""The frequent bigrams and trigrams that have an embedding of their own in the cloze network."""

import numpy as np

from zhubi.language.alphabet import BITS, Ids, find, pack


def keys(ids: Ids, length: int) -> Ids:
    """A key for each window, distinct between lengths."""
    return pack(ids, length) | (length << 3 * BITS)


def rows(known: Ids, ids: Ids) -> Ids:
    """Four embedding rows for each token: the bigram and trigram that end there, then those that start there.

    `known` holds the sorted keys. Row 0 stands for every other phrase.
    """
    found = np.zeros((*ids.shape, 4), np.int64)
    for column, length in enumerate((2, 3)):
        row = find(known, keys(ids, length))
        found[..., length - 1 :, column] = found[..., : 1 - length, column + 2] = row
    return found
