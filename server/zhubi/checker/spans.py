"""Small questions about a mark and its sentence."""

from zhubi.findings import Fix, Mark


def readable(text: str) -> str:
    """A part of a sentence as a message can show it: an ellipsis stands for inline code."""
    return text.replace("\ufffc", "…")


def narrowed(text: str, fix: Fix) -> Fix:
    """The fix without the characters at its ends that it leaves as they are."""
    start, end, new = fix.start, fix.end, fix.text
    while start < end and new and text[start] == new[0]:
        start, new = start + 1, new[1:]
    while start < end and new and text[end - 1] == new[-1]:
        end, new = end - 1, new[:-1]
    return Fix(start, end, new, fix.safe)


def corrected(sentence: str, mark: Mark, fix: Fix) -> str:
    """The underlined text as a fix would leave it."""
    return sentence[mark.start : fix.start] + fix.text + sentence[fix.end : mark.end]
