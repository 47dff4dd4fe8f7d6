"""`zhubi similar`: the characters that are easily confused with one."""

import unicodedata
from argparse import Namespace

from rich.cells import cell_len
from rich.text import Text

from zhubi.cli.configs import Configs
from zhubi.cli.outcome import CLEAN, CommandError
from zhubi.cli.terminal import as_json, console
from zhubi.findings import Language
from zhubi.teaching.characters import Character, characters
from zhubi.teaching.similar import RELATIONS, Confusable, groups
from zhubi.text.script import Script, fold, has_han, script_of, to_traditional

_SCRIPTS: dict[str, Script] = {"simplified": "Hans", "traditional": "Hant"}

Groups = dict[str, list[Confusable]]


def _look_up(typed: str, script: Script) -> Character:
    """The character, or its counterpart if it is of the other script."""
    if not has_han(typed):
        raise CommandError(f"{typed!r} is not a Chinese character")
    for form in (typed, fold(typed) if script == "Hans" else to_traditional(fold(typed))):
        if form in characters(script):
            return characters(script)[form]
    raise CommandError(f"{typed} is not among the {len(characters(script)):,} commonest characters, which zhubi knows")


def _entry(character: Character, found: Groups) -> dict[str, object]:
    return {
        "character": character.form,
        "pinyin": character.readings + character.rare_readings,
        "similar": {
            relation: [{"character": other.form, "pinyin": other.pinyin} for other in others]
            for relation, others in found.items()
        },
    }


def _describe(character: Character, found: Groups, language: Language) -> Text:
    labels = {relation: wording.say(language) for relation, wording in RELATIONS.items()}
    width = max(map(cell_len, labels.values()))
    text = Text.assemble((character.form, "bold red"), " ", ", ".join(character.readings))
    if character.rare_readings:
        text.append(f" ({', '.join(character.rare_readings)})", "dim")
    for relation, others in found.items():
        text.append(f"\n  {labels[relation]}{' ' * (width - cell_len(labels[relation]))}")
        for other in others:
            text.append(f"  {other.form}", "bold").append(f" {other.pinyin}", "dim")
        if not others:
            text.append("  -", "dim")
    return text


def run(options: Namespace) -> int:
    # Normalising turns compatibility ideographs, and the radicals that PDFs give, into ordinary characters.
    typed = "".join(unicodedata.normalize("NFKC", "".join(options.characters)).split())
    if not typed:
        raise CommandError("give at least one Chinese character")
    language = Configs(options).here().language
    script = _SCRIPTS.get(options.script) or script_of(typed) or ("Hant" if language == "zh-Hant" else "Hans")
    wanted = dict.fromkeys(_look_up(each, script) for each in typed)
    answers = [(character, groups(character.form, script, options.count)) for character in wanted]
    if options.format == "json":
        print(as_json([_entry(*answer) for answer in answers], indent=2))
    else:
        console().print(Text("\n\n").join(_describe(*answer, language) for answer in answers))
    return CLEAN
