"""Print the accuracy tables of docs/accuracy.md."""

from training import labelled
from training.accuracy import measures
from training.accuracy.running import Checked, check
from training.accuracy.tables import print_table
from training.labelled import TYPES
from zhubi.findings import Profile

SPELLING: tuple[tuple[str, Profile], ...] = (
    ("spelling-sighan14", "learner"),
    ("spelling-sighan13", "learner"),
    ("spelling-cscd", "learner"),
    ("spelling-cscd", "standard"),
    ("spelling-ecspell-odw", "standard"),
)
GRAMMAR = ("detection", "identification", "position", "span_p", "span_r", "span_f05", "fpr", "le_p", "le_r")


def _check(name: str, profile: Profile) -> Checked:
    return check(labelled.read("dev", name), profile)


def main() -> None:
    spelling = {f"{name}, {profile}": _check(name, profile) for name, profile in SPELLING}
    print_table(
        "Spelling", {name: measures.spelling(each) | measures.safe_fixes(each) for name, each in spelling.items()}
    )

    clean = {name: measures.clean(_check(name, "standard")) for name in labelled.names("dev", "clean")}
    clean["mean"] = {"alarms": sum(each["alarms"] for each in clean.values()) / len(clean)}
    print_table("Clean text, standard", clean)

    learners = {name: _check(name, "learner") for name in labelled.names("dev", "grammar") if "cged" in name}
    learners["all CGED sets"] = [pair for each in learners.values() for pair in each]
    grammar = {f"{name}, learner": measures.grammar(each) for name, each in learners.items()}
    grammar["grammar-cctc, standard"] = measures.grammar(_check("grammar-cctc", "standard"))
    print_table("Grammar", grammar, GRAMMAR)
    print_table("By type", grammar, [f"{kind}_{side}" for kind in TYPES for side in "pr"])


if __name__ == "__main__":
    main()
