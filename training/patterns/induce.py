"""Induce patterns from the errors labelled in the learners' training sets.

A candidate is an edit with up to two tokens on each side, each given as a word or as a tag. It is kept if it recurs,
is mostly right where it matches learners' text, seldom matches clean text, and finds errors that other patterns miss.
"""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cache
from itertools import product
from typing import NamedTuple

from training import corpus
from training.folders import RESOURCES
from training.patterns import samples
from training.patterns.hits import hits
from training.patterns.samples import Sample, located
from zhubi.engine.patterns.book import INDUCED, Book, written
from zhubi.engine.patterns.entry import Entry
from zhubi.engine.patterns.tokens import Tokens
from zhubi.engine.sentence import Sentence
from zhubi.text.script import HAN, to_simplified

FEWEST_ERRORS = 5
PROMISING = 0.45
"""The precision without a veto from which a candidate is worth the language models' time."""
GAINS = (0, 2, 4)
LEAST_PRECISION = 0.75
"""High, because nearly every training text has an error and real text is cleaner."""
LEAST_RIGHT_FIXES = 0.45
CLEAN_ALARMS_PER_ERROR = 0.15
DOUBT = 2
"""Misses added to each candidate's count, since among so many some look good by chance."""
_WORD = re.compile(f"[{HAN}]{{1,4}}")


class Context(NamedTuple):
    before: tuple[str, ...]
    typed: str
    after: tuple[str, ...]


class Candidate(NamedTuple):
    context: Context
    fix: str

    def __str__(self) -> str:
        before, typed, after = self.context
        return " ".join([*before, f"[{f'{typed} > {self.fix}'.strip()}]", *after])

    @property
    def rule(self) -> str:
        typed, fix = self.context.typed, self.fix
        if "了" in (typed, fix):
            return "le/confused" if typed and fix else "le/missing" if fix else "le/redundant"
        return "grammar/word-choice" if typed and fix else "grammar/missing" if fix else "grammar/redundant"


class Place(NamedTuple):
    sentence: Sentence
    start: int
    end: int
    is_error: bool


class Verdict(NamedTuple):
    candidate: Candidate
    min_gain: int
    precision: float
    fixed: set[str]

    @property
    def pattern(self) -> dict[str, object]:
        return {"match": str(self.candidate), "min_gain": self.min_gain, "confidence": round(self.precision, 2)}


def _views(tokens: Tokens, edge: str) -> list[list[str]]:
    """For each token, the ways to write it in a pattern."""
    return [
        [edge] if not names.isdisjoint("^$") else [text, tag] if _WORD.fullmatch(text) else [tag]
        for text, tag, names in zip(tokens.texts, tokens.tags, tokens.names, strict=True)
    ]


def _sides(views: list[list[str]]) -> list[tuple[str, ...]]:
    """Nothing, the nearest token, or the nearest two, from the inside outwards."""
    return [(), *product(*views[:1]), *(product(*views[:2]) if views[0][0] not in "^$" else ())]


def _contexts(left: list[list[str]], right: list[list[str]], start: int, end: int, typed: str) -> Iterator[Context]:
    for before, after in product(_sides(left[start - 1 :: -1][:2]), _sides(right[end : end + 2])):
        if len(before) + len(after) < 4:
            yield Context(before[::-1], typed, after)


def propose(learners: list[Sample]) -> dict[Candidate, set[str]]:
    """Each recurring candidate, with the errors that it fixes."""
    fixed: dict[Candidate, set[str]] = defaultdict(set)
    for sample in learners:
        tokens = Tokens(sample.words)
        left, right = _views(tokens, "^"), _views(tokens, "$")
        for error in sample.errors:
            start, end = tokens.places.get(error.start), tokens.places.get(error.end)
            if not (start and end and end - start < 2 and error.fixes) or error.type == "W":
                continue
            typed, fix = "".join(tokens.texts[start:end]), to_simplified(error.fixes[0])
            is_de = {typed, fix} <= set("的地得")  # The particles have a check of their own.
            if typed != fix and not is_de and all(_WORD.fullmatch(text) for text in (typed, fix) if text):
                for context in _contexts(left, right, start, end, typed):
                    if not "".join([*context.before, typed, *context.after]).isascii():
                        fixed[Candidate(context, fix)].add(_name(sample, error.start))
    return {candidate: errors for candidate, errors in fixed.items() if len(errors) >= FEWEST_ERRORS}


