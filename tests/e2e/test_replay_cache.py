"""--cache-dir and --check: filling a pipeline cache, and checking that it holds every pipeline."""

import json
import os
import signal
import struct
from pathlib import Path

import pytest

from archives import hashes
from captures import run_program
from harness import (FOSSILIZE, capture_workload, compiled, driver_log, fault_driver, fossilize, lavapipe, modern_radv,
                     program, radv, run, start, strace, swiftshader, wait_until)
from replaying import is_alive, outcomes, replay

CACHED = ("--cache-dir", "cache")
CHECK = ("--cache-dir", "cache", "--check")


def cache_file():
    path, = Path("cache").glob("*.cache")
    return path


def driver_without_cache_control(**settings):
    """A driver with a pipeline cache, but no way to query whether a pipeline is in it."""
    return fault_driver(cache=True, api_minor=2, hide="VK_EXT_pipeline_creation_cache_control", **settings)


def test_radv_compiles_only_what_its_cache_lacks():
    capture_workload("a.json", 30)
    cold = replay("a.json", *CHECK, driver=radv(), status=1)
    assert [problem["hash"] for problem in cold["problems"]] == hashes("a.json")
    assert not Path("cache").exists()

    assert outcomes(replay("a.json", *CACHED, driver=radv())) == {"created": 30}
    assert os.listdir("cache") == [cache_file().name]
    assert outcomes(replay("a.json", *CHECK, driver=radv())) == {"alreadyWarm": 30}

    capture_workload("a.json", 10, "--first", 30)
    before = cache_file().read_bytes()
    assert outcomes(replay("a.json", *CHECK, driver=radv(), status=1)) == {"alreadyWarm": 30, "failed": 10}
    assert cache_file().read_bytes() == before
    assert outcomes(replay("a.json", *CACHED, driver=radv())) == {"alreadyWarm": 30, "created": 10}

    cache_file().unlink()
    assert outcomes(replay("a.json", *CACHED, driver=radv())) == {"created": 40}


def test_check_sees_the_drivers_own_disk_cache():
    capture_workload("a.json", 5)
    options = {"driver": radv(), "env": {"MESA_SHADER_CACHE_DISABLE": None}}
    assert outcomes(replay("a.json", "--check", status=1, **options)) == {"failed": 5}
    assert outcomes(replay("a.json", **options)) == {"created": 5}
    assert outcomes(replay("a.json", "--check", **options)) == {"alreadyWarm": 5}


@pytest.mark.parametrize("order", [1, -1])
def test_two_applications_replayed_together_are_both_warm(order):
    archives = [capture_workload("a.json", 3, "--application", "first", "--robust"),
                capture_workload("b.json", 3, "--application", "second")][::order]
    replay(*archives, *CACHED, driver=radv())
    for archive in archives:
        report = replay(archive, *CHECK, driver=radv())
        assert report["alreadyWarm"] == report["total"] > 0


def test_the_application_itself_would_hit_the_cache():
    keys = []
    for name, options in (("a.json", ["--application", "one"]), ("b.json", ["--application", "two", "--robust"])):
        run(program("workload"), "--count", 3, *options, driver=fault_driver(log=f"{name}.log"), capture=name)
        keys += [entry["key"] for entry in driver_log(f"{name}.log", "compile")]
    replay("a.json", "b.json", driver=fault_driver(log="log"))
    assert sorted(entry["key"] for entry in driver_log("log", "compile")) == sorted(set(keys)) and len(keys) == 6


@pytest.mark.parametrize("change, why", [({"version": 2}, "version"), ({"cache_uuid": 2}, "pipelineCacheUUID")])
def test_a_changed_driver_redoes_everything_and_says_why(change, why):
    capture_workload("a.json", 5)
    replay("a.json", *CACHED, driver=fault_driver(cache=True))
    result = fossilize("replay", "a.json", *CACHED, driver=fault_driver(cache=True, log="log", **change))
    assert why in result.stderr and "5 created" in result.stdout
    assert not driver_log("log", "cache-rejected")
    assert replay("a.json", *CHECK, driver=fault_driver(cache=True, **change))["alreadyWarm"] == 5


@pytest.mark.parametrize("driver", [lavapipe, swiftshader])
def test_a_driver_that_stores_no_code_is_never_reported_warm(driver):
    capture_workload("a.json", 6)
    assert "stores no" in replay("a.json", *CACHED, driver=driver())["nothingKept"]
    again = fossilize("replay", "a.json", *CACHED, driver=driver())
    assert "6 created" in again.stdout and "leaves nothing that the program can use" in again.stderr
    assert "does not report cache hits" in fossilize("replay", "a.json", *CHECK, driver=driver(), status=3).stderr
    assert outcomes(replay("a.json", *CHECK, driver=driver(), status=3)) == {"notReached": 6}


