"""Count what the corpus says of each set of confusable words: the cues that it refutes, and weights for contexts."""

import random
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from typing import Any

import numpy as np
import rjieba
from scipy.optimize import minimize
from scipy.sparse import csr_matrix
from scipy.special import log_softmax

from training import corpus
from training.folders import write_json
from zhubi.engine.patterns.confusables import COUNTS
from zhubi.engine.patterns.cues import WordSet, context, features, word_sets
from zhubi.text.script import fold

MOST_COUNTED = 20_000
MOST_FITTED = 3000
"""Contexts of one word."""
LEAST_FEATURE_COUNT = 3
PENALTY = 0.4
"""On the square of each weight."""
WEIGHT_STEP = 0.2
"""Weights are rounded to this, and those of two steps or less are dropped."""
MOST_SLIPS = 0.2
"""If the other word has more than this share of a cue's uses, that is usage and not a slip."""
FUNCTION_WORDS, MOST_SLIPS_BESIDE_ONE = frozenset("不没于在以中了着过的地有会"), 0.01
"""These stand beside almost any verb or noun, so a smaller share refutes one as a cue."""


def read_contexts(words: Collection[str]) -> tuple[dict[str, list[str]], Counter[str]]:
    """A sample of each word's contexts, and how often it occurs."""
    text = "\n".join(fold("\n".join(corpus.read(genre))) for genre in corpus.GENRES)
    points = np.frombuffer(text.encode("utf-32-le"), np.uint32)
    pairs = points[:-1] << 16 | points[1:]
    keys = {word: ord(word[0]) << 16 | ord(word[1]) for word in words}
    starts = np.zeros(0x110000, bool)
    starts[[ord(word[0]) for word in words]] = True
    places = np.flatnonzero(starts[points[:-1]])
    places = places[np.isin(pairs[places], list(keys.values()))]
    places = places[pairs[places].argsort(kind="stable")]
    ordered = pairs[places]
    contexts, totals = {}, Counter[str]()
    for word, key in keys.items():
        found = places[ordered.searchsorted(np.uint32(key)) : ordered.searchsorted(np.uint32(key), "right")].tolist()
        totals[word] = len(found)
        sample = random.Random(0).sample(found, min(len(found), MOST_COUNTED))
        contexts[word] = [context(text, at, at + 2) for at in sample]
    return contexts, totals


def _plain_hits(words: WordSet, owner: str, lines: str) -> Iterator[str]:
    """The cues found. One across a gap counts only at the end of a clause, where it needs no tagger to be believed."""
    for hit in words.hits(owner, lines):
        end = hit.end if hit.name[0] == "_" else lines.index("_", hit.end) + 1
        if not hit.has_gap or lines.startswith(("，", "。", "；"), end):
            yield hit.name


def refuted(words: WordSet, contexts: Mapping[str, list[str]], totals: Counter[str]) -> dict[str, list[str]]:
    """For each word, the cues of the others that it is seen with too often."""
    lines = {word: "\n".join(contexts[word]) for word in words.cues}
    found: dict[str, set[str]] = defaultdict(set)
    for owner in words.cues:
        seen = {word: Counter(_plain_hits(words, owner, lines[word])) for word in words.cues}
        scale = {word: totals[word] / max(len(contexts[word]), 1) for word in words.cues}
        for word in words.cues.keys() - {owner}:
            for name, times in seen[word].items():
                share = times * scale[word] / (times * scale[word] + seen[owner][name] * scale[owner])
                is_weak = name.replace("_", "") in FUNCTION_WORDS
                if times > 1 and share > (MOST_SLIPS_BESIDE_ONE if is_weak else MOST_SLIPS):
                    found[word].add(name)
    return {word: sorted(found[word]) for word in words.cues}


def _is_whole(word: str, around: str) -> bool:
    before, _, after = around.partition("_")
    return word in rjieba.cut(before[-3:] + word + after[:3])


def weights(words: WordSet, contexts: Mapping[str, list[str]], totals: Counter[str]) -> dict[str, dict[str, float]]:
    """A softmax regression from a context to its word. The feature "" is always present."""
    tried = {word: contexts[word][:MOST_FITTED] for word in words.cues}
    rows = [
        (label, features(around))
        for label, word in enumerate(tried)
        for around in tried[word]
        if _is_whole(word, around)
    ]
    met = Counter(feature for _, row in rows for feature in row)
    names = ["", *sorted(feature for feature, times in met.items() if times >= LEAST_FEATURE_COUNT)]
    columns = {name: column for column, name in enumerate(names)}
    present = [[0, *(columns[each] for each in row if each in columns)] for _, row in rows]
    edges = np.cumsum([0, *map(len, present)])
    table = csr_matrix((np.ones(edges[-1]), [each for row in present for each in row], edges), (len(rows), len(names)))
    truth = np.eye(len(tried))[[label for label, _ in rows]]

    def loss(flat: Any) -> tuple[float, Any]:
        matrix = flat.reshape(len(names), -1)
        log_probs = log_softmax(table @ matrix, 1)
        slope = table.T @ (np.exp(log_probs) - truth) + 2 * PENALTY * matrix
        return PENALTY * (flat @ flat) - (log_probs * truth).sum(), slope.ravel()

    start = np.zeros(len(names) * len(tried))
    fitted = minimize(loss, start, jac=True, method="L-BFGS-B", options={"maxiter": 25}).x.reshape(len(names), -1)
    # Common words were sampled, so their lead is put back.
    fitted[0] += [np.log((totals[word] + 1) / (len(tried[word]) + 1)) for word in tried]
    # Only differences between the words matter, so each feature's least weight becomes 0 and is not stored.
    steps = np.round((fitted - fitted.min(1, keepdims=True)) / WEIGHT_STEP)
    return {
        word: {names[row]: round(steps[row, label] * WEIGHT_STEP, 1) for row in np.flatnonzero(steps[:, label] > 2)}
        for label, word in enumerate(tried)
    }


def _by_weight(found: Mapping[str, float]) -> dict[str, str]:
    groups = defaultdict(list)
    for feature, weight in found.items():
        groups[weight].append(feature)
    return {str(weight): "\t".join(groups[weight]) for weight in sorted(groups)}


def main() -> None:
    contexts, totals = read_contexts({word for words in word_sets() for word in words.cues})
    counts = {}
    for words in word_sets():
        against, fitted = refuted(words, contexts, totals), weights(words, contexts, totals)
        counts[words.name] = {word: {"refuted": against[word], "weights": _by_weight(fitted[word])} for word in fitted}
    write_json(COUNTS, counts)
    print(f"{len(counts)} sets of {len(totals)} words")
