"""Made-up grammar errors: a learner's, at the rates seen in real essays, and the slips of a fluent typist."""

import random
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import accumulate

import rjieba

from training.grammar.essays import Example, Fault
from zhubi.text.script import fold, has_han

Tagged = list[tuple[str, str]]
_EDGE = ("", "")


def _contexts(before: tuple[str, str], after: tuple[str, str]) -> list[Hashable]:
    return [("after", before[0], after[1]), ("before", before[1], after[0]), ("between", before[1], after[1])]


class Learner:
    """Drops, adds, swaps and moves the words that real learners do. Only what they did at least twice is copied."""

    def __init__(self, written: Sequence[Example], corrected: Sequence[Example], seed: int) -> None:
        self._rng = random.Random(seed)
        self._uses: Counter[Hashable] = Counter()
        self._wrong: dict[Hashable, list[str]] = defaultdict(list)
        self._moves: dict[str, list[tuple[int, int, str]]] = defaultdict(list)
        self._cousins: dict[str, list[str]] = defaultdict(list)
        for example in corrected:
            words = rjieba.tag(fold(example.text))
            for before, after in zip([_EDGE, *words], words, strict=False):
                self._uses.update([after[0], *_contexts(before, after)])
                if len(after[0]) == 2 and self._uses[after[0]] in (2, 8, 30, 100):
                    for character in after[0]:
                        self._cousins[character + after[1][0]].append(after[0])
        for example in written:
            for fault in example.faults:
                self._learn(fold(example.text), fault)
        for key, forms in self._wrong.items():
            counts = Counter(forms)
            self._wrong[key] = [form for form in forms if counts[form] > 1]

    def _learn(self, text: str, fault: Fault) -> None:
        old = text[fault.start : fault.end]
        if fault.type == "R":
            before, after = [_EDGE, *rjieba.tag(text[: fault.start])][-1], [*rjieba.tag(text[fault.end :]), _EDGE][0]
            for context in _contexts(before, after):
                self._wrong[context].append(old)
        elif fault.fix and fault.type == "W":
            if cut := (fault.fix * 2).find(old) % len(old) if old in fault.fix * 2 else 0:
                first, second = rjieba.tag(fault.fix[:cut]), rjieba.tag(fault.fix[cut:])
                self._moves[first[0][1]].append((len(first), len(second), second[0][1]))
        elif fault.fix:
            self._wrong[fault.fix].append(old)

    def _recall(self, key: Hashable, rate: float) -> str | None:
        forms = self._wrong.get(key)
        happens = forms and self._rng.random() < min(rate * len(forms) / (self._uses[key] + 10), 0.3)
        return self._rng.choice(forms) if forms and happens else None

    def _mistake(self, words: Tagged, at: int) -> tuple[int, str, str] | None:
        """How many words a mistake here takes up, what is written for them, and its type."""
        (word, tag), chance = words[at], self._rng.random()
        for context in _contexts(words[at - 1] if at else _EDGE, words[at]):
            if extra := self._recall(context, 0.5):
                return 0, extra, "R"
        if (wrong := self._recall(word, 1.2)) is not None:
            return 1, wrong, "S" if wrong else "M"
        if not has_han(word) or tag in ("nr", "ns", "nt", "nz"):
            return None
        if chance < 0.05 and tag in self._moves:
            first, second, second_tag = self._rng.choice(self._moves[tag])
            run = [each for each, _ in words[at : at + first + second]]
            if len(run) == first + second and words[at + first][1] == second_tag and all(map(has_han, run)):
                return len(run), "".join(run[first:] + run[:first]), "W"
        elif chance > 0.97 and len(word) == 2:
            character = self._rng.choice(word)
            wrong = (
                self._rng.choice(self._cousins.get(character + tag[0]) or [character]) if chance < 0.994 else character
            )
            return (1, wrong, "S") if wrong != word else None
        return None

    def spoil(self, text: str) -> Example:
        words, written, faults = rjieba.tag(fold(text)), "", list[Fault]()
        at, rested = 0, True
        while at < len(words):
            mistake = self._mistake(words, at) if rested else None
            taken, wrong, kind = mistake or (1, words[at][0], "")
            if mistake:
                right = "".join(word for word, _ in words[at : at + taken])
                faults.append(Fault(len(written), len(written) + len(wrong), kind, right))
            written, at, rested = written + wrong, at + taken, not mistake
        return Example(written, tuple(faults))


def slips(texts: Sequence[str], seed: int) -> Iterator[Example]:
    """Each sentence with a character or a word lost, left over from an edit, or typed out of turn."""
    rng = random.Random(seed)
    common = [word for text in texts for word in rjieba.cut(text) if len(word) <= 2 and has_han(word)]
    for text in texts:
        words = rjieba.cut(text)
        spans = [(end - len(w), end) for w, end in zip(words, accumulate(map(len, words)), strict=True) if has_han(w)]
        (start, end), way = rng.choice(spans), rng.random()
        at = rng.randrange(start, end)
        if way < 0.4:
            yield Example(text[:at] + text[at + 1 :], (Fault(at, at, "M", fold(text[at])),))
        elif way < 0.85:
            extra = rng.choice(common) if way < 0.7 else rng.choice(text[start:end])
            yield Example(text[:end] + extra + text[end:], (Fault(end, end + len(extra), "R", ""),))
        elif has_han(text[at + 1 : at + 2]) and text[at] != text[at + 1]:
            pair = text[at : at + 2]
            yield Example(text[:at] + pair[::-1] + text[at + 2 :], (Fault(at, at + 2, "W", fold(pair)),))
