"""Replaying: devices, selection, environments, shards, and the options of other replayers."""

import json
import re
import shutil
from pathlib import Path

import pytest

from archives import hashes
from captures import run_program
from harness import (BUILD, FOSSILIZE, Driver, capture_workload, compiled, driver_log, fault_driver, fossilize,
                     fossilize_json, installed, lavapipe, modern_lavapipe, peer, radv, run, swiftshader)
from replaying import replay

REPLAY = BUILD / "cli/fossilize-replay"


def test_devices_lists_each_driver():
    both = lavapipe() + fault_driver()
    devices = fossilize_json("devices", driver=both)
    assert [device["index"] for device in devices] == [0, 1]
    assert {device["name"].split()[0]: device["reportsCacheHits"] for device in devices} == {
        "llvmpipe": False, "Fault": True}
    text = fossilize("devices", driver=both).stdout
    assert all(device["name"] in text and device["uuid"] in text for device in devices)


@pytest.mark.parametrize("command", [["devices"], ["replay", "a.json"]])
def test_no_device_says_what_to_set(command):
    capture_workload("a.json", 1)
    result = fossilize(*command, driver=Driver("absent.json"), status=3)
    assert "VK_ICD_FILENAMES" in result.stderr and not result.stdout


def test_a_device_is_chosen_by_index_name_or_uuid():
    capture_workload("a.json", 1)
    three = fault_driver(gpus=3, log="log")
    second = fossilize_json("devices", driver=three)[1]
    for choice in (["--device-index", 1], ["--device", "DRIVER 1"], ["--device", second["uuid"].upper()],
                   ["--device", second["uuid"].replace("-", "")]):
        assert replay("a.json", *choice, driver=three)["device"] == second["name"]
    assert [entry["gpu"] for entry in driver_log("log", "compile")] == [1] * 4
    assert "Fault driver 2" in fossilize("replay", "a.json", "--device-index", 3, driver=three, status=3).stderr
    fossilize("replay", "a.json", "--device", "voodoo", driver=three, status=3)
    assert "several" in fossilize("replay", "a.json", "--device", "fault", driver=three, status=2).stderr


def test_all_devices_each_get_a_replay_and_a_cache():
    capture_workload("a.json", 3)
    options = ("a.json", "--device", "all", "--cache-dir", "cache")
    reports = fossilize_json("replay", *options, driver=lavapipe() + radv())
    assert len({report["device"] for report in reports}) == 2
    assert [report["created"] for report in reports] == [3, 3]
    assert len(list(Path("cache").glob("*.cache"))) == 2
    reports = fossilize_json("replay", *options, driver=lavapipe() + radv())
    assert sorted(report["alreadyWarm"] for report in reports) == [0, 3]  # Lavapipe stores no code.


@pytest.mark.parametrize("driver", [lavapipe, radv, swiftshader, modern_lavapipe])
@pytest.mark.parametrize("name", ["a.json", "a.foz"])
def test_our_devices_cause_no_validation_message(driver, name):
    capture_workload("whole.json", 2)
    fossilize("convert", "whole.json", "-o", name)
    result = fossilize("replay", name, "--enable-validation", "--jobs", 1, driver=driver(), validation=True)
    assert "2 created" in result.stdout


@pytest.mark.parametrize("option", [[], ["--in-process"], ["--jobs", 5], ["--background"]])
@pytest.mark.parametrize("name", ["a.json", "a.foz", "a.zst"])
def test_each_pipeline_is_compiled_once(name, option):
    capture_workload("whole.json", 300, "--modules", 7)
    fossilize("convert", "whole.json", "-o", name)
    report = replay(name, *option, driver=fault_driver(log="log", counts="counts"))
    assert (report["total"], report["created"], report["problems"]) == (300, 300, [])
    assert sorted(compiled("log")) == list(range(300))
    assert not any(count for device in driver_log("counts") for count in device["left"].values())


def test_pipelines_are_selected_by_hash_and_by_index():
    capture_workload("a.json", 5)
    capture_workload("a.json", 5, "--compute", "--first", 10)
    third = hashes("a.json")[3]
    replay("a.json", "--pipeline", third[:10], "--filter-graphics", 0, "--filter-compute=4",
           driver=fault_driver(log="log"))
    assert sorted(compiled("log")) == [0, 3, 14]
    for option in (["--pipeline", "0123456789abcdef"], ["--filter-graphics", 5], ["--shard", "3/2"], ["--shard", "1"]):
        fossilize("replay", "a.json", *option, driver=fault_driver(), status=2)


