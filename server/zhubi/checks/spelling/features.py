"""What the spelling ranker knows of a candidate, beyond the shared evidence."""

from collections.abc import Sequence

import numpy as np

from zhubi.checks import evidence
from zhubi.checks.sentence import Sentence
from zhubi.checks.spelling.candidates import WORTH_RANKING, Candidate
from zhubi.language.alphabet import Features, alphabet
from zhubi.language.edits import Edit, Surroundings
from zhubi.language.habits import Habits, Slip, slip_keys
from zhubi.language.similarity import similarity

_LIKENESS = ("changes", "sound", "usual_sound", "shape", "series", "typed", "meant", "typed_again", "meant_again")
_STANDING = ("score", "odds", "gain", "word_length", "lead_here", "lead_nearby", "lead_overall")


def changes(tokens: Sequence[int], edit: Edit) -> list[tuple[int, int]]:
    """The place and the new token of each character that differs."""
    return [(place, token) for place, token in enumerate(edit.new, edit.start) if token != tokens[place]]


def _likeness(tokens: list[int], folded: str, edit: Edit) -> tuple[float, ...]:
    similar, (start, end, new) = similarity(), edit
    pairs = [(tokens[place], meant) for place, meant in changes(tokens, edit)]
    before, after = folded[start - 1], folded[end]

    def occurrences(middle: str) -> int:
        return max(folded.count(before + middle), folded.count(middle + after))

    return (
        len(pairs),
        min(similar.sound(*pair) for pair in pairs),
        min(similar.usual_sound(*pair) for pair in pairs),
        min(similar.shape(*pair) for pair in pairs),
        all(similar.same_series(*pair) for pair in pairs),
        *pairs[0],  # An id is also a rank by frequency.
        occurrences(folded[start:end]),
        occurrences(alphabet().decode(new)),
    )


def _standing(candidate: Candidate, candidates: Sequence[Candidate]) -> tuple[float, ...]:
    """The quick scores, and the lead over rivals for the same characters, for those nearby, and for any."""
    start, end, _ = candidate.edit
    rivals = [
        (max(each.edit.start - end, start - each.edit.end), each.score) for each in candidates if each != candidate
    ]
    weakest = max(WORTH_RANKING.values())  # Weaker rivals are there in one profile only.
    leads = [
        candidate.score - max([weakest, *(score for gap, score in rivals if least <= gap < most)])
        for least, most in ((-9, 0), (0, 2), (2, 999))
    ]
    return candidate.score, candidate.odds, candidate.cloze, candidate.word_length, *leads


def _precedents(tokens: list[int], edits: Sequence[Edit], habits: Habits) -> Features:
    keys = [
        [slip_keys(tokens[place - 1], tokens[place], tokens[place + 1], meant) for place, meant in (made[0], made[-1])]
        for made in (changes(tokens, edit) for edit in edits)
    ]
    slips = habits.counts(np.array(keys)).min(1)
    both = Surroundings(tokens, [*edits, *(edit.unchanged(tokens) for edit in edits)])
    new, old = np.split((habits.counts(both.keys) * both.touching[..., None]).max(1), 2)
    features: Features = {}
    for column, writers in enumerate(("learners", "natives")):
        features |= {f"{writers}_{slip.name.lower()}": slips[:, index, column] for index, slip in enumerate(Slip)}
        features[f"{writers}_typed_rate"] = slips[:, 0, column] / (old[:, 0, column] + slips[:, 0, column] + 5)
        features[f"{writers}_meant_rate"] = slips[:, 0, column] / (new[:, 0, column] + 5)
        for order in (1, 2):
            features[f"{writers}_wrote{order + 1}"] = new[:, order, column]
            features[f"{writers}_wrote{order + 1}_was"] = old[:, order, column]
    return features


def describe(sentence: Sentence, candidates: Sequence[Candidate], habits: Habits) -> Features:
    tokens, reading = sentence.tokens, sentence.reading
    edits, folded = [candidate.edit for candidate in candidates], alphabet().decode(tokens)
    places, meant = np.array([(edit.start, edit.new[0]) for edit in edits]).T
    chances, chance = reading.chances[places], reading.chances[places, meant]
    cloze: Features = {
        "chance": chance,
        "rank": (chances > chance[:, None]).sum(1),
        "rank_was": (chances > reading.typed[places, None]).sum(1),
        "best": chances.max(1),
        "spare": reading.spare[places],
        "whole": np.minimum(reading.whole[places], reading.whole[places + 1]),
    }
    return (
        evidence.describe(sentence, edits)
        | evidence.from_source("cloze", cloze)
        | evidence.from_source("likeness", evidence.columns(_LIKENESS, [_likeness(tokens, folded, e) for e in edits]))
        | evidence.from_source("quick", evidence.columns(_STANDING, [_standing(c, candidates) for c in candidates]))
        | evidence.from_source("habits", _precedents(tokens, edits, habits))
    )
