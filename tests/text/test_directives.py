"""Inline disable comments."""

import pytest

from zhubi.text.prose import extract

COMMENTS = {
    "text": "{}",
    "markdown": "<!-- {} -->",
    "html": "<!--{}-->",
    "latex": "% {}",
    "typst": "// {}",
    "rst": ".. {}",
    "gitcommit": "# {}",
    "srt": "{{{}}}",
    "mdx": "{{/* {} */}}",
    "asciidoc": "// {}",
    "org": "# {}",
    "python": "# {}",
    "c": "/* {} */",
}


def checked(source, format="markdown", rule="spelling/sound"):
    prose = extract(source, format)
    return "".join(passage.text for passage in prose.passages if not prose.disabled(passage.start, rule))


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("format", COMMENTS)
def test_each_format_has_them_in_its_own_comments(format, line_end):
    lines = ["甲。", "zhubi-disable", "乙。", "zhubi-enable", "丙。", "zhubi-disable-next-line", "丁。", "戊。"]
    in_code = format in ("python", "c")
    source = line_end.join(COMMENTS[format].format(line) if in_code or line.isascii() else line for line in lines)
    assert checked(source, format) == "甲。丙。戊。"


@pytest.mark.parametrize(
    ("format", "frame", "comment", "entry"),
    [
        ("po", "@", "# @\n", '#: a.c:1\nmsgid "a"\nmsgstr ""\n"@"\n\n'),
        ("json", '{@"z": 0}', "// @\n", '"k": "@",\n'),
        ("yaml", "@", "# @\n", "k: |\n  @\n"),
        ("properties", "@", "! @\n", "k = \\\n  @\n"),
        ("android", "<resources>@</resources>", "<!-- @ -->\n", '<string name="k">\n@</string>\n'),
        ("strings", "@", "/* @ */\n", '"k" = "@";\n'),
        ("stringsdict", "<dict>@</dict>", "<!-- @ -->\n", "<key>k</key>\n<string>@</string>\n"),
        ("vtt", "WEBVTT\n\n@", "NOTE @\n\n", "1\n00:01.000 --> 00:02.000\n@\n\n"),
        ("ass", "[Events]\n@", "; @\n", "Dialogue: 0,0:00:01.00,0:00:02.00,a,,0,0,0,,@\n"),
        (
            "jupyter",
            '{"cells": [{"cell_type": "markdown", "source": [@""]}]}',
            '"<!-- @ -->\\n", ',
            '"\\n", "@\\n\\n", ',
        ),
    ],
)
def test_in_a_table_of_strings_the_next_line_is_the_next_entry(format, frame, comment, entry):
    lines = ["甲。", "zhubi-disable", "乙。", "zhubi-enable", "丙。", "zhubi-disable-next-line", "丁。", "戊。"]
    body = "".join((comment if line.isascii() else entry).replace("@", line) for line in lines)
    assert checked(frame.replace("@", body), format) == "甲。丙。戊。"


@pytest.mark.parametrize(
    ("rule", "expected"), [("de/de", "乙"), ("spelling/sound", ""), ("spelling/shape", "甲乙"), ("le/extra", "甲乙")]
)
def test_rules_and_categories_can_be_named(rule, expected):
    source = "<!-- zhubi-disable de, spelling/sound -- le is fine -->\n甲\n<!-- zhubi-enable de -->\n乙"
    assert checked(source, rule=rule) == expected


def test_one_rule_can_be_enabled_while_the_rest_stay_off():
    source = "<!-- zhubi-disable -->\n<!-- zhubi-enable de -->\n甲"
    assert (checked(source, rule="de/de"), checked(source)) == ("甲", "")


def test_mdx_has_them_in_its_own_comments():
    assert checked("{/* zhubi-disable-next-line */}\n\n甲\n\n乙") == "乙"


def test_the_next_line_is_the_next_that_is_not_blank():
    assert checked("<!-- zhubi-disable-next-line -->\n\n甲\n\n乙") == "乙"


@pytest.mark.parametrize(
    "mention",
    [
        "`<!-- zhubi-disable -->`",
        "```\n<!-- zhubi-disable -->\n```",
        "<!-- see zhubi-disable -->",
        "<!-- zhubi-disabled -->",
    ],
)
def test_a_mention_does_nothing(mention):
    assert checked(mention + "\n\n甲") == "甲"
