"""Train the learner tagger: first on made-up errors in the corpus, then on the real ones.

Besides the tagger that ships, one is trained without each fold, for the ranker to learn from.
"""

import random
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache

import numpy as np
import torch
from torch.nn import functional

from training import corpus
from training.cloze import restore
from training.cloze.export import to_onnx
from training.cloze.network import EMBEDDING
from training.cloze.optimiser import Optimiser
from training.cores import on_all_cores
from training.folders import BUILD, write_json
from training.grammar import essays
from training.grammar.essays import Example
from training.grammar.network import Tagger
from training.grammar.synthetic import Learner
from zhubi.language import learners, phrases
from zhubi.language.alphabet import FIRST_HAN, Ids, alphabet
from zhubi.text.script import fold

PRETRAINED = BUILD / "tagger.pt"
CORPUS = {
    "everyday": 4500,
    "advice": 3000,
    "transcripts-hant": 3000,
    "press-features": 2700,
    "press-web": 1800,
    "encyclopedia": 1200,
    "encyclopedia-hant": 1200,
    "press-daily": 1200,
}
"""Thousands of characters of each genre to spoil."""
WORDS, EPOCHS, LENGTH = 600, 3, 80
_KINDS = {"R": learners.REDUNDANT, "S": learners.SELECTION, "W": learners.ORDER}
_UNKNOWN = -100


def _is_word(fix: str | None) -> bool:
    return bool(fix) and len(fix or "") <= 4 and min(alphabet().tokens(fix or ""), default=0) >= FIRST_HAN


@cache
def common_fixes() -> dict[str, int]:
    fixes = Counter(f.fix for each in essays.learners()[0] for f in each.faults if f.type in "MS" and _is_word(f.fix))
    return {word or "": number for number, (word, _) in enumerate(fixes.most_common(WORDS))}


def substitutions(written: Sequence[Example]) -> dict[str, dict[str, float]]:
    found: dict[str, Counter[str]] = defaultdict(Counter)
    for text, faults, _ in written:
        for start, end, kind, fix in faults:
            if kind == "S" and fix and _is_word(fix) and _is_word(text[start:end]):
                found[fold(text[start:end])][fix] += 1
    everything = fold("\n".join(example.text for example in written))
    uses = {old: everything.count(old) + 10 for old in sorted(found)}
    return {old: {new: round(n / uses[old], 3) for new, n in found[old].most_common(6)} for old in uses}


def encode(examples: Sequence[Example]) -> Ids:
    """A row for each token of the examples: its id, kind, three edges, missing word and replacing word."""
    ids, offsets = alphabet().encode("".join(example.text + "\n" for example in examples))
    table = np.zeros((len(ids), 7), np.int64)
    table[:, 0], table[:, 5:] = ids, _UNKNOWN
    base = 0
    for text, faults, _ in examples:
        for start, end, kind, fix in faults:
            first, last = offsets.searchsorted((base + start, base + end))
            word = common_fixes().get(fix, WORDS) if fix else _UNKNOWN
            if kind == "M":
                table[first, 4:6] = 1, word
            elif first < last:
                table[first:last, 1], table[first, 2], table[last - 1, 3] = _KINDS[kind], 1, 1
                table[first, 6] = word if kind == "S" else _UNKNOWN
        base += len(text) + 1
    return table


def fit(tagger: Tagger, examples: Sequence[Example], rows: int, rate: float) -> None:
    cloze, known = restore.shipped()
    table = encode(examples)
    chunks = table[: len(table) // LENGTH * LENGTH].reshape(-1, LENGTH, table.shape[1])
    steps, optimiser, recent = len(chunks) // rows, Optimiser(tagger, rate, 2 * rate), []
    tokens = cloze.token_table().detach()
    for step in range(steps):
        batch = torch.from_numpy(chunks[step * rows : (step + 1) * rows]).transpose(0, 1)
        used = cloze.phrases[torch.from_numpy(phrases.rows(known, batch[..., 0].T.numpy())).transpose(0, 1)]
        ending, starting = (tokens[batch[..., 0], None] + used.unflatten(2, (2, 2)).sum(3)).bfloat16().unbind(2)
        with torch.autocast("cpu", torch.bfloat16):
            # The first and last tokens of a row lack one side.
            kinds, edges, gap, blank = (
                each[1:-1].flatten(0, 1) for each in tagger.logits(ending, starting, batch[..., 0])
            )
            wanted = batch[1:-1].flatten(0, 1)
            marking = functional.cross_entropy(kinds, wanted[:, 1])
            marking += functional.binary_cross_entropy_with_logits(
                edges, wanted[:, 2:5].float(), torch.tensor([1.0, 1, 3])
            )
            naming = sum(
                functional.cross_entropy(head(state[words >= 0]), words[words >= 0], reduction="sum") / len(words)
                for head, state, words in (
                    (tagger.inserted, gap, wanted[:, 5]),
                    (tagger.replacing, blank, wanted[:, 6]),
                )
            )
        torch.autograd.backward(marking + 0.5 * naming)
        optimiser.step(min((step + 1) / 20, 1 - step / steps))
        recent.append(marking.item())
        if len(recent) == 200:
            print(f"{step}/{steps}  loss {np.mean(recent):.4f}", flush=True)
            recent = []


def pretrain() -> None:
    rng, learner = random.Random(0), Learner(*essays.learners(), seed=0)
    examples: list[Example] = []
    for genre, thousands in CORPUS.items():
        texts = [text for text in corpus.read(genre) if 8 <= len(text) <= 70]
        count = min(len(texts), 1000 * thousands * len(texts) // sum(map(len, texts)))
        examples += map(learner.spoil, rng.sample(texts, count))
    rng.shuffle(examples)
    tagger = Tagger(restore.shipped()[0], WORDS)
    fit(tagger, examples, rows=64, rate=1.2e-3)
    torch.save(tagger.state_dict(), PRETRAINED)


def fine_tune(without: int | None) -> None:
    torch.set_num_threads(1)
    written, corrected = ([each for each in side if each.fold != without] for side in essays.learners())
    rng, learner, examples = random.Random(1), Learner(written, corrected, seed=1), []
    for _ in range(EPOCHS):
        sample = rng.sample(corrected, len(corrected) * 3 // 5)
        epoch = [*written, *sample[::2], *(learner.spoil(each.text) for each in sample[1::2])]
        examples += rng.sample(epoch, len(epoch))
    tagger = Tagger(restore.shipped()[0], WORDS)
    tagger.load_state_dict(torch.load(PRETRAINED))
    tagger.dropout.p = 0.15
    fit(tagger, examples, rows=48, rate=8e-4)
    folder, states = essays.folder_without(without), torch.zeros(5, 1, EMBEDDING)
    inputs = {"ending": states, "starting": states.clone(), "ids": torch.zeros(5, 1, dtype=torch.int64)}
    to_onnx(tagger, f"{folder}/tagger.onnx", inputs, learners.Judgement._fields, also=["Gather"])
    write_json(f"{folder}/words.json", list(common_fixes()))
    write_json(f"{folder}/substitutions.json", substitutions(written))


def main() -> None:
    torch.set_num_threads(1)
    torch.manual_seed(0)
    if not PRETRAINED.exists():
        pretrain()
    on_all_cores(fine_tune, [None, *range(essays.FOLDS)])


if __name__ == "__main__":
    main()
