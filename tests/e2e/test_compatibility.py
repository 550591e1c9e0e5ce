"""Captures that earlier releases stored open whole, with the same hashes and ids. See compatibility/README.md."""

import json
import shutil

import pytest

from archives import container_json, objects
from captures import is_folded, replays_in_full, run_program, unfinished
from harness import ROOT, fault_driver, fossilize, fossilize_json, modern_lavapipe, workload
from replaying import outcomes, replay

FOLDER = ROOT / "tests/compatibility"
USAGE = FOLDER / "format-usage"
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


@pytest.mark.parametrize("name", ["folded.json", "shipped.zst"])
def test_a_released_archive_without_code_becomes_whole_again(name):
    assert container_json(FOLDER / "format-3/folded.json")["version"] == 3
    fossilize("convert", FOLDER / "format-3" / name, "--code", USAGE / "unpacked", "-o", "whole.json")
    assert fossilize_json("info", "whole.json")["modulesWithoutCode"] == 0
    assert listed("whole.json") == FIXTURES["format-usage/folded.json"]["objects"]


def test_released_usage_is_read_from_each_form():
    fossilize("pack", USAGE / "unpacked", "-o", "packed.json")
    assert listed("packed.json") == FIXTURES["format-usage/folded.json"]["objects"]
    for path in ("packed.json", USAGE / "folded.json", USAGE / "shipped.zst", USAGE / "stream.foz",
                 FOLDER / "format-3/shipped.zst"):
        summary = fossilize_json("info", path)
        assert summary["runs"] == 1
        assert summary["scenes"] == [{"name": "menu", "pipelines": 2}, {"name": "harbour", "pipelines": 3}]


@pytest.mark.parametrize("name", ["live.json", "misses.json"])
def test_a_released_capture_still_says_that_it_has_only_misses(name):
    assert fossilize_json("info", USAGE / name)["onlyMisses"]


def test_a_released_trace_has_its_hitches_and_counts_once():
    report = fossilize_json("hitches", USAGE / "play.trace.json")
    assert sorted(hitch["frame"] for hitch in report["hitches"]) == [10, 30]
    fossilize("merge", USAGE / "folded.json", "--trace", USAGE / "play.trace.json", "-o", "again.json")
    assert fossilize_json("info", "again.json")["runs"] == 1


def test_a_released_cache_file_is_warm():
    shutil.copytree(USAGE / "cache", "cache")
    report = replay(FOLDER / "format-1/folded.json", "--cache-dir", "cache", "--check", driver=fault_driver(cache=True))
    assert outcomes(report) == {"alreadyWarm": 3}


def names(path):
    return {row["id"]: row["name"] for row in fossilize_json("list", path) if row.get("name")}


def test_names_are_read_from_their_increments_and_folded():
    live = FOLDER / "format-names/live.json"
    assert not is_folded(live) and sorted(names(live).values()) == ["logo", "particles.comp"]
    shutil.copy(live, "a.json")
    workload(capture="a.json")
    assert is_folded("a.json") and names("a.json") == names(live)


def test_a_released_capture_is_extended_with_names_and_keeps_its_ids():
    """With another version of glslang the program's shaders differ from the stored ones, and are added."""
    shutil.copy(FOLDER / "format-names/released.json", "a.json")
    assert not names("a.json")
    for path in ("a.json", "fresh.json"):
        run_program("play", "shaders", driver=modern_lavapipe(), capture=path)
    assert set(listed("a.json")) == {*FIXTURES["format-names/released.json"]["objects"], *listed("fresh.json")}
    assert names("a.json") == names("fresh.json") and "sparks" in names("a.json").values()
