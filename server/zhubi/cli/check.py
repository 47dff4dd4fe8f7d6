"""`zhubi check`: from paths to results, fixing on the way if asked."""

import os
import shutil
import sys
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from zhubi.checker.batch import Batch, Document
from zhubi.cli import diff, fixing, formats, sources
from zhubi.cli.configs import Configs, is_folder
from zhubi.cli.discovery import files_below
from zhubi.cli.formats.result import Result
from zhubi.cli.outcome import CLEAN, ERROR, FINDINGS, CommandError
from zhubi.cli.progress import ProgressBar
from zhubi.cli.sources import Source
from zhubi.cli.summary import Summary
from zhubi.cli.terminal import complain, note, warn
from zhubi.findings import Finding
from zhubi.text.decoding import Decoded, DecodingError, decode
from zhubi.text.formats import format_for
from zhubi.workspace import Config


class _Loaded(NamedTuple):
    source: Source
    data: bytes
    decoded: Decoded


class _Run:
    """A file that fails is reported and counted, and the others go on."""

    def __init__(self, options: Namespace, batch: Batch) -> None:
        self.summary = Summary()
        self._options, self._batch = options, batch
        self._configs = Configs(options)
        self._loaded: dict[Document, _Loaded] = {}
        self.bar = ProgressBar(0)

    def results(self) -> Iterator[Result]:
        wanted = self._wanted()
        self.bar = ProgressBar(sum(source.size() for source, _ in wanted))
        for document, findings in self._batch.check_all(self._documents(wanted), self.bar.advance):
            self.bar.hide()
            loaded = self._loaded.pop(document)
            if self._options.fix or self._options.diff:
                try:
                    document, findings = self._fix(loaded, document, findings)
                except CommandError as error:
                    self._fail(error)
            self.summary.add(findings)
            yield Result(loaded.source.name, document.text, findings, document.config)

    def _fail(self, error: CommandError) -> None:
        self.bar.hide()
        self.summary.failures += 1
        complain(str(error))

    def _pass_on(self, source: Source, read: bytes = b"") -> None:
        """An editor that filters its buffer through `--fix -` must get it back, checked or not."""
        if source.is_stdin and self._options.fix:
            sys.stdout.buffer.write(read)
            shutil.copyfileobj(sys.stdin.buffer, sys.stdout.buffer)

    def _in_folder(self, folder: Path) -> Iterator[Source]:
        for path in files_below(folder, lambda path, error: self._fail(sources.unreadable(path, error))):
            if format_for(path.name):
                yield Source(path)
            elif sources.is_word_processor_file(path):
                self.summary.passed_over += 1

    def _wanted(self) -> list[tuple[Source, Config]]:
        """Each file once, however many of the paths lead to it."""
        wanted: dict[tuple[str, bool], tuple[Source, Config]] = {}
        for argument in self._options.paths:
            if not argument:
                raise CommandError("a path is empty; for the current folder, write a dot")
            named = Source.named(argument, self._options.stdin_filename)
            for source in [named] if named.is_stdin or not is_folder(named.path) else self._in_folder(named.path):
                config = self._configs.of(source.path)
                if config.enabled:
                    wanted.setdefault((os.path.realpath(source.path), source.is_stdin), (source, config))
                elif source is named:
                    warn(f"{source.name}: not checked, because the settings exclude it")
                    self._pass_on(source)
        return list(wanted.values())

    def _documents(self, wanted: list[tuple[Source, Config]]) -> Iterator[Document]:
        for source, config in wanted:
            data = b""
            try:
                data = source.read()
                decoded = source.decode(data, self._options.encoding)
            except CommandError as error:
                self._fail(error)
                self._pass_on(source, data)
                continue
            self.bar.add(len(data), len(decoded.text))
            document = Document(decoded.text, source.format, config)
            self._loaded[document] = _Loaded(source, data, decoded)
            yield document

    def _fix(self, loaded: _Loaded, document: Document, findings: list[Finding]) -> tuple[Document, list[Finding]]:
        """The document as it is afterwards, with the findings that are left."""
        source, old, decoded = loaded
        fixes = fixing.choose(findings, unsafe=self._options.unsafe_fixes)
        try:
            new = decoded.patched(fixes) if fixes else old
            text = decode(new, decoded.encoding).text if fixes else document.text
        except DecodingError as error:
            self._fail(CommandError(f"{source.name}: not fixed, because {error}"))
            new, fixes = old, []
        if self._options.diff:
            diff.show(source.name, old, new, decoded.encoding)
        elif source.is_stdin:
            sys.stdout.buffer.write(new)
        elif fixes:
            fixing.rewrite(source.path, old, new)
        self.summary.fixed += len(fixes)
        if self._options.diff or not fixes:
            return document, findings
        document = replace(document, text=text)
        return document, self._batch.check(document)


def _refuse_contradictions(options: Namespace) -> None:
    if options.unsafe_fixes and not (options.fix or options.diff):
        raise CommandError("--unsafe-fixes needs --fix or --diff")
    if options.diff and options.format != "text":
        raise CommandError(f"--diff prints a diff, so it cannot go with --format {options.format}")
    if options.stdin_filename and sources.STDIN not in options.paths:
        raise CommandError("--stdin-filename needs - as a path")
    sources.require_known(options.encoding)


def run(options: Namespace) -> int:
    _refuse_contradictions(options)
    options.fix &= not options.diff
    with Batch(cache=not options.no_cache, jobs=options.jobs) as batch:
        checking = _Run(options, batch)
        try:
            if options.diff:
                for _ in checking.results():
                    pass
            else:
                # The fixed text of standard input has standard output to itself.
                out = sys.stderr if options.fix and sources.STDIN in options.paths else sys.stdout
                formats.write(options.format, checking.results(), out)
        finally:
            checking.bar.hide()
    summary = checking.summary
    sys.stdout.flush()
    for line in summary.warnings():
        warn(line)
    if options.format == "text":
        for line in summary.diff_lines() if options.diff else summary.lines():
            note(line)
    return ERROR if summary.failures else FINDINGS if summary.findings else CLEAN
