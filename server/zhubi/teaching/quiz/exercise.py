"""One question and its answer."""

from dataclasses import dataclass
from typing import Literal

Kind = Literal["find", "choose", "de", "component"]


@dataclass(frozen=True)
class Exercise:
    kind: Kind
    sentence: str
    """As the teacher wrote it."""
    at: int
    """Where the character that is asked about stands."""
    options: tuple[str, ...] = ()
    wrong: str = ""
    """For `find`: what is shown in its place."""
    component: str = ""
    pinyin: str = ""

    @property
    def answer(self) -> str:
        return self.sentence[self.at]

    @property
    def before(self) -> str:
        return self.sentence[: self.at]

    @property
    def after(self) -> str:
        return self.sentence[self.at + 1 :]
