"""A replay compiles each set of shaders once, and starts no more workers than it needs."""

import base64
import os
import struct
from collections import Counter
from pathlib import Path

import pytest

from archives import FOZ_HEADER, LAYOUT_HASH, MODULE_HASH, compute_pipeline, foz_dependencies, foz_object, write
from harness import (FOSSILIZE, capture_workload, compiled, driver_log, fault_driver, modern_radv, program, run, start,
                     wait_until)
from replaying import outcomes, replay

FLAGS = (0, 0x1, 0x2, 0x3, 0x10, 0x11, 0x12, 0x13)  # The fault driver's cache key leaves these out.
several_cores = pytest.mark.skipif(len(os.sched_getaffinity(0)) < 2, reason="it needs a second core")


def write_variants(path, pairs):
    """A pipeline for each pair of a shader's number and flags."""
    entries = []
    for hash, (number, flags) in enumerate(pairs, 1):
        state = compute_pipeline(0, f"{LAYOUT_HASH:016x}", f"{MODULE_HASH:016x}", "0" * 16)
        state["stage"]["specializationInfo"]["data"] = base64.b64encode(struct.pack("<I", number)).decode()
        entries.append(foz_object("computePipelines", hash, {**state, "flags": flags}))
    write(path, FOZ_HEADER, foz_dependencies(), *entries)


def interleaved_variants(count):
    return [(number, flags) for flags in FLAGS for number in range(count)]


def processes(event):
    return {entry["pid"] for entry in driver_log("log", event)}


def test_a_worker_compiles_shared_shaders_once():
    write_variants("a.foz", interleaved_variants(10))
    assert outcomes(replay("a.foz", "--jobs", 1, driver=fault_driver(cache=True, log="log"))) == {"created": 80}
    assert compiled("log") == list(range(10)) and len(driver_log("log", "hit")) == 70


def test_each_round_of_a_loop_compiles():
    write_variants("a.foz", [(0, 0)])
    replay("a.foz", "--loop", 3, driver=fault_driver(cache=True, log="log"))
    assert compiled("log") == [0, 0, 0]


def test_a_workers_cache_is_bounded():
    write_variants("a.foz", [(0, 0), (0, 1), *((number, 0) for number in range(1, 16400)), (0, 2)])
    replay("a.foz", "--jobs", 1, driver=fault_driver(cache=True, log="log"))
    assert compiled("log").count(0) == 2 and len(processes("compile")) == 1


@pytest.mark.parametrize("action, warnings", [("segv", 1), ("fail", 0)])
def test_a_failure_to_create_a_workers_cache_fails_no_pipeline(action, warnings):
    capture_workload("a.json", 5)
    report = replay("a.json", "--jobs", 1, driver=fault_driver(f"{action}@create-cache", log="log"))
    assert outcomes(report) == {"created": 5} and len(report["warnings"]) == warnings
    assert len(driver_log("log", "fault")) == 1


@several_cores
def test_pipelines_go_to_the_worker_that_has_their_shaders():
    write_variants("a.foz", interleaved_variants(100))
    driver = fault_driver("sleep=10@pipeline", cache=True, log="log")
    assert outcomes(replay("a.foz", "--jobs", 2, driver=driver)) == {"created": 800}
    assert len(processes("compile")) == 2
    assert len(compiled("log")) + len(driver_log("log", "hit")) == 800
    # With random assignment it would be near 200. A worker that runs out of jobs still takes the other's.
    assert len(compiled("log")) < 150


@several_cores
def test_other_workers_take_over_the_pipelines_of_one_that_hangs():
    write_variants("a.foz", sorted(interleaved_variants(10)))
    driver = fault_driver("hang@pipeline,once=fired", log="log")
    with start(FOSSILIZE, "replay", "a.foz", "--jobs", 2, driver=driver):
        wait_until(lambda: Path("log").exists() and Path("log").read_text().count('"compile"') == 80)
    assert sorted(Counter(entry["pid"] for entry in driver_log("log", "compile")).values()) == [1, 79]


def test_crashes_are_counted_exactly_when_workers_exchange_pipelines():
    write_variants("a.foz", interleaved_variants(20))
    driver = fault_driver("sleep=5@pipeline", "segv@pipeline,spec=7", cache=True)
    assert outcomes(replay("a.foz", "--jobs", 4, driver=driver, status=1)) == {"created": 152, "crashed": 8}


def test_a_small_archive_loads_the_driver_in_one_process():
    capture_workload("a.json", 20)
    driver = fault_driver("sleep=0@instance", "sleep=200@device", log="log")
    assert outcomes(replay("a.json", "--jobs", 16, driver=driver)) == {"created": 20}
    assert len(processes(None)) == 1
    assert [entry["place"] for entry in driver_log("log", "fault")] == ["instance", "device"]


@pytest.mark.parametrize("action", ["kill", "segv", "fail"])
def test_listing_devices_is_retried_if_it_fails_under_the_applications_name(action):
    capture_workload("a.json", 3)
    assert outcomes(replay("a.json", driver=fault_driver(f"{action}@instance,once=fired"))) == {"created": 3}


def test_the_drivers_disk_cache_is_filled_despite_a_workers_cache():
    run(program("workload"), "--count", 5, driver=modern_radv(), capture="a.json")

    def misses(folder):
        """The cache hits and misses of the program itself, as RADV counts them."""
        result = run(program("workload"), "--count", 5, driver=modern_radv(disk_cache=folder),
                     env={"RADV_DEBUG": "psocachestats"})
        return (result.stdout + result.stderr).rpartition("gfx (")[2].partition(")")[0]

    assert outcomes(replay("a.json", driver=modern_radv(disk_cache="warm"))) == {"created": 5}
    assert (misses("warm"), misses("cold")) == ("hits=5, misses=0", "hits=0, misses=5")
