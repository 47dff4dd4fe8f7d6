"""What the language models and the tagger say of some edits: the features that every ranker shares.

A feature's name starts with its source, so that a ranker can be fitted without one to see what it adds.
"""

from collections.abc import Sequence

import numpy as np

from zhubi.engine.sentence import Sentence
from zhubi.language.alphabet import FIRST_HAN, RARE, Features
from zhubi.language.edits import Edit, Surroundings
from zhubi.language.lexicon import lexicon
from zhubi.language.ngrams import TECHNICAL, ngrams
from zhubi.language.tagging import NAMES, TAGS

_TAG_NUMBERS = {tag: number for number, tag in enumerate(TAGS)}
_WORD_FEATURES = (
    "tag",
    "last_tag",
    "tag_before",
    "tag_after",
    "name",
    "beside_name",
    "length",
    "into",
    "left_over",
    "title",
)


def from_source(source: str, features: Features) -> Features:
    return {f"{source}.{name}": column for name, column in features.items()}


def columns(names: Sequence[str], rows: Sequence[Sequence[float]]) -> Features:
    return dict(zip(names, np.array(rows, np.float32).T, strict=True))


def _compared(features: Features) -> Features:
    """From the rows of the edits, followed by those of the same places unchanged."""
    table = np.array(list(features.values()), np.float32)
    new, old = table[:, : table.shape[1] // 2], table[:, table.shape[1] // 2 :]
    names = [name + suffix for suffix in ("", "_was", "_gain") for name in features]
    return dict(zip(names, np.concatenate([new, old, new - old]), strict=True))


def _words_around(sentence: Sentence, edit: Edit) -> tuple[float, ...]:
    text, word_at = sentence.text, sentence.word_at
    start, end = (int(sentence.offsets[place]) for place in (edit.start, edit.end))
    first, last = word_at[min(start, len(text) - 1)], word_at[max(end - 1, 0)]
    before = word_at[first.start - 1].tag if first.start else "w"
    after = word_at[last.end].tag if last.end < len(text) else "w"
    return (
        *(_TAG_NUMBERS[tag] for tag in (first.tag, last.tag, before, after)),
        first.tag in NAMES or last.tag in NAMES,
        before in NAMES or after in NAMES,
        len(first.text),
        start - first.start,
        last.end - end,
        text.rfind("《", 0, start) > text.rfind("》", 0, start),
    )


def _place(sentence: Sentence, edits: Sequence[Edit]) -> Features:
    """Where each edit is, and how strange the text is there: a name or a quotation is strange all over."""
    ids, typed = sentence.ids, sentence.reading.typed_log_prob
    starts, ends = np.array([edit[:2] for edit in edits]).T
    totals = np.concatenate([[0], typed.cumsum()])
    low, high = np.maximum(starts - 6, 1), np.minimum(ends + 6, len(ids) - 1)
    own = totals[ends] - totals[starts]
    return {
        "from_start": np.minimum(starts, 12),
        "to_end": np.minimum(len(ids) - ends, 12),
        "kind_before": np.minimum(ids[starts - 1], FIRST_HAN),
        "kind_after": np.minimum(ids[ends], FIRST_HAN),
        "rare_beside": (ids[starts - 1] == RARE) | (ids[ends] == RARE),
        "fit_before": typed[starts - 1],
        "fit_after": typed[ends],
        "fit_nearby": (totals[high] - totals[low] - own) / np.maximum(high - low - ends + starts, 1),
        "fit_overall": (totals[-1] - own) / np.maximum(len(ids) - 2 - ends + starts, 1),
    }


def before_and_after(sentence: Sentence, edits: Sequence[Edit]) -> Surroundings:
    return Surroundings(sentence.tokens, [*edits, *(edit.unchanged(sentence.tokens) for edit in edits)])


def describe(sentence: Sentence, edits: Sequence[Edit], around: Surroundings | None = None) -> Features:
    around = around or before_and_after(sentence, edits)
    return (
        from_source("ngram", _compared(ngrams().describe(around)))
        | from_source("technical", _compared(ngrams(TECHNICAL).describe(around)))
        | from_source("lexicon", _compared(lexicon().describe(around)))
        | from_source("reread", sentence.reading.after(edits))
        | from_source("tags", columns(_WORD_FEATURES, [_words_around(sentence, edit) for edit in edits]))
        | from_source("cloze", _place(sentence, edits))
    )
