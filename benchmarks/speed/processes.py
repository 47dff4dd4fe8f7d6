"""Memory and processor time of the server together with its worker, from Linux's /proc."""

import os
from pathlib import Path


def _status(process: int) -> list[str]:
    """The fields of `stat` after the command's name, or none if the process has gone."""
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return []


def is_running(process: int) -> bool:
    return _status(process)[:1] not in ([], ["Z"])


def family(parent: int) -> list[int]:
    """A process, and then its children."""
    everyone = (int(entry.name) for entry in Path("/proc").iterdir() if entry.name.isdigit())
    return [parent, *(process for process in everyone if _status(process)[1:2] == [str(parent)])]


def megabytes(parent: int, *, peak: bool = False) -> float:
    """Resident memory, summed. Mapped models count, and libraries that the processes share count twice."""
    name = "VmHWM:" if peak else "VmRSS:"
    lines = (line for process in family(parent) for line in Path(f"/proc/{process}/status").read_text().splitlines())
    return sum(int(line.split()[1]) for line in lines if line.startswith(name)) * 1024 / 1e6


def processor_seconds(parent: int) -> float:
    return sum(int(ticks) for process in family(parent) for ticks in _status(process)[11:13]) / os.sysconf("SC_CLK_TCK")
