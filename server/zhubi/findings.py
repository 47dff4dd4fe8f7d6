"""What a check reports. Offsets count code points, end exclusive."""

from dataclasses import dataclass
from typing import Literal

Profile = Literal["standard", "learner"]
Kind = Literal["selection", "redundant", "missing", "order"]
Language = Literal["en", "zh-Hans", "zh-Hant"]

TENTATIVE = 0.3
"""The models keep no mark with less confidence than this."""


@dataclass(frozen=True, slots=True)
class Fix:
    """Put `text` in place of `start` to `end`. A safe fix is sure enough to apply unseen."""

    start: int
    end: int
    text: str
    safe: bool = False


@dataclass(frozen=True, slots=True)
class Mark:
    """An error in one sentence, with offsets into that sentence and no wording yet."""

    start: int
    end: int
    rule: str
    kind: Kind
    confidence: float
    fixes: tuple[Fix, ...]
    tentative: bool = False
    """Under the profile's threshold, and so shown only where the settings or the document ask for more."""


@dataclass(frozen=True, slots=True)
class Finding:
    """An error in a document. Fixes come best first."""

    start: int
    end: int
    rule: str
    kind: Kind
    message: str
    confidence: float
    fixes: tuple[Fix, ...]
