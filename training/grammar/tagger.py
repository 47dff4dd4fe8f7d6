"""Train the learner tagger, an adapter and heads on the encoder. A run that was stopped goes on from its checkpoint."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import islice
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional
from torch.nn.utils.rnn import pad_sequence

from training import corpus, exporting
from training.encoder.adapter import Adapted
from training.encoder.pretrained import WIDTH
from training.folders import BUILD, RESOURCES, write_arrays, write_json
from training.grammar import essays
from training.grammar.essays import Example
from training.grammar.network import Heads
from zhubi.engine.sentence import Sentence
from zhubi.language import learners
from zhubi.language.alphabet import FIRST_HAN, Ids, alphabet
from zhubi.language.encoder import encoder
from zhubi.text.script import fold

CHECKPOINT = BUILD / "tagger.pt"
WORDS = 600
STEPS = 3200
"""About two epochs."""
BATCH, LONGEST = 290, 160
"""In tokens."""
BATCHES_A_STEP = 2
"""Each has a thread of its own."""
CORRECTED, EVERYDAY = 2600, 1200
"""Right sentences in each epoch. Nearly every labelled text holds an error, which is not so of what users write."""
RATE, WARM_UP = 7e-4, 100
_EDGE_WEIGHTS = torch.tensor([1.0, 1, 3])
"""A missing word has only its one edge to be learned from."""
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


class _Labelled(NamedTuple):
    text: str
    tokens: Ids
    labels: Ids
    """A row for each token: its kind, three edges, missing word and replacing word."""


def _labelled(example: Example) -> _Labelled:
    sentence = Sentence(example.text)
    labels = np.zeros((len(sentence.ids), 6), np.int64)
    labels[:, 4:] = _UNKNOWN
    for start, end, kind, fix in example.faults:
        first, last = sentence.offsets.searchsorted((start, end))
        word = common_fixes().get(fix, WORDS) if fix else _UNKNOWN
        if kind == "M":
            labels[first, 3:5] = 1, word
        elif first < last:
            labels[first:last, 0], labels[first, 1], labels[last - 1, 2] = _KINDS[kind], 1, 1
            labels[first, 5] = word if kind == "S" else _UNKNOWN
    return _Labelled(example.text, sentence.ids, labels)


def _epoch(examples: Sequence[Example], rng: random.Random) -> Iterator[list[_Labelled]]:
    """Batches of sentences of about one length."""
    batch: list[_Labelled] = []
    for each in sorted(map(_labelled, examples), key=lambda each: len(each.tokens) + rng.random()):
        if len(each.tokens) <= LONGEST:
            batch.append(each)
            if len(batch) * len(each.tokens) >= BATCH:
                yield batch
                batch = []


def _batches(written: list[Example], corrected: list[Example]) -> Iterator[list[_Labelled]]:
    rng = random.Random(0)
    everyday = [Example(text) for text in corpus.read("everyday") if 5 <= len(text) <= 25]
    while True:
        batches = list(_epoch([*written, *rng.sample(corrected, CORRECTED), *rng.sample(everyday, EVERYDAY)], rng))
        yield from rng.sample(batches, len(batches))


class _Tagger(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.adapted, self.heads = Adapted(), Heads(WORDS)
        self._lower: dict[str, Tensor] = {}
        """The lowest stage's states, which are the same in every epoch."""

    def _lower_states(self, batch: list[_Labelled]) -> list[Tensor]:
        if new := [each for each in batch if each.text not in self._lower]:
            for each, states in zip(new, encoder().read([each.tokens for each in new], stages=1), strict=True):
                self._lower[each.text] = torch.from_numpy(states[: len(each.tokens)]).half()
        return [self._lower[each.text].float() for each in batch]

    def losses(self, batch: list[_Labelled]) -> tuple[Tensor, Tensor]:
        """For each token, the loss in marking errors and the loss in naming their fixes."""
        lower = self._lower_states(batch)
        present = pad_sequence([torch.ones(len(each), dtype=torch.bool) for each in lower], batch_first=True)
        states = self.adapted(pad_sequence(lower, batch_first=True), present)[present]
        wanted = torch.from_numpy(np.concatenate([each.labels for each in batch]))
        kinds, edges, hidden = self.heads.logits(states, states.roll(1, 0))
        marking = functional.cross_entropy(kinds, wanted[:, 0])
        marking += functional.binary_cross_entropy_with_logits(edges, wanted[:, 1:4].float(), _EDGE_WEIGHTS)
        naming = [
            functional.cross_entropy(head(hidden[words >= 0]), words[words >= 0], reduction="sum") / len(words)
            for head, words in ((self.heads.inserted, wanted[:, 4]), (self.heads.replacing, wanted[:, 5]))
        ]
        return marking, naming[0] + naming[1]


def _fit(tagger: _Tagger, batches: list[list[_Labelled]]) -> None:
    optimiser, first, recent = torch.optim.AdamW(tagger.parameters(), RATE, fused=True), 0, list[float]()
    if CHECKPOINT.exists():
        first, weights, moments = torch.load(CHECKPOINT)
        tagger.load_state_dict(weights)
        optimiser.load_state_dict(moments)

    def learn(batch: list[_Labelled]) -> float:
        marking, naming = tagger.losses(batch)
        torch.autograd.backward((marking + 0.3 * naming) / BATCHES_A_STEP)
        return marking.item()

    with ThreadPoolExecutor(BATCHES_A_STEP, initializer=torch.set_num_threads, initargs=(1,)) as threads:
        for step in range(first + 1, STEPS + 1):
            optimiser.zero_grad()
            recent += threads.map(learn, batches[(step - 1) * BATCHES_A_STEP : step * BATCHES_A_STEP])
            nn.utils.clip_grad_norm_(tagger.parameters(), 1)
            optimiser.param_groups[0]["lr"] = RATE * min(step / WARM_UP, 1, 1.4 * (1 - step / STEPS))
            optimiser.step()
            if step % 100 == 0 or step == STEPS:
                print(f"{step}/{STEPS}  loss {np.mean(recent):.4f}", flush=True)
                recent = []
                torch.save((step, tagger.state_dict(), optimiser.state_dict()), CHECKPOINT)


def _export(tagger: _Tagger, written: list[Example]) -> None:
    write_arrays("cged/adapter.npz", **tagger.adapted.adapter())
    inputs = {"own": torch.zeros(5, WIDTH), "before": torch.zeros(5, WIDTH)}
    heads = exporting.traced(tagger.heads, inputs, learners.Judgement._fields)
    (RESOURCES / "cged/heads.onnx").write_bytes(heads.SerializeToString())
    write_json("cged/words.json", list(common_fixes()))
    write_json("cged/substitutions.json", substitutions(written))


def main() -> None:
    torch.manual_seed(0)
    written, corrected = ([each for each in side if each.fold != essays.WITHHELD] for side in essays.learners())
    tagger = _Tagger()
    _fit(tagger, list(islice(_batches(written, corrected), STEPS * BATCHES_A_STEP)))
    _export(tagger, written)
