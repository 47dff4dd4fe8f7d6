"""Draw how the learner profile trades false alarms for errors found, as the grammar threshold moves."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from training import labelled
from training.accuracy import measures
from training.accuracy.running import check
from training.accuracy.tables import print_table
from zhubi.checks.grammar import check as grammar

PICTURE = Path(__file__).parents[2] / "docs" / "images" / "trade-off.png"
SETS = ("grammar-cged14", "grammar-cged16-tocfl")
LEVELS = ("detection", "identification", "position")


def main() -> None:
    shipped, settings = grammar.THRESHOLDS[grammar.LEARNER_ERRORS], np.arange(0.04, 0.72, 0.02).round(2).tolist()
    grammar.THRESHOLDS[grammar.LEARNER_ERRORS] = grammar.LE_THRESHOLD = settings[0]
    figure, best = Figure((9, 3.6), layout="constrained"), {}
    for panel, name in enumerate(SETS, 1):
        checked = check(labelled.read("dev", name), "learner")
        curve = {
            least: measures.grammar(
                [
                    (record, [f for f in found if f.confidence >= least or f.rule not in grammar.RULES])
                    for record, found in checked
                ]
            )
            for least in settings
        }
        axes = figure.add_subplot(
            1, len(SETS), panel, title=name, xlabel="correct texts flagged", ylabel="F1", ylim=(0, 0.8)
        )
        for level in LEVELS:
            axes.plot([each["fpr"] for each in curve.values()], [each[level] for each in curve.values()], label=level)
            least = max((each[level], least) for least, each in curve.items())[1]
            best[f"{name}, best {level}"] = {"threshold": least, "F1": curve[least][level], "fpr": curve[least]["fpr"]}
        here = np.interp(shipped, settings, [each["fpr"] for each in curve.values()])
        axes.axvline(float(here), color="grey", linestyle=":", label="as shipped")
        axes.legend(loc="lower right")
    figure.savefig(PICTURE, dpi=110)
    print_table("Setting", best)


if __name__ == "__main__":
    main()
