"""Measure pattern rules: precision on labelled text, and alarms on clean text.

python -m training.patterns.measure [RULE_PREFIX] [--patterns] [--show N] [--dev]
"""

import argparse
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from training.patterns import samples
from training.patterns.samples import Sample, located
from zhubi.checks.patterns import repeats
from zhubi.checks.patterns.book import Book, book
from zhubi.checks.patterns.tokens import Tokens
from zhubi.findings import Mark
from zhubi.text.script import HAN


class Hit(NamedTuple):
    sample: Sample
    mark: Mark
    pattern: str
    standard: bool
    """Whether the standard profile has it too."""

    @property
    def right(self) -> bool:
        return self.sample.touches(*located(self.mark))

    def __str__(self) -> str:
        text, fix = self.sample.text, self.mark.fixes[0]
        return f"{text[: fix.start][-14:]}[{text[fix.start : fix.end]}>{fix.text}]{text[fix.end :][:10]}"


def hits(rules: Book, texts: Iterable[Sample], *, with_repeats: bool = True) -> Iterator[Hit]:
    """The marks that would be shown: where two overlap, the more confident."""
    for sample in texts:
        sentence, tokens = sample.sentence(), Tokens(sample.words)
        found = [
            Hit(sample, mark, entry.source, "standard" in entry.profiles)
            for entry, mark in rules.marks(sentence, tokens)
        ]
        if with_repeats:
            found += [Hit(sample, mark, "", True) for mark in repeats.marks(sentence, tokens)]
        kept: list[Hit] = []
        for hit in sorted(found, key=lambda hit: -hit.mark.confidence):
            if not any(hit.mark.start < other.mark.end and other.mark.start < hit.mark.end for other in kept):
                kept.append(hit)
        yield from kept


def _precision(found: list[Hit]) -> str:
    right = sum(hit.right for hit in found)
    return f"{right:5}/{len(found):<5} {right / len(found):.2f}" if found else f"{'-':>6}{'':10}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("prefix", nargs="?", default="", help="only the rules whose names start so")
    parser.add_argument("--patterns", action="store_true", help="a row for each pattern, not each rule")
    parser.add_argument("--show", type=int, default=0, metavar="N", help="print N false alarms a row")
    parser.add_argument("--dev", action="store_true", help="take the learners' text from dev/, not train/")
    args = parser.parse_args()

    rules = Book(entry for entry in book("learner").entries if entry.rule.startswith(args.prefix))
    names = ["learners-dev" if args.dev else "learners", "natives", "clean"]
    sets = [samples.load(name) for name in names]
    rows: dict[str, list[list[Hit]]] = defaultdict(lambda: [[], [], []])
    for column, texts in enumerate(sets):
        for hit in hits(rules, texts, with_repeats=repeats.RULE.startswith(args.prefix)):
            rows[f"{hit.mark.rule}  {hit.pattern}" if args.patterns else hit.mark.rule][column].append(hit)
            rows["~ learner profile"][column].append(hit)
            if hit.standard:
                rows["~ standard profile"][column].append(hit)

    han = sum(len(re.findall(f"[{HAN}]", sample.text)) for sample in sets[-1])
    print(f"{names[0]:^16} {names[1]:^16} alarms per 10,000 of {han:,} clean Han characters")
    for name, (learners, natives, clean) in sorted(rows.items()):
        print(_precision(learners), _precision(natives), f"{10_000 * len(clean) / han:5.2f}", name)
        alarms = [hit for hit in (*clean, *natives, *learners) if not hit.right and name[0] != "~"]
        for hit in alarms[: args.show]:
            print(" " * 8, hit)


if __name__ == "__main__":
    main()
