"""Tests that are the same on ARM, with 32 bits, and on Windows."""

import json
import re
import struct
import sys
from pathlib import Path

import pytest

from captures import is_folded, pipelines, replays_in_full, run_program
from harness import BUILD, ROOT, capture_workload, fossilize, installed, lavapipe, run, workload
from targets import built, built_targets, ids, target_named

COMPILERS = {"aarch64": "aarch64-linux-gnu-gcc", "armhf": "arm-linux-gnueabihf-gcc", "i686": "i686-linux-gnu-gcc",
             "windows": "x86_64-w64-mingw32-gcc", "windows32": "i686-w64-mingw32-gcc"}
SCENES = "dynamic-rendering render-pass2 libraries inline-modules mesh raytracing deferred ycbcr derivatives".split()


@pytest.fixture(params=built_targets("aarch64", "armhf", "i686", "windows"))
def target(request):
    return target_named(request.param)


@pytest.mark.short
def test_lavapipe_captures_have_the_same_ids_and_replay_both_ways(target):
    arguments = ["--count", 6, "--modules", 2, "--distinct-layouts"]
    target.run_program("workload", *arguments, driver=target.lavapipe(), capture="theirs.json")
    workload(*arguments, driver=lavapipe(), capture="ours.json")
    assert ids("theirs.json") == ids("ours.json")
    assert is_folded("theirs.json")
    assert replays_in_full("theirs.json") == 6
    report = json.loads(target.tool("fossilize-replay", "--json", "-j2", "ours.json", driver=target.lavapipe()).stdout)
    assert report["created"] == report["total"] == 6


@pytest.mark.short
def test_every_scene_gives_the_same_file(target):
    target.run_program("scenes", *SCENES, capture="theirs.json")
    run_program("scenes", *SCENES, capture="ours.json")
    assert len(pipelines("ours.json")) > len(SCENES)
    assert Path("theirs.json").read_bytes() == Path("ours.json").read_bytes()


def test_capture_of_the_host_is_extended(target):
    capture_workload("a.json", 20)
    target.run_program("workload", "--count", 200, "--threads", 4, capture="a.json")
    assert sorted(ids("a.json")) == sorted(ids(capture_workload("all.json", 200)))
    assert is_folded("a.json")


@pytest.mark.short
def test_worker_crash_fails_one_pipeline(target):
    capture_workload("a.json", 12)
    driver = target.fault_driver("segv@pipeline,spec=5")
    result = target.tool("fossilize-replay", "--json", "-j2", "a.json", driver=driver, status=1)
    report = json.loads(result.stdout)
    assert (report["created"], report["crashed"]) == (11, 1)
    assert pipelines("a.json")[5] in result.stdout


def test_worker_hang_fails_one_pipeline(target):
    capture_workload("a.json", 6)
    driver = target.fault_driver("hang@pipeline,spec=2")
    result = target.tool("fossilize-replay", "--json", "--timeout", 3, "a.json", driver=driver, status=1)
    assert json.loads(result.stdout)["created"] == 5


@pytest.mark.parametrize("command", [["list"], ["info", "--json"], ["verify"]])
def test_tools_print_the_same_bytes(target, command):
    run_program("scenes", *SCENES)
    with open("theirs", "wb") as theirs, open("ours", "wb") as ours:
        target.tool("fossilize", *command, "a.json", stdout=theirs)
        fossilize(*command, "a.json", stdout=ours)
    assert Path("theirs").read_bytes() == Path("ours").read_bytes()


def test_conversions_and_unpacking_keep_every_id(target):
    run_program("scenes", *SCENES)
    target.tool("fossilize", "convert", "a.json", "-o", "b.foz")
    target.tool("fossilize", "unpack", "b.foz", "-o", "tree")
    target.tool("fossilize", "pack", "tree", "-o", "c.json")
    assert sorted(ids("c.json")) == sorted(ids("a.json"))


def test_objects_beyond_4_gb_are_read(target):
    """The filler is entries of an unknown kind, and holes on the disk."""
    fossilize("convert", capture_workload("a.json", 5), "-o", "a.foz")
    small, size = Path("a.foz").read_bytes(), 1 << 30
    with open("big.foz", "wb") as big:
        big.write(small[:16])
        for number in range(5):
            big.write(b"%024x%016x" % (99, number) + struct.pack("<4I", size, 1, 0, size))
            big.seek(size, 1)
        big.write(small[16:])
    report = json.loads(target.tool("fossilize-replay", "--json", "big.foz").stdout)
    assert report["created"] == 5


def test_features_missing_from_the_build_are_reported(target):
    """./dev cross gives no target the SPIR-V libraries, and Windows no zstd."""
    capture_workload("a.json", 1)
    commands = [["fossilize-disasm", "a.json", "--output", "text"], ["fossilize-opt", "a.json", "--output", "b.json"]]
    if target.name == "windows":
        commands.append(["fossilize", "convert", "a.json", "-o", "b.json.zst"])
    for command in commands:
        assert re.search("this build lacks SPIRV-Tools|zstd was left out", target.tool(*command, status=2).stderr)


@pytest.mark.parametrize("name", built_targets(*COMPILERS))
def test_mirror_structs_match_the_headers(name):
    built(name)
    check = [sys.executable, "-m", "pytest", ROOT / "tests/e2e/test_mirror.py", "--basetemp", Path("mirror").resolve()]
    run(*check, env={"MIRROR_CC": installed(COMPILERS[name]), "FOSSILIZE_BUILD_DIR": BUILD})
