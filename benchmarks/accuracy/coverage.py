"""For each kind of real typo, how often the right fix is proposed, and how often it passes the screen."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from benchmarks.accuracy.measures import share
from benchmarks.accuracy.tables import print_table
from training import labelled
from training.typos import examples, rows
from training.typos.examples import Example
from training.typos.noise import kind_of
from zhubi.engine.sentence import Sentence
from zhubi.engine.typos import candidates, screen
from zhubi.language.noise import Noise, noise
from zhubi.language.particles import particle_ids


def measure(texts: Iterable[Example], model: Noise) -> dict[str, dict[str, float]]:
    tallies: dict[str, Counter[str]] = defaultdict(Counter)
    for example in (each for each in texts if each.fixes):
        sentence = Sentence(example.typed)
        proposed = candidates.propose(sentence, model)
        screened = [each.candidate for each in screen.screen(sentence, proposed, "standard")]
        for due in example.edits(sentence):
            old, kind = due.unchanged(sentence.tokens).new, kind_of(sentence.tokens, due)
            if kind is not None and not (old and due.new and {*old, *due.new} <= set(particle_ids())):
                tally = tallies[kind.name.lower()]
                tally["typos"] += 1
                for stage, found in (("proposed", proposed), ("screened", screened)):
                    tally[stage] += any(rows.mends(sentence.tokens, each.edit, [due]) for each in found)
    return {
        kind: {stage: share(tally[stage], tally["typos"]) for stage in ("proposed", "screened")}
        | {"typos": tally["typos"]}
        for kind, tally in sorted(tallies.items())
    }


def main() -> None:
    for name in (*examples.EVERY_KIND, *labelled.names("dev", "spelling")):
        print_table(name, measure(examples.read("dev", name), noise()))
