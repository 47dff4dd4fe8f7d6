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
