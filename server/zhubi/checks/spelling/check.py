"""Rank the candidates, fix the surest, look again, and report each spoiled word once."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from zhubi.checks.sentence import Sentence
from zhubi.checks.spelling import candidates, features
from zhubi.findings import Fix, Mark, Profile
from zhubi.language.alphabet import alphabet
from zhubi.language.habits import habits
from zhubi.language.lexicon import HEADWORD, lexicon
from zhubi.language.ranker import ranker
from zhubi.language.similarity import similarity
from zhubi.language.syllables import Sound
from zhubi.language.tagging import NAMES
from zhubi.text.script import HAN, is_taiwanese, unfold

RANKER = "spelling/ranker.onnx"
THRESHOLDS: dict[Profile, float] = {"standard": 0.6, "learner": 0.5}
SAFE = 0.97
"""For `standard` only: on learners' text no confidence gives a precision of 0.97."""
_ALTERNATIVE = 0.03
_PASSES = 4
_APART = 4
"""Fixes nearer than this could be two cures for one error, so they wait for another pass."""
_LONGEST_NAME = 5
_TWO_HAN = re.compile(f"[{HAN}]{{2}}")


class _Guess(NamedTuple):
    chance: float
    start: int
    end: int
    characters: dict[int, str]
    """The folded character for each offset that changes."""
    rule: str


def _reason(typed: int, meant: int) -> str:
    sound, shape = similarity().sound(typed, meant), similarity().shape(typed, meant)
    if sound >= Sound.BLURRED or (sound == Sound.NEAR and shape < 0.55):
        return "spelling/sound"
    return "spelling/shape" if shape or similarity().same_series(typed, meant) else "spelling/confused"


def _changes_a_taiwanese_term(sentence: Sentence, guess: _Guess) -> bool:
    """The models know Taiwan's terms too little to judge them."""
    pairs = (sentence.text[at : at + 2] for at in range(max(guess.end - 2, 0), guess.start + 1))
    return sentence.script != "Hans" and any(_TWO_HAN.fullmatch(pair) and is_taiwanese(pair) for pair in pairs)


def _guesses(sentence: Sentence, profile: Profile) -> list[_Guess]:
    proposed = candidates.propose(sentence, habits(), profile)
    # A word that stands alone, as in a table, has nothing to fit.
    if not proposed or lexicon().standing_of(sentence.text) >= HEADWORD:
        return []
    chances = ranker(RANKER)(features.describe(sentence, proposed, habits()), profile)
    guesses = []
    for chance, candidate in zip(chances.tolist(), proposed, strict=True):
        if chance >= _ALTERNATIVE:
            made = features.changes(sentence.tokens, candidate.edit)
            characters = {int(sentence.offsets[place]): alphabet().characters[token] for place, token in made}
            rule = _reason(sentence.tokens[made[0][0]], made[0][1])
            guess = _Guess(chance, min(characters), max(characters) + 1, characters, rule)
            if not _changes_a_taiwanese_term(sentence, guess):
                guesses.append(guess)
    return sorted(guesses, key=lambda guess: -guess.chance)


def _fix(sentence: Sentence, start: int, end: int, guesses: list[_Guess], *, safe: bool = False) -> Fix:
    characters = {offset: character for guess in guesses for offset, character in guess.characters.items()}
    new = "".join(characters.get(offset, sentence.simplified[offset]) for offset in range(start, end))
    return sentence.fix(start, end, unfold(new) if "着" in characters.values() else new, safe=safe)


def _correct(sentence: Sentence, profile: Profile) -> tuple[Sentence, list[_Guess], list[_Guess]]:
    """The corrected sentence, the guesses that made it, and those that lost to them."""
    current = sentence
    accepted: list[_Guess] = []
    losers: list[_Guess] = []
    for _ in range(_PASSES):
        taken: list[_Guess] = []
        for guess in _guesses(current, profile):
            if any(guess.start < other.end and other.start < guess.end for other in accepted):
                continue
            if any(guess.start < other.end + _APART and other.start < guess.end + _APART for other in taken):
                losers.append(guess)
            elif guess.chance >= THRESHOLDS[profile]:
                taken.append(guess)
        if not taken:
            break
        accepted += taken
        current = sentence.edited(_fix(sentence, guess.start, guess.end, [guess]) for guess in accepted)
    return current, sorted(accepted, key=lambda guess: guess.start), losers


def _word_around(corrected: Sentence, guess: _Guess) -> tuple[int, int]:
    """The word that a guess mends. The tagger makes one word of a set phrase, or of an institution's whole name."""
    first, last = corrected.word_at[guess.start], corrected.word_at[guess.end - 1]
    start, end, text = first.start, last.end, corrected.simplified
    if end - start <= 2 or (first.tag in NAMES and end - start <= _LONGEST_NAME):
        return start, end
    spans = [(low, high) for low in range(start, guess.start + 1) for high in range(max(guess.end, low + 2), end + 1)]
    standings = {(low, high): lexicon().standing_of(text[low:high]) for low, high in spans}
    # The longest word that a dictionary would head an entry with, or failing that any word.
    best = max(spans, key=lambda span: (min(standings[span], HEADWORD), span[1] - span[0]))
    return best if standings[best] else (guess.start, guess.end)


def _spoiled_words(corrected: Sentence, accepted: list[_Guess]) -> list[tuple[int, int]]:
    """For each guess the word that it mends, shared by guesses that mend the same one."""
    spans: list[tuple[int, int]] = []
    for guess in accepted:
        start, end = _word_around(corrected, guess)
        shared = sum(start < earlier_end for _, earlier_end in spans)
        if shared:
            start, end = min(start, spans[-shared][0]), max(end, spans[-1][1])
        spans[len(spans) - shared :] = [(start, end)] * (shared + 1)
    return spans


def check(sentence: Sentence, profile: Profile) -> Iterator[Mark]:
    corrected, accepted, losers = _correct(sentence, profile)
    words = zip(_spoiled_words(corrected, accepted), accepted, strict=True)
    for (start, end), group in groupby(words, key=lambda pair: pair[0]):
        guesses = [guess for _, guess in group]
        chance = min(guess.chance for guess in guesses)
        rivals = [each for each in losers if start <= each.start and each.end <= end] if len(guesses) == 1 else []
        safe = profile == "standard" and chance >= SAFE and all(rival.chance < 0.5 for rival in rivals)
        others = (_fix(sentence, start, end, [rival]) for rival in rivals)
        fixes = [_fix(sentence, start, end, guesses, safe=safe), *(fix for fix in others if lexicon().has(fix.text))]
        texts = [sentence.text[start:end], *(fix.text for fix in fixes)]
        distinct = [fix for index, fix in enumerate(fixes) if fix.text not in texts[: index + 1]]
        if distinct:
            yield Mark(start, end, guesses[0].rule, "selection", chance, tuple(distinct[:3]))
