"""Sentences for the tests of the server and the checker."""

TYPO = "他已经完成了今天的任物。"
FIXED = "他已经完成了今天的任务。"
OTHER_TYPO = "每个人都要对自已的行为负责。"
SAME_TYPO = "这项任物必须在明天之前完成。"
CLEAN = "今天天气很好，我们去公园散步。"
HALF_WIDTH = "今天天气很好,我们去公园散步。"
TERM = "请输入你的帐号和密码。"
TERMS = '[terms]\n"帐号" = "账号"\n'


def long_text(sentences):
    """Correct lines that all differ, so that none comes from a cache."""
    return "".join(f"第{number}次会议在北京举行，大家讨论了明年的工作计划。\n" for number in range(1, sentences + 1))
