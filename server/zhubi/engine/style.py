"""Punctuation and spacing. A quotation may run over several sentences, so only what one sentence proves is reported."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from zhubi.engine.sentence import Sentence
from zhubi.findings import Fix, Kind, Mark, Profile
from zhubi.text.script import HAN

_WIDE = dict(zip(",;:?!.()", "，；：？！。（）", strict=True))
_BEFORE = f"[{HAN}”」』》）]"
_AFTER = f"[{HAN}“「『《]"
_HALF_WIDTH = re.compile(
    rf"(?<={_BEFORE}) ?(?:[,;:] *(?={_AFTER}|$)|[?!]+(?=[”’」』）)]*$)|\.{{3,6}}(?={_AFTER}|[”」』]|$))"
    # A dot also numbers headings and parts foreign names, so it needs a clause before it.
    rf"|(?<=[{HAN}]{{4}})\.(?: +(?={_AFTER})|(?=[”」』]?$))"
    # Beside Latin, only a full-width stop shows that the sentence is Chinese prose.
    rf"|(?<=[{HAN}]), *(?=[A-Za-z0-9\ufffc].*。)|(?<=[A-Za-z0-9%\ufffc]),(?=[{HAN}].*。)"
)
_PARENTHESES = re.compile(r"[(（][^()（）]*[)）]")
_STARTS_AND_ENDS_IN_HAN = re.compile(f"[{HAN}](?:.*[{HAN}])?")
_CODE = re.compile(r"\w\([^()]*\)|\[[^\[\]]*\]|\{[^{}]*\}", re.ASCII)
# GB/T 7714 sets references in half-width punctuation.
_REFERENCE = re.compile(r"\[(?:[MJCDNRSPZ]|[A-Z]{1,2}/OL)\]")

# The writer shows the mark itself: 用英文逗号,分隔.
_NAMES = {",": "逗", ";": "分", ":": "冒", "?": "问問", "!": "叹嘆", ".": "句点點略"}
_ABOUT_MARKS = re.compile(r"[逗分冒问問叹嘆句括引符][号號]|[标標][点點]|半[角形]|分[隔割]|隔[开開]|格式|形如")
_ENDS_A_SENTENCE = re.compile(f"(?:[。！？!?…：]|[{HAN}]\\.)[”’」』）)]*$")
_FORMULA = re.compile(r"[=<>^|\\{}_∈∑≤≥≠→×÷]|[+*] ?\w+ ?[+*/)）]")
# Short fields in a row, or a field and its value before the next field.
_DATA = re.compile(r"[,;] ?\w{1,3} ?[,;] ?\w{1,3}\b|\w:\w{1,6}[,;] ?\w{1,6}:")
_ENCLOSED = re.compile(
    r"[“「『‘\"(（《【][^“”「」『』‘’\"()（）《》【】。！？]*[^“”「」『』‘’\"()（）。！？!?][”」』’\")）》】]"
)
_ASKS = re.compile("[吗嗎呢吧么麼啥怎哪谁誰几幾多何否不没沒啊呀了]")
_SHORTEST_SENTENCE = 4

_RUN = re.compile(r"(?<=[\w\ufffc”」』》）])[，、；：。！？]{2,}")
_UNSPACED = re.compile(f"[{HAN}](?=[A-Za-z0-9])|[A-Za-z0-9](?=[{HAN}])")

_CLOSER = dict(zip("“‘「『（《〈【〔", "”’」』）》〉】〕", strict=True))
_OPENER = {closer: opener for opener, closer in _CLOSER.items()}
_BRACKET = re.compile("[“”‘’「」『』（）《》〈〉【】〔〕()]")
_NOT_A_BRACKET = re.compile(
    r"(?<=[A-Za-z])’|(?<=\d)[’”]"  # Apostrophes, feet and inches.
    r"|(?<=[“「『‘]).(?=[”」』’])"  # A bracket that is itself quoted.
    r"|(?<=[\dA-Za-z一二三四五六七八九十:：-])[)）]"  # List numbers and smileys.
)
_PHRASE = r"[^“”，。：；！？\s]{1,20}"
_TURNED_QUOTES = re.compile(rf"(?:^|(?<=：))(?P<open>”)(?=\w[^“”]*[“”])|“{_PHRASE}(?P<close>“)(?![^“”]*”|$)")
_ENDS_IN_OPENING_QUOTE = re.compile(r"“(?=[，。；、])")


def _mark(rule: str, kind: Kind, start: int, end: int, text: str | None, *, safe: bool = False) -> Mark:
    fixes = () if text is None else (Fix(start, end, text, safe),)
    return Mark(start, end, f"style/{rule}", kind, 0.98 if safe else 0.9, fixes)


def _is_in_sentence(text: str, at: int) -> bool:
    """Whether the mark here surely punctuates a sentence, and is no part of a formula, of data or of an example."""
    return (
        len(text) >= _SHORTEST_SENTENCE
        and _ENDS_A_SENTENCE.search(text) is not None
        and not any(pattern.search(text) for pattern in (_ABOUT_MARKS, _FORMULA, _DATA))
        and not any(enclosed.start() < at < enclosed.end() for enclosed in _ENCLOSED.finditer(text))
        and not (text[at] == "?" and not _ASKS.search(text))
    )


def _is_named(before: str, typed: str) -> bool:
    return before.endswith(tuple(name + sign for name in _NAMES[typed[0]] + "符" for sign in "号號"))


def _widenings(text: str) -> Iterator[Fix]:
    for match in _HALF_WIDTH.finditer(text):
        in_code = any(code.start() < match.start() < code.end() - 1 for code in _CODE.finditer(text))
        typed = match.group().strip()
        if not in_code and not _is_named(text[: match.start()], typed):
            wide = "……" if typed.startswith("..") else "".join(_WIDE[mark] for mark in typed)
            at = text.index(typed, match.start())
            # A dot is sure only as the end of a sentence whose other marks are half-width too.
            is_sure = typed[0] != "." or (at == len(text) - 1 and "," in text)
            yield Fix(*match.span(), wide, is_sure and _is_in_sentence(text, at))
    for match in _PARENTHESES.finditer(text):
        start, end = match.span()
        narrow = [at for at in (start, end - 1) if text[at] in _WIDE]
        is_call = text[start - 1 : start].isascii() and text[start - 1 : start].isalnum()
        if len(narrow) == 1 or (not is_call and _STARTS_AND_ENDS_IN_HAN.fullmatch(text, start + 1, end - 1)):
            yield from (Fix(at, at + 1, _WIDE[text[at]]) for at in narrow)


def _half_width(text: str) -> Iterator[Mark]:
    """One mark a sentence. It underlines the first half-width mark, and its fix reaches to the last."""
    fixes = [] if _REFERENCE.search(text) else sorted(_widenings(text), key=lambda fix: fix.start)
    if not fixes:
        return
    mended = fixes[0].text + "".join(text[a.end : b.start] + b.text for a, b in pairwise(fixes))
    first, safe = fixes[0], all(fix.safe for fix in fixes)
    mark = _mark("half-width", "selection", first.start, first.end, None, safe=safe)
    yield replace(mark, fixes=(Fix(first.start, fixes[-1].end, mended, safe),))


def _doubled(text: str) -> Iterator[Mark]:
    for match in _RUN.finditer(text):
        run = match.group()
        # ！！ and ？！ are standard emphasis, and three different marks are a list of marks.
        if not run.strip("！？") or len(set(run)) > 2:
            continue
        if len(run) > 2 and len(set(run)) == 1 and run[0] in "。、":
            yield _mark("doubled-punctuation", "selection", *match.span(), "……")
        else:
            strongest = min(run, key="？！。：；，、".index)
            safe = len(set(run)) == 1 and _is_in_sentence(text, match.start())
            yield _mark("doubled-punctuation", "redundant", *match.span(), strongest, safe=safe)


def _turned_quotes(text: str) -> Iterator[Mark]:
    turned = {match.start(match.lastgroup or 0) for match in _TURNED_QUOTES.finditer(text)}
    # ”…“ is only known to be back to front once its first half is.
    turned |= {at for start in turned if text[start] == "”" and (at := _next_quote(text, start)) and text[at] == "“"}
    for match in _ENDS_IN_OPENING_QUOTE.finditer(text):
        if text[match.end() + 1 : match.end() + 2] != "”":
            turned.add(match.start())
            before = max(text.rfind("“", 0, match.start()), text.rfind("”", 0, match.start()))
            if before >= 0 and text[before] == "”" and "“" not in text[:before]:
                turned.add(before)
    for at in sorted(turned):
        yield _mark("unpaired", "selection", at, at + 1, "“" if text[at] == "”" else "”")


def _next_quote(text: str, after: int) -> int | None:
    return next((at for at in range(after + 1, len(text)) if text[at] in "“”"), None)


def _mismatched(text: str) -> Iterator[Mark]:
    opened: list[tuple[int, str]] = []
    for match in _BRACKET.finditer(text):
        at, bracket = match.start(), _WIDE.get(match.group(), match.group())
        if bracket in _CLOSER:
            if not (_NOT_A_BRACKET.match(text, at) or text[at - 1 : at + 1] == ":("):
                opened.append((at, bracket))
        elif opened and opened[-1][1] == _OPENER[bracket]:
            if not (bracket == "’" and re.match("[A-Za-z]’[A-Za-z]", text[at - 1 : at + 2])):
                opened.pop()
        elif opened and not _NOT_A_BRACKET.match(text, at):
            inner_at, inner = opened[-1]
            if text[inner_at] == "(" or text[at] == ")":
                continue
            if any(outer == _OPENER[bracket] for _, outer in opened):
                yield _mark("unpaired", "selection", inner_at, inner_at + 1, None)
                while opened.pop()[1] != _OPENER[bracket]:
                    pass
            elif _CLOSER[inner] in text[at:]:
                yield _mark("unpaired", "selection", at, at + 1, None)
            else:
                yield _mark("unpaired", "selection", at, at + 1, _CLOSER[opened.pop()[1]])
    for at, bracket in opened:
        # A title may hold a stop or a comma, but hardly both.
        if bracket == "《" and text.endswith("。") and "，" in text[at:]:
            yield _mark("unpaired", "selection", at, at + 1, None)


def _spacing(text: str) -> Iterator[Mark]:
    for match in _UNSPACED.finditer(text):
        at = match.end()
        # One character each, since marks of one category may not overlap: 第3章 needs two.
        yield Mark(at - 1, at, "style/spacing", "missing", 0.98, (Fix(at, at, " ", safe=True),))


def check(sentence: Sentence, profile: Profile) -> Iterator[Mark]:
    text = sentence.text
    yield from _half_width(text)
    yield from _doubled(text)
    if _BRACKET.search(text):
        yield from list(_turned_quotes(text)) or _mismatched(text)
    yield from _spacing(text)
