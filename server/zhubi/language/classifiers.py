"""The measure words that each noun takes."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from zhubi import bundle

SORTAL = "本册张条件辆台架只匹头棵株朵座间家所部首篇封幅支枝根双顶位名颗粒艘栋幢扇盏枚则"
"""Measure words that sort nouns into kinds, and so can be wrong for one."""
LOOSE = "个把块片场门节堂道面杯瓶碗口份副列顿项句"
"""These also count portions, handfuls and expanses of almost anything, so only an everyday noun rules one out."""


class Noun(NamedTuple):
    usual: str
    """Its measure words, best first."""
    acceptable: str
    """Others that good writers use."""
    is_everyday: bool
    """From the written list rather than from counts or a compound's end."""
    shuns_ge: bool = False
    """Fluent writers do not count it with 个."""

    def takes(self, classifier: str) -> bool:
        """枝 and 支 are written for each other."""
        return classifier.replace("枝", "支") in (self.usual + self.acceptable).replace("枝", "支")

    @property
    def is_person(self) -> bool:
        return self.takes("位") and self.takes("名")


@cache
def _nouns() -> Mapping[str, Noun]:
    nouns: dict[str, Noun] = {}
    for code, words in bundle.read_json("classifiers.json").items():
        source, usual, acceptable = code.split("/")
        nouns |= dict.fromkeys(words.split(), Noun(usual, acceptable, source != "counted", source == "strict"))
    return nouns


def look_up(word: str) -> Noun | None:
    """What is known of a Simplified noun, or failing that of its head: 山地自行车 is counted as 自行车 is."""
    nouns = _nouns()
    if word in nouns:
        return nouns[word]
    endings = [*(word[start:] for start in range(1, len(word) - 1)), f"-{word[-1]}"]
    return next((nouns[ending]._replace(is_everyday=False) for ending in endings if ending in nouns), None)
