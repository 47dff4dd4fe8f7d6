"""--output."""

from pathlib import Path

import pytest

from tests.cli.command import CLEAN, EXAMPLES, SAFE, write, zhubi


@pytest.mark.parametrize(
    "command",
    [
        *(["check", "a.txt", "--format", format] for format in ("text", "json", "sarif", "github", "html")),
        ["check", "a.txt", "--diff"],
        ["quiz", EXAMPLES / "lesson.txt", "--count", "1", "--format", "html"],
        ["similar", "情"],
        ["rules"],
        ["explain", "de"],
    ],
)
def test_the_file_gets_what_standard_output_would(command):
    write("a.txt", SAFE)
    printed, saved = zhubi(*command), zhubi(*command, "--output", write("结果", "old" * 9999))
    assert (saved.status, saved.data, Path("结果").read_bytes()) == (printed.status, b"", printed.data)


def test_with_fix_it_holds_the_fixed_copy():
    zhubi("check", "--fix", write("a.txt", SAFE.encode("gbk")), "--output", "b.txt")
    assert [Path(name).read_text("gbk") for name in ("a.txt", "b.txt")] == [SAFE, CLEAN]


def test_an_earlier_page_in_the_folder_is_replaced_and_not_marked():
    write("a.txt", SAFE)
    command = "check", ".", "--format", "html", "--output", "marked.html"
    first = zhubi(*command), Path("marked.html").read_bytes()
    assert (zhubi(*command), Path("marked.html").read_bytes()) == first


@pytest.mark.parametrize(
    ("command", "complaint"),
    [
        ("check a.txt --output ./a.txt", "would overwrite a.txt"),
        ("check . --output a.txt", "would overwrite a.txt"),
        ("quiz a.txt --output a.txt", "would overwrite a.txt"),
        ("check gone.txt --format html --output a.txt", "not written"),
        ("explain nothing --output a.txt", "unknown rule"),
        ("rules --output gone/a.txt", "folder does not exist"),
        ("rules --output .", "cannot be written"),
    ],
)
def test_a_failure_is_explained_and_loses_nothing(command, complaint):
    path = write("a.txt", SAFE)
    ran = zhubi(*command.split())
    assert (ran.status, path.read_text("utf-8"), list(Path().iterdir())) == (2, SAFE, [path])
    assert complaint in ran.err
