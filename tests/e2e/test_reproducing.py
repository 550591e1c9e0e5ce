"""From a failure in a replay to its cause: the printed command, a debugger, and git bisect."""

import json
import re
import shlex
from pathlib import Path

import pytest

from captures import pipelines
from handmade import Handmade
from harness import (FOSSILIZE, Driver, capture_workload, driver_log, fault_driver, fossilize, installed, program, radv,
                     run, strace)
from replaying import replay

NO_DRIVER = Driver("none.json")


def test_the_printed_command_brings_its_driver_and_the_drivers_settings():
    """RADV dereferences the set layout that the shader uses and its pipeline layout lacks."""
    archive = Handmade()
    archive.compute("layout(set = 5, binding = 0) buffer B { uint x; }; void main() { x = 1; }")
    archive.save("a.json")
    env = {"ACO_DEBUG": "it's $odd", "radv_zero_vram": "true", "VK_API_TOKEN": "hidden", "UNRELATED": "hidden"}
    [problem] = replay("a.json", "--no-device-check", driver=radv("polaris10"), env=env, status=1)["problems"]
    words = shlex.split(problem["command"])
    assert {"ACO_DEBUG=it's $odd", "radv_zero_vram=true", "RADV_FORCE_FAMILY=polaris10"} <= set(words)
    assert "hidden" not in problem["command"]
    for command in ([*words, "--json"], ["sh", "-c", f"{problem['command']} --json"]):
        again = json.loads(run(*command, driver=NO_DRIVER, status=1).stdout)
        assert "POLARIS10" in again["device"].upper() and again["problems"] == [problem]


def test_the_command_that_capture_prints_has_them_too():
    driver = fault_driver("segv@pipeline,spec=1")
    stderr = fossilize("capture", "-o", "a.json", "--", program("workload"), "--count", 2, driver=driver,
                       status=None).stderr
    [command] = re.findall(r"  (env .* fossilize replay a.json --pipeline \w+)", stderr)
    assert f"VK_ICD_FILENAMES={driver.manifests}" in shlex.split(command)


def under_gdb(*command, driver):
    gdb = [installed("gdb"), "-nx", "-batch", "-ex", "run", "-ex", "backtrace", "--args"]
    if "exited normally" not in run(*gdb, "true", status=None).stdout:
        pytest.skip("gdb is not permitted to trace here")
    return run(*gdb, *command, driver=driver, status=None)


@pytest.mark.unsanitized("the leak checker cannot run under a debugger")
def test_under_a_debugger_one_pipeline_crashes_with_its_stack():
    capture_workload("a.json", 3)
    driver = fault_driver("segv@pipeline,spec=1")
    [problem] = replay("a.json", driver=driver, status=1)["problems"]
    one = under_gdb(*shlex.split(problem["command"]), driver=driver)
    assert "received signal SIGSEGV" in one.stdout and "debugger" in one.stderr
    assert re.search(r"#0 .*fault_driver.*replay_compile", one.stdout, re.DOTALL), one.stdout
    several = under_gdb(FOSSILIZE, "replay", "a.json", driver=driver)
    assert "2 created, 1 crashed" in several.stdout and "received signal" not in several.stdout


@pytest.mark.unsanitized("the leak checker cannot run under strace")
def test_strace_is_no_debugger():
    capture_workload("a.json", 1)
    result = run(strace(), "-o", "trace", FOSSILIZE, "replay", "a.json", driver=fault_driver("segv@pipeline"), status=1)
    assert "1 crashed" in result.stdout


@pytest.mark.parametrize("fault, status", [
    ("", 0), ("segv@pipeline,spec=1", 1), ("fail@pipeline,spec=1", 1), ("hang@pipeline,spec=1", 1),
    ("abort@module", 1), ("segv@destroy-device", 1), ("abort@destroy-instance", 1),
    ("fail@instance", 125), ("segv@instance", 125), ("fail@device", 125), ("segv@device", 125)])
def test_bisect_tells_good_from_bad_from_untested(fault, status):
    capture_workload("a.json", 3)
    fossilize("replay", "a.json", "--bisect", "--timeout", 1, driver=fault_driver(fault), status=status)


def test_bisect_cannot_tell_if_the_wanted_pipelines_are_not_compiled():
    archive = Handmade()
    good = archive.compute("void main() {}")
    skipped = archive.compute("layout(local_size_x = 1024, local_size_y = 64) in; void main() {}")
    archive.save("a.json")
    for arguments, status in [
        ([], 0), (["--fail-on-skip"], 1), (["--pipeline", good], 0), (["--pipeline", good, "--pipeline", skipped], 125),
        (["--compute-pipeline-range", 1, 2], 125), (["--compute-pipeline-range", 0, 0], 125),
        (["--time-limit", 1e-6], 125),
    ]:
        fossilize("replay", "a.json", "--bisect", *arguments, driver=radv(), status=status)


@pytest.mark.parametrize("arguments", [["missing.json"], ["a.json", "--pipeline-hash", "1"], ["a.json", "--jobs", "x"],
                                       ["a.json", "--in-process"], ["a.json", "--cache-dir", "cache"]])
def test_a_mistake_that_no_commit_can_mend_ends_the_bisection(arguments):
    capture_workload("a.json", 1)
    fossilize("replay", *arguments, "--bisect", driver=fault_driver(log="log"), status=255)
    assert driver_log("log") == []


def test_git_bisect_finds_the_commit_that_crashes_in_teardown():
    hash = pipelines(capture_workload("a.json", 2))[1]
    git = [installed("git"), "-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
    env = {"GIT_CONFIG_GLOBAL": "/dev/null", "LC_ALL": "C"}
    run(*git, "init", env=env)
    for number, fault in enumerate(["", "", "", "fail@instance", "segv@device", "", *["segv@destroy-device"] * 3]):
        Path("faults").write_text(fault)
        run(*git, "add", "faults", env=env)
        run(*git, "commit", "--allow-empty", "-m", f"version {number}", env=env)
    run(*git, "bisect", "start", "HEAD", "HEAD~8", env=env)
    run(*git, "bisect", "run", "sh", "-c", 'FAULT_DRIVER_FAULTS=$(cat faults) "$@"', "sh", FOSSILIZE, "replay",
        "a.json", "--pipeline", hash, "--bisect", driver=fault_driver(), env=env)
    log = run(*git, "bisect", "log", env=env).stdout
    assert re.search(r"# skip: \S+ version [34]", log) and re.search(r"# first bad commit: \S+ version 6", log)