def _name(sample: Sample, offset: int) -> str:
    """An error is known by its surroundings, since the same sentence may be in several sets."""
    return sample.text[max(0, offset - 4) : offset + 4]


def occurrences(wanted: set[Context], learners: list[Sample]) -> dict[Context, dict[str, Place]]:
    """Where each context occurs."""
    typed_words = {context.typed for context in wanted}
    found: dict[Context, dict[str, Place]] = defaultdict(dict)
    for sample in learners:
        tokens, sentence = Tokens(sample.words), sample.sentence()
        left, right = _views(tokens, "^"), _views(tokens, "$")
        for start in range(1, len(tokens.texts)):
            for typed in {"", tokens.texts[start]} & typed_words:
                end, offset = start + bool(typed), tokens.offsets[start]
                name, span = _name(sample, offset), (offset, offset + len(typed))
                place = Place(sentence, *span, sample.touches(*span))
                for context in wanted.intersection(_contexts(left, right, start, end, typed)):
                    if place.is_error or name not in found[context]:
                        found[context][name] = place
    return found


@cache
def _gain(place: Place, fix: str) -> float:
    return place.sentence.gain(place.start, place.end, fix)


def _precision(places: Collection[Place]) -> float:
    return sum(place.is_error for place in places) / (len(places) + DOUBT)


def judge(candidate: Candidate, errors: set[str], places: Mapping[str, Place]) -> Verdict | None:
    """The candidate with the mildest veto that makes it precise enough, if any does."""
    if _precision(places.values()) < PROMISING or len(errors) < LEAST_RIGHT_FIXES / 2 * len(places):
        return None
    for least in GAINS:
        left = {name: place for name, place in places.items() if _gain(place, candidate.fix) >= least}
        fixed, precision = errors & left.keys(), _precision(left.values())
        if precision >= LEAST_PRECISION and len(fixed) >= max(FEWEST_ERRORS, LEAST_RIGHT_FIXES * len(left)):
            return Verdict(candidate, least, precision, fixed)
    return None


def select(verdicts: list[Verdict], learners: list[Sample], clean: list[Sample]) -> Iterator[Verdict]:
    """Those that seldom match clean text, and find errors that the written rules and better verdicts miss."""
    entries = Book(Entry(each.candidate.rule, {}, each.pattern) for each in verdicts)
    alarms = Counter(
        entry.source for sample in clean for entry, _ in entries.marks(sample.sentence(), Tokens(sample.words))
    )
    covered = {_name(hit.sample, located(hit.mark)[0]) for hit in hits(learners, "learner", Book(written()))}
    for verdict in sorted(verdicts, key=lambda each: (-each.precision, str(each.candidate))):
        fresh = verdict.fixed - covered
        if len(fresh) >= FEWEST_ERRORS - 1 and alarms[str(verdict.candidate)] <= CLEAN_ALARMS_PER_ERROR * len(fresh):
            covered |= fresh
            yield verdict


def write(verdicts: Iterable[Verdict]) -> None:
    tables: dict[str, list[str]] = defaultdict(list)
    for verdict in verdicts:
        fields = ", ".join(f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in verdict.pattern.items())
        tables[verdict.candidate.rule].append(f"    {{ {fields} }},\n")
    parts = ["# Made by `python -m training.patterns.induce` from the CGED training sets.\n"]
    for rule, lines in sorted(tables.items()):
        parts.append(f'\n["{rule}"]\nprofiles = ["learner"]\npatterns = [\n{"".join(lines)}]\n')
        print(f"{rule}: {len(lines)} patterns")
    (RESOURCES / INDUCED).parent.mkdir(exist_ok=True)
    (RESOURCES / INDUCED).write_text("".join(parts), "utf-8")


def main() -> None:
    learners = samples.load("learners")
    proposed = propose(learners)
    places = occurrences({candidate.context for candidate in proposed}, learners)
    judged = (judge(candidate, errors, places[candidate.context]) for candidate, errors in proposed.items())
    clean = [sample for genre in corpus.GENRES for sample in samples.load(genre)]
    write(select([verdict for verdict in judged if verdict], learners, clean))
