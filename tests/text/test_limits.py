"""Deep nesting is refused, and all else is read in memory that is in proportion to the file."""

import subprocess
import sys

import pytest

from zhubi.text.limits import LimitError
from zhubi.text.prose import extract

_MEASURE = """
import sys
from pathlib import Path
from zhubi.text.prose import extract

def peak():
    return 1024 * int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0])

format, head, unit, tail = sys.argv[1:]
extract(head + unit + tail, format)
before = peak()
source = head + unit * (300_000 // len(unit.encode())) + tail
assert extract(source, format).passages
print((peak() - before) / len(source.encode()))
"""


@pytest.mark.parametrize(
    ("format", "opening"),
    [
        ("markdown", ">"),
        ("mdx", "- "),
        ("latex", "{"),
        ("typst", "#["),
        ("json", "["),
        ("yaml-i18n", "{a: "),
        ("yaml", "- "),
    ],
)
def test_nesting_past_the_limit_is_refused(format, opening):
    with pytest.raises(LimitError, match=r"nested more than [\d,]+ deep"):
        extract("文\n" + opening * 1_000_000, format)


@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak from /proc")
@pytest.mark.parametrize(
    ("format", "head", "unit", "tail"),
    [
        ("markdown", "|甲|乙|\n|-|-|\n", "|a|b|\n", ""),
        ("html", "甲", "< ", ""),
        ("latex", "甲$", "a", "$"),
        ("typst", "甲$", "a", "$"),
        ("properties", "a=甲", "\\n", ""),
    ],
)
def test_memory_stays_within_a_hundred_times_the_file(format, head, unit, tail):
    done = subprocess.run([sys.executable, "-c", _MEASURE, format, head, unit, tail], capture_output=True, check=True)
    assert float(done.stdout) < 100
