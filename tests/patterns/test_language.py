"""The pattern language, on sentences that go through the real tagger."""

import pytest

from tests.support import with_first_fixes
from zhubi.engine.patterns.book import Book
from zhubi.engine.patterns.entry import Entry
from zhubi.engine.patterns.syntax import PatternError
from zhubi.engine.patterns.tokens import Tokens
from zhubi.engine.sentence import Sentence


def marks(pattern, text):
    sentence = Sentence(text)
    rules = Book([Entry("grammar/test", {"confidence": 0.5}, pattern)])
    return [mark for _, mark in rules.marks(sentence, Tokens(sentence.words))]


def fixed(pattern, text):
    return with_first_fixes(text, marks(pattern, text))


@pytest.mark.parametrize(
    ("pattern", "text", "result", "kind", "underlined"),
    [
        ("v [了 >] n", "他买了面包。", "他买面包。", "redundant", "了"),
        ("买 [> 了] n", "他买面包。", "他买了面包。", "missing", "买"),
        ("^ [> 对] 我", "我来说很难。", "对我来说很难。", "missing", "我"),
        ("[面包 > 香蕉]", "他买面包。", "他买香蕉。", "selection", "面包"),
        ("[买 / n > {2}{1}]", "他买面包。", "他面包买。", "order", "买面包"),
        ("[见面 / 过 > {head}{2}{tail}]", "我们见面过。", "我们见过面。", "order", "见面过"),
    ],
)
def test_the_edit_decides_the_kind_and_the_underline(pattern, text, result, kind, underlined):
    (mark,) = marks(pattern, text)
    assert (fixed(pattern, text), mark.kind, text[mark.start : mark.end]) == (result, kind, underlined)


@pytest.mark.parametrize(
    ("pattern", "matching", "other"),
    [
        ("[学 >]", "我学汉语。", "我在大学教书。"),
        ("@pronoun [也 >]", "他们也来。", "老师也来。"),
        ("[很 >] a", "他很高。", "他很喜欢你。"),
        ("n [们 >]", "同学们好。", "我们好。"),
        ("v~是|有 [了 >]", "他买了书。", "他有了书。"),
        ("v&#1 [了 >]", "他买了书。", "他参观了学校。"),
        ("*们 [都 >]", "他们都来。", "大家都来。"),
        ("[了 >] $", "他来了，我很高兴。", "他买了书。"),
        ("^^ [他 >]", "他来了。", "下雨了，他没来。"),
        ("[了 >] !书", "他买了笔。", "他买了书。"),
        ("<!没 去 [了 >]", "他去了北京。", "他没去了北京。"),
        ("如果 ... [就 >]", "如果你来就好。", "如果你来，就好。"),
        ("如果 ...~不 [就 >]", "如果你来就好。", "如果你不来就好。"),
        ("他 d{0,1} [来 >]", "他也来。", "他也不来。"),
        ("了 [@duration >]", "他等了三个小时。", "他等了三个朋友。"),
        ("[v >] $", "我们走。", "这个字母是v"),
        ("[了 >] ，", "他来了,我走。", "他来了。"),
    ],
)
def test_what_each_construct_matches(pattern, matching, other):
    assert len(marks(pattern, matching)) == 1
    assert marks(pattern, other) == []


def test_an_exception_with_brackets_holds_only_at_its_own_place():
    text = "他吃了饭就走，我买了书。"
    assert fixed({"match": "v [了 >] n", "unless": ["[了] n 就"]}, text) == "他吃了饭就走，我买书。"
    assert fixed({"match": "v [了 >] n", "unless": ["了 n 就"]}, text) == text


def test_fixes_keep_their_order_and_the_writers_script():
    (mark,) = marks("[或者 > 还是|还有]", "你喝茶或者咖啡嗎？")
    assert [fix.text for fix in mark.fixes] == ["還是", "還有"]


def test_the_language_models_can_veto_a_fix():
    pattern = {"match": "[的 >]", "min_gain": 0}
    assert fixed(pattern, "我们的应该努力学习。") == "我们应该努力学习。"
    assert marks(pattern, "这是一个非常重要的问题。") == []


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [
        ("verb [了 >]", "“verb” is not a tag"),
        ("@nothing [了 >]", "no word class @nothing"),
        ("v [了 > n", "one pair of brackets"),
        ("v [了]", "needs an edit"),
        ("v? [> 了]", "not optional"),
        ("v{2} [了 >]", "cannot read “v{2}”"),
        ("!v? [了 >]", "may only list"),
        ("[v / n > {3}{1}]", "cannot fill in “{3}{1}”"),
        ({"match": "[了 >]", "unles": []}, "unknown key “unles”"),
    ],
)
def test_a_faulty_pattern_is_refused_with_the_cause(pattern, cause):
    with pytest.raises(PatternError) as error:
        marks(pattern, "他来了。")
    assert cause in str(error.value)
