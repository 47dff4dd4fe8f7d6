"""Errors that the language models cannot see, because they read folded text."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain

from zhubi.checks.script_strays import strays
from zhubi.checks.script_variants import Slip, wrong_forms
from zhubi.checks.sentence import Sentence
from zhubi.findings import Fix, Mark, Profile


def check(sentence: Sentence, profile: Profile) -> Iterator[Mark]:
    """One mark a word, whose fix mends every slip in it: 復制 becomes 複製."""
    by_word: dict[tuple[int, int], list[Slip]] = defaultdict(list)
    for slip in chain(strays(sentence), wrong_forms(sentence)):
        shared = next((word for word in by_word if word[0] < slip.end and slip.start < word[1]), None)
        if shared is None:
            by_word[slip.start, slip.end].append(slip)
        else:
            by_word[min(shared[0], slip.start), max(shared[1], slip.end)] = [*by_word.pop(shared), slip]
    for (start, end), slips in by_word.items():
        forms = {slip.at: slip.form for slip in slips}
        word = "".join(forms.get(at, sentence.text[at]) for at in range(start, end))
        confidence = min(slip.confidence for slip in slips)
        yield Mark(start, end, slips[0].rule, "selection", confidence, (Fix(start, end, word),))
