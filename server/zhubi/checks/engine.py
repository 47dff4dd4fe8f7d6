"""Runs every check on a sentence, and keeps the best marks that do not overlap."""

import logging
import re
import traceback
from collections.abc import Callable, Iterable

from zhubi.bundle import ResourceError
from zhubi.checks import classifier, patterns, script, style
from zhubi.checks.sentence import Sentence
from zhubi.findings import Mark, Profile
from zhubi.text.script import has_han

Check = Callable[[Sentence, Profile], Iterable[Mark]]

CHECKS: tuple[Check, ...] = (
    script.check,
    classifier.check,
    patterns.check,
    style.check,
)
"""Where marks overlap, the earlier check wins."""

_log = logging.getLogger(__name__)
_KANA_OR_HANGUL = re.compile("[ぁ-ゖァ-ヺ가-힣]")


def _is_chinese(text: str) -> bool:
    # A lone の is a Taiwanese flourish, not Japanese.
    return has_han(text) and len(_KANA_OR_HANGUL.findall(text)) < 2


def _run(check: Check, sentence: Sentence, profile: Profile) -> list[Mark]:
    try:
        return sorted(check(sentence, profile), key=lambda mark: -mark.confidence)
    except ResourceError:
        raise
    except Exception as error:
        # The exception's own message could quote the user's text.
        where = "".join(traceback.format_tb(error.__traceback__))
        _log.error(
            "%s failed with %s and was skipped for one sentence\n%s", check.__module__, type(error).__name__, where
        )
        return []


def _clash(a: Mark, b: Mark) -> bool:
    """Style marks never hide others, since they are often switched off."""
    if a.rule.startswith("style/") != b.rule.startswith("style/"):
        return False
    return a.start < b.end and b.start < a.end


def check_sentence(text: str, profile: Profile) -> tuple[Mark, ...]:
    """The sentence's marks in reading order, those of rules that are off by default too."""
    if not _is_chinese(text):
        return ()
    sentence = Sentence(text)
    kept: list[Mark] = []
    for check in CHECKS:
        for mark in _run(check, sentence, profile):
            if not any(_clash(mark, other) for other in kept):
                kept.append(mark)
    return tuple(sorted(kept, key=lambda mark: mark.start))
