"""Count what the rules of the standard profile find in all the withheld text, which is taken to be correct.

Only sentences that hold a pattern's words are tagged, so this reads millions of characters in a minute or two.
"""

import argparse
import re
from collections import defaultdict
from collections.abc import Iterator

from training import corpus
from training.patterns.hits import Hit
from training.patterns.samples import Sample
from zhubi.engine.patterns import TABLES
from zhubi.engine.patterns.book import for_profile
from zhubi.engine.patterns.entry import Entry
from zhubi.engine.patterns.syntax import parse
from zhubi.engine.patterns.tokens import Tokens
from zhubi.engine.sentence import Sentence
from zhubi.findings import Mark
from zhubi.text.script import HAN, fold

LONGEST_TOKEN = 4
"""In characters, for guessing how far apart a pattern's words may be."""
_LITERAL = re.compile(f"[{HAN}]+")


def sieve(entry: Entry) -> re.Pattern[str]:
    """Matches text that has the pattern's written-out words in their order."""
    parts: list[str] = []
    reach = 0
    for step in parse(entry.source).steps:
        if step.least == step.most == 1 and all(map(_LITERAL.fullmatch, step.wanted)):
            parts += [f".{{0,{reach}}}" if parts else "", f"(?:{'|'.join(step.wanted)})"]
            reach = 0
        else:
            reach += step.most * LONGEST_TOKEN
    return re.compile("".join(parts))


def _lines_with(pattern: re.Pattern[str], text: str) -> set[int]:
    return {text.rfind("\n", 0, match.start()) + 1 for match in pattern.finditer(text)}


def found(texts: list[str], prefix: str) -> Iterator[tuple[str, Sentence, Mark]]:
    """Each mark, after the pattern that made it, if one did."""
    folded = fold("\n".join(texts))
    suspects = defaultdict(list)
    for entry in for_profile("standard").entries:
        if entry.rule.startswith(prefix):
            for start in _lines_with(sieve(entry), folded):
                suspects[start].append(entry)
    start = 0
    for text in texts:
        sentence = Sentence(text)
        yield from (
            ("", sentence, mark) for table in TABLES for mark in table(sentence) if mark.rule.startswith(prefix)
        )
        if entries := suspects.get(start):
            tokens = Tokens(sentence.words)
            yield from ((entry.source, sentence, mark) for entry in entries for mark in entry.marks(sentence, tokens))
        start += len(text) + 1


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("prefix", nargs="?", default="", help="only the rules whose names start so")
    parser.add_argument("--show", type=int, default=0, metavar="N", help="print N findings a row")
    args = parser.parse_args()
    texts = [text for genre in corpus.GENRES for text in corpus.read(genre, withheld=True)]
    han = sum(map(len, _LITERAL.findall("".join(texts))))
    rows = defaultdict(list)
    for source, sentence, mark in found(texts, args.prefix):
        rows[mark.rule, source].append(Hit(Sample(sentence.text, [], ()), mark))
    for (rule, source), hits in sorted(rows.items()):
        print(f"{len(hits):4} {rule}  {source}", *hits[: args.show], sep="\n       ")
    total = sum(map(len, rows.values()))
    print(f"{total} findings, {10_000 * total / han:.2f} per 10,000 of {han:,} Han characters")
