"""The disk cache is private, bounded, and harmless when it is broken."""

import sqlite3
from contextlib import closing

import diskcache
import pytest

from zhubi import bundle
from zhubi.findings import Fix, Mark
from zhubi.workspace.cache import DiskCache
from zhubi.workspace.fingerprint import fingerprint

RESULTS = {
    "他完成了任物。": (Mark(4, 6, "spelling/sound", "selection", 0.97, (Fix(4, 6, "任务", True), Fix(4, 6, "人物"))),),
    "他去了公圆。": (Mark(3, 5, "spelling/sound", "selection", 0.4, (Fix(3, 5, "公园"),), tentative=True),),
    "你好\ud800。": (),
}


@pytest.fixture
def database(tmp_path):
    with closing(DiskCache(tmp_path)) as cache:
        cache.put(RESULTS, "standard")
    return tmp_path / "sentences" / "cache.db"


def recalled(folder, profile="standard"):
    with closing(DiskCache(folder)) as cache:
        return cache.get([*RESULTS, "别的句子。"], profile)


def test_marks_come_back_for_the_same_profile_only(tmp_path, database):
    assert recalled(tmp_path) == RESULTS
    assert recalled(tmp_path, "learner") == {}


def test_it_is_private_and_holds_no_text(database):
    assert database.parent.stat().st_mode & 0o077 == 0
    data = b"".join(file.read_bytes() for file in database.parent.iterdir())
    assert not any(word.encode(codec) in data for word in ("任物", "任务") for codec in ("utf-8", "unicode_escape"))


def test_a_changed_resource_gives_new_keys(tmp_path, database, monkeypatch, request):
    request.addfinalizer(fingerprint.cache_clear)
    (resources := tmp_path / "resources").mkdir()
    monkeypatch.setattr(bundle, "FOLDER", resources)
    seen = set()
    for content in (b"one model", b"its heir!"):
        (resources / "model").write_bytes(content)
        fingerprint.cache_clear()
        seen.add(fingerprint())
        assert recalled(tmp_path) == {}
    assert len(seen) == 2


class Trap:
    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return self.path.touch, ()


def test_a_pickled_row_is_never_loaded(tmp_path, database):
    with diskcache.Cache(database.parent) as raw:
        for key in list(raw):
            raw[key] = Trap(tmp_path / "ran")
    assert recalled(tmp_path) == {}
    assert not (tmp_path / "ran").exists()


def test_a_damaged_row_is_a_miss(tmp_path, database):
    with diskcache.Cache(database.parent) as raw:
        for key in list(raw):
            raw[key] = raw[key][:-1]
    assert recalled(tmp_path) == {}


def test_a_corrupt_database_is_replaced(tmp_path, database):
    database.write_bytes(b"not a database" * 1000)
    with closing(DiskCache(tmp_path)) as cache:
        assert cache.get(RESULTS, "standard") == {}
        cache.put(RESULTS, "standard")
    assert recalled(tmp_path) == RESULTS


def test_a_locked_database_costs_only_its_results(tmp_path, database):
    with closing(DiskCache(tmp_path)) as opened, closing(sqlite3.connect(database)) as other:
        assert opened.get(RESULTS, "standard") == RESULTS
        other.execute("BEGIN EXCLUSIVE")
        opened.put(RESULTS, "learner")
        assert recalled(tmp_path) == {}
    assert recalled(tmp_path) == RESULTS


def test_a_folder_that_cannot_be_made_costs_only_the_results(tmp_path):
    (blocked := tmp_path / "file").touch()
    with closing(DiskCache(blocked)) as cache:
        cache.put(RESULTS, "standard")
        assert cache.get(RESULTS, "standard") == {}


def test_the_oldest_entries_make_way(tmp_path):
    with closing(DiskCache(tmp_path, size_limit=100_000)) as cache:
        for batch in range(40):
            cache.put({f"第{batch}批第{number}句": () for number in range(100)}, "standard")
        assert list(cache.get(["第0批第0句", "第39批第99句"], "standard")) == ["第39批第99句"]
    assert (tmp_path / "sentences" / "cache.db").stat().st_size < 200_000
