"""Captures that earlier releases stored open whole, with the same hashes and ids. See compatibility/README.md."""

import json
import shutil

import pytest

from archives import container_json, objects
from captures import is_folded, replays_in_full, unfinished
from harness import ROOT, fossilize, workload

FOLDER = ROOT / "tests/compatibility"
FIXTURES = {f"{path.parent.name}/{name}": expected for path in sorted(FOLDER.glob("format-*/expected.json"))
            for name, expected in json.loads(path.read_text()).items()}


def listed(path):
    return [" ".join(row) for row in objects(path)]


def test_each_version_has_each_form():
    for version in (1, 2):
        folder = FOLDER / f"format-{version}"
        assert container_json(folder / "folded.json")["version"] == version
        assert is_folded(folder / "folded.json") and not is_folded(folder / "live.json")
        assert f"format-{version}/shipped.zst" in FIXTURES


@pytest.mark.parametrize("name", FIXTURES)
def test_every_object_of_a_released_capture_is_read(name):
    fossilize("verify", FOLDER / name)
    fossilize("convert", FOLDER / name, "-o", "again.json")
    for path in (FOLDER / name, "again.json"):
        assert listed(path) == FIXTURES[name]["objects"]
        assert unfinished(path) == FIXTURES[name]["unfinished"]


@pytest.mark.parametrize("name", ["folded.json", "live.json"])
def test_a_released_capture_replays_and_is_extended_in_place(name):
    assert replays_in_full(FOLDER / "format-1" / name) == 3
    shutil.copy(FOLDER / "format-1" / name, "a.json")
    workload("--first", 100, capture="a.json")
    assert is_folded("a.json")
    assert set(listed("a.json")) > set(FIXTURES[f"format-1/{name}"]["objects"])