def test_replay_says_when_the_disk_cache_is_off_and_nothing_else_keeps_the_code():
    capture_workload("a.json", 2)
    assert "MESA_SHADER_CACHE_DISABLE" in replay("a.json", driver=modern_radv())["nothingKept"]
    assert "nothingKept" not in replay("a.json", *CACHED, driver=modern_radv())
    assert "nothingKept" not in replay("a.json", driver=modern_radv(disk_cache="disk"))
    assert "no code in the cache file" in fossilize("replay", "a.json", *CACHED, driver=fault_driver()).stderr


@pytest.mark.parametrize("damage", [Path.unlink, lambda path: path.write_bytes(path.read_bytes()[:-1])])
@pytest.mark.parametrize("suffix", ["", ".journal"])
def test_the_journal_counts_only_with_both_files_intact(damage, suffix):
    capture_workload("a.json", 4)
    driver = driver_without_cache_control()
    replay("a.json", *CACHED, driver=driver)
    assert outcomes(replay("a.json", *CACHED, driver=driver)) == {"alreadyWarm": 4}
    damage(Path(f"{cache_file()}{suffix}"))
    assert outcomes(replay("a.json", *CACHED, driver=driver)) == {"created": 4}
    assert outcomes(replay("a.json", *CACHED, driver=driver)) == {"alreadyWarm": 4}


def test_shader_objects_are_never_reported_warm():
    driver = fault_driver(cache=True)
    run(program("recent_scenes"), "shader-objects", driver=driver, capture="a.json")
    count = replay("a.json", *CACHED, driver=driver)["created"]
    assert outcomes(replay("a.json", *CACHED, driver=driver)) == {"created": count}
    assert outcomes(replay("a.json", *CHECK, driver=driver, status=3)) == {"skipped": count}


def test_libraries_and_what_links_them_become_warm():
    driver = fault_driver(cache=True)
    run(program("scenes"), "libraries", driver=driver, capture="a.json")
    count = replay("a.json", *CHECK, driver=driver, status=1)["failed"]
    assert outcomes(replay("a.json", "a.json", *CACHED, driver=driver)) == {"created": 2 * count}
    assert outcomes(replay("a.json", *CHECK, driver=driver)) == {"alreadyWarm": count}


def test_what_a_crashed_worker_had_compiled_still_reaches_the_cache():
    capture_workload("a.json", 200)
    crashing = fault_driver("segv@pipeline,spec=50-52", "segv@pipeline,spec=150", cache=True)
    report = replay("a.json", *CACHED, driver=crashing, status=1)
    assert outcomes(report) == {"created": 196, "crashed": 4}
    misses = replay("a.json", *CHECK, driver=fault_driver(cache=True), status=1)["problems"]
    assert [miss["index"] for miss in misses] == [50, 51, 52, 150]


def test_a_driver_that_crashes_at_every_30th_pipeline_still_fills_the_cache():
    capture_workload("a.json", 100)
    report = replay("a.json", *CACHED, "--jobs", 1, driver=fault_driver("segv@pipeline,nth=30", cache=True), status=1)
    assert report["created"] >= 85
    assert replay("a.json", *CHECK, driver=fault_driver(cache=True), status=1)["alreadyWarm"] == report["created"]


def test_a_save_that_crashes_is_retried_a_limited_number_of_times():
    capture_workload("a.json", 10)
    replay("a.json", *CACHED, driver=fault_driver("segv@cache-data,once=fired", cache=True))
    assert replay("a.json", *CHECK, driver=fault_driver(cache=True))["alreadyWarm"] == 10
    always_crashing = fault_driver("segv@cache-data", cache=True)
    result = fossilize("replay", "a.json", "--cache-dir", "other", driver=always_crashing, status=1)
    assert "the cache file lacks" in result.stderr


def test_a_cache_that_crashes_the_driver_is_replaced():
    capture_workload("a.json", 5, "--application", "first")
    capture_workload("a.json", 5, "--application", "second", "--first", 100)
    replay("a.json", *CACHED, driver=fault_driver(cache=True))
    report = replay("a.json", *CACHED, "--jobs", 1, driver=fault_driver("segv@create-cache,once=fired", cache=True))
    assert outcomes(report) == {"created": 10} and "loading the pipeline cache" in report["warnings"][0]
    assert outcomes(replay("a.json", *CHECK, driver=fault_driver(cache=True))) == {"alreadyWarm": 10}


