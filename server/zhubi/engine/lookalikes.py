"""Radicals and compatibility ideographs, which text from a PDF has in place of the characters that they look like."""

import re
import unicodedata
from collections.abc import Iterator

from zhubi.engine.sentence import Sentence
from zhubi.findings import Fix, Mark, Profile
from zhubi.text.script import RADICALS

# Unicode gives these radicals no equivalent. Only those that are words too are here: ⺮ and ⻌ are surely meant.
_SUPPLEMENT = dict(
    zip(
        "⺎⺒⺝⺠⺩⺽⻁⻄⻅⻆⻉⻋⻑⻓⻔⻘⻙⻚⻛⻜⻝⻡⻢⻣⻤⻥⻦⻧⻨⻩⻪⻫⻬⻭⻮⻯⻰⻱⻲",
        "兀巳月民王臼虎西见角贝车長长门青韦页风飞食首马骨鬼鱼鸟卤麦黄黾斉齐歯齿竜龙龜亀",
        strict=True,
    )
)
# Unicode maps these to old forms. Each has its Simplified and its Traditional character.
_BY_SCRIPT = {"⼾": "户戶", "⾭": "青青", "⿈": "黄黃"}
_SUSPECT = re.compile(f"[{RADICALS}\uf900-\ufaff\U0002f800-\U0002fa1f]+")
_ABOUT_CHARACTERS = re.compile(r"部首|偏旁|字旁|字[头頭]|相容[字表]|兼容[字汉表]|U\+[0-9A-F]{4}|Unicode")


def _real(character: str, traditional: bool) -> str:
    if character in _BY_SCRIPT:
        return _BY_SCRIPT[character][traditional]
    return _SUPPLEMENT.get(character) or unicodedata.normalize("NFKC", character)


def check(sentence: Sentence, profile: Profile) -> Iterator[Mark]:
    for run in _SUSPECT.finditer(sentence.text):
        real = "".join(_real(character, sentence.script == "Hant") for character in run.group())
        if real != run.group() and not _ABOUT_CHARACTERS.search(sentence.text):
            yield Mark(*run.span(), "spelling/lookalike", "selection", 0.99, (Fix(*run.span(), real, safe=True),))