def test_duplicates_count_but_are_compiled_once():
    capture_workload("a.json", 20)
    fossilize("convert", "a.json", "-o", "a.foz")
    shutil.copy("a.foz", "b.foz")
    report = replay("a.foz", "b.foz", driver=fault_driver("fail@pipeline,spec=4", log="log"), status=1)
    assert (report["total"], report["created"], report["failed"]) == (40, 38, 2)
    assert sorted(compiled("log")) == list(range(20))


def test_each_environment_gets_its_own_device():
    capture_workload("a.json", 4, "--application", "plain")
    capture_workload("a.json", 4, "--application", "robust", "--robust", "--first", 2)
    report = replay("a.json", "--jobs", 1, driver=fault_driver(log="log"))
    assert (report["total"], report["created"]) == (6, 6)
    devices = [(entry["application"], bool(entry["robustBufferAccess"])) for entry in driver_log("log", "device")]
    assert devices == [("plain", False), ("robust", True)]
    assert compiled("log") == [0, 1, 2, 3, 2, 3, 4, 5]


def test_a_pipeline_of_two_environments_has_its_worst_outcome():
    capture_workload("a.json", 1, "--application", "first")
    capture_workload("a.json", 1, "--application", "second")
    report = replay("a.json", "--jobs", 1, driver=fault_driver("fail@pipeline,nth=2"), status=1)
    assert (report["total"], report["failed"]) == (1, 1)


def test_skips_are_summed_by_reason():
    run_program("scenes", "mesh")
    lacking = fault_driver(hide="VK_EXT_mesh_shader")
    nothing = replay("a.json", driver=lacking, status=3)
    assert nothing["skipped"] == nothing["total"] > 0
    capture_workload("a.json", 2)
    report = replay("a.json", driver=lacking)
    assert (report["created"], report["skipped"]) == (2, nothing["total"])
    assert sum(row["count"] for row in report["skipReasons"]) == report["skipped"]
    assert re.search(r"^\d+ skipped: .*mesh", fossilize("replay", "a.json", driver=lacking).stdout, re.M | re.I)
    replay("a.json", "--fail-on-skip", driver=lacking, status=1)


def test_only_the_damaged_pipeline_is_not_created():
    capture_workload("a.json", 3)
    whole = Path("a.json").read_bytes()
    Path("a.json").write_bytes(whole.replace(b'"topology":3', b'"topology":x', 1))
    report = replay("a.json", driver=fault_driver(), status=1)
    assert report["created"] == 2


def test_shards_create_each_pipeline_once_in_any_format():
    capture_workload("a.json", 900)
    fossilize("convert", "a.json", "-o", "a.foz")
    totals = [replay("a.json", "--shard", f"{k}/3", driver=fault_driver(log=f"log{k}"))["total"] for k in (1, 2, 3)]
    assert sorted(compiled("log1") + compiled("log2") + compiled("log3")) == list(range(900))
    assert all(240 < total < 360 for total in totals)
    replay("a.foz", "--shard", "2/3", driver=fault_driver(log="again"))
    assert sorted(compiled("again")) == sorted(compiled("log2"))


def test_shards_under_gnu_parallel_fill_one_cache():
    capture_workload("a.json", 300)
    driver = fault_driver(cache=True, log="log")
    run(installed("parallel"), "--will-cite", "--quote", FOSSILIZE, "replay", "a.json", "--cache-dir", "cache",
        "--shard", "{}/3", ":::", 1, 2, 3, driver=driver)
    assert sorted(compiled("log")) == list(range(300))
    assert replay("a.json", "--cache-dir", "cache", "--check", driver=driver)["alreadyWarm"] == 300


def test_a_launcher_can_read_the_progress():
    capture_workload("a.json", 30)
    result = fossilize("replay", "a.json", "--progress-json", "--jobs", 1, driver=fault_driver("sleep=20@pipeline"))
    lines = [json.loads(line) for line in result.stderr.splitlines() if line.startswith("{")]
    done = [line["done"] for line in lines]
    assert {line["total"] for line in lines} == {30}
    assert done == sorted(done) and (done[0], done[-1], lines[-1]["event"]) == (0, 30, "end")
    assert any(0 < line["done"] < 30 and line["perSecond"] > 0 and line["secondsLeft"] is not None for line in lines)


