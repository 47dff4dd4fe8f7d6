"""The main job, in all three editors."""


def test_a_typo_is_underlined_and_fixed_and_an_added_word_is_accepted(editor):
    text = "# 周报\r\n\r\n🎉 他已经完成了今天的任物。\r\n\r\n每个人都要对自已的行为负责。\r\n"
    path = editor.home.write("本周 周报.md", text)
    editor.open(path)
    editor.sees("🎉 他已经完成了今天的⟦任物⟧。", "每个人都要对⟦自已⟧的行为负责。")

    editor.offer_actions("任物")
    editor.choose("Change to “任务”")
    editor.sees("🎉 他已经完成了今天的任务。", "⟦自已⟧")
    editor.saves(path, text.replace("任物", "任务"))

    editor.offer_actions("自已")
    editor.choose("Add “自已” to the project's word list")
    editor.sees("每个人都要对自已的行为负责。")
    assert "自已" in (editor.home.project / ".zhubi/words.txt").read_text().splitlines()


def test_punctuation_is_fixed_in_a_comment_and_left_alone_in_code(editor):
    text = 'greeting = "天黑了,我们回家吧。"\n# 😀 雨停了,大家出发吧。\n'
    path = editor.home.write("greeting.py", text)
    editor.open(path)
    editor.sees('"天黑了,我们回家吧。"', "# 😀 雨停了⟦,⟧大家出发吧。")

    editor.offer_actions(",大家")
    editor.choose("Change to “，”")
    editor.sees("雨停了，大家")
    editor.saves(path, text.replace(",大家", "，大家"))
