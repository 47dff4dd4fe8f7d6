import pytest

from tests.support import fixed, marks


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        pytest.param("他跑的比我跑的快。", "他跑得比我跑得快。", id="a comparison of actions"),
        pytest.param("老师耐心得回答了每一个问题。", "老师耐心地回答了每一个问题。", id="swapped, not deleted"),
    ],
)
def test_a_particle_is_fixed(wrong, right):
    assert fixed(wrong) == right


@pytest.mark.parametrize("text", ["我买的比你买的便宜。", "我们进行了认真的讨论。", "感谢大家热情的支持。"])
def test_a_structure_that_looks_like_another_is_left_alone(text):
    assert marks(text) == []
