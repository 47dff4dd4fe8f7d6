"""The bundled Chinese BERT, in integers."""

import random

import numpy as np
import pytest

from zhubi.engine.sentence import Sentence
from zhubi.language import masking
from zhubi.language.alphabet import BOUNDARY, FIRST_HAN, alphabet
from zhubi.language.edits import Edit
from zhubi.language.encoder import encoder


def row(text):
    return Sentence(text).tokens


def test_any_edit_of_any_tokens_gets_probabilities():
    rng = random.Random(0)

    def some(least):
        return [rng.randrange(1, rng.choice([FIRST_HAN, len(alphabet())])) for _ in range(rng.randrange(least, 5))]

    for _ in range(15):
        before, old, after = some(1), some(0), some(0)
        edit = Edit(1 + len(before), 1 + len(before) + len(old), tuple(some(0 if old else 1)))
        compared = masking.compare([BOUNDARY, *before, *old, *after, BOUNDARY], edit)
        assert all(-np.inf < each <= 0 for each in (compared.new, compared.old))
        assert compared.new_length - compared.old_length == len(edit.new) - len(old)


def test_a_row_reads_the_same_in_any_batch():
    short, long = row("今天天气很好。"), row("我们明天下午一起去图书馆看书，然后再去吃饭。")
    alone, together = encoder().read([short])[0], encoder().read([long, short])[1, : len(short)]
    assert np.corrcoef(alone.ravel(), together.ravel())[0, 1] > 0.9999


@pytest.mark.parametrize(
    ("before", "word", "after"), [("中国的首都是", "北京", "。"), ("我们必须尽快", "解决", "这个问题。")]
)
def test_the_masked_word_head_names_the_word_that_belongs(before, word, after):
    gap = len(before) + 1
    log_probs = masking.fillers(row(before + after), gap, gap, [len(word)])[len(word)]
    assert alphabet().decode(log_probs.argmax(1)) == word
    assert np.exp(log_probs).sum(1) == pytest.approx(1, abs=0.01)


def test_it_prefers_the_right_wording_whichever_was_typed():
    wrong, right = (Sentence(f"医生建议他每天{word}身体。").tokens for word in ("断练", "锻炼"))
    mending = masking.compare(wrong, Edit(8, 10, alphabet().tokens("锻炼")))
    spoiling = masking.compare(right, Edit(8, 10, alphabet().tokens("断练")))
    assert mending.new > mending.old
    assert (mending.new, mending.old) == pytest.approx((spoiling.old, spoiling.new))
