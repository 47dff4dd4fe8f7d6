"""Chinese BERT as published: its weights, its token for each of the alphabet's, and a plain forward pass."""

from collections.abc import Callable
from functools import cache
from pathlib import Path

import torch
from huggingface_hub import hf_hub_download
from safetensors.torch import load_file
from torch import Tensor
from torch.nn import functional

from zhubi.language.alphabet import SPECIAL, alphabet
from zhubi.language.encoder import LONGEST, MASK
from zhubi.text.script import fold

MODEL = "google-bert/bert-base-chinese"
LAYERS, HEADS, WIDTH, EPSILON = 12, 12, 768, 1e-12
_STAND_INS = dict(zip(SPECIAL + "“”‘’—…", ("[SEP]", "[UNK]", "app", "10", "*", "，", *"「」『』─⋯"), strict=True))
"""What is read for the special tokens, and for the marks that the published vocabulary lacks."""


def _published_rows() -> Tensor:
    """For each token of our encoder. A character that is published only in Traditional form is read in that form."""
    listed = Path(hf_hub_download(MODEL, "vocab.txt")).read_text(encoding="utf-8").split("\n")
    rows = {text: row for row, text in enumerate(listed)}
    rows = {fold(text): row for text, row in rows.items()} | rows
    texts = [*(_STAND_INS.get(each, each) for each in alphabet().characters), "[MASK]", "[CLS]"]
    return torch.tensor([rows.get(text, rows["[UNK]"]) for text in texts])


@cache
def weights() -> dict[str, Tensor]:
    """By short names, such as `3.qkv.weight`. Matrices are (input, output)."""
    published = {
        name.replace(".gamma", ".weight").replace(".beta", ".bias"): tensor
        for name, tensor in load_file(hf_hub_download(MODEL, "model.safetensors")).items()
    }
    sources = {
        "norm": ["bert.embeddings.LayerNorm"],
        "head": ["cls.predictions.transform.dense"],
        "head_norm": ["cls.predictions.transform.LayerNorm"],
    }
    for layer in range(LAYERS):
        parts = {
            "qkv": [f"attention.self.{part}" for part in ("query", "key", "value")],
            "mix": ["attention.output.dense"],
            "mix_norm": ["attention.output.LayerNorm"],
            "widen": ["intermediate.dense"],
            "narrow": ["output.dense"],
            "narrow_norm": ["output.LayerNorm"],
        }
        sources |= {f"{layer}.{k}": [f"bert.encoder.layer.{layer}.{n}" for n in v] for k, v in parts.items()}
    rows, positions = _published_rows(), published["bert.embeddings.position_embeddings.weight"][:LONGEST]
    return {
        f"{name}.{kind}": torch.cat([published[f"{source}.{kind}"] for source in joined]).t().contiguous()
        for name, joined in sources.items()
        for kind in ("weight", "bias")
    } | {
        "tokens": published["bert.embeddings.word_embeddings.weight"][rows],
        "positions": positions + published["bert.embeddings.token_type_embeddings.weight"][0],
        # Tokens that share a published one, as the unknown characters do, share its probability.
        "names.bias": published["cls.predictions.bias"][rows] - rows.bincount()[rows].log(),
    }


Part = Callable[[str, Tensor], Tensor]
"""Applies the linear map or the normalisation of that name."""


def layer(number: int, states: Tensor, present: Tensor | None, linear: Part, norm: Part) -> Tensor:
    """One transformer layer. `states` are (row, token, width), and `present` is (row, token)."""
    query, key, value = linear(f"{number}.qkv", states).unflatten(2, (3, HEADS, -1)).permute(2, 0, 3, 1, 4)
    mask = None if present is None else present[:, None, None]
    attended = functional.scaled_dot_product_attention(query, key, value, mask).transpose(1, 2).flatten(2)
    states = norm(f"{number}.mix_norm", states + linear(f"{number}.mix", attended))
    widened = functional.gelu(linear(f"{number}.widen", states))
    return norm(f"{number}.narrow_norm", states + linear(f"{number}.narrow", widened))


def read(tokens: Tensor, peaks: dict[str, Tensor]) -> Tensor:
    """The log probability of every token at each place. `peaks` gathers each linear map's largest inputs."""
    known = weights()

    def linear(name: str, inputs: Tensor) -> Tensor:
        largest = inputs.abs().amax((0, 1))
        peaks[name] = torch.maximum(peaks.get(name, largest), largest)
        return inputs @ known[f"{name}.weight"] + known[f"{name}.bias"]

    def norm(name: str, inputs: Tensor) -> Tensor:
        return functional.layer_norm(inputs, (WIDTH,), known[f"{name}.weight"], known[f"{name}.bias"], EPSILON)

    embedded = torch.cat([known["tokens"][-1:], known["tokens"][tokens[1:]]])
    states = norm("norm", embedded + known["positions"][: len(tokens)])[None]
    for number in range(LAYERS):
        states = layer(number, states, None, linear, norm)
    states = norm("head_norm", functional.gelu(linear("head", states)))[0]
    return (states @ known["tokens"].T + known["names.bias"]).log_softmax(1)[:, :MASK]
