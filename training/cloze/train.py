"""Train the cloze network for one pass over the mixed corpus. Run it again to resume from the checkpoint.

One single-threaded process a core updates shared weights without locks, so no core waits for another.
"""

import os
import time
from dataclasses import dataclass

import numpy as np
import torch
from torch import Tensor, multiprocessing
from torch.nn import functional

from training.cloze import batches
from training.cloze.network import Network
from training.cloze.optimiser import Optimiser, pace
from training.folders import BUILD
from zhubi.language import phrases
from zhubi.language.alphabet import Ids

CHECKPOINT = BUILD / "cloze.pt"
ROWS, LENGTH = 128, 64
PHRASE_RATE = 0.12
EXTRA_NEGATIVES = 128
REPORT_EVERY = 200


def load() -> tuple[Network, Ids]:
    """The trained network, and the phrases that it has embeddings for."""
    saved = torch.load(CHECKPOINT)
    network = Network(saved["network"]["syllable_of"])
    network.load_state_dict(saved["network"])
    return network, saved["phrases"].numpy()


@dataclass
class Run:
    network: Network
    stream: Ids
    counts: Ids
    known: Ids
    squares: Tensor
    """Adagrad's sum of squared gradients, for each phrase."""
    step: int

    @property
    def steps(self) -> int:
        return len(self.stream) // (ROWS * LENGTH)

    def save(self, step: int) -> None:
        state = {"network": self.network.state_dict(), "phrases": torch.from_numpy(self.known), "squares": self.squares}
        torch.save({**state, "step": step}, CHECKPOINT.with_suffix(".new"))
        CHECKPOINT.with_suffix(".new").replace(CHECKPOINT)


def begin() -> Run:
    torch.manual_seed(0)
    stream = batches.mixed_stream(seed=0)
    counts = np.bincount(stream)
    if CHECKPOINT.exists():
        network, known = load()
        saved = torch.load(CHECKPOINT)
        return Run(network, stream, counts, known, saved["squares"], saved["step"])
    network = Network(torch.from_numpy(batches.syllable_numbers()))
    network.prior.data = torch.from_numpy(np.log((counts + 1) / counts.sum())).float()
    return Run(network, stream, counts, batches.frequent_phrases(stream), torch.zeros(len(network.phrases)), 0)


def character_loss(network: Network, hidden: Tensor, targets: Tensor, log_prob: Tensor) -> Tensor:
    """A softmax over the batch's own characters and a few others, corrected for how often each is there."""
    extra = torch.randint(len(log_prob), (EXTRA_NEGATIVES,))
    present, places = torch.cat([targets, extra]).unique(return_inverse=True)
    # A fixed set of widths lets oneDNN reuse its kernels.
    padding = -len(present) % 64
    weights = functional.pad(network.output[present], (0, 0, 0, padding))
    bias = functional.pad((network.prior - log_prob)[present], (0, padding), value=-30.0)
    logits = functional.linear(network.narrow(hidden), weights, bias)
    return -logits.log_softmax(-1).gather(1, places[: len(targets), None]).float().mean()


def losses(network: Network, ids: Tensor, embedded: Tensor, clean: Tensor, log_prob: Tensor) -> tuple[Tensor, Tensor]:
    """The loss for naming each character, and for telling a place that holds one from a place that holds nothing."""
    ending, starting = network.embed(ids, embedded)
    left, right = network.reader(ending.bfloat16(), starting.bfloat16())
    left, right = network.from_left(left), network.from_right(right)
    filled = network.between(left[:-2], right[2:]).flatten(0, 1)
    first = int(torch.randint(2, ()))
    empty = network.between(left[first:-1:2], right[first + 1 :: 2])
    gap_loss = functional.softplus(network.nothing(filled).float()).mean()
    gap_loss += functional.softplus(-network.nothing(empty).float()).mean()
    return character_loss(network, filled, clean[1:-1].flatten(), log_prob), gap_loss


def work(run: Run, worker: int, workers: int) -> None:
    torch.set_num_threads(1)
    torch.manual_seed(worker)
    network, rng = run.network, np.random.default_rng([worker, run.step])
    homophones = batches.Homophones(network.syllable_of.numpy(), run.counts)
    absent = (1 - run.counts / run.counts.sum()) ** (ROWS * LENGTH) * (1 - EXTRA_NEGATIVES / len(run.counts))
    log_prob = torch.from_numpy(np.log1p(-absent)).float()
    optimiser = Optimiser(network, matrix_rate=3e-3, other_rate=4e-3)
    began, recent = time.monotonic(), []
    for step in range(run.step + worker, run.steps, workers):
        # Rows overlap, since their ends are context only. At a fixed width the network would find the places that
        # hold nothing by counting its steps.
        width = LENGTH + rng.integers(1, 5)
        starts = (step * ROWS + np.arange(ROWS)) * LENGTH
        clean = run.stream.take(starts[:, None] + np.arange(width), mode="wrap").astype(np.int64)
        ids = homophones.spoil(clean, rng)
        rows, places = torch.from_numpy(phrases.rows(run.known, ids)).transpose(0, 1).unique(return_inverse=True)
        used = network.phrases[rows].requires_grad_()
        with torch.autocast("cpu", torch.bfloat16):
            embedded = functional.embedding(places, used)
            naming, gap = losses(network, torch.from_numpy(ids).T, embedded, torch.from_numpy(clean).T, log_prob)
        torch.autograd.backward(naming + 0.5 * gap)
        speed = pace(step / run.steps)
        optimiser.step(speed)
        assert used.grad is not None
        run.squares[rows] += used.grad.square().mean(1)
        scale = (run.squares[rows] + 1e-10).rsqrt()[:, None]
        network.phrases.index_add_(0, rows, used.grad * scale, alpha=-PHRASE_RATE * speed**0.5)
        recent.append((naming.item(), gap.item()))
        if worker == 0 and len(recent) == REPORT_EVERY // workers:
            rate = (step - run.step) * ROWS * LENGTH / (time.monotonic() - began)
            print(f"{step}/{run.steps}  losses {np.mean(recent, 0).round(3)}  {rate:,.0f} tokens/s", flush=True)
            run.save(step)
            recent = []


def main() -> None:
    torch.set_num_threads(1)
    run = begin()
    run.network.share_memory()
    run.squares.share_memory_()
    count = min(os.cpu_count() or 1, 4)
    print(f"{len(run.stream):,} tokens", flush=True)
    workers = [multiprocessing.get_context("fork").Process(target=work, args=(run, n, count)) for n in range(count)]
    for worker in workers:
        worker.start()
    for worker in workers:
        worker.join()
    if any(worker.exitcode for worker in workers):
        raise SystemExit("A worker failed. Run again to resume.")
    run.save(run.steps)
