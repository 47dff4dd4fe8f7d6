"""The characters that are easily confused with one, and why."""

import math
import unicodedata
from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from itertools import islice

from zhubi.language import syllables
from zhubi.language.alphabet import alphabet
from zhubi.language.confusions import confusion_counts
from zhubi.language.syllables import Sound
from zhubi.rules import Wording
from zhubi.teaching.characters import Character, characters
from zhubi.text.script import Script, fold

RELATIONS = {
    "same-sound-and-tone": Wording("Same sound and tone", "同音同调"),
    "same-sound": Wording("Same sound, other tone", "同音异调"),
    "near-sound": Wording("Near sound", "近音"),
    "shape": Wording("Similar shape", "形近"),
    "phonetic": Wording("Same phonetic component", "同声旁"),
}

_COMMON = 4000
"""Nobody writes a rarer character by mistake."""
_VERY_ALIKE = 0.75
_BY_SOUND = {
    Sound.SAME_TONE: ("same-sound-and-tone", 3.0),
    Sound.SAME_SYLLABLE: ("same-sound", 2.5),
    Sound.BLURRED: ("near-sound", 2.0),
    Sound.NEAR: ("near-sound", 0.5),
}
_MIXED_INITIALS = [set(pair.split()) for pair in ("b p", "d t", "g k", "j q", "z c", "zh ch", "f h", "l r")]
_CONSONANTS = "bcdfghjklmnpqrstwxyz"
_TONE_MARKS = dict.fromkeys(map(ord, "\u0304\u0301\u030c\u0300"))


@dataclass(frozen=True)
class Confusable:
    form: str
    pinyin: str
    """The reading that is nearest."""
    relations: tuple[str, ...]
    score: float
    """Higher is likelier. It only orders them."""


@cache
def _toneless(reading: str) -> str:
    return unicodedata.normalize("NFD", reading).translate(_TONE_MARKS).replace("u\u0308", "v")


@cache
def _compare(a: str, b: str) -> Sound:
    return Sound.SAME_TONE if a == b else syllables.compare(_toneless(a), _toneless(b))


@cache
def _initials_mix(a: str, b: str) -> bool:
    """Whether two readings differ only in initials that learners mix up, and perhaps in tone."""
    a, b = _toneless(a), _toneless(b)
    final_a, final_b = a.lstrip(_CONSONANTS), b.lstrip(_CONSONANTS)
    return final_a == final_b and {a.removesuffix(final_a), b.removesuffix(final_b)} in _MIXED_INITIALS


@cache
def _common_by_reading(script: Script) -> dict[str, list[Character]]:
    found = defaultdict(list)
    for character in islice(characters(script).values(), _COMMON):
        for reading in character.readings:
            found[reading].append(character)
    return dict(found)


def _soundalikes(character: Character, script: Script) -> dict[str, tuple[Sound, str]]:
    """Each with its nearest reading, or of equally near ones its commonest."""
    by_reading = _common_by_reading(script)
    sounds = {reading: max(_compare(own, reading) for own in character.readings) for reading in by_reading}
    found = {}
    for other in (other for reading, sound in sounds.items() if sound in _BY_SOUND for other in by_reading[reading]):
        nearest = max(other.readings, key=sounds.__getitem__)
        found[other.form] = sounds[nearest], nearest
    return found


def _family(character: Character, script: Script) -> set[str]:
    """Those with the same phonetic component, that component, and those in which the character is it."""
    roots = {character.form, character.phonetic} - {""}
    common = islice(characters(script).values(), _COMMON)
    return {other.form for other in common if other.form in roots or other.phonetic in roots}


@cache
def _typo_counts(typed: str) -> dict[str, float]:
    """How often the labelled writers typed this folded character for each other one."""
    if typed not in alphabet().ids:
        return {}
    meant, counts = confusion_counts().meant_by(alphabet().ids[typed])
    return dict(zip(alphabet().decode(meant), counts.tolist(), strict=True))


@cache
def confusables(form: str, script: Script) -> list[Confusable]:
    """Likeliest first: by how often writers did mix the two up, how alike they are, and how common the other is."""
    table = characters(script)
    character = table[form]
    sounds, shapes, family = _soundalikes(character, script), character.lookalikes, _family(character, script)
    found = []
    for other in map(table.__getitem__, {*sounds, *shapes, *family} - {form}):
        sound, reading = sounds.get(other.form, (Sound.UNLIKE, other.readings[0]))
        likeness, related = shapes.get(other.form, 0.0), other.form in family
        slips = _typo_counts(fold(form)).get(fold(other.form), 0) + _typo_counts(fold(other.form)).get(fold(form), 0)
        # By itself a loose likeness of sound, as of 即 and 家, confuses nobody.
        if sound == Sound.NEAR and not any(_initials_mix(own, reading) for own in character.readings):
            sound = sound if related or likeness >= _VERY_ALIKE else Sound.UNLIKE
        relation, by_sound = _BY_SOUND.get(sound, ("", 0.0))
        by_sound *= 1 if reading == other.readings[0] else 0.5
        score = math.log1p(slips) + by_sound + 6 * likeness**3 + related - 0.6 * math.log(other.rank + 50)
        if relations := tuple(filter(None, (relation, "shape" * bool(likeness), "phonetic" * related))):
            found.append(Confusable(other.form, reading, relations, score))
    return sorted(found, key=lambda each: (-each.score, each.form))


def groups(form: str, script: Script, count: int) -> dict[str, list[Confusable]]:
    """The likeliest of each relation. A character may be in several."""
    found = confusables(form, script)
    return {relation: [each for each in found if relation in each.relations][:count] for relation in RELATIONS}
