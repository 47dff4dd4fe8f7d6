"""Count the corpus's n-grams into the store that `zhubi.language.ngrams` reads."""

from collections.abc import Iterable

import numpy as np

from training import corpus
from training.folders import RESOURCES, write_arrays
from zhubi.language.alphabet import BITS, ORDER, alphabet, pack
from zhubi.language.ngrams import GENERAL, LEVELS, SLOTS, TECHNICAL, address

LEAST = {2: 1, 3: 2, 4: 3}
COUNTED_TWICE = ("everyday",)


def _build(folder: str, genres: Iterable[str], buckets: int) -> None:
    stream = np.concatenate([corpus.tokens(genre) for genre in genres])
    write_arrays(f"{folder}/unigrams.npz", counts=np.bincount(stream, minlength=len(alphabet())).astype(np.float32) + 1)
    edges = np.sqrt(LEVELS[1:] * LEVELS[:-1])
    entries = []
    for length, least in LEAST.items():
        keys, counts = np.unique(pack(stream, length), return_counts=True)
        keys, counts = keys[counts >= least], counts[counts >= least]
        bucket, fingerprint = address(keys | (length << ORDER * BITS), buckets)
        # A full bucket drops its rarest and longest n-grams.
        dispensable = 255 - np.minimum(counts * 12 // least + ORDER - length, 255)
        entries.append(bucket << 24 | dispensable << 16 | fingerprint | edges.searchsorted(counts))
        print(f"{len(keys):,} {length}-grams")
    ordered = np.sort(np.concatenate(entries))
    bucket = ordered >> 24
    slot = np.arange(len(ordered)) - bucket.searchsorted(np.arange(buckets))[bucket]
    fits = slot < SLOTS
    table = np.zeros((buckets, SLOTS), np.uint16)
    table[bucket[fits], slot[fits]] = ordered[fits] & 0xFFFF
    np.save(RESOURCES / folder / "table.npy", table)
    print(f"{fits.mean():.1%} of them fit")


def general() -> None:
    _build(GENERAL, (*corpus.GENRES, *COUNTED_TWICE), buckets=1_300_000)  # 41.6 MB.


def technical() -> None:
    _build(TECHNICAL, ("technical", *corpus.DOCUMENTATION), buckets=250_000)  # 8 MB.
