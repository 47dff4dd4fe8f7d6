"""Fit the learner rankers on the essays that the tagger has not read: one finds errors, one chooses their fixes."""

from collections.abc import Iterable, Iterator

from training import corpus
from training.cores import on_all_cores
from training.folders import BUILD
from training.grammar import essays
from training.grammar.essays import Example, Fault
from training.labelled import TYPES
from training.ranking import blend
from training.ranking.rows import Mix, Rows
from zhubi.engine.grammar import check, features, fixes, proposals
from zhubi.engine.marking import mark_for
from zhubi.engine.sentence import Sentence
from zhubi.findings import Mark
from zhubi.language.alphabet import FIRST_HAN, alphabet
from zhubi.language.learners import Judgement
from zhubi.text.script import fold

ERROR_ROWS, FIX_ROWS = BUILD / "learner-rows.npz", BUILD / "learner-fix-rows.npz"
CREDIT = {"fix": 1.0, "place and type": 0.9, "type": 0.5, "touch": 0.35}
"""An underline on a real error helps a learner even where the fix is not the teacher's."""
MIX: Mix = {"learner": {"real": 1, "corrected": 0.8, "clean": 2}}
CLEAN = {"everyday": 22_000, "advice": 3000, "press-features": 3000, "essays": 3000, "encyclopedia-hant": 2000}
"""Characters."""
_SHARDS = 8


def _credit(text: str, mark: Mark, fault: Fault) -> float:
    fix = mark.fixes[0]
    fixed = text[: fix.start] + fold(fix.text) + text[fix.end :]
    is_in_place = TYPES[mark.kind] == fault.type and (fix.start, fix.end) == fault[:2]
    if fault.fix is not None and fixed == text[: fault.start] + fault.fix + text[fault.end :]:
        return CREDIT["fix"]
    slack = fix.start == fix.end or fault.start == fault.end
    if fix.start >= fault.end + slack or fault.start >= fix.end + slack:
        return 0
    return CREDIT["place and type" if is_in_place else "type" if TYPES[mark.kind] == fault.type else "touch"]


def _error_rows(example: Example, sentence: Sentence, judgement: Judgement, source: str) -> Iterator[Rows]:
    if proposed := proposals.propose(sentence, judgement):
        marks = [mark_for(sentence, *proposal, 0, "learner") for proposal in proposed]
        labels = [max((_credit(fold(example.text), m, fault) for fault in example.faults), default=0) for m in marks]
        yield Rows.of(features.describe(sentence, proposed, judgement), labels, source)


def _fix_rows(faults: Iterable[Fault], sentence: Sentence, judgement: Judgement) -> Iterator[Rows]:
    """Only where the tagger has some suspicion, since no fix is asked for elsewhere."""
    suspected = {proposal.edit[:2] for proposal in proposals.propose(sentence, judgement)}
    for fault in faults:
        start, end = sentence.offsets.searchsorted(fault[:2]).tolist()
        due = alphabet().tokens(fault.fix or "")
        if fault.type in "MS" and due and min(due) >= FIRST_HAN and (start, end) in suspected:
            edits, described = fixes.describe(sentence, start, end, judgement)
            yield Rows.of(described, [edit.new == due for edit in edits], "real")


def _describe(shard: int) -> tuple[Rows, Rows]:
    written, corrected = ([each for each in side if each.fold == essays.WITHHELD] for side in essays.learners())
    clean = [Example(text) for genre, size in CLEAN.items() for text in corpus.withheld_sample(genre, size)]
    sources = {"real": written, "corrected": corrected, "clean": clean}
    errors: list[Rows] = []
    cures: list[Rows] = []
    for source, examples in sources.items():
        for example in examples[shard::_SHARDS]:
            sentence = Sentence(example.text)
            judgement = sentence.judgement
            errors += _error_rows(example, sentence, judgement, source)
            cures += _fix_rows(example.faults, sentence, judgement) if example.faults else ()
    return Rows.join(errors), Rows.join(cures)


def describe() -> None:
    essays.learners()  # Slow, so once and not in every worker.
    errors, cures = zip(*on_all_cores(_describe, range(_SHARDS)), strict=True)
    Rows.join(errors).save(ERROR_ROWS)
    Rows.join(cures).save(FIX_ROWS)


def fit() -> None:
    blend.build(check.RANKER, Rows.load(ERROR_ROWS).table(MIX), blend.Size(trees=200, leaves=12, epochs=8))
    blend.build(fixes.RANKER, Rows.load(FIX_ROWS).table(MIX), blend.Size(trees=200, leaves=10, epochs=8))
