"""Trees and small networks that together turn an edit's features into the probability that it is right."""

from functools import cache

import numpy as np

from zhubi.findings import Profile
from zhubi.language import runtime
from zhubi.language.alphabet import Features, Floats


class Ranker:
    def __init__(self, name: str) -> None:
        self._session = runtime.bundled(name)
        names: list[str] = self._session.get_modelmeta().custom_metadata_map["features"].split()
        self._features = [name for name in names if not name.startswith("writer.")]
        self._writers = [name.removeprefix("writer.") for name in names[len(self._features) :]]

    def __call__(self, features: Features, writer: Profile) -> Floats:
        """The last columns say who is writing, since learners and fluent writers err differently."""
        described = np.array([features[name] for name in self._features], np.float32).T
        rows = np.empty((len(described), len(self._features) + len(self._writers)), np.float32)
        rows[:, : len(self._features)] = described
        rows[:, len(self._features) :] = [each == writer for each in self._writers]
        chances: Floats = self._session.run(None, {"features": rows})[0][:, 0]
        return chances


@cache
def ranker(name: str) -> Ranker:
    return Ranker(name)
