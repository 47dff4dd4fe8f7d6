"""What holds for any sentence, however mangled."""

import random
from itertools import pairwise

import pytest

from tests.support import marks, with_first_fixes
from zhubi.rules import catalogue

SEEDS = [sentence for rule in catalogue().values() for pair in rule.examples for sentence in pair]
DEBRIS = [*"的地得了着著是在一个，。“”《 \t\x00\ufffc\ud800😀𠮷aZ0%", "3.5", "foo()", "裡", "后"]


def mangled(rng):
    characters = list(rng.choice(SEEDS) + rng.choice(["", rng.choice(SEEDS)]))
    for _ in range(rng.randrange(4)):
        at = rng.randrange(len(characters) + 1)
        characters[at : at + rng.randrange(3)] = rng.choice(["", rng.choice(DEBRIS)])
    start = rng.choice([0, 0, rng.randrange(len(characters) + 1)])
    return "".join(characters[start : rng.choice([None, None, start + rng.randrange(1, 5)])])


@pytest.mark.parametrize("profile", ["standard", "learner"])
def test_marks_are_well_formed_and_no_check_fails(profile):
    rng, total = random.Random(profile), 0
    for text in (mangled(rng) for _ in range(400)):
        found = [mark for mark in marks(text, profile) if not mark.rule.startswith("style/")]
        total += len(found)
        assert all(a.end <= b.start for a, b in pairwise(found)), text
        for mark in found:
            assert 0 <= mark.start < mark.end <= len(text), text
            assert 0 < mark.confidence <= 1
            assert profile in catalogue()[mark.rule].profiles, text
            assert len(mark.fixes) <= 3
            assert all(0 <= fix.start <= fix.end <= len(text) for fix in mark.fixes), text
            assert not mark.fixes or with_first_fixes(text, [mark]) != text, text
            assert mark.kind != "missing" or all(fix.start == fix.end for fix in mark.fixes), text
    assert total > 50


def test_marks_do_not_depend_on_what_was_checked_before():
    first = [marks(text, "learner") for text in SEEDS[:40]]
    assert [marks(text, "learner") for text in SEEDS[39::-1]] == first[::-1]
