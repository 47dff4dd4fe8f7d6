"""Measure the check of character forms: alarms on all withheld text, and recall of the slips that converters make."""

import argparse
import random
import re
from collections import Counter

from training import corpus
from training.words.forms import ALWAYS_RIGHT, GROUPS
from zhubi.engine import script
from zhubi.engine.sentence import Sentence
from zhubi.text.script import HAN, fold

TRADITIONAL = [genre for genre in corpus.GENRES if genre.endswith("-hant")]
SLIPS_A_FORM = 30
_RIVALS = {
    form: rivals
    for group in GROUPS["Hant"].split()
    for form in group
    if form not in ALWAYS_RIGHT
    and (rivals := [other for other in group if other != form and other not in ALWAYS_RIGHT])
}


def alarms(texts: list[str], most: int) -> None:
    quotes = [
        f"{text[: mark.start][-8:]}[{text[mark.start : mark.end]}>{mark.fixes[0].text}]{text[mark.end :][:8]}"
        for text in texts
        for mark in script.check(Sentence(text), "standard")
    ]
    size = len(re.findall(f"[{HAN}]", "".join(texts)))
    print(f"{10_000 * len(quotes) / size:.2f} alarms per 10,000 of {size:,} Han characters", *quotes[:most], sep="\n  ")


def recall(texts: list[str], most: int) -> None:
    """Puts a rival in place of one form, preferring its Simplified one as a careless converter does."""
    chance = random.Random(0)
    made, missed = Counter[str](), Counter[str]()
    for text in chance.sample(texts, len(texts)):
        places = [at for at, form in enumerate(text) if form in _RIVALS and made[form] < SLIPS_A_FORM]
        if places:
            at = chance.choice(places)
            form = text[at]
            rival = fold(form) if fold(form) in _RIVALS[form] else chance.choice(_RIVALS[form])
            marks = script.check(Sentence(text[:at] + rival + text[at + 1 :]), "standard")
            made[form] += 1
            missed[form] += not any(mark.fixes[0].text == text[mark.start : mark.end] for mark in marks)
    print(f"{1 - missed.total() / made.total():.2f} of {made.total():,} swapped forms restored")
    print(*(f"{form} missed {times}/{made[form]}" for form, times in missed.most_common(most)), sep=", ")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--show", type=int, default=0, metavar="N", help="print N alarms and the N most missed forms")
    most = parser.parse_args().show
    texts = {genre: corpus.read(genre, withheld=True) for genre in corpus.GENRES}
    traditional = [text for genre in TRADITIONAL for text in texts.pop(genre)]
    print("Simplified: ", end="")
    alarms([text for genre in texts.values() for text in genre], most)
    print("Traditional: ", end="")
    alarms(traditional, most)
    recall(traditional, most)
