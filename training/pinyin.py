"""Build the table of readings for messages, from pypinyin."""

from collections import defaultdict

from pypinyin.constants import PHRASES_DICT, PINYIN_DICT

from training.folders import write_json
from zhubi.language.lexicon import lexicon
from zhubi.language.pinyin import LONGEST
from zhubi.text.script import fold


def main() -> None:
    usual = {chr(point): readings.split(",")[0] for point, readings in PINYIN_DICT.items() if 0x4E00 <= point <= 0x9FFF}
    table = defaultdict(list)
    for character, reading in usual.items():
        table[reading].append(character)
    for word, choices in PHRASES_DICT.items():
        spoken = [each[0] for each in choices]
        if len(word) <= LONGEST and spoken != [usual.get(character) for character in word] and lexicon().has(word):
            table[" ".join(spoken)].append(fold(word))
    write_json("pinyin.json", {reading: " ".join(texts) for reading, texts in sorted(table.items())})


if __name__ == "__main__":
    main()
