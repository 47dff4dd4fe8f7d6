"""Candidates that are not typos, or not this check's to mend, whatever the ranker makes of them."""

import re

from zhubi.engine import de
from zhubi.engine.patterns.classes import members
from zhubi.engine.patterns.repeats import ends_in_doubled_measure
from zhubi.engine.sentence import Sentence
from zhubi.engine.typos.candidates import SUBSTITUTIONS, Candidate, Typo
from zhubi.findings import Profile
from zhubi.language.particles import particle_ids
from zhubi.text.script import HAN, is_taiwanese

_TWO_HAN = re.compile(f"[{HAN}]{{2}}")


def _can_be_judged(sentence: Sentence, candidate: Candidate) -> bool:
    start, end, _ = candidate.edit
    first, last = int(sentence.offsets[start]), int(sentence.offsets[end - 1]) + 1
    if start == end or last - first != end - start:  # Blanks that the models skip must not be lost in a fix.
        return start == end
    # The models know Taiwan's terms too little.
    pairs = (sentence.text[at : at + 2] for at in range(max(last - 2, 0), first + 1))
    return (
        sentence.script == "Hans"
        or candidate.typo not in SUBSTITUTIONS
        or not any(_TWO_HAN.fullmatch(pair) and is_taiwanese(pair) for pair in pairs)
    )


def _is_reduplication(sentence: Sentence, candidate: Candidate) -> bool:
    """Of a measure word, or of a verb of two characters where someone is to do it for a while: 再研究研究."""
    if candidate.typo != Typo.DOUBLED:
        return False
    start, end = (int(sentence.offsets[place]) for place in candidate.edit[:2])
    if ends_in_doubled_measure(sentence.simplified[: start + 1]):
        return True
    if end - start != 2 or start <= 2:
        return False
    before, word = sentence.word_at[start - 3].text, sentence.simplified[start:end]
    is_verb = sentence.word_at[start - 1].tag == "v" and word not in members("modal") | members("before-reduplication")
    return is_verb and not members("before-reduplication").isdisjoint((before, before[-1]))


def _deletes_a_wrong_particle(sentence: Sentence, candidate: Candidate, profile: Profile) -> bool:
    """A sentence reads better without a wrong 的, 地 or 得 too, but the cure is the right one."""
    (start, end, new), typo, *_ = candidate
    if new or end - start > 1 or typo == Typo.DOUBLED or sentence.tokens[start] not in particle_ids():
        return False
    at = sentence.offsets[start]
    return any(mark.start <= at < mark.end and not mark.tentative for mark in de.check(sentence, profile))


def is_excepted(sentence: Sentence, candidate: Candidate, profile: Profile) -> bool:
    return (
        not _can_be_judged(sentence, candidate)
        or _is_reduplication(sentence, candidate)
        or _deletes_a_wrong_particle(sentence, candidate, profile)
    )
