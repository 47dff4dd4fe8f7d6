"""Essays marked in red, with the reasons, and the counts for a whole class."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from zhubi.findings import Finding, Language
from zhubi.rules import CATEGORIES, Wording, catalogue
from zhubi.teaching import pages
from zhubi.teaching.corrections import CATEGORY_NAMES
from zhubi.text.script import HAN, script_of
from zhubi.workspace.settings import category

_TITLE = Wording("Marked essays", "作文批改")
_DELETE = Wording("delete", "删去")
_COMMONEST, _EXAMPLES = 8, 6


class Essay(NamedTuple):
    name: str
    text: str
    findings: Sequence[Finding]


@dataclass(frozen=True)
class _Note:
    rule: str
    before: str
    """The unmarked text since the last note."""
    marked: str
    correction: str | None
    """What is written above the marked text. Empty if that is to be struck out."""
    change: str
    message: str
    why: str | None
    """Given with a rule's first note in each essay."""


def _notes(essay: Essay, language: Language) -> Iterator[_Note]:
    text, done, explained = essay.text, 0, set()
    for finding in sorted(essay.findings, key=lambda finding: finding.start):
        typed = text[finding.start : finding.end]
        fixed = next((text[finding.start : f.start] + f.text + text[f.end : finding.end] for f in finding.fixes), None)
        # Where two underlines overlap, the second marks only the rest, and its correction is left to the note.
        start, end = max(done, finding.start), max(done, finding.end)
        yield _Note(
            finding.rule,
            text[done:start],
            text[start:end],
            fixed if start == finding.start else None,
            typed if fixed is None else f"{typed} → {fixed or _DELETE.say(language)}",
            finding.message,
            None if finding.rule in explained else catalogue()[finding.rule].why.say(language),
        )
        done = end
        explained.add(finding.rule)


def _by_category(notes: Iterable[_Note]) -> Counter[str]:
    return Counter(sorted((category(note.rule) for note in notes), key=CATEGORIES.index))


def _commonest(notes: Iterable[_Note], language: Language) -> list[dict[str, object]]:
    changes: dict[str, Counter[str]] = defaultdict(Counter)
    for note in notes:
        changes[note.rule][note.change] += 1
    return [
        {
            "category": category(rule),
            "times": seen.total(),
            "changes": [change + f" ×{times}" * (times > 1) for change, times in seen.most_common(_EXAMPLES)],
            "why": catalogue()[rule].why.say(language),
        }
        for rule, seen in sorted(changes.items(), key=lambda entry: -entry[1].total())[:_COMMONEST]
    ]


def _marked(essay: Essay, notes: list[_Note]) -> dict[str, object]:
    return {
        "name": essay.name,
        "script": script_of(essay.text) or "Hans",
        "characters": len(re.findall(f"[{HAN}]", essay.text)),
        "counts": _by_category(notes),
        "notes": notes,
        "rest": essay.text[max((finding.end for finding in essay.findings), default=0) :].rstrip(),
    }


def page(essays: Sequence[Essay], language: Language) -> str:
    notes = [list(_notes(essay, language)) for essay in essays]
    every = [note for each in notes for note in each]
    return pages.render(
        "marking.html",
        language,
        title=_TITLE.say(language),
        essays=list(map(_marked, essays, notes)),
        totals=_by_category(every),
        commonest=_commonest(every, language),
        category_names={name: wording.say(language) for name, wording in CATEGORY_NAMES.items()},
    )
