"""Build the lexicon from jieba's dictionary and CC-CEDICT's headwords, checked against the n-gram counts."""

import re
from collections import Counter, defaultdict
from importlib.resources import files

import numpy as np
from pypinyin import lazy_pinyin

from training.folders import write_arrays
from training.words.dictionaries import cedict
from zhubi.language.alphabet import FIRST_HAN, ORDER, Ids, alphabet, grams
from zhubi.language.lexicon import HEADWORD, IDIOM, LISTED, clues
from zhubi.language.ngrams import ngrams
from zhubi.language.similarity import similarity
from zhubi.text.script import fold

PER_CLUE = 6
"""The most words that one sound or template leads to."""
RIGHT_FORM_LEAD = 10
"""How many times as common the right form of a misspelling is, at least."""
_ERRONEOUS = re.compile("erroneous (variant|form) of|erroneously for")


def read_words() -> tuple[Counter[str], dict[str, str], dict[str, int]]:
    """Each folded word's count, part of speech and status."""
    counts: Counter[str] = Counter()
    tags, status = {}, {}
    for line in (files("jieba") / "dict.txt").read_text("utf-8").splitlines():
        word, count, tag = fold(line).split()
        if int(count) > counts[word]:
            tags[word] = tag
        counts[word] += int(count)
        status[word] = LISTED
    for entry in cedict():
        senses = "/".join(entry.senses)
        if "variant of" not in senses:
            word = fold(entry.simplified)
            status[word] = max(status.get(word, 0), IDIOM if "(idiom" in senses or tags.get(word) == "i" else HEADWORD)
    return counts, tags, status


def misspellings(seen: dict[str, int], status: dict[str, int]) -> set[str]:
    """Errors common enough to be listed: words that CC-CEDICT calls erroneous, and idioms that jieba alone has.

    Each has a far commoner headword that sounds the same and differs in one character.
    """
    doubted = {word for word in seen if len(word) == ORDER and status[word] == LISTED}
    doubted |= {fold(each.simplified) for each in cedict() if _ERRONEOUS.search("/".join(each.senses))} & seen.keys()

    def templates(word: str) -> list[tuple[str, ...]]:
        return (
            [(word[:at], lazy_pinyin(word[at])[0], word[at + 1 :]) for at in range(len(word))] if len(word) > 1 else []
        )

    commonest: dict[tuple[str, ...], int] = defaultdict(int)
    for word in (each for each in seen if status[each] > LISTED):
        for template in templates(word):
            commonest[template] = max(commonest[template], seen[word])
    return {
        word for word in doubted if any(commonest[each] > RIGHT_FORM_LEAD * seen[word] + 1 for each in templates(word))
    }


def spoken(words: list[str], ids: Ids) -> Ids:
    """The blurred syllables of each word as it is read, which differ from the usual ones where it holds a heteronym."""
    similar = similarity()
    han = alphabet().characters[FIRST_HAN:]
    number = {
        lazy_pinyin(character)[0]: sound for character, sound in zip(han, similar.blurred[FIRST_HAN:], strict=True)
    }
    heteronyms = {character for index, character in enumerate(han, FIRST_HAN) if len(similar.readings(index)) > 1}
    sounds = similar.blurred[ids]
    for row, word in enumerate(words):
        if len(word) == 2 and not heteronyms.isdisjoint(word):
            sounds[row, -2:] = [number.get(syllable, 0) for syllable in lazy_pinyin([word])]
    return sounds


def index(words: list[str], ids: Ids, lengths: Ids, usable: Ids) -> tuple[Ids, Ids]:
    """Sorted clues and the word that each leads to. `usable` lists the rows to index, the commonest first."""
    words, ids, lengths = [words[row] for row in usable], ids[usable], lengths[usable]
    found = [
        np.stack([keys, np.arange(len(usable))], 1)[lengths == length]
        for sounds in (similarity().blurred[ids], spoken(words, ids))
        for length, keys in clues(grams(ids)[:, -1], grams(sounds)[:, -1])
    ]
    keys, ranks = np.unique(np.concatenate(found), axis=0).T
    kept = np.arange(len(keys)) - keys.searchsorted(keys) < PER_CLUE
    return keys[kept], usable[ranks[kept]]


def main() -> None:
    counts, tags, standings = read_words()
    known = alphabet().ids
    words = [word for word in standings if len(word) <= ORDER and all(known.get(c, 0) >= FIRST_HAN for c in word)]
    ids = np.array([[0] * (ORDER - len(word)) + [known[c] for c in word] for word in words])
    lengths, rows = np.array([len(word) for word in words]), np.arange(len(words))
    every = grams(ids)
    keys, seen = every[rows, -1, lengths - 1], ngrams().counts(ids, every)[rows, -1, lengths - 1]
    listed, status = np.array([counts[word] for word in words]), np.array([standings[word] for word in words])
    # jieba's rarest entries hold misspellings. A headword that it lacks gets a share of its count in our corpus.
    attested = (status > LISTED) | (seen >= 5) | ((listed > 5) & (seen > 0)) | (listed > 30)
    wrong = misspellings(dict(zip(words, seen.tolist(), strict=True)), standings)
    kept = np.flatnonzero(attested & [word not in wrong for word in words])
    kept = kept[keys[kept].argsort()]
    weight = np.where(lengths > 1, np.maximum(listed, np.minimum(seen * 0.2, 50 + 20 * listed)), listed)[kept] + 2
    seen, status, lengths = seen[kept], status[kept], lengths[kept]
    usable = np.flatnonzero((lengths > 1) & ((seen >= 12) | (status == IDIOM) | ((status == HEADWORD) & (seen >= 3))))
    words = [words[row] for row in kept]
    clue_keys, answers = index(words, ids[kept], lengths, usable[np.argsort(-weight[usable], kind="stable")])
    parts = np.unique([tags.get(word, "") for word in words], return_inverse=True)[1] + 1
    write_arrays(
        "lexicon.npz",
        keys=keys[kept],
        log_prob=np.concatenate([[-20], np.log(weight / weight.sum())]).astype(np.float16),
        part_of_speech=np.concatenate([[0], parts]).astype(np.uint8),
        status=np.concatenate([[0], status]).astype(np.uint8),
        clues=clue_keys,
        answers=answers.astype(np.int32),
    )
    print(f"{len(words):,} words, {len(clue_keys):,} clues")
