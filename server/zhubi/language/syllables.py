"""How alike two Mandarin syllables are to someone choosing a character. Syllables are toneless, with v for ü."""

import re
from enum import IntEnum


class Sound(IntEnum):
    UNLIKE = 0
    RHYME = 1
    """Only the initial or the final is shared."""
    NEAR = 2
    """Sounds that learners mix up, or a slip of one key."""
    BLURRED = 3
    """Sounds that many accents merge: z/zh, n/l, -n/-ng."""
    SAME_SYLLABLE = 4
    SAME_TONE = 5


_PARTS = re.compile("([zcs]h|[bpmfdtnlgkhjqxrzcsyw]?)(.*)")
_BLURRED_INITIALS = {"zh": "z", "ch": "c", "sh": "s", "n": "l"}
_NEAR_INITIALS = ("bp", "dt", "gk", "kh", "fh", "lr", "ry", "zcsjqx", "ml", "dl")
_NEAR_FINALS = (
    "i v u",
    "a e o uo ou",
    "ao ou",
    "an en",
    "ai ei",
    "ie ve ei",
    "in vn ian van",
    "un on uan en",
    "iu iao ou",
    "ui ei",
    "an ian",
    "ao iao",
    "ion on",
)


def parts(syllable: str) -> tuple[str, str]:
    """The initial and the final, with what accents merge made equal."""
    match = _PARTS.fullmatch(syllable)
    assert match is not None
    initial, final = match.groups()
    if initial in ("j", "q", "x", "y") and final.startswith("u"):
        final = "v" + final[1:]
    return _BLURRED_INITIALS.get(initial, initial), final.removesuffix("g")


def _one_key_apart(a: str, b: str) -> bool:
    shorter, longer = sorted((a, b), key=len)
    return any(longer[:at] + longer[at + 1 :] == shorter for at in range(1, len(longer)))


def compare(a: str, b: str) -> Sound:
    if a == b:
        return Sound.SAME_SYLLABLE
    (initial_a, final_a), (initial_b, final_b) = parts(a), parts(b)
    if initial_a == initial_b:
        if final_a == final_b:
            return Sound.BLURRED
        near = _one_key_apart(a, b) or any({final_a, final_b} <= set(group.split()) for group in _NEAR_FINALS)
    elif final_a.lstrip("i") == final_b.lstrip("i"):
        near = any({initial_a, initial_b} <= set(group) for group in _NEAR_INITIALS)
    else:
        return Sound.UNLIKE
    return Sound.NEAR if near else Sound.RHYME