@pytest.mark.parametrize("driver", [fault_driver(cache=True), driver_without_cache_control()], ids=["cache", "journal"])
def test_the_next_save_removes_what_a_killed_one_left(driver):
    capture_workload("a.json", 3)
    run(strace(), "-f", "-o", "calls", "-e", "trace=/^rename", "-e", "inject=/^rename:signal=KILL",
        FOSSILIZE, "replay", "a.json", *CACHED, "--jobs", 1, driver=driver, status=None)
    assert len(list(Path("cache").glob(".fossilize-*.tmp"))) == 1
    Path("cache/.fossilize-0123456789abcdef-1.tmp").touch()  # Another device's save in progress.
    assert outcomes(replay("a.json", *CACHED, driver=driver)) == {"created": 3}
    assert set(os.listdir("cache")) - {cache_file().name, f"{cache_file().name}.journal"} == {
        ".fossilize-0123456789abcdef-1.tmp"}


def test_a_library_is_not_compiled_again_as_a_duplicate_or_when_the_journal_has_it():
    run_program("scenes", "libraries")
    driver = driver_without_cache_control(log="log")
    replay("a.json", "--jobs", 1, driver=driver)
    count = len(compiled("log"))
    replay("a.json", "a.json", *CACHED, "--jobs", 1, driver=driver)
    assert list(outcomes(replay("a.json", *CACHED, driver=driver))) == ["alreadyWarm"]
    assert len(compiled("log")) == 2 * count


def test_a_crash_in_creating_the_cache_is_not_retried():
    capture_workload("a.json", 10)
    report = replay("a.json", *CACHED, "--jobs", 1, driver=fault_driver("segv@create-cache", log="log"), status=1)
    assert outcomes(report) == {"crashed": 10} and len(driver_log("log", "fault")) == 1


@pytest.mark.parametrize("action", ["segv", "fail"])
@pytest.mark.parametrize("jobs, applications", [(1, 1), (2, 1), (1, 5), (3, 5)])
def test_a_driver_that_loads_no_cache_file_fills_it_or_fails_the_run(action, jobs, applications):
    for number in range(applications):
        capture_workload("a.json", 10 // applications, "--application", f"number {number}", "--first", 10 * number)
    replay("a.json", *CACHED, driver=fault_driver(cache=True))
    broken = fault_driver(f"{action}@load-cache", "sleep=15@pipeline", cache=True)
    result = fossilize("replay", "a.json", *CACHED, "--jobs", jobs, "--json", driver=broken, status=None)
    assert outcomes(json.loads(result.stdout)) == {"created": 10}
    warm = replay("a.json", *CHECK, driver=fault_driver(cache=True), status=None)["alreadyWarm"]
    assert result.returncode == (0 if warm == 10 else 1)
    assert warm == 10 or "lacks" in result.stderr
    assert warm == 10 or (jobs, applications) != (1, 1)


def test_a_file_that_is_not_a_cache_is_never_overwritten():
    capture_workload("a.json", 1)
    capture_workload("b.json", 1)
    before = Path("b.json").read_bytes()
    fossilize("replay", "--on-disk-pipeline-cache", "b.json", "a.json", driver=fault_driver(), status=2)
    assert Path("b.json").read_bytes() == before
    Path("bare").write_bytes(struct.pack("=II24x", 32, 1))
    replay("a.json", "--on-disk-pipeline-cache", "bare", driver=fault_driver(cache=True))
    replay("a.json", "--on-disk-pipeline-cache", "bare", "--check", driver=fault_driver(cache=True))


def test_a_rerun_resumes_after_the_time_limit():
    capture_workload("a.json", 2000)
    first = replay("a.json", *CACHED, "--time-limit", 1, driver=fault_driver("sleep=10@pipeline", cache=True))
    assert first["notReached"] > 0
    second = replay("a.json", *CACHED, driver=fault_driver(cache=True))
    assert (second["alreadyWarm"], second["created"]) == (first["created"], first["notReached"])


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_rerun_resumes_after_a_signal(number):
    capture_workload("a.json", 2000)
    slow = fault_driver("sleep=10@pipeline", cache=True, log="log")
    with start(FOSSILIZE, "replay", "a.json", *CACHED, "--jobs", 2, driver=slow) as process:
        wait_until(lambda: list(Path("cache").glob("*.cache")))
        process.send_signal(number)
        os.killpg(process.pid, number)  # As timeout(1) does.
        stdout, _ = process.communicate()
    wait_until(lambda: not any(is_alive(entry["pid"]) for entry in driver_log("log")))
    report = replay("a.json", *CACHED, driver=fault_driver(cache=True))
    assert 0 < report["alreadyWarm"] < 2000
    if number != signal.SIGKILL:
        assert process.returncode == 128 + number and "not reached" in stdout
        assert report["alreadyWarm"] == len(compiled("log"))


def test_a_cache_folder_that_cannot_be_made_is_refused_before_compiling():
    capture_workload("a.json", 1)
    fossilize("replay", "a.json", "--cache-dir", "a.json/cache", driver=fault_driver(log="log"), status=2)
    assert not compiled("log")
