"""The catalogue of rules: names, wording and examples, read from `resources/rules/`."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, get_args

from zhubi import bundle
from zhubi.findings import Kind, Language, Profile
from zhubi.language.pinyin import pinyin
from zhubi.text.script import to_traditional

CATEGORIES = ("spelling", "de", "le", "classifier", "grammar", "style")
_NEEDED_KEYS = frozenset({"message", "why", "examples", "correct"})
_OPTIONAL_KEYS = frozenset({"profiles", "default", "hint", "confidence", "patterns", "unless", "min_gain"})


@dataclass(frozen=True)
class Wording:
    en: str
    zh: str

    def say(self, language: Language) -> str:
        return self.en if language == "en" else to_traditional(self.zh) if language == "zh-Hant" else self.zh


_QUESTIONS = {
    "selection": Wording("Should “{typed}” be “{fix}”?", "“{typed}”是否应为“{fix}”？"),
    "order": Wording("Should “{typed}” be in the order “{fix}”?", "“{typed}”的语序是否应为“{fix}”？"),
    "redundant": Wording("Is “{typed}” needed here?", "这里的“{typed}”是否多余？"),
    "missing": Wording("Is “{fix}” missing here?", "这里是否缺少“{fix}”？"),
}


@dataclass(frozen=True)
class Rule:
    name: str
    message: Wording
    """One sentence. May hold {typed}, {fix}, {typed_pinyin} and {fix_pinyin}."""
    why: Wording
    examples: tuple[tuple[str, str], ...]
    """Pairs of a wrong sentence and what the first fix makes of it."""
    correct: tuple[str, ...]
    """Sentences that the rule must leave alone."""
    profiles: tuple[Profile, ...]
    default: bool
    hint: bool
    """Advice rather than an error, shown at the lowest severity."""
    table: Mapping[str, Any]
    """The rule's whole TOML table, for the check that owns it."""

    def describe(self, language: Language, typed: str, fix: str) -> str:
        """The message for one finding, given the underlined text and its first fix's text."""
        template = self.message.say(language)
        readings = {"typed_pinyin": pinyin(typed), "fix_pinyin": pinyin(fix)} if "_pinyin}" in template else {}
        return template.format(typed=typed, fix=fix, **readings)

    def ask(self, language: Language, typed: str, fix: str, kind: Kind) -> str:
        """The message for a doubtful finding. A pattern's reason is kept, but a model has none beyond its guess."""
        if self.message.en.endswith("?"):
            return self.describe(language, typed, fix)
        question = _QUESTIONS[kind if fix else "redundant"].say(language).format(typed=typed, fix=fix)
        if "patterns" not in self.table:
            return question
        return self.describe(language, typed, fix) + " " * (language == "en") + question


def _profiles(table: Mapping[str, Any]) -> tuple[Profile, ...]:
    """Those of the rule, and of any pattern that names its own."""
    patterns = (each for each in table.get("patterns", ()) if not isinstance(each, str))
    named = {
        *table.get("profiles", get_args(Profile)),
        *(name for each in patterns for name in each.get("profiles", ())),
    }
    return tuple(profile for profile in get_args(Profile) if profile in named)


def _validate(name: str, table: Mapping[str, Any]) -> None:
    if name.partition("/")[0] not in CATEGORIES:
        raise ValueError(f"the rule {name} is in none of the categories {', '.join(CATEGORIES)}")
    needed = _NEEDED_KEYS | ({"confidence"} if "patterns" in table else set())
    if unknown := table.keys() - _NEEDED_KEYS - _OPTIONAL_KEYS:
        raise ValueError(f"the rule {name} has the unknown key “{min(unknown)}”")
    if missing := needed - table.keys():
        raise ValueError(f"the rule {name} lacks the key “{min(missing)}”")
    if strange := set(table.get("profiles", ())) - set(get_args(Profile)):
        raise ValueError(f"the rule {name} names the unknown profile “{min(strange)}”")


def _rule(name: str, table: Mapping[str, Any]) -> Rule:
    _validate(name, table)
    return Rule(
        name,
        Wording(**table["message"]),
        Wording(**table["why"]),
        tuple((wrong, right) for wrong, right in table["examples"]),
        tuple(table["correct"]),
        _profiles(table),
        table.get("default", True),
        table.get("hint", False),
        table,
    )


@cache
def catalogue() -> Mapping[str, Rule]:
    """Every rule by name, category by category."""
    rules: list[Rule] = []
    with bundle.opening("rules") as folder:
        files = sorted(file for file in folder.iterdir() if file.suffix == ".toml")
    for file in files:
        with bundle.opening(file):
            rules += [_rule(name, table) for name, table in tomllib.loads(file.read_text("utf-8")).items()]
    return {rule.name: rule for rule in sorted(rules, key=lambda rule: CATEGORIES.index(rule.name.partition("/")[0]))}