def test_times_are_given_for_the_slowest_or_for_all():
    capture_workload("a.json", 1100)
    driver = fault_driver("sleep=300@pipeline,spec=700")
    slowest = replay("a.json", driver=driver)["pipelines"]
    assert len(slowest) == 1000
    assert [row["compileNs"] > 300e6 for row in slowest if row["index"] == 700] == [True]
    assert len(replay("a.json", "--times", driver=fault_driver())["pipelines"]) == 1100


def test_an_empty_range_only_names_the_gpu():
    capture_workload("a.json", 2)
    result = run(REPLAY, "--graphics-pipeline-range", 0, 0, "--compute-pipeline-range", 0, 0, "a.json",
                 driver=fault_driver(log="log"))
    assert "Fossilize INFO: Chose GPU:\nFossilize INFO:   name: Fault driver\n" in result.stderr
    assert not compiled("log")


def test_ranges_follow_the_order_of_hashes():
    capture_workload("a.json", 12)
    by_hash = sorted(range(12), key=hashes("a.json").__getitem__)
    run(REPLAY, "a.json", "--graphics-pipeline-range", 3, 6, "--num-threads", 1, driver=fault_driver(log="log"))
    assert sorted(compiled("log")) == sorted(by_hash[3:6])

    crashing = fault_driver(f"segv@pipeline,spec={by_hash[7]}")
    stderr = run(REPLAY, "a.json", "--timeout-seconds", 10, "--progress", driver=crashing, status=1).stderr
    assert (f"Fossilize ERROR: Graphics pipeline crashed or hung: {hashes('a.json')[by_hash[7]]}. "
            "Rerun with: --graphics-pipeline-range 7 8.") in stderr


def test_ranges_select_what_the_peer_selects():
    valve = peer("fossilize-replay")
    capture_workload("a.json", 12)
    fossilize("convert", "a.json", "-o", "a.foz")
    for log, replayer in (("ours", REPLAY), ("theirs", valve)):
        run(replayer, "a.foz", "--graphics-pipeline-range", 2, 7, driver=fault_driver(log=log))
    assert sorted(compiled("ours")) == sorted(compiled("theirs")) != []


def test_the_other_options_of_other_replayers_work():
    capture_workload("a.json", 3)
    run(REPLAY, "a.json", "--pipeline-hash", hashes("a.json")[1], "--loop", 3, "--pipeline-cache", "--spirv-val",
        driver=fault_driver(log="log"))
    assert compiled("log") == [1, 1, 1]
    run(REPLAY, "a.json", "--pipeline-hash", "abc", driver=fault_driver(), status=1)
    for _ in range(2):
        run(REPLAY, "a.json", "--on-disk-pipeline-cache", "cache.bin", driver=fault_driver(cache=True, log="cached"))
    assert (len(compiled("cached")), len(driver_log("cached", "hit"))) == (3, 3)
    before = Path("a.json").read_bytes()
    run(REPLAY, "a.json", "--on-disk-pipeline-cache", "a.json", driver=fault_driver(), status=2)
    assert Path("a.json").read_bytes() == before


def test_spirv_val_keeps_an_invalid_module_from_the_driver():
    capture_workload("a.json", 4, "--compute", "--modules", 2)
    fossilize("unpack", "a.json", "-o", "files")
    module = min(Path("files/shaderModules").glob("*.spv"))
    module.write_bytes(module.read_bytes() + (1 << 16 | 253).to_bytes(4, "little"))  # OpReturn, in no function.
    fossilize("pack", "files", "-o", "a.json")
    report = replay("a.json", "--spirv-val", driver=fault_driver(log="log"))
    assert (report["skipped"], sorted(compiled("log"))) == (2, [1, 3])
    assert report["skipReasons"][0]["reason"].startswith("invalid SPIR-V")


@pytest.mark.parametrize("option", ["--slave-process", "--shm-name=a", "--null-device"])
def test_options_of_valves_that_cannot_work_are_refused_by_name(option):
    stderr = run(REPLAY, "a.json", option, status=2).stderr
    assert option.split("=")[0] + ": " in stderr
