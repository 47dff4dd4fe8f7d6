"""A sentence, with each analysis made once and only if a check asks for it."""

from functools import cached_property

from zhubi.findings import Fix
from zhubi.language import tagging
from zhubi.language.tagging import Word
from zhubi.text import script
from zhubi.text.script import Script


class Sentence:
    def __init__(self, text: str) -> None:
        self.text = text

    @cached_property
    def script(self) -> Script | None:
        return script.script_of(self.text)

    @cached_property
    def simplified(self) -> str:
        """The text in Simplified, with the same offsets. Rules match against this."""
        return script.to_simplified(self.text) if self.script == "Hant" else self.text.replace("妳", "你")

    @cached_property
    def words(self) -> list[Word]:
        """The words of `simplified`."""
        return tagging.tag(self.simplified)

    @cached_property
    def word_at(self) -> list[Word]:
        """For each character, the word that holds it."""
        return [word for word in self.words for _ in word.text]

    def fix(self, start: int, end: int, simplified: str, *, safe: bool = False) -> Fix:
        """A fix in the writer's script, from new text in Simplified. Characters that it keeps or moves stay as typed."""
        spelled = simplified
        if self.script == "Hant":
            before, after = self.simplified[max(0, start - 4) : start], self.simplified[end : end + 4]
            spelled = script.to_traditional(before + simplified + after)[len(before) : len(before) + len(simplified)]
        typed = dict(zip(self.simplified[start:end], self.text[start:end], strict=True))
        return Fix(start, end, "".join(map(typed.get, simplified, spelled)), safe)
