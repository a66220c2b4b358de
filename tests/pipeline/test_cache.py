import os
import pickle

import pytest

from mechwright.calc.errors import SpecError
from mechwright.pipeline.cache import Cache, digest, with_digest

A, B = digest("a"), digest("b")


def test_a_digest_knows_where_each_piece_ends():
    assert digest("ab", "c") != digest("a", "bc")


@pytest.mark.parametrize(
    "damage", [lambda data: data[:-1], lambda data: b"", lambda data: data[:-1] + b"?"]
)
def test_a_damaged_entry_is_a_miss_and_can_be_replaced(tmp_path, damage):
    cache = Cache(tmp_path)
    cache.put(A, b"solid")
    (entry,) = cache.entries()
    entry.path.write_bytes(damage(entry.path.read_bytes()))
    assert cache.get(A) is None
    cache.put(A, b"solid")
    assert cache.get(A) == b"solid"


def test_an_entry_under_the_wrong_key_is_a_miss(tmp_path):
    cache = Cache(tmp_path)
    cache.put(A, b"a")
    cache.put(B, b"b")
    one, other = (entry.path for entry in cache.entries())
    one.write_bytes(other.read_bytes())
    assert cache.get(one.name) is None


def test_trimming_drops_what_has_gone_unused_for_longest(tmp_path):
    cache, keys = Cache(tmp_path, limit=100_000), [digest(str(n)) for n in range(12)]
    for key in keys[:9]:
        cache.put(key, bytes(10_000))
    cache.trim()
    assert len(cache.entries()) == 9
    for entry in cache.entries():
        os.utime(entry.path, (keys.index(entry.path.name),) * 2)
    later = Cache(tmp_path, limit=100_000)
    later.get(keys[0])
    for key in keys[9:]:
        later.put(key, bytes(10_000))
    later.trim()
    assert sum(entry.size for entry in later.entries()) <= 100_000
    assert [n for n, key in enumerate(keys) if later.get(key)] == [0, 6, 7, 8, 9, 10, 11]


def test_clearing_deletes_only_entries(tmp_path):
    cache = Cache(tmp_path)
    cache.put(A, b"a")
    mine = [tmp_path / "thesis.txt", tmp_path / "entries" / A[:2] / "notes.txt"]
    for file in mine:
        file.write_text("mine")
    cache.clear()
    assert cache.get(A) is None and all(file.exists() for file in mine)


def test_a_cache_that_cannot_be_written_says_so_and_goes_on(tmp_path):
    (tmp_path / "file").touch()
    cache = Cache(tmp_path / "file")
    cache.put(A, b"a")
    cache.trim()
    assert cache.get(A) is None and "cannot be written" in cache.trouble


@pytest.mark.parametrize("text", ["lots", "0", "-1", "nan", "inf"])
def test_a_bad_limit_is_refused(monkeypatch, text):
    monkeypatch.setenv("MECHWRIGHT_CACHE_MB", text)
    with pytest.raises(SpecError, match="MECHWRIGHT_CACHE_MB"):
        Cache.usual()


def test_the_commands_show_and_clear_it(program):
    Cache(program.cache).put(A, bytes(2_000_000))
    assert "2.0 MB in 1 entries" in program("cache", "show").out
    assert str(program.cache) in program("cache").out
    assert program("cache", "clear").code == 0
    assert Cache(program.cache).entries() == []


def test_memory_holds_the_entries_used_last_and_does_not_travel(tmp_path):
    cache, third = Cache(tmp_path), digest("c")
    cache.memory.limit = 25
    for key in (A, B):
        cache.put(key, b"ten bytes!")
    cache.get(A)
    cache.put(third, b"ten bytes!")
    cache.clear()
    assert [bool(cache.get(key)) for key in (A, B, third)] == [True, False, True]
    assert pickle.loads(pickle.dumps(cache)).get(A) is None


def test_an_entry_put_off_serves_its_owner_at_once_and_others_after_a_flush(tmp_path):
    cache, other = Cache(tmp_path), Cache(tmp_path)
    cache.put_later(A, with_digest(b"a"))
    assert cache.flush(0) and cache.get(A) == b"a" and other.get(A) is None
    assert not cache.flush() and other.get(A) == b"a"
    cache.put_later(B, with_digest(b"b"))
    cache.trim()
    assert other.get(B) == b"b"
