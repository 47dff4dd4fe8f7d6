"""The bundled XLM-R, in integers."""

import random

import numpy as np
import pytest

from zhubi.engine.sentence import Sentence
from zhubi.language import masking
from zhubi.language.alphabet import FIRST_HAN, alphabet
from zhubi.language.edits import Edit
from zhubi.language.encoder import encoder
from zhubi.language.pieces import UNKNOWN, pieces


def row(text):
    return pieces().encode(Sentence(text).tokens).pieces


def test_any_tokens_are_divided_without_loss():
    rng = random.Random(0)
    for _ in range(200):
        tokens = [rng.randrange(1, rng.choice([FIRST_HAN + 50, len(alphabet())])) for _ in range(rng.randrange(12))]
        numbers, lengths = pieces().divide(tokens)
        parts = np.split(tokens, np.cumsum(lengths))
        assert sum(lengths) == len(tokens)
        assert all(
            number == UNKNOWN or pieces().tokens[number] == tuple(part)
            for number, part in zip(numbers, parts, strict=False)
        )


def test_both_scripts_give_the_same_words():
    assert row("我們的問題").tolist() == row("我们的问题").tolist()
    assert pieces().divide(alphabet().tokens("政府问题")).lengths == [2, 2]


def test_a_row_reads_the_same_in_any_batch():
    short, long = row("今天天气很好。"), row("我们明天下午一起去图书馆看书，然后再去吃饭。")
    alone, together = encoder().read([short])[0], encoder().read([long, short])[1, : len(short)]
    assert np.corrcoef(alone.ravel(), together.ravel())[0, 1] > 0.9999


@pytest.mark.parametrize(
    ("before", "word", "after"),
    [
        pytest.param("中国的首都是", "北京", "。", marks=pytest.mark.xfail(reason="its pieces are 首 and 都是")),
        ("我们必须尽快", "解决", "这个问题。"),
    ],
)
def test_the_masked_word_head_names_the_word_that_belongs(before, word, after):
    log_probs = masking.fillers(Sentence(before + after).tokens, len(before) + 1, len(before) + 1)
    assert pieces().tokens[log_probs.argmax()] == alphabet().tokens(word)
    assert np.exp(log_probs).sum() == pytest.approx(1, abs=0.01)


def test_it_prefers_the_right_wording_whichever_was_typed():
    wrong, right = (Sentence(f"医生建议他每天{word}身体。").tokens for word in ("断练", "锻炼"))
    mending = masking.compare(wrong, Edit(8, 10, alphabet().tokens("锻炼")))
    spoiling = masking.compare(right, Edit(8, 10, alphabet().tokens("断练")))
    assert mending.new > mending.old
    assert (mending.new, mending.old) == pytest.approx((spoiling.old, spoiling.new))
