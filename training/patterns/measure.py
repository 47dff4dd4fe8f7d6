"""Measure the rule-based checks without the statistical ones: precision on labelled text, and alarms on clean text."""

import argparse
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from training import corpus
from training.patterns import samples
from training.patterns.samples import Sample, located
from zhubi.checks import classifier, script, style
from zhubi.checks.patterns import TABLES, repeats
from zhubi.checks.patterns.book import Book, for_profile
from zhubi.checks.patterns.tokens import Tokens
from zhubi.findings import Mark, Profile
from zhubi.rules import catalogue
from zhubi.text.script import HAN


class Hit(NamedTuple):
    sample: Sample
    mark: Mark
    pattern: str = ""

    @property
    def right(self) -> bool:
        return self.sample.touches(*located(self.mark))

    def __str__(self) -> str:
        text, mark = self.sample.text, self.mark
        start, end, new = (
            (fix.start, fix.end, fix.text) if (fix := next(iter(mark.fixes), None)) else (*located(mark), "?")
        )
        return f"{text[:start][-14:]}[{text[start:end]}>{new}]{text[end:][:12]}"


def hits(texts: Iterable[Sample], profile: Profile, patterns: Book, prefix: str = "") -> Iterator[Hit]:
    """The marks that would be shown, of the rules whose names start with `prefix`."""
    for sample in texts:
        sentence, tokens = sample.sentence(), Tokens(sample.words)
        matched = [Hit(sample, mark, entry.source) for entry, mark in patterns.marks(sentence, tokens)]
        tabled = [mark for table in TABLES for mark in table(sentence)]
        stages = (
            [Hit(sample, mark) for mark in script.check(sentence, profile)],
            [Hit(sample, mark) for mark in classifier.check(sentence, profile)],
            [Hit(sample, mark) for mark in (*tabled, *repeats.marks(sentence, tokens))] + matched,
            [Hit(sample, mark) for mark in style.check(sentence, profile)] if prefix.startswith("style") else [],
        )
        kept: list[Hit] = []
        for hit in (hit for stage in stages for hit in sorted(stage, key=lambda hit: -hit.mark.confidence)):
            is_wanted = hit.mark.rule.startswith(prefix) and catalogue()[hit.mark.rule].default
            if is_wanted and not any(hit.mark.start < other.end and other.start < hit.mark.end for _, other, _ in kept):
                kept.append(hit)
        yield from kept


def _precision(found: Sequence[Hit]) -> str:
    right = sum(hit.right for hit in found)
    return f"{right:5}/{len(found):<5} {right / len(found):.2f}" if found else f"{'-':>6}{'':10}"


def _han(texts: Iterable[Sample]) -> int:
    return sum(len(re.findall(f"[{HAN}]", sample.text)) for sample in texts)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("prefix", nargs="?", default="", help="only the rules whose names start so; style/ on request")
    parser.add_argument("--profile", choices=["standard", "learner"], default="learner")
    parser.add_argument("--patterns", action="store_true", help="a row for each pattern, not each rule")
    parser.add_argument("--show", type=int, default=0, metavar="N", help="print N false alarms a row")
    parser.add_argument("--dev", action="store_true", help="take the learners' text from dev/, not train/")
    args = parser.parse_args()

    patterns = Book(entry for entry in for_profile(args.profile).entries if entry.rule.startswith(args.prefix))
    labelled = ["learners-dev" if args.dev else "learners", "natives"]
    rows: dict[str, list[list[Hit]]] = defaultdict(lambda: [[], [], []])
    han, alarms = Counter[str](), Counter[str]()
    for place, name in enumerate([*labelled, *corpus.GENRES]):
        texts = samples.load(name)
        if name in corpus.GENRES:
            han[name] = _han(texts)
        for hit in hits(texts, args.profile, patterns, args.prefix):
            rule = hit.mark.rule
            for row in (f"{rule}  {hit.pattern}" if args.patterns else rule, f"{rule.partition('/')[0]}/*", "*"):
                rows[row][min(place, 2)].append(hit)
            alarms[name] += 1

    print(f"{labelled[0]:^16} {labelled[1]:^16} alarms per 10,000 of {han.total():,} clean Han characters")
    for name, (learners, natives, clean) in sorted(rows.items()):
        print(_precision(learners), _precision(natives), f"{10_000 * len(clean) / han.total():5.2f}", name)
        wrong = [hit for hit in (*clean, *natives, *learners) if not hit.right and not name.endswith("*")]
        for hit in wrong[: args.show]:
            print(" " * 8, hit)
    for genre, size in han.items():
        print(f"{10_000 * alarms[genre] / size:39.2f} {genre}")


if __name__ == "__main__":
    main()
