"""The create wrappers record what the layer does, and prewarm it, for every way of creating a pipeline."""

import json
from pathlib import Path

import pytest

from captures import is_folded, run_program, unfinished
from harness import (BUILD, driver_log, fault_driver, fossilize, fossilize_json, lavapipe, modern_lavapipe, program,
                     run)

SCENES = [("scenes", name) for name in ("render-pass2", "render-pass2-khr", "libraries", "inline-modules", "raytracing",
                                        "deferred", "ycbcr", "derivatives")]
SCENES += [("recent_scenes", name) for name in ("shader-objects", "linked-shaders", "flags2")]


def run_wrapped(name, scene, **options):
    """The device's statistics, and its warnings."""
    result = run(BUILD / "tests/wrapped" / program(name).name, scene, **options)
    return json.loads(result.stdout), result.stderr.splitlines()


def objects(path):
    return sorted((entry["type"], entry["hash"]) for entry in fossilize_json("list", path))


def created_ids(prewarm):
    events = [event["args"] for event in json.loads(Path("trace.json").read_text()) if event.get("cat") == "create"]
    return {id for event in events if event.get("prewarm", False) == prewarm for id in event["ids"]}


def record_then_prewarm(name, scene, **options):
    first, warnings = run_wrapped(name, scene, **options)
    assert len(warnings) == 1 and "nothing is prewarmed: shipped.zst" in warnings[0]
    assert first["misses"] > 0 and first["hits"] == first["others"] == first["unrecorded"] == 0
    assert is_folded("missed.json") and unfinished("missed.json") == []
    fossilize("convert", Path("missed.json").rename("played.json"), "-o", "shipped.zst")

    assert run_wrapped(name, scene, **options) == ({**first, "hits": first["misses"], "misses": 0}, [])
    assert not Path("missed.json").exists()
    assert created_ids(prewarm=True) == created_ids(prewarm=False) != set()


@pytest.mark.parametrize("name, scene", SCENES, ids=[row[1] for row in SCENES])
def test_scene_on_lavapipe_26_without_validation_messages(name, scene):
    # The validation layer loses the handle of a pipeline that the driver did not defer.
    env = {"VK_KHRONOS_VALIDATION_UNIQUE_HANDLES": "false"} if scene == "deferred" else {}
    record_then_prewarm(name, scene, driver=modern_lavapipe(), validation=True, env=env)
    run_program(name, scene, driver=modern_lavapipe())
    assert objects("played.json") == objects("a.json")


def test_scene_on_the_systems_lavapipe_without_validation_messages():
    record_then_prewarm("scenes", "derivatives", driver=lavapipe(), validation=True)


def test_a_driver_that_really_defers_finds_each_pipeline_in_the_cache():
    record_then_prewarm("scenes", "deferred", driver=fault_driver())
    run_wrapped("scenes", "deferred", driver=fault_driver(cache=True, cache_uuid=2, log="log"))
    assert len(driver_log("log", "compile")) == len(driver_log("log", "hit")) == 3


def test_what_cannot_be_recorded_is_still_created_and_is_logged_once():
    stats, warnings = run_wrapped("edge_case_scenes", "unknown-struct", driver=fault_driver(log="log"))
    assert stats["unrecorded"] > 0
    assert len(driver_log("log", "compile")) == stats["unrecorded"] + stats["misses"]
    assert len([line for line in warnings if "sType" in line]) == 1


def test_a_crash_in_the_driver_leaves_its_pipeline_marked():
    run(BUILD / "tests/wrapped/scenes", "derivatives", driver=fault_driver("kill@pipeline"), status=-9)
    assert len(unfinished("missed.json")) == 2
