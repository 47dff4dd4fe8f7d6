"""Chooses the exercises. The same text and seed give the same quiz."""

import random
import re
from collections import Counter, deque
from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import cache, lru_cache
from typing import get_args

from zhubi.engine.stages import check_sentence
from zhubi.language.particles import PARTICLES
from zhubi.teaching.characters import characters
from zhubi.teaching.quiz.exercise import Exercise, Kind
from zhubi.teaching.quiz.judging import Judge
from zhubi.teaching.similar import Confusable, confusables
from zhubi.text.script import HAN, Script, fold, script_of

KINDS: tuple[Kind, ...] = get_args(Kind)

_FEWEST_HAN, _LONGEST = 7, 70
_SENTENCES_PER_EXERCISE = 25
"""Bounds the search of a long text for a kind that it cannot supply."""
_PLAUSIBLE = 8
"""Wrong characters come from this many of the likeliest confusions."""
_DISTRACTORS = 3
_EASIEST, _RAREST = 60, 3000
"""Ranks. Nobody needs to practise 一 or 们, and a character that no pupil knows distracts nobody."""
_HAN = re.compile(f"[{HAN}]")
_PAIRS = {"“": "”", "「": "」", "‘": "’", "『": "』", "（": "）"}


def _standalone(sentence: str) -> str:
    """The sentence without the quotation marks and brackets whose partners are in other sentences."""
    for opening, closing in _PAIRS.items():
        if sentence.count(opening) != sentence.count(closing):
            sentence = sentence.replace(opening, "").replace(closing, "")
    return sentence


def _suitable(sentence: str) -> bool:
    whole = "\ufffc" not in sentence and "".join(sentence.split()).isprintable()
    return whole and len(sentence) <= _LONGEST and len(_HAN.findall(sentence)) >= max(_FEWEST_HAN, len(sentence) / 2)


class _Maker:
    def __init__(self, script: Script, seed: int) -> None:
        self._script, self._table = script, characters(script)
        self._random = random.Random(seed)
        self._asked: Counter[str] = Counter()

    def make(self, kind: Kind, judges: Iterable[Judge]) -> Exercise | None:
        """An exercise from the first sentence that gives one."""
        if kind == "de":
            exercise = self._particle(judges)
        else:
            build = {"find": self._find, "choose": self._choose, "component": self._component}[kind]
            exercise = next(filter(None, (build(judge, at) for judge in judges for at in self._targets(judge))), None)
        if exercise:
            self._asked[exercise.answer] += 1
        return exercise

    def _confusions(self, form: str) -> list[Confusable]:
        return [other for other in confusables(form, self._script) if self._table[other.form].rank <= _RAREST]

    def _targets(self, judge: Judge) -> list[int]:
        """The most often confused first. An answer must not be elsewhere in the sentence, nor be asked for twice."""
        text, folded = judge.text, fold(judge.text)
        fresh = [at for at in judge.testable() if folded.count(folded[at]) == 1 and text[at] not in self._asked]
        hardness = {
            at: max((other.score for other in self._confusions(text[at])), default=0) + 2 * self._random.random()
            for at in fresh
            if text[at] in self._table and self._table[text[at]].rank > _EASIEST
        }
        return sorted(hardness, key=lambda at: -hardness[at])

    def _distractors(self, judge: Judge, at: int) -> list[str]:
        return judge.wrong(at, (other.form for other in self._confusions(judge.text[at])[:_PLAUSIBLE]))

    def _with_options(self, kind: Kind, judge: Judge, at: int, wrong: list[str]) -> Exercise:
        options = [judge.text[at], *wrong[:_DISTRACTORS]]
        self._random.shuffle(options)
        return Exercise(kind, judge.text, at, tuple(options))

    def _find(self, judge: Judge, at: int) -> Exercise | None:
        wrong = [form for form in self._distractors(judge, at) if form not in judge.text]
        return Exercise("find", judge.text, at, wrong=wrong[0]) if wrong else None

    def _choose(self, judge: Judge, at: int) -> Exercise | None:
        wrong = self._distractors(judge, at)
        return self._with_options("choose", judge, at, wrong) if len(wrong) >= _DISTRACTORS else None

    def _component(self, judge: Judge, at: int) -> Exercise | None:
        character = self._table[judge.text[at]]
        # The component must be one that a pupil can read, and the character must have only the one reading.
        if character.phonetic not in self._table or len(character.readings + character.rare_readings) > 1:
            return None
        others = (self._table[other.form] for other in self._confusions(character.form))
        family = (other for other in others if other.phonetic == character.phonetic)
        # 晴 must not stand beside 情, or the question about the reading would have two answers.
        wrong = judge.wrong(at, (other.form for other in family if character.readings[0] not in other.readings))
        if len(wrong) < _DISTRACTORS - 1:
            return None
        exercise = self._with_options("component", judge, at, wrong)
        return replace(exercise, component=character.phonetic, pinyin=character.readings[0])

    def _particle(self, judges: Iterable[Judge]) -> Exercise | None:
        """Prefer the particle that has been asked for least, or nearly every answer would be 的."""
        wanted = sorted(PARTICLES, key=lambda particle: (self._asked[particle], particle == "的"))
        found: dict[str, Exercise] = {}
        for judge in judges:
            for at in judge.particles():
                found.setdefault(judge.text[at], Exercise("de", judge.text, at, tuple(PARTICLES)))
            if wanted[0] in found:
                break
        return next((found[particle] for particle in wanted if particle in found), None)


def make(sentences: Iterable[str], count: int, seed: int, kinds: Collection[Kind] = KINDS) -> list[Exercise]:
    """Up to `count` exercises, by kind. Each has a sentence of its own, so that none gives another away."""
    order = {text: at for at, text in enumerate(filter(_suitable, map(_standalone, sentences)))}
    unused = random.Random(seed).sample(list(order), min(len(order), _SENTENCES_PER_EXERCISE * max(count, 8)))
    maker = _Maker(script_of("".join(order)) or "Hans", seed)

    @cache
    def is_sound(text: str) -> bool:
        """The key must not teach an error that the text itself has."""
        return all(mark.rule.startswith("style/") for mark in check_sentence(text, "standard"))

    judge = lru_cache(maxsize=512)(Judge)
    # The kinds take turns, and those that fewest sentences can supply go first.
    turns = deque(kind for kind in reversed(KINDS) if kind in kinds)
    made: list[Exercise] = []
    while turns and len(made) < count:
        kind = turns.popleft()
        if exercise := maker.make(kind, (judge(text) for text in unused if is_sound(text))):
            made.append(exercise)
            unused.remove(exercise.sentence)
            turns.append(kind)
    return sorted(made, key=lambda exercise: (KINDS.index(exercise.kind), order[exercise.sentence]))
