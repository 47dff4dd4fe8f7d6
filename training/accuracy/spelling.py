"""Where the right character comes from, and what each source of features adds to the spelling ranker."""

from collections import Counter

import numpy as np

from training import labelled
from training.accuracy.measures import share
from training.accuracy.tables import print_table
from training.cores import on_all_cores
from training.ranking import trees
from training.ranking.rows import Rows
from training.spelling import pairs, train
from zhubi.checks.sentence import Sentence
from zhubi.checks.spelling import candidates, features
from zhubi.language.habits import habits
from zhubi.language.particles import particle_ids
from zhubi.language.similarity import similarity
from zhubi.language.syllables import Sound

ABLATIONS = {
    "all features": (),
    "no n-grams": ("ngram", "quick"),
    "no network": ("cloze", "reread", "quick"),
    "no second reading": ("reread",),
    "no lexicon or tags": ("lexicon", "tags"),
    "no habits": ("habits", "quick"),
}
"""`quick` blends the n-grams, the network and the habits, so it goes with each."""


def _sources(typed: int, meant: int) -> dict[str, bool]:
    similar = similarity()
    return {
        "same sound": similar.sound(typed, meant) >= Sound.SAME_SYLLABLE,
        "near sound": Sound.NEAR <= similar.sound(typed, meant) <= Sound.BLURRED,
        "shape": similar.shape(typed, meant) > 0 or similar.same_series(typed, meant),
        "learned": meant in habits().meant_by(typed)[0],
    }


def _measure(name: str) -> tuple[dict[str, float], Rows]:
    examples, tally = list(pairs.read("dev", name)), Counter[str]()
    for pair in (each for each in examples if each.typed != each.meant):
        sentence, meant = Sentence(pair.typed), Sentence(pair.meant).tokens
        shortlist = candidates.shortlist(sentence, habits())
        stages = {
            "words, idioms": [each for each in shortlist if each.word_length],
            "shortlisted": shortlist,
            "ranked": candidates.propose(sentence, habits(), "learner"),
        }
        for place, (old, new) in enumerate(zip(sentence.tokens, meant, strict=True)):
            if old != new and not {old, new} <= set(particle_ids()):
                reached = {
                    stage: any((place, new) in features.changes(sentence.tokens, each.edit) for each in found)
                    for stage, found in stages.items()
                }
                sources = _sources(old, new) | {"words, idioms": reached.pop("words, idioms")}
                union = any(sources.values()) or reached["shortlisted"]
                tally.update({"errors": 1, **sources, "union": union, **reached})
    errors = tally.pop("errors")
    return {key: share(count, errors) for key, count in tally.items()} | {"errors": errors}, Rows.join(
        train.rows_of(examples, habits())
    )


def _average_precision(chances: np.ndarray, labels: np.ndarray) -> float:
    right = labels[np.argsort(-chances)]
    return float((right.cumsum() / np.arange(1, len(right) + 1) @ right) / right.sum())


def main() -> None:
    names = labelled.names("dev", "spelling")
    results = dict(zip(names, on_all_cores(_measure, names), strict=True))
    print_table("Coverage", {name: coverage for name, (coverage, _) in results.items()})
    rows = Rows.load(train.ROWS)
    table: dict[str, dict[str, float]] = {}
    for title, left_out in ABLATIONS.items():
        booster = trees.fit(rows.without(left_out).table(train.MIX), trees=150)
        table[title] = {}
        for name, (_, dev) in results.items():
            values = dev.without(left_out).written_by("learner", train.MIX)
            table[title][name] = _average_precision(np.asarray(booster.predict(values)), dev.labels)
    print_table("Average precision", table)


if __name__ == "__main__":
    main()
