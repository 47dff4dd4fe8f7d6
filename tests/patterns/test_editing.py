"""What editors look for: confusable words, idioms, faulty sentences, measure words, dates. The rules run alone."""

import re

import pytest

from tests.support import with_first_fixes
from zhubi.engine import classifier, patterns
from zhubi.engine.patterns import confusables, cues
from zhubi.engine.sentence import Sentence


def marks(text):
    sentence = Sentence(text)
    found = [*classifier.check(sentence, "standard"), *patterns.check(sentence, "standard")]
    kept = []
    for mark in sorted(found, key=lambda mark: -mark.confidence):
        if not any(mark.start < other.end and other.start < mark.end for other in kept):
            kept.append(mark)
    return kept


CONFUSABLE = """
子女應當[撫養>贍養]年邁的父母。
劳动者依法享有休息的[权力>权利]。 乘客[必需>必须]凭票上车。
有家长[反应>反映]孩子的作业太多。 [截止>截至]昨天下午，已有两万人参观。
新航站楼将在下个月正式[起用>启用]。 他们一家在海边[渡过>度过]了一个愉快的假期。
邻居们帮他[度过>渡过]了难关。 校门口贴着一张寻物[启示>启事]。
目前的就业[形式>形势]依然严峻。 我[心理>心里]很不是滋味。
请保管好随身[财务>财物]。 他因劳累[过渡>过度]住进了医院。
社区干部耐心地[调节>调解]邻里纠纷。 这趟列车[途径>途经]郑州和武汉。
医生让他回家好好[修养>休养]一段时间。 对这个结果我没有任何[疑义>异议]。
我[忠心>衷心]感谢大家的帮助。 他坚持[改善>改正]自己的缺点。
学校要[增加>提高]学生的阅读水平。 我们要[发挥>发扬]勤俭节约的传统。
爱迪生[发现>发明]了电灯。 双方应当[旅行>履行]合同。
新生请于九月一日到学校[报道>报到]。 时间在不知不觉中[流失>流逝]。
这场大火[危急>危及]附近居民的安全。 她虚心[接收>接受]了老师的批评。
这次旅行给我留下了[深厚>深刻]的印象。 他在比赛中打破了世界[记录>纪录]。
山区连降暴雨，[爆发>暴发]山洪。
"""
IDIOMS = """
他对这里的情况[了如指撑>了如指掌]。
他的建议真是[一针见雪>一针见血]。 做事不能[半途而费>半途而废]。
大家[全神惯注>全神贯注]地听讲。 这里的风景让人[心旷神宜>心旷神怡]。
他总是[自做聪明>自作聪明]。 我们要[实事求事>实事求是]。
商品[琳郎满目>琳琅满目]。 他[理直气状>理直气壮]地反问。
对手[虎视耽耽>虎视眈眈]。 她[不记其数>不计其数]的奖状贴满了墙。
觀眾[絡譯不絕>絡繹不絕]。 他们[记日程功>计日程功]。
这件事让他[刻骨名心>刻骨铭心]。 不要[好高鹜远>好高骛远]。
他说得[天花乱堕>天花乱坠]。 我们只好[背水一站>背水一战]。
"""
FAULTY = """
经过老师的耐心讲解，[使>]我终于弄懂了这道题。 通过这次社会实践，[让>]我们体会到了劳动的辛苦。
[能否>]保持良好的心态，是考试取得好成绩的关键。 他成绩下降的主要原因是[因为>]沉迷游戏。
这座桥至少有五百年[以上>]。 我们要防止这类错误[不再>再]发生。
这次事故是由于操作不当引起的[结果>]。 全校大约有两千名学生[左右>]。
学校开展这项活动的目的是[为了>]培养学生的动手能力。 他把价格降低了[一倍>一半]。
"""
MEASURES = """
村子后面有一[个>片]松林。 他从口袋里掏出一[只>支]钢笔。
门上贴着一[幅>副]对联。 墙上挂着一[副>幅]山水画。
她买了一[付>副]手套。 院子里种着一[颗>棵]枣树。
天上有一[棵>颗]很亮的星星。 河上新修了一[坐>座]桥。
我写了一[分>份]报告。 远处传来一[个>阵]掌声。
他骑着一[头>匹]白马。 夜空中挂着一[个>轮]明月。
山脚下有一[个>条]小河。 桌上放着一[枝>支]手枪。
"""
DATES = """
活动定于6月[31>30]日举行。 他生于1990年2月[29>28]日。
请在十一月[三十一>三十]日前交稿。 2025年1月1日，[周四>周三]，全馆开放。
典禮於二〇二四年五月二十日（[星期二>星期一]）舉行。
"""
MISSED = """
子女應當[撫養>贍養]年邁的父母。 他对这里的情况[了如指撑>了如指掌]。
邻居们帮他[度过>渡过]了难关。 对这个结果我没有任何[疑义>异议]。
他坚持[改善>改正]自己的缺点。 双方应当[旅行>履行]合同。
时间在不知不觉中[流失>流逝]。 他们[记日程功>计日程功]。
他骑着一[头>匹]白马。 夜空中挂着一[个>轮]明月。
桌上放着一[枝>支]手枪。
"""


@pytest.mark.parametrize("example", " ".join([CONFUSABLE, IDIOMS, FAULTY, MEASURES, DATES]).split())
def test_the_first_fix_gives_the_right_sentence_which_is_left_alone(example, request):
    if example in MISSED.split():
        request.applymarker(pytest.mark.xfail(reason="the evidence is too weak"))
    wrong, right = (re.sub(r"\[(.*)>(.*)\]", side, example) for side in (r"\1", r"\2"))
    assert marks(right) == []
    assert with_first_fixes(wrong, marks(wrong)) == right


@pytest.mark.parametrize(
    "text",
    [
        "宪法赋予国务院广泛的权力。",
        "这种维生素是人体必需的。",
        "他对这个消息毫无反应。",
        "报名截止日期是下周五。",
        "增加投入，提高农民的生活水平。",
        "美国事务繁多，他顾不过来。",
        "會議紀錄已經寄給各位委員。",
        "他這樣做為大家省了不少事。",
        "我们按装箱单逐一核对。",
        "这家车行的广告语是“骑乐无穷”。",
        "康熙五十年二月三十日，天降大雨。",
        "程序要能识别2月30日这样的无效日期。",
        "展期为2024年10月1日，周三至周日开放。",
        "她只有一只手能动。",
        "钱一付清就可以提货。",
        "他一坐下就睡着了。",
        "这种涂料大量使用于船舶。",
        "我们家从不食用野味。",
        "这个办法好看却不实用。",
        "他出身于一个教师家庭。",
        "她早就预见了这个结果。",
        "我们班有一个森林防火宣传员。",
    ],
)
def test_right_sentences_are_left_alone(text):
    assert marks(text) == []


@pytest.mark.parametrize("text", ["会议在13月5日召开。", "成本减少了三倍。"])
def test_what_cannot_be_and_has_no_one_reading_gets_no_fix(text):
    [mark] = marks(text)
    assert mark.fixes == ()


def test_every_cue_can_be_read():
    assert [hit for words in cues.word_sets() for word in words.cues for hit in words.hits(word, "")] == []


def test_a_set_works_by_its_cues_before_the_corpus_is_counted(monkeypatch):
    monkeypatch.setattr(confusables, "_counts", dict)
    monkeypatch.setattr(confusables, "_weights", lambda name, word: {})
    assert [mark.fixes[0].text for mark in marks("他的反映速度很快。")] == ["反应"]
