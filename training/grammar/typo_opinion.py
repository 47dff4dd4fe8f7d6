"""Fit the weight of the tagger's opinion on learners' typos."""

import random

import numpy as np

from training.cores import on_all_cores
from training.folders import write_json
from training.grammar import essays
from training.ranking import logistic
from training.typos import second_opinion
from zhubi.engine.sentence import Sentence
from zhubi.engine.typos import ranking, taggers_opinion
from zhubi.language.edits import Edit
from zhubi.text.script import fold

_SAMPLE = 1300
_SHARED = 10
"""SIGHAN and CGED have essays in common. A sentence that shares this many characters with the tagger's is left out."""


def _stretches(text: str) -> set[str]:
    return {fold(text[at : at + _SHARED]) for at in range(len(text) - _SHARED + 1)}


def _describe(job: tuple[float, str, Edit]) -> dict[str, float]:
    probability, text, edit = job
    sentence = Sentence(text)
    return taggers_opinion.describe(ranking.with_second_opinion(probability, sentence, edit, "learner"), sentence, edit)


def main() -> None:
    read = set().union(*(_stretches(each.text) for each in essays.learners()[0] if each.fold != essays.WITHHELD))
    rows, ranker = second_opinion.unseen()
    probabilities = ranker(rows.features(), "learner")
    is_open = (probabilities >= ranking.ALTERNATIVE) & (probabilities < taggers_opinion.SURE)
    usable = [
        ((float(probabilities[row]), text, edit), float(rows.labels[row]))
        for row in np.flatnonzero(is_open & (np.char.find(rows.sources, "sighan") >= 0)).tolist()
        for _, text, edit in [rows.notes[row]]
        if len(edit.new) == edit.end - edit.start and read.isdisjoint(_stretches(text))
    ]
    jobs, labels = zip(*random.Random(0).sample(usable, min(_SAMPLE, len(usable))), strict=True)
    write_json(
        taggers_opinion.WEIGHTS, logistic.fit(on_all_cores(_describe, jobs), labels, [1] * len(jobs), lambda _: 0.1)
    )
