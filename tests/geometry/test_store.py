"""The cache gives back what was put in, stays small, and survives damage and company."""

import os
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from stability_wb.common.text import Text, translate
from stability_wb.geometry import Finding
from stability_wb.geometry.findings import position
from stability_wb.geometry.mesh import store


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv(store.SETTING, str(tmp_path / "cache"))
    return tmp_path / "cache"


def kept(key, value):
    return store.remembered(key, lambda: value, [Finding])


def test_arrays_and_translatable_texts_come_back():
    place = np.array([[1.5, 2, 3]])
    kept("a", Finding("hole", "error", position(place), (place,)))
    found = kept("a", None)
    assert isinstance(found.message, Text)
    assert translate(found.message, "es") == translate(position(place), "es") != found.message
    assert found.places[0].tolist() == place.tolist()


def test_a_damaged_entry_is_never_believed(folder):
    numbers, rng = np.linspace(0, 1, 40), np.random.default_rng(0)
    kept("a", numbers)
    [path] = folder.iterdir()
    whole = path.read_bytes()
    for at in rng.integers(len(whole), size=60):
        for damaged in (whole[:at], whole[:at] + bytes([whole[at] ^ 4]) + whole[at + 1 :]):
            path.write_bytes(damaged)
            assert kept("a", numbers).tolist() == numbers.tolist()


@pytest.mark.parametrize(("limit", "value"), [("MOST_ENTRIES", 3), ("MOST_BYTES", 28_000)])
def test_the_entries_used_longest_ago_go_first(folder, monkeypatch, limit, value):
    monkeypatch.setattr(store, limit, value)
    for age, key in enumerate("abc"):
        kept(key, np.zeros(1000))
        os.utime(next(folder.glob(f"{key}.*")), (age, age))
    (folder / "notes.txt").write_text("not ours")
    kept("a", None)
    kept("d", np.zeros(1000))
    assert sorted(path.stem for path in folder.iterdir()) == ["a", "c", "d", "notes"]


def test_writers_at_one_time_leave_whole_entries(folder, monkeypatch):
    monkeypatch.setattr(store, "MOST_ENTRIES", 2)
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda n: kept(str(n % 3), np.full(5000, n % 3)), range(40)))
    assert all((array == n % 3).all() for n, array in enumerate(found))
    assert len(list(folder.iterdir())) <= 3


@pytest.mark.parametrize("off", [True, False])
def test_a_cache_that_is_off_or_cannot_be_written_stops_nothing(folder, monkeypatch, off):
    folder.write_text("a file, where the folder should be")
    if off:
        monkeypatch.setenv(store.SETTING, "off")
    assert (kept("a", 1), kept("a", 2)) == (1, 2)
