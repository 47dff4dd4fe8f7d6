"""Take the surest cures, look again for typos that they hid, and report each once."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from zhubi.engine import marking
from zhubi.engine.draft import Draft
from zhubi.engine.sentence import Sentence
from zhubi.engine.typos import features, words
from zhubi.engine.typos.candidates import SUBSTITUTIONS, Typo
from zhubi.engine.typos.ranking import Ranked, rank
from zhubi.findings import TENTATIVE, Fix, Kind, Mark, Profile
from zhubi.language.alphabet import alphabet

THRESHOLDS: dict[Profile, float] = {"standard": 0.57, "learner": 0.4}
"""For wrong characters."""
OTHER_THRESHOLD = 0.8
"""For stray, doubled, dropped and swapped ones, where a writer's terse style is easily taken for a typo."""
SAFE: dict[Profile, float] = {"standard": 0.97, "learner": math.inf}
"""On learners' text no confidence gives a precision of 0.97."""
_PASSES = 4
_APART = 4
"""Fixes fewer characters apart could be two cures for one error, so the weaker waits for another pass."""
_KINDS: dict[Typo, Kind] = {Typo.DROPPED: "missing", Typo.SWAPPED: "order"}


def _mark(sentence: Sentence, ranked: Ranked, profile: Profile) -> Mark:
    probability, (edit, typo, *_) = ranked
    start = int(sentence.offsets[edit.start])
    end = start + edit.end - edit.start
    if typo == Typo.DOUBLED:
        return Mark(start, end, "grammar/doubled", "redundant", probability, (Fix(start, end, ""),))
    if typo not in SUBSTITUTIONS:
        return marking.mark_for(sentence, _KINDS.get(typo, "redundant"), edit, probability, profile)
    place, meant = features.changes(sentence.tokens, edit)[0]
    rule = marking.likeness_rule(sentence.tokens[place], meant) or "spelling/confused"
    fix = words.respelled(sentence, start, end, [Fix(start, end, alphabet().decode(edit.new))])
    return Mark(start, end, rule, "selection", probability, (fix,))


def _is_substitution(mark: Mark) -> bool:
    return mark.rule.startswith("spelling/")


def _threshold(mark: Mark, profile: Profile) -> float:
    return THRESHOLDS[profile] if _is_substitution(mark) else OTHER_THRESHOLD


def _near(mark: Mark, others: Iterable[Mark]) -> list[Mark]:
    return [other for other in others if mark.start < other.end + _APART and other.start < mark.end + _APART]


def _correct(sentence: Sentence, profile: Profile) -> tuple[list[Mark], list[Mark], list[Mark]]:
    """The marks that passed the threshold, those that fell short of it, and those that lost to either."""
    accepted: list[Mark] = []
    losers: list[Mark] = []
    for _ in range(_PASSES):
        draft, found = Draft(sentence, (mark.fixes[0] for mark in accepted)), list[Mark]()
        for ranked in rank(draft.sentence, profile):
            mark = draft.restore(_mark(draft.sentence, ranked, profile))
            # Only wrong characters come in clusters. Anything else beside a cure would undo or repeat it.
            if mark is None or not all(_is_substitution(mark) and _is_substitution(m) for m in _near(mark, accepted)):
                continue
            if _near(mark, found):
                losers.append(mark)
            elif mark.confidence >= TENTATIVE:
                found.append(mark)
        taken = [mark for mark in found if mark.confidence >= _threshold(mark, profile)]
        accepted += taken
        if not taken:
            break
    return accepted, [replace(mark, tentative=True) for mark in found if mark not in taken], losers


def check(sentence: Sentence, profile: Profile) -> Iterator[Mark]:
    accepted, tentative, losers = _correct(sentence, profile)
    rivals = [mark for mark in losers if _is_substitution(mark)]
    for marks in (accepted, tentative):
        yield from (mark for mark in marks if not _is_substitution(mark))
        if substitutions := [mark for mark in marks if _is_substitution(mark)]:
            yield from words.widened(sentence, substitutions, rivals, SAFE[profile])
