"""Counts of character 1- to 4-grams.

The store is a hash table of 16-bit slots, each a 12-bit fingerprint and a 4-bit count, in buckets of 16. It holds no
keys, so about one unseen n-gram in 300 gets a count; capping each count by those of its two parts removes most of that.
"""

import math
from functools import cache

import numpy as np
from numpy.typing import NDArray

from zhubi import bundle
from zhubi.language.alphabet import ORDER, Features, Floats, Ids
from zhubi.language.edits import MARGIN, Surroundings

SLOTS = 16
LEVELS = np.array([0, 1, 2, 3, 4.5, 7, 12, 22, 45, 100, 250, 700, 2200, 8000, 35_000, 200_000], np.float32)
"""The counts that a slot can hold."""


def address(keys: Ids, buckets: int) -> tuple[Ids, NDArray[np.uint16]]:
    """Each key's bucket, and its fingerprint in a slot's upper bits."""
    mixed = keys.view(np.uint64) * np.uint64(0x9E3779B97F4A7C15)
    mixed = (mixed ^ mixed >> np.uint64(29)) * np.uint64(0xBF58476D1CE4E5B9)
    bucket = (mixed >> np.uint64(32)) * np.uint64(buckets) >> np.uint64(32)
    return bucket.view(np.int64), (mixed >> np.uint64(16)).astype(np.uint16) & np.uint16(0xFFF0)


class Ngrams:
    def __init__(self, table: NDArray[np.uint16], unigrams: Floats) -> None:
        self._table = table
        self.unigrams = unigrams
        self._total = unigrams.sum()

    def log_share(self, token: int) -> float:
        return math.log(self.unigrams[token] / self._total)

    def lookup(self, keys: Ids) -> Floats:
        """The count of each key of two tokens or more."""
        bucket, fingerprint = address(keys, len(self._table))
        # Only a slot with the same fingerprint is left under 16, and no slot in use has a count of 0.
        slots = (self._table.take(bucket, axis=0) ^ fingerprint[..., None]) - np.uint16(1)
        level = slots.min(-1)
        counts: Floats = LEVELS[(level + np.uint16(1)) * (level < 15)]
        return counts

    def counts(self, ids: Ids, keys: Ids) -> Floats:
        """The counts of `keys`, which are the `grams` of `ids`."""
        counts = np.empty(keys.shape, np.float32)
        counts[..., 0] = self.unigrams[ids]
        counts[..., 1:] = self.lookup(keys[..., 1:])
        for order in range(1, ORDER):
            parts = np.minimum(counts[..., 1:, order - 1], counts[..., :-1, order - 1])
            np.minimum(counts[..., 1:, order], parts, out=counts[..., 1:, order])
        return counts

    def log_probs(self, counts: Floats) -> Floats:
        """The log probability of each token but the first, given the three before it."""
        contexts = counts[..., :-1, :-1]
        # What pruning took from a context, and what it has yet to show, grows with its count.
        unseen = 2 + 2 * contexts**0.65
        probability = counts[..., 1:, 0] / self._total
        for order in range(1, ORDER):
            rest = unseen[..., order - 1]
            probability = (counts[..., 1:, order] + rest * probability) / (contexts[..., order - 1] + rest)
        logs: Floats = np.log(probability)
        return logs

    def fluency(self, around: Surroundings, counts: Floats | None = None) -> Floats:
        """The log probability of each edit's tokens and the three after them."""
        counts = self.counts(around.ids, around.keys) if counts is None else counts
        total: Floats = (self.log_probs(counts) * around.touching[:, 1:, -1]).sum(1)
        return total

    def describe(self, around: Surroundings) -> Features:
        counts = self.counts(around.ids, around.keys)
        logs, touching = np.log1p(counts), around.touching
        mean = (logs * touching).sum(1) / np.maximum(touching.sum(1), 1)
        least, most = np.where(touching, logs, 20).min(1), (logs * touching).max(1)
        features: Features = {"fluency": self.fluency(around, counts)}
        for order in range(1, ORDER):
            features |= {f"mean{order + 1}": mean[:, order], f"most{order + 1}": most[:, order]}
        return features | {
            "least2": least[:, 1],
            "least3": least[:, 2],
            "left2": logs[:, MARGIN, 1],
            "left3": logs[:, MARGIN, 2],
            "right2": logs[around.rows, around.after, 1],
            "right3": logs[around.rows, around.after + 1, 2],
            "across3": logs[around.rows, around.after, 2],
        }


GENERAL, TECHNICAL = "ngrams", "ngrams-technical"
"""Folders. Documentation is counted apart, since in one table the press would drown its terms."""


def ngrams(folder: str = GENERAL) -> Ngrams:
    return _load(folder)  # A cache here would map the table once with the argument and once without.


@cache
def _load(folder: str) -> Ngrams:
    with bundle.opening(f"{folder}/table.npy") as path:
        table = np.asarray(np.load(path, mmap_mode="r")).reshape(-1, SLOTS)
    return Ngrams(table, bundle.read_arrays(f"{folder}/unigrams.npz")["counts"])
