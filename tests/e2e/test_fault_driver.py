"""The fault driver and the workload themselves, on which the other tests rely."""

import os
import signal
import subprocess

import pytest

from harness import (compiled, driver_log, fault_driver, lavapipe, modern_lavapipe, peer, peer_layer_dir, program,
                     radv, run, start, swiftshader, workload)

OP_FWIDTH, OP_IMAGE_WRITE = 209, 99


@pytest.mark.parametrize("driver", [lavapipe, radv, swiftshader, modern_lavapipe])
@pytest.mark.parametrize("options", [["--threads", 2, "--batch", 3, "--keep"], ["--compute", "--distinct-layouts"]])
def test_workload_is_valid_vulkan(driver, options):
    result = workload("--first", 2044, "--count", 8, "--modules", 2, *options, driver=driver(), validation=True)
    assert "created 8 of 8" in result.stdout


def test_workload_pipelines_are_distinct_and_numbered():
    workload("--first", 5, "--count", 500, "--threads", 4, "--batch", 7, driver=fault_driver(log="log"))
    assert sorted(compiled("log")) == list(range(5, 505))
    assert len({entry["key"] for entry in driver_log("log", "compile")}) == 500


@pytest.mark.parametrize("action, status", [
    ("segv", -signal.SIGSEGV), ("bus", -signal.SIGBUS), ("ill", -signal.SIGILL), ("fpe", -signal.SIGFPE),
    ("abort", -signal.SIGABRT), ("kill", -signal.SIGKILL), ("overflow", -signal.SIGSEGV),
    ("thread-segv", -signal.SIGSEGV), ("exit=42", 42)])
def test_crash_comes_after_its_pipeline_is_logged(action, status):
    workload("--count", 9, driver=fault_driver(f"{action}@pipeline,spec=3", log="log"), status=status)
    assert compiled("log") == [0, 1, 2, 3]


def test_hang_never_returns():
    with pytest.raises(subprocess.TimeoutExpired):
        workload(driver=fault_driver("hang@destroy-device"), timeout=0.5)


def test_stopped_process_can_be_continued():
    with start(program("workload"), driver=fault_driver("stop@pipeline")) as process:
        assert os.WIFSTOPPED(os.waitpid(process.pid, os.WUNTRACED)[1])
        process.send_signal(signal.SIGCONT)
        assert process.wait() == 0


def test_leak_is_resident():
    with start(program("workload"), "--count", 8, driver=fault_driver("leak=10@pipeline")) as process:
        assert os.wait4(process.pid, 0)[2].ru_maxrss > 80 * 1024


@pytest.mark.parametrize("faults, failures", [
    (["fail@pipeline,spec=2", "fail=-1@pipeline,spec=7-9"], 4),
    (["fail@pipeline,nth=12"], 1),
    (["fail@pipeline,every=5"], 2),
    (["fail@pipeline,once=marker"], 1),
    ([f"fail@pipeline,opcode={OP_FWIDTH},cull=2"], 4),
    ([f"fail@pipeline,opcode={OP_IMAGE_WRITE},cull=2"], 0),
    (["fail@pipeline,word=0x5a170001,blend=1"], 3),
    (["fail@pipeline,kind=compute"], 0)])
def test_conditions_choose_pipelines_within_a_batch(faults, failures):
    result = workload("--count", 12, "--batch", 5, "--modules", 2, driver=fault_driver(*faults), status=None)
    assert f"created {12 - failures} of 12" in result.stdout


@pytest.mark.parametrize("place", ["instance", "device", "set-layout", "pipeline-layout", "render-pass", "module",
                                   "destroy-pipeline", "destroy-device", "destroy-instance"])
def test_fault_at_each_place(place):
    workload(driver=fault_driver(f"exit=42@{place}"), status=42)


def test_mistyped_rule_is_refused():
    assert "cannot understand rule 2" in workload(driver=fault_driver("fail@module", "segv@pipe"), status=1).stderr


@pytest.mark.parametrize("options, peak", [([], 1), (["--keep"], 20)])
def test_peak_counts(options, peak):
    workload("--count", 20, *options, driver=fault_driver(counts="counts", reuse_handles=True))
    (counts,) = driver_log("counts")
    assert (counts["peak"]["pipelines"], counts["peak"]["shaderModules"]) == (peak, 2)
    assert not any(counts["left"].values())


def test_peer_captures_and_replays_on_it_with_a_working_cache(tmp_path):
    layer = {"VK_LAYER_PATH": peer_layer_dir(), "VK_INSTANCE_LAYERS": "VK_LAYER_fossilize"}
    workload("--count", 30, env={**layer, "FOSSILIZE_DUMP_PATH": "peer"})
    (archive,) = tmp_path.glob("peer*.foz")
    for log, uuid, expected in [("cold", 1, 30), ("warm", 1, 0), ("updated", 2, 30)]:
        driver = fault_driver(log=log, cache=True, cache_uuid=uuid)
        run(peer("fossilize-replay"), "--on-disk-pipeline-cache", "cache", archive, driver=driver)
        assert (len(compiled(log)), len(driver_log(log, "hit"))) == (expected, 30 - expected)
