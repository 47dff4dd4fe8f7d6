"""Print the accuracy tables of docs/accuracy.md."""

from functools import cache

from benchmarks.accuracy import measures
from benchmarks.accuracy.running import Checked, check
from benchmarks.accuracy.tables import print_table
from training import labelled
from training.labelled import TYPES
from zhubi.findings import Profile

SPELLING: tuple[tuple[str, Profile], ...] = (
    ("spelling-sighan14", "learner"),
    ("spelling-cscd", "standard"),
    ("spelling-ecspell-odw", "standard"),
)
GRAMMAR = ("detection", "identification", "position", "span_p", "span_r", "span_f05", "fpr", "le_p", "le_r")


@cache
def _check(name: str, profile: Profile) -> Checked:
    return check(labelled.read("dev", name), profile)


def main() -> None:
    natives = {name: _check(name, "standard") for name in ("grammar-commits", "grammar-cctc")}
    print_table("Natives' typos, standard", {name: measures.typos(each) for name, each in natives.items()})
    spelling = {f"{name}, {profile}": _check(name, profile) for name, profile in SPELLING}
    print_table(
        "Spelling", {name: measures.spelling(each) | measures.safe_fixes(each) for name, each in spelling.items()}
    )
    print_table(
        "Clean text", {name: measures.clean(_check(name, "standard")) for name in labelled.names("dev", "clean")}
    )
    print_table(
        "Confidence, standard", measures.reliability([*natives["grammar-cctc"], *_check("spelling-cscd", "standard")])
    )

    learners = {name: _check(name, "learner") for name in labelled.names("dev", "grammar") if "cged" in name}
    learners["all"] = [pair for each in learners.values() for pair in each]
    grammar = {name: measures.grammar(each) for name, each in learners.items()}
    print_table("Learners' grammar", grammar, GRAMMAR)
    print_table("By type", grammar, [f"{kind}_{side}" for kind in TYPES for side in "pr"])
    print_table("First fix is the teacher's", {name: measures.teachers_fixes(each) for name, each in learners.items()})
    print_table("Confidence, learner", measures.reliability(learners["all"]))
