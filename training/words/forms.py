"""The characters that share a Simplified form, and which differences between them matter."""

from zhubi.text.script import Script

GROUPS: dict[Script, str] = {
    "Hans": "着著 干乾",
    "Hant": """
        發髮 後后 裡里 乾幹干 麵面 係系繫 複復 製制 準准 鬆松 鐘鍾 歷曆 隻只 於于 幾几 雲云 餘余 範范 鬥斗 醜丑 穀谷
        鬍胡 鬚須 衝沖 徵征 獲穫 盡儘 彙匯 髒臟 捨舍 錶表 劃划 彆別 颳刮 韆千 鞦秋 蔔卜 佔占 捲卷 颱檯臺台 嚮向 佈布
        週周 誌志 註注 遊游 託托 採采 籤簽 闆板 闢辟 鬱郁 薑姜 鹹咸 樸朴 僕仆 禦御 緻致 紮扎 摺折 塗涂 夥伙 傢家 齣出
        迴回 糰團 睏困 誇夸 噹當 噁惡 罈壇 縴纖 籲吁 讚贊 矇濛蒙 衊蔑 癒愈 慾欲 弔吊 剋克 瀋沈 嶽岳 傑杰 硃朱 慄栗
        輓挽 傭佣 築筑 豐丰 澱淀 屍尸 並併并 菸煙 麴曲 癥症 襬擺 瀰彌 倖幸 綵彩 唸念 昇升 鉅巨 蒐搜 閤合 嚐嘗
        蹟跡 滷鹵 嚥咽 姦奸 纍累 餵喂 蓆席 殭僵 簾帘 鬨哄 釦扣 搧扇 侷局 痠酸 鼕冬 衕同 鵰雕 綑捆 湧涌
    """,
}

ALWAYS_RIGHT = {
    *"台臺占布周家升巨念局酸扇扣哄席僵嘗煙吊克欲愈搜彩幸累蒙伙托岳",
    *"曲咽奸喂挽栗朱刮困惡合蔑折跡佣扎沈彌雕捆同冬症佔鉅昇菸",
}
"""Forms that careful Traditional writers also use for the rest of their group, as in 台灣 and 周末."""

TWINS = {"裏": "裡", "麪": "麵", "枱": "檯", "滙": "匯"}
"""Hong Kong's forms, each with Taiwan's."""

NEVER_STRAY = set("妳牠祂姊衹")
"""Traditional characters that Simplified writers choose on purpose."""

_ANIMALS = """
    狗 貓 鳥 雞 鴨 鵝 羊 豬 牛 兔 猴 熊 狼 蟲 眼 腳 耳 鴿 鹿 蝦 船 鞋 小狗 小貓 小鳥 小雞 小羊 小豬
    老虎 老鼠 青蛙 蝴蝶 蜜蜂 蚊子 蒼蠅 螞蟻 大象 獅子 烏龜 動物 寵物
"""
_COUNTED = ["只", "隻", *(f"隻{animal}" for animal in _ANIMALS.split())]
PHRASES = [count + counted for count in "一兩三四五六七八九十幾這那每" for counted in _COUNTED]
"""Everyday phrases that the dictionaries lack. 一只 alone proves nothing: Taiwan counts rings and boxes with it."""
