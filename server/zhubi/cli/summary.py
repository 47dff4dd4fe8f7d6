"""The counts that close a run."""

from collections.abc import Iterator
from dataclasses import dataclass

from zhubi.cli.terminal import count
from zhubi.findings import Finding


@dataclass
class Summary:
    files: int = 0
    findings: int = 0
    fixable: int = 0
    safe: int = 0
    fixed: int = 0

    def add(self, findings: list[Finding]) -> None:
        firsts = [finding.fixes[0] for finding in findings if finding.fixes]
        self.files += 1
        self.findings += len(findings)
        self.fixable += len(firsts)
        self.safe += sum(fix.safe for fix in firsts)

    def lines(self) -> Iterator[str]:
        if not self.files:
            return
        found = count(self.findings, "finding") if self.findings else "no findings"
        outcome = f"{count(self.fixed, 'fix')} applied, {found} left" if self.fixed else found
        yield f"Checked {count(self.files, 'file')}: {outcome}."
        unsafe = self.fixable - self.safe
        if self.safe:
            more = f", and with --unsafe-fixes {unsafe:,} more" if unsafe else ""
            yield f"--fix applies {count(self.safe, 'safe fix')}{more}."
        elif unsafe:
            yield f"--fix --unsafe-fixes applies {count(unsafe, 'fix')}; see them first with --diff --unsafe-fixes."

    def diff_lines(self) -> Iterator[str]:
        if self.files:
            yield f"Checked {count(self.files, 'file')}: would fix {self.fixed:,} of {count(self.findings, 'finding')}."
