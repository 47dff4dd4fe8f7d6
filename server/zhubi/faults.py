"""Logs a fault without the user's text."""

import logging
import traceback

_log = logging.getLogger(__name__)


def log_fault(doing: str, error: BaseException) -> None:
    """Log where it failed, but not the exception's message, which could quote what was being checked."""
    _log.error("%s failed with %s\n%s", doing, type(error).__name__, "".join(traceback.format_tb(error.__traceback__)))
