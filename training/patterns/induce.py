"""Induce patterns from the errors labelled in the learners' training sets.

A candidate is an edit with up to two tokens on each side, each given as a word or as a tag. It is kept if it recurs,
is mostly right where it matches learners' text, seldom matches clean text, and finds errors that other patterns miss.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

from training.folders import RESOURCES
from training.patterns import samples
from training.patterns.measure import hits
from training.patterns.samples import Sample, located
from zhubi.checks.patterns.book import INDUCED, Book, written
from zhubi.checks.patterns.tokens import Tokens
from zhubi.text.script import HAN, to_simplified

FEWEST_ERRORS = 5
LEAST_PRECISION = 0.62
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


def occurrences(wanted: set[Context], texts: Iterable[Sample]) -> dict[Context, dict[str, bool]]:
    """Where each context occurs, and whether an error is labelled there."""
    typed_words = {context.typed for context in wanted}
    found: dict[Context, dict[str, bool]] = defaultdict(dict)
    for sample in texts:
        tokens = Tokens(sample.words)
        left, right = _views(tokens, "^"), _views(tokens, "$")
        for start in range(1, len(tokens.texts)):
            for typed in {"", tokens.texts[start]} & typed_words:
                end, offset = start + bool(typed), tokens.offsets[start]
                for context in wanted.intersection(_contexts(left, right, start, end, typed)):
                    places, name = found[context], _name(sample, offset)
                    places[name] = places.get(name) or sample.touches(offset, offset + len(typed))
    return found


def select(learners: list[Sample], clean: list[Sample]) -> Iterator[tuple[Candidate, float]]:
    """The candidates worth keeping, each with its precision."""
    proposed = propose(learners)
    seen = occurrences({candidate.context for candidate in proposed}, learners)
    precision: dict[Candidate, float] = {}
    for candidate, errors in proposed.items():
        places = seen[candidate.context]
        share = sum(places.values()) / (len(places) + DOUBT)
        if share >= LEAST_PRECISION and len(errors) >= LEAST_RIGHT_FIXES * len(places):
            precision[candidate] = share
    alarms = Counter(
        {context: len(places) for context, places in occurrences({c.context for c in precision}, clean).items()}
    )
    covered = {_name(hit.sample, located(hit.mark)[0]) for hit in hits(Book(written()), learners)}
    for candidate in sorted(precision, key=lambda each: (-precision[each], str(each))):
        fresh = proposed[candidate] - covered
        if len(fresh) >= FEWEST_ERRORS - 1 and alarms[candidate.context] <= CLEAN_ALARMS_PER_ERROR * len(fresh):
            covered |= fresh
            yield candidate, precision[candidate]


def main() -> None:
    tables: dict[str, list[str]] = defaultdict(list)
    for candidate, precision in select(samples.load("learners"), samples.load("clean")):
        tables[candidate.rule].append(f'    {{ match = "{candidate}", confidence = {precision:.2f} }},\n')
    parts = ["# Made by `python -m training.patterns.induce` from the CGED training sets.\n"]
    for rule, lines in sorted(tables.items()):
        parts.append(f'\n["{rule}"]\nprofiles = ["learner"]\nmin_gain = 0\npatterns = [\n{"".join(lines)}]\n')
        print(f"{rule}: {len(lines)} patterns")
    (RESOURCES / INDUCED).parent.mkdir(exist_ok=True)
    (RESOURCES / INDUCED).write_text("".join(parts), "utf-8")


if __name__ == "__main__":
    main()
