"""Measure the rule-based checks without the statistical ones: precision on labelled text, and alarms on clean text."""

import argparse
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from training import corpus
from training.patterns import samples
from training.patterns.hits import Hit, hits
from training.patterns.samples import Sample
from zhubi.engine.patterns.book import Book, for_profile
from zhubi.text.script import HAN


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
