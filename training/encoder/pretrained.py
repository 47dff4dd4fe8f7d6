"""XLM-R base as published: its weights, the pieces that Chinese needs, and a plain forward pass to compare with."""

import json
import unicodedata
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import NamedTuple

import torch
from huggingface_hub import hf_hub_download
from opencc import OpenCC
from safetensors.torch import load_file
from torch import Tensor
from torch.nn import functional

from zhubi.language.alphabet import FIRST_HAN, PUNCTUATION, SPECIAL, alphabet
from zhubi.language.encoder import LONGEST
from zhubi.text.script import fold

MODEL = "FacebookAI/xlm-roberta-base"
LAYERS, HEADS, WIDTH, EPSILON = 12, 12, 768, 1e-5
_CONTROL = ("<s>", "</s>", "<unk>", "<mask>", "▁")
"""In the order of `zhubi.language.pieces`."""
_STAND_INS = dict(zip(SPECIAL[2:], ("App", "10", "*", "▁"), strict=True)) | {"…": "..."}
"""The piece that is read for a Latin word, a number, a symbol and a space."""
_FIRST_POSITION = 2


class Piece(NamedTuple):
    row: int
    """In the published vocabulary."""
    log_prob: float


@cache
def _vocabulary() -> dict[str, Piece]:
    listed = json.loads(Path(hf_hub_download(MODEL, "tokenizer.json")).read_bytes())["model"]["vocab"]
    return {text: Piece(row, log_prob) for row, (text, log_prob) in enumerate(listed)}


@cache
def kept_pieces() -> dict[str, Piece]:
    """By their folded spelling. A Traditional piece is kept only for a character that has no other."""
    spelling = {unicodedata.normalize("NFKC", mark): mark for mark in PUNCTUATION}
    spelling |= {character: character for character in alphabet().characters[FIRST_HAN:]}
    simplify = OpenCC("t2s").convert
    kept = {text: _vocabulary()[piece] for text, piece in _STAND_INS.items()}
    for text, piece in sorted(_vocabulary().items(), key=lambda entry: -entry[1].log_prob):
        if all(each in spelling for each in fold(text)) and simplify(text) == text:
            kept.setdefault("".join(spelling[each] for each in fold(text)), piece)
    for text, piece in _vocabulary().items():
        if fold(text) in spelling:
            kept.setdefault(spelling[fold(text)], piece)
    return kept


@cache
def weights() -> dict[str, Tensor]:
    """By short names, such as `3.qkv.weight`. Matrices are (input, output)."""
    published = load_file(hf_hub_download(MODEL, "model.safetensors"))
    rows = [*(_vocabulary()[text].row for text in _CONTROL), *(piece.row for piece in kept_pieces().values())]
    sources = {"norm": ["roberta.embeddings.LayerNorm"], "head": ["lm_head.dense"], "head_norm": ["lm_head.layer_norm"]}
    for layer in range(LAYERS):
        parts = {
            "qkv": [f"attention.self.{part}" for part in ("query", "key", "value")],
            "mix": ["attention.output.dense"],
            "mix_norm": ["attention.output.LayerNorm"],
            "widen": ["intermediate.dense"],
            "narrow": ["output.dense"],
            "narrow_norm": ["output.LayerNorm"],
        }
        sources |= {f"{layer}.{k}": [f"roberta.encoder.layer.{layer}.{n}" for n in v] for k, v in parts.items()}
    positions = published["roberta.embeddings.position_embeddings.weight"][_FIRST_POSITION:][:LONGEST]
    return {
        f"{name}.{kind}": torch.cat([published[f"{source}.{kind}"] for source in joined]).t().contiguous()
        for name, joined in sources.items()
        for kind in ("weight", "bias")
    } | {
        "pieces": published["roberta.embeddings.word_embeddings.weight"][rows],
        "positions": positions + published["roberta.embeddings.token_type_embeddings.weight"][0],
        "names.bias": published["lm_head.bias"][rows],
    }


Part = Callable[[str, Tensor], Tensor]
"""Applies the linear map or the normalisation of that name."""


def layer(number: int, states: Tensor, present: Tensor | None, linear: Part, norm: Part) -> Tensor:
    """One transformer layer. `states` are (row, piece, width), and `present` is (row, piece)."""
    query, key, value = linear(f"{number}.qkv", states).unflatten(2, (3, HEADS, -1)).permute(2, 0, 3, 1, 4)
    mask = None if present is None else present[:, None, None]
    attended = functional.scaled_dot_product_attention(query, key, value, mask).transpose(1, 2).flatten(2)
    states = norm(f"{number}.mix_norm", states + linear(f"{number}.mix", attended))
    widened = functional.gelu(linear(f"{number}.widen", states))
    return norm(f"{number}.narrow_norm", states + linear(f"{number}.narrow", widened))


def read(pieces: Tensor, peaks: dict[str, Tensor]) -> Tensor:
    """The log probability of every piece at each place. `peaks` gathers each linear map's largest inputs."""
    known = weights()

    def linear(name: str, inputs: Tensor) -> Tensor:
        largest = inputs.abs().amax((0, 1))
        peaks[name] = torch.maximum(peaks.get(name, largest), largest)
        return inputs @ known[f"{name}.weight"] + known[f"{name}.bias"]

    def norm(name: str, inputs: Tensor) -> Tensor:
        return functional.layer_norm(inputs, (WIDTH,), known[f"{name}.weight"], known[f"{name}.bias"], EPSILON)

    states = norm("norm", known["pieces"][pieces] + known["positions"][: len(pieces)])[None]
    for number in range(LAYERS):
        states = layer(number, states, None, linear, norm)
    states = norm("head_norm", functional.gelu(linear("head", states)))[0]
    return (states @ known["pieces"].T + known["names.bias"]).log_softmax(1)
