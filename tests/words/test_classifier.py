import random

import pytest

from tests.support import fixed, marks


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("他买了一件黑色的裤子。", "他买了一条黑色的裤子。"),
        ("她唱了一张非常好听的歌。", "她唱了一首非常好听的歌。"),
        ("我借了一张关于历史的书。", "我借了一本关于历史的书。"),
        ("她穿着一本妈妈做的裙子。", "她穿着一条妈妈做的裙子。"),
        ("那张词典的作者很有名。", "那本词典的作者很有名。"),
        ("我有两张笔和一张地图。", "我有两支笔和一张地图。"),
        ("他买了一本山地自行车。", "他买了一辆山地自行车。"),
        ("草地上有3輛馬。", "草地上有3匹馬。"),
        ("我想喝一条咖啡。", "我想喝一杯咖啡。"),
        ("我们班有三只老师。", "我们班有三位老师。"),
        ("他有几好朋友。", "他有几个好朋友。"),
        ("每学生都要参加。", "每个学生都要参加。"),
        ("我学了二年中文。", "我学了两年中文。"),
        ("一年有十两个月。", "一年有十二个月。"),
    ],
)
def test_a_learner_gets_the_right_measure_word(wrong, right):
    assert fixed(wrong, "learner", "classifier/") == right


@pytest.mark.parametrize(
    "text",
    [
        "这是一家汽车制造企业。",
        "我拍了一张小狗在草地上睡觉的照片。",
        "他买了一箱书和一些衣服。",
        "这家衣服很便宜。",
        "他一头撞在树上。",
        "第三条规定已经取消了。",
        "那张老师怎么说？",
        "桌上有一把铅笔。",
        "我们一家人都喜欢猫。",
        "他买了二十二本书。",
        "我想请一两个朋友。",
        "他提着两箱子衣服。",
        "这个程序只能在 32 位电脑上运行。",
    ],
)
def test_correct_counts_are_left_alone(text):
    assert marks(text, "learner", "classifier/") == []


def test_a_fluent_writer_hears_only_of_plain_errors():
    assert fixed("院子里有两张大树。", rule="classifier/") == "院子里有两棵大树。"
    for text in ("我想买一个裤子。", "我有一朋友。", "委员会设委员二名，任期二年。", "我家对面有很大的超市。"):
        assert marks(text, rule="classifier/") == []


def test_a_missing_measure_word_underlines_the_number_and_is_inserted_after_it():
    (mark,) = marks("她有两妹妹。", rule="classifier/")
    assert (mark.kind, mark.start, mark.end, mark.fixes[0].start, mark.fixes[0].end) == ("missing", 2, 3, 3, 3)


def test_a_fix_is_not_itself_reported():
    chance = random.Random(3)
    nouns = ["词典", "衬衫", "小狗", "汽车", "椅子", "照片", "飞机", "帽子", "医生", "电脑"]
    texts = [
        f"这里有{chance.choice('两三五')}{chance.choice('本张条件辆棵')}{chance.choice(nouns)}。" for _ in range(40)
    ]
    mended = [after for text in texts if (after := fixed(text, "learner", "classifier/")) != text]
    assert len(mended) > len(texts) / 2
    assert [text for text in mended if marks(text, "learner", "classifier/")] == []
