"""Measure the script and measure-word checks alone, on withheld text and the labelled training sets."""

import argparse
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping

from training import corpus, labelled
from zhubi.checks import classifier, script
from zhubi.checks.engine import Check
from zhubi.checks.patterns.book import Book, written
from zhubi.checks.patterns.tokens import Tokens
from zhubi.checks.sentence import Sentence
from zhubi.findings import Mark, Profile
from zhubi.text import sentences
from zhubi.text.script import HAN, fold

_NEGATION = re.compile("[没沒].{0,6}一")
_PATTERNS = Book(entry for entry in written() if entry.rule.startswith("classifier/"))


def measure_words(sentence: Sentence, profile: Profile) -> Iterator[Mark]:
    yield from classifier.check(sentence, profile)
    # Patterns need the tagger, which is too slow for every sentence.
    if profile == "learner" and _NEGATION.search(sentence.text):
        yield from (mark for _, mark in _PATTERNS.marks(sentence, Tokens(sentence.words)))


def found(check: Check, text: str, profile: Profile) -> Iterator[tuple[int, int, Mark]]:
    for start, end in sentences.split(text):
        for mark in check(Sentence(text[start:end]), profile):
            yield start + mark.start, start + mark.end, mark


def quote(text: str, start: int, end: int, mark: Mark) -> str:
    return f"{text[max(0, start - 8) : start]}【{text[start:end]}>{mark.fixes[0].text}】{text[end : end + 12]}"


def show(quotes: Mapping[str, list[str]], most: int) -> None:
    for rule, each in quotes.items() if most else ():
        print(f"    {rule} ({len(each)}):", *each[:: max(1, len(each) // most)][:most], sep="\n        ")


def alarms(check: Check, profile: Profile, genres: Iterable[str], most: int, one_in: int = 1) -> None:
    texts = [text for genre in genres for text in corpus.read(genre, withheld=True)[::one_in]]
    quotes = defaultdict(list)
    for text in texts:
        for start, end, mark in found(check, text, profile):
            quotes[mark.rule].append(quote(text, start, end, mark))
    size = len(re.findall(f"[{HAN}]", "".join(texts)))
    print(f"{profile}: {10_000 * sum(map(len, quotes.values())) / size:.2f} alarms per 10,000 of {size:,} characters")
    show(quotes, most)


def script_errors(most: int) -> None:
    counts, quotes = Counter[str](), defaultdict(list)
    for name in labelled.names("train", "spelling"):
        for record in labelled.read("train", name) if "sighan" in name else ():
            text, right = record.text, record.corrected or record.text
            due = {at for at, (a, b) in enumerate(zip(text, right, strict=False)) if a != b and fold(a) == fold(b)}
            counts["due"] += len(due)
            for start, end, mark in found(script.check, text, "standard"):
                hits = {at for at in due if start <= at < end and mark.fixes[0].text[at - start] == right[at]}
                counts.update(made=1, good=bool(hits), caught=len(hits))
                due -= hits
                if not hits:
                    quotes["not labelled"].append(quote(text, start, end, mark))
            quotes["missed"] += [f"{text[max(0, at - 4) : at + 5]} {text[at]}>{right[at]}" for at in due]
    print("SIGHAN training sets: {good} of {made} marks labelled, {caught} of {due} errors fixed".format_map(counts))
    show(quotes, most)


def learner_errors(most: int) -> None:
    made, good, quotes = Counter[str](), Counter[str](), defaultdict(list)
    for name in labelled.names("train", "grammar"):
        for record in labelled.read("train", name) if "cged" in name else ():
            for start, end, mark in found(measure_words, record.text, "learner"):
                if mark.kind == "missing":
                    start = end = start - mark.start + mark.fixes[0].start
                touches = any(
                    (e.start <= end and start <= e.end)
                    if start == end or e.start == e.end
                    else (e.start < end and start < e.end)
                    for e in record.errors
                )
                made[mark.rule] += 1
                good[mark.rule] += touches
                if not touches:
                    quotes[mark.rule].append(quote(record.text, start, end, mark))
    print(f"CGED training sets: span precision {good.total() / made.total():.2f} of {made.total()} marks")
    print(*(f"    {rule}: {good[rule]} of {made[rule]}" for rule in sorted(made)), sep="\n")
    show(quotes, most)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", choices=["script", "classifier"])
    parser.add_argument("--show", type=int, default=0, metavar="N", help="print N alarms or misses a rule")
    options = parser.parse_args()
    if options.only != "classifier":
        for title, is_traditional in (("Traditional", True), ("Simplified", False)):
            print(title, end=", ")
            genres = [genre for genre in corpus.GENRES if genre.endswith("-hant") == is_traditional]
            alarms(script.check, "standard", genres, options.show)
        script_errors(options.show)
    if options.only != "script":
        alarms(measure_words, "standard", corpus.GENRES, options.show)
        alarms(measure_words, "learner", corpus.GENRES, options.show, one_in=4)
        learner_errors(options.show)


if __name__ == "__main__":
    main()
