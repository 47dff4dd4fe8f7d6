"""A quiz with its answer key, as Markdown, as data, or as a page that marks the answers."""

import re
from collections.abc import Sequence
from itertools import groupby

from zhubi.findings import Language
from zhubi.rules import Wording
from zhubi.teaching import pages
from zhubi.teaching.quiz.exercise import Exercise
from zhubi.text.script import has_han, script_of

GAP = "（　）"

_TITLE = Wording("Exercises", "练习")
_KEY = Wording("Answer key", "参考答案")
_INSTRUCTIONS = {
    "find": Wording("Find the one wrong character in each sentence", "找出每句中的一个错别字"),
    "choose": Wording("Choose the character for the gap", "选字填空"),
    "de": Wording("Fill the gap with 的, 地 or 得", "用“的”“地”“得”填空"),
    "component": Wording("Choose by component and sound", "根据声旁和读音选字"),
}
_HINT = Wording("Which character with {component} is read {pinyin}?", "哪个带“{component}”的字读 {pinyin}？")
_LETTERS = "ABCD"


def _question(exercise: Exercise) -> str:
    return exercise.before + (exercise.wrong or GAP) + exercise.after


def _hint(exercise: Exercise, language: Language) -> str:
    hint = _HINT.say(language).format(component=exercise.component, pinyin=exercise.pinyin)
    return hint if exercise.component else ""


def _choices(exercise: Exercise) -> dict[str, str]:
    """Each option with its label. The instruction already names the three particles."""
    letters = zip(_LETTERS, exercise.options, strict=False)
    return {option: option if exercise.kind == "de" else f"{letter}. {option}" for letter, option in letters}


def _solution(exercise: Exercise) -> str:
    return f"{exercise.wrong} → {exercise.answer}" if exercise.wrong else _choices(exercise)[exercise.answer]


def _sections(exercises: Sequence[Exercise], language: Language) -> list[tuple[str, list[tuple[int, Exercise]]]]:
    by_kind = groupby(enumerate(exercises, 1), lambda numbered: numbered[1].kind)
    return [(_INSTRUCTIONS[kind].say(language), list(numbered)) for kind, numbered in by_kind]


def _escaped(text: str) -> str:
    return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", text)


def markdown(exercises: Sequence[Exercise], language: Language) -> str:
    lines = [f"# {_TITLE.say(language)}"]
    for instruction, numbered in _sections(exercises, language):
        lines += ["", f"## {instruction}"]
        for number, exercise in numbered:
            choices = "" if exercise.kind == "de" else "　　".join(_choices(exercise).values())
            lines += ["", f"{number}. {_escaped(_question(exercise))}"]
            for extra in filter(None, (_hint(exercise, language), choices)):
                lines += ["", " " * len(f"{number}. ") + extra]
    lines += ["", f"## {_KEY.say(language)}", ""]
    lines += [f"{number}. {_solution(exercise)}" for number, exercise in enumerate(exercises, 1)]
    return "\n".join(lines) + "\n"


def data(exercises: Sequence[Exercise]) -> list[dict[str, object]]:
    return [
        {
            "kind": exercise.kind,
            "question": _question(exercise),
            "options": exercise.options,
            "answer": exercise.answer,
            "sentence": exercise.sentence,
            "offset": exercise.at,
            **({"component": exercise.component, "pinyin": exercise.pinyin} if exercise.component else {}),
        }
        for exercise in exercises
    ]


def html(exercises: Sequence[Exercise], language: Language) -> str:
    return pages.render(
        "quiz.html",
        language,
        title=_TITLE.say(language),
        script="quiz.js",
        key_title=_KEY.say(language),
        sections=_sections(exercises, language),
        writing=script_of("".join(exercise.sentence for exercise in exercises)) or "Hans",
        question=_question,
        hint=lambda exercise: _hint(exercise, language),
        choices=_choices,
        solution=_solution,
        has_han=has_han,
    )
