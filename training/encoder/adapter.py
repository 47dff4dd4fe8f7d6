"""The shipped encoder's upper layers with a LoRA adapter (Hu et al. 2021), as a PyTorch module.

Both passes run the frozen maps in integers. That is twice as fast as floats, and the adapter learns the very rounding
that it will ship with.
"""

from typing import Any

import onnx
import onnxruntime
import torch
from onnx import numpy_helper
from torch import Tensor, nn
from torch.nn import functional

from training.encoder import graphs, pretrained
from training.folders import RESOURCES
from zhubi.language import runtime
from zhubi.language.encoder import STAGES

RANK, GAIN = 16, 2
_FIRST_LAYER = pretrained.LAYERS // len(STAGES)


def _run(session: onnxruntime.InferenceSession, states: Tensor) -> Tensor:
    return torch.from_numpy(session.run(None, {"states": states.detach().contiguous().numpy()})[0])


class _Frozen:
    """A linear map, and its transpose for the gradient."""

    def __init__(self, arrays: graphs.Arrays, name: str) -> None:
        transposed = {
            "map.smoothing": arrays[f"{name}.scale"],
            "map.weight": arrays[f"{name}.weight"].T.copy(),
            "map.scale": arrays[f"{name}.smoothing"],
        }
        self.forward = runtime.session(graphs.single_map(arrays, name).SerializeToString())
        self.backward = runtime.session(graphs.single_map(transposed, "map").SerializeToString())


class _Apply(torch.autograd.Function):
    @staticmethod
    def forward(context: Any, states: Tensor, frozen: _Frozen) -> Tensor:
        context.frozen = frozen
        return _run(frozen.forward, states)

    @staticmethod
    def backward(context: Any, *gradients: Tensor) -> tuple[Tensor, None]:
        return _run(context.frozen.backward, gradients[0]), None


class Adapted(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        stages = [onnx.load(RESOURCES / f"encoder/{name}.onnx") for name in STAGES[1:]]
        arrays = {each.name: numpy_helper.to_array(each) for stage in stages for each in stage.graph.initializer}
        self._names = [name.removesuffix(".smoothing") for name in arrays if name.endswith(".smoothing")]
        self._frozen = {name: _Frozen(arrays, name) for name in self._names}
        self._norms = {name: torch.tensor(array) for name, array in arrays.items() if "_norm." in name}
        shapes = [arrays[f"{name}.weight"].shape for name in self._names]
        self.down = nn.ParameterList((torch.rand(size, RANK) * 2 - 1) / size**0.5 for size, _ in shapes)
        self.up = nn.ParameterList(torch.zeros(RANK, size) for _, size in shapes)

    def _linear(self, name: str, states: Tensor) -> Tensor:
        index = self._names.index(name)
        frozen = _Apply.apply(states, self._frozen[name])  # type: ignore[no-untyped-call]
        low = GAIN * (states @ self.down[index])
        return torch.addmm(frozen.flatten(0, 1), low.flatten(0, 1), self.up[index]).view(frozen.shape)

    def _norm(self, name: str, states: Tensor) -> Tensor:
        weight, bias = self._norms[f"{name}.weight"], self._norms[f"{name}.bias"]
        return functional.layer_norm(states, weight.shape, weight, bias, pretrained.EPSILON)

    def forward(self, states: Tensor, present: Tensor) -> Tensor:
        """From the lowest stage's states, (row, token, width), to the top's."""
        for number in range(_FIRST_LAYER, pretrained.LAYERS):
            states = pretrained.layer(number, states, present, self._linear, self._norm)
        return states

    def adapter(self) -> dict[str, Any]:
        """The `zhubi.language.encoder.Adapter`, in half precision."""
        return {
            f"{name}.{part}": matrix.detach().half().numpy()
            for name, down, up in zip(self._names, self.down, self.up, strict=True)
            for part, matrix in (("down", GAIN * down), ("up", up))
        }
