"""Checks many documents, or one long one, on every core."""

import logging
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from dataclasses import dataclass
from itertools import repeat
from typing import Self

from zhubi.checker.review import review
from zhubi.checker.store import Marks, MarkStore, compute
from zhubi.findings import Finding, Profile
from zhubi.text.prose import Prose, extract
from zhubi.workspace import Config, cache_folder

Progress = Callable[[float], None]
"""Told how many more characters of source are done. The calls add up to the length of all the texts."""

_GROUP = 400_000
"""Documents are read ahead up to this many characters, so that short ones share the workers too."""
_CHUNK = 1000
_WORTH_A_WORKER = 8000
"""About what one process checks while another loads the models."""
_MOST_WORKERS = 8
_log = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class Document:
    text: str
    format: str
    config: Config


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _start_worker() -> None:
    """Leave Ctrl-C to the parent, and do not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def follow_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=follow_parent, daemon=True).start()


def _chunks(sentences: list[str]) -> Iterator[list[str]]:
    start = size = 0
    for end, sentence in enumerate(sentences, 1):
        size += len(sentence)
        if size >= _CHUNK or end == len(sentences):
            yield sentences[start:end]
            start, size = end, 0


def _groups(documents: Iterable[Document]) -> Iterator[list[Document]]:
    group: list[Document] = []
    size = 0
    for document in documents:
        group.append(document)
        size += len(document.text)
        if size >= _GROUP:
            yield group
            group, size = [], 0
    if group:
        yield group


class Batch:
    """Use it in a `with` block. Workers start only if there is enough uncached text to repay them.

    `jobs` is the most processes to check in: by default one a core. A damaged model raises `ResourceError`.
    """

    def __init__(self, *, cache: bool = True, jobs: int | None = None) -> None:
        from zhubi.workspace.cache import DiskCache  # Workers import this module too, and have no use for it.

        self._store = MarkStore(DiskCache(cache_folder()) if cache else None)
        self._jobs = jobs or min(_cores(), _MOST_WORKERS)
        self._pool: ProcessPoolExecutor | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stop_workers()
        self._store.close()

    def check(self, document: Document, progress: Progress | None = None) -> list[Finding]:
        """The findings in reading order. It is for the caller to skip a document that is not `config.enabled`."""
        return next(self.check_all([document], progress))[1]

    def check_all(
        self, documents: Iterable[Document], progress: Progress | None = None
    ) -> Iterator[tuple[Document, list[Finding]]]:
        """Each document with its findings, in the order given. `documents` is read lazily, a little ahead."""
        for group in _groups(documents):
            parsed = [(document, extract(document.text, document.format)) for document in group]
            marks = {
                profile: self._marks([each for each in parsed if each[0].config.profile == profile], profile, progress)
                for profile in {document.config.profile for document in group}
            }
            for document, prose in parsed:
                reports = review(prose, marks[document.config.profile], document.config)
                yield document, [report.finding for report in reports]

    def _marks(self, parsed: list[tuple[Document, Prose]], profile: Profile, progress: Progress | None) -> Marks:
        sentences = list(dict.fromkeys(passage.text for _, prose in parsed for passage in prose.passages))
        marks = self._store.recall(sentences, profile)
        missing = [sentence for sentence in sentences if sentence not in marks]
        source, work = sum(len(document.text) for document, _ in parsed), sum(map(len, missing))
        for computed in self._compute(list(_chunks(missing)), profile, work):
            self._store.keep(computed, profile)
            marks |= computed
            if progress:
                progress(source * sum(map(len, computed)) / work)
        if progress and not work:
            progress(source)
        return marks

    def _compute(self, chunks: list[list[str]], profile: Profile, work: int) -> Iterator[Marks]:
        done = 0
        workers = min(self._jobs, work // _WORTH_A_WORKER)
        if self._pool or workers > 1:
            try:
                # Forking is unsafe once a model or a progress bar has started a thread.
                context = multiprocessing.get_context("spawn")
                self._pool = self._pool or ProcessPoolExecutor(workers, context, _start_worker)
                for computed in self._pool.map(compute, chunks, repeat(profile)):
                    yield computed
                    done += 1
            except (BrokenProcessPool, NotImplementedError, OSError) as error:
                _log.warning("Worker processes failed (%s), so checking goes on in one.", type(error).__name__)
                self._stop_workers()
                self._jobs = 1
        for chunk in chunks[done:]:
            yield compute(chunk, profile)

    def _stop_workers(self) -> None:
        pool, self._pool = self._pool, None
        if pool:
            pool.shutdown(cancel_futures=True)
