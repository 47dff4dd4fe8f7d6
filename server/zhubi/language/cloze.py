"""The two-sided cloze network: what lies between a left and a right context, a character or nothing."""

from collections.abc import Sequence
from functools import cache, cached_property

import numpy as np

from zhubi import bundle
from zhubi.language import phrases, runtime
from zhubi.language.alphabet import BOUNDARY, Features, Floats, Ids
from zhubi.language.edits import Edit, windows

_CONTEXT = 9
"""How many tokens on each side of an edit are read again."""
_JUDGED = 3
"""How many of them are judged again."""


def _log_sigmoid(logits: Floats) -> Floats:
    logs: Floats = -np.logaddexp(0, -logits)
    return logs


class Cloze:
    """Arrays are (time, batch, width)."""

    def __init__(self) -> None:
        self._weights = bundle.read_arrays("cloze/embeddings.npz")
        self._tokens = self._weights.pop("tokens").astype(np.float32)
        self._reader, self._gate, self._namer = (
            runtime.bundled(f"cloze/{part}.onnx") for part in ("reader", "gate", "namer")
        )

    def embed(self, ids: Ids) -> dict[str, Floats]:
        """The inputs of the two LSTMs for a batch of rows of tokens."""
        rows = phrases.rows(self._weights["known"], ids).transpose(2, 1, 0)
        embedded = self._weights["phrases"][rows] * self._weights["scales"][rows][..., None]
        own = self._tokens[ids.T]
        return {"ending": own + embedded[0] + embedded[1], "starting": own + embedded[2] + embedded[3]}

    def read(self, inputs: dict[str, Floats]) -> list[Floats]:
        """The states after each token from the left and from the right, then the head's projection of each."""
        states: list[Floats] = self._reader.run(None, inputs)
        return states

    def between(self, left: Floats, right: Floats) -> tuple[Floats, Floats]:
        """What the head knows of each place between two projections, and the log-odds that nothing is there."""
        joined = left + right
        hidden, nothing = self._gate.run(None, {"joined": joined.reshape(-1, joined.shape[-1])})
        return hidden, nothing.reshape(joined.shape[:-1])

    def name(self, hidden: Floats) -> Floats:
        """The log probability of every token at each place, if something is there."""
        logs: Floats = self._namer.run(None, {"hidden": hidden})[0]
        return logs


@cache
def cloze() -> Cloze:
    return Cloze()


class Reading:
    """The network's view of one sentence. Arrays have a row for each token, the two boundaries included."""

    def __init__(self, ids: Ids) -> None:
        self.ids = ids
        self.inputs = cloze().embed(ids[None])
        self.left, self.right, self._from_left, self._from_right = (each[:, 0] for each in cloze().read(self.inputs))
        places = np.arange(len(ids))
        hidden, self.spare = cloze().between(self._from_left[places - 1], self._from_right[(places + 1) % len(ids)])
        """The log-odds that each token should not be there."""
        self.chances = cloze().name(hidden)
        """The log probability of every token at each place, judged without seeing what is there."""
        self.typed = self.chances[places, ids]
        self.typed[0] = self.typed[-1] = 0

    @cached_property
    def _gaps(self) -> tuple[Floats, Floats]:
        return cloze().between(self._from_left[np.arange(len(self.ids)) - 1], self._from_right)

    @property
    def whole(self) -> Floats:
        """The log-odds that nothing is missing before each token."""
        return self._gaps[1]

    def missing(self, before: Ids) -> Floats:
        """The log probability of every token, if one is missing before each of these places."""
        return cloze().name(self._gaps[0][before])

    def closes(self, starts: Ids, ends: Ids) -> Floats:
        """The log-odds that nothing belongs where each span is."""
        return cloze().between(self._from_left[starts - 1], self._from_right[ends])[1]

    def after(self, edits: Sequence[Edit]) -> Features:
        """Read the text around each edit again, and compare how well its tokens and its neighbours then fit."""
        tokens, network = self.ids.tolist(), cloze()
        # In training a sentence has others around it, never a run of boundaries, so it is padded with itself.
        body = tokens[1:]
        copies = _CONTEXT * 3 // len(body) + 1
        shift, padded = copies * len(body), [BOUNDARY, *body * (2 * copies + 1)]
        ids = windows(padded, [Edit(start + shift, end + shift, new) for start, end, new in edits], _CONTEXT)
        _, _, left, right = network.read(network.embed(ids))
        first, last = _CONTEXT - _JUDGED, ids.shape[1] - _CONTEXT + _JUDGED
        hidden, _ = network.between(left[first - 1 : last - 1], right[first + 1 : last + 1])
        chances = network.name(hidden).reshape(last - first, len(edits), -1)
        whole = _log_sigmoid(network.between(left[first - 1 : last - 1], right[first:last])[1]).T

        starts, ends, lengths = np.array([(start, end, len(new)) for start, end, new in edits]).T[..., None]
        columns, rows, near = np.arange(last - first), np.arange(len(edits))[:, None], np.arange(_JUDGED)
        fit = chances[columns, rows, ids[:, first:last]]
        inside = (columns >= _JUDGED) & (columns < _JUDGED + lengths)
        were = self.ids[np.minimum(starts + columns - _JUDGED, len(tokens) - 1)]
        to_left = self._change(fit[:, _JUDGED - 1 - near], starts - 1 - near)
        to_right = self._change(fit[rows, _JUDGED + lengths + near], ends + near)
        typed, gaps = (np.concatenate([[0], each.cumsum()]) for each in (self.typed, _log_sigmoid(self.whole)))
        old, new = (typed[ends] - typed[starts])[:, 0], (fit * inside).sum(1)
        whole_after = (whole * ((columns >= _JUDGED) & (columns <= _JUDGED + lengths))).sum(1)
        return {
            "old": old,
            "new": new,
            "own_gain": new - old,
            "undo": new - (chances[columns, rows, were] * inside).sum(1),
            "left_gain": to_left[:, 0],
            "right_gain": to_right[:, 0],
            "far_gain": to_left[:, 1:].sum(1) + to_right[:, 1:].sum(1),
            "gain": new - old + to_left.sum(1) + to_right.sum(1),
            "worst_after": (fit * ((columns > 0) & (columns < 2 * _JUDGED + lengths - 1))).min(1),
            "whole_after": whole_after,
            "whole_gain": whole_after - (gaps[ends + 1] - gaps[starts])[:, 0],
        }

    def _change(self, fit: Floats, places: Ids) -> Floats:
        within = (places > 0) & (places < len(self.ids) - 1)
        change: Floats = (fit - self.typed[places * within]) * within
        return change
