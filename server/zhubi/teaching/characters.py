"""The characters of one script as they are written, which the checker's folded alphabet cannot tell apart."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from zhubi import bundle
from zhubi.text.script import Script


@dataclass(frozen=True)
class Character:
    form: str
    rank: int
    """1 for the commonest."""
    readings: tuple[str, ...]
    """Pinyin with tone marks, the commonest first."""
    rare_readings: tuple[str, ...]
    """Such as jǐ for 纪, which makes nobody confuse it with 己."""
    phonetic: str
    """The component that hints at its sound, or nothing."""
    _lookalikes: str

    @property
    def lookalikes(self) -> dict[str, float]:
        """Each with its likeness, up to 1."""
        return {form: int(percent) / 100 for form, percent in re.findall(r"(\D)(\d+)", self._lookalikes)}


@cache
def characters(script: Script) -> Mapping[str, Character]:
    """By form, the commonest first."""
    rows = bundle.read_json(f"characters/{script}.json")
    return {
        form: Character(form, rank, tuple(readings.split()), tuple(rare.split()), phonetic, lookalikes)
        for rank, (form, (readings, rare, phonetic, lookalikes)) in enumerate(rows.items(), 1)
    }
