"""Gradient-boosted trees that turn an edit's features into the probability that it is right."""

from functools import cache

import numpy as np

from zhubi.language import runtime
from zhubi.language.alphabet import Features, Floats


class Ranker:
    def __init__(self, name: str) -> None:
        self._session = runtime.bundled(name)
        self._features: list[str] = self._session.get_modelmeta().custom_metadata_map["features"].split()

    def __call__(self, features: Features) -> Floats:
        rows = np.array([features[name] for name in self._features], np.float32).T
        chances: Floats = self._session.run(None, {"features": rows})[0][:, 0]
        return chances


@cache
def ranker(name: str) -> Ranker:
    return Ranker(name)
