import pytest

from zhubi.text.lines import LineIndex


def test_lines_end_at_lf_crlf_and_cr_only():
    text = "甲\n乙\r\n丙\r丁\u2028\f😀\n"
    index = LineIndex(text)
    assert [text[slice(*index.span(line))] for line in range(len(index))] == ["甲", "乙", "丙", "丁\u2028\f😀", ""]
    assert index.locate(text.index("😀")) == (3, 3)
    assert index.locate(len(text)) == (4, 0)


def test_out_of_bounds():
    index = LineIndex("甲乙")
    assert (index.locate(-1), index.locate(9)) == ((0, 0), (0, 2))
    with pytest.raises(IndexError):
        index.span(1)
