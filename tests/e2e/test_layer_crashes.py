"""However a program ends, the capture has every pipeline that reached the driver, and names the culprit."""

import re
import signal
from pathlib import Path

import pytest

from archives import counts
from captures import files, is_folded, layer_warnings, pipelines, run_program, unfinished
from harness import (capture_workload, compiled, fault_driver, fossilize, program, run, start, strace, wait_until,
                     workload)

HANDLER = {"FOSSILIZE_DUMP_SIGSEGV": 1}
PARANOID = {"FOSSILIZE_PARANOID_MODE": 1}
FAULTS = [("segv", signal.SIGSEGV), ("bus", signal.SIGBUS), ("ill", signal.SIGILL), ("fpe", signal.SIGFPE),
          ("abort", signal.SIGABRT), ("overflow", signal.SIGSEGV)]


def crash(action, status, spec=20, **options):
    driver = fault_driver(f"{action}@pipeline,spec={spec}")
    return workload("--count", 30, driver=driver, capture="a.json", status=status, **options)


@pytest.mark.parametrize("action, status", [
    *((action, -number) for action, number in FAULTS),
    ("thread-segv", -signal.SIGSEGV), ("kill", -signal.SIGKILL), ("exit=3", 3)])
def test_culprit_is_kept_with_no_option_set(action, status, hashes):
    crash(action, status)
    assert pipelines("a.json") == hashes[:21]
    assert unfinished("a.json") == [hashes[20]]


def test_culprit_of_a_hang_can_be_read_while_it_hangs(hashes):
    driver = fault_driver("hang@pipeline,spec=20", log="log")
    with start(program("workload"), "--count", 30, driver=driver, capture="a.json"):
        wait_until(lambda: 20 in compiled("log"))
        assert unfinished("a.json") == [hashes[20]]
    assert pipelines("a.json") == hashes[:21]


def test_whole_batch_is_unfinished(hashes):
    workload("--count", 12, "--batch", 4, driver=fault_driver("kill@pipeline,spec=5"), capture="a.json", status=-9)
    assert sorted(unfinished("a.json")) == sorted(hashes[4:8])


def test_module_that_crashes_the_driver_is_kept():
    workload("--modules", 5, driver=fault_driver("segv@module,word=0x5a170003"), capture="a.json", status=-11)
    assert counts("a.json")["shaderModules"] == 1 + 4


@pytest.mark.parametrize("scene", ["raytracing", "deferred"])
@pytest.mark.parametrize("env", [{}, HANDLER])
def test_ray_tracing_culprit_is_unfinished(scene, env):
    run_program("scenes", scene, driver=fault_driver("segv@pipeline,library=1"), status=-11, env=env)
    assert unfinished("a.json") == pipelines("a.json")[1:] != []
    assert ("SIGSEGV" in fossilize("info", "a.json").stdout) == bool(env)


def test_shader_object_culprits_are_unfinished():
    run_program("recent_scenes", "linked-shaders", driver=fault_driver("segv@pipeline"), status=-11)
    assert sorted(unfinished("a.json")) == sorted(pipelines("a.json")) != []


def test_known_pipeline_is_marked_too(hashes):
    capture_workload("a.json", 30)
    crash("segv", -11)
    assert unfinished("a.json") == [hashes[20]]


def test_mark_is_cleared_only_on_the_driver_that_crashed(hashes):
    crash("segv", -11)
    workload("--count", 30, driver=fault_driver(version=2), capture="a.json")
    assert is_folded("a.json") and unfinished("a.json") == [hashes[20]]
    workload("--count", 30, capture="a.json")
    assert unfinished("a.json") == []


def test_failed_call_is_not_unfinished(hashes):
    crash("fail", 1)
    assert pipelines("a.json") == hashes[:30] and unfinished("a.json") == []


def test_capture_is_folded_before_the_driver_destroys_its_device():
    workload(driver=fault_driver("segv@destroy-device"), capture="a.json", status=-11)
    assert is_folded("a.json")


def test_paranoid_mode_leaves_a_folded_file(hashes):
    crash("kill", -9, env=PARANOID)
    assert is_folded("a.json")
    assert pipelines("a.json") == hashes[:21] and unfinished("a.json") == [hashes[20]]


@pytest.mark.parametrize("earlier_pipelines", [0, 2000])  # Over 1 MiB it is no longer folded each time.
def test_paranoid_mode_syncs_before_each_pipeline(earlier_pipelines):
    capture_workload("a.json", earlier_pipelines, "--first", 100)
    run(strace(), "-o", "calls", "-s", 200, "-e", "trace=fsync,pwrite64,write", program("workload"), "--count", 5,
        driver=fault_driver(log="log"), capture="a.json", env=PARANOID)
    calls = Path("calls").read_text().splitlines()
    before = [calls[i - 1] for i, call in enumerate(calls) if call.startswith("write") and "compile" in call]
    assert len(before) == 5 and all(call.startswith("fsync") for call in before)


@pytest.mark.parametrize("action, number", FAULTS)
def test_handler_records_the_signal_and_folds(action, number, hashes):
    result = crash(action, -number, env=HANDLER)
    assert is_folded("a.json") and files() == ["a.json"]
    assert unfinished("a.json") == [hashes[20]]
    assert number.name in fossilize("info", "a.json").stdout
    assert "Serialized to" in result.stderr


def test_handler_survives_stack_overflow_on_any_thread():
    """Pipeline 0 hangs one thread. Whichever that is, in some runs the other is not the main thread."""
    for number in range(4):
        driver = fault_driver("hang@pipeline,spec=0", "overflow@pipeline,spec=1")
        workload("--count", 2, "--threads", 2, driver=driver, capture=f"{number}.json", env=HANDLER, status=-11)
        assert is_folded(f"{number}.json")


def test_handler_folds_after_a_fault_on_the_drivers_thread(hashes):
    crash("thread-segv", -11, env=HANDLER)
    assert is_folded("a.json") and unfinished("a.json") == [hashes[20]]


def test_handler_marks_no_pipeline_for_the_programs_own_crash(hashes):
    run_program("process_scenarios", "crashes-by-itself", env=HANDLER, status=-11)
    assert is_folded("a.json") and pipelines("a.json") == hashes[:1] and unfinished("a.json") == []


def test_handler_ignores_faults_that_the_program_handles(hashes):
    run_program("process_scenarios", "handles-own-segv", env=HANDLER)
    assert not is_folded("a.json") and pipelines("a.json") == hashes[:3]


def test_recording_continues_when_the_program_recovers_from_a_driver_crash(hashes):
    result = run_program("process_scenarios", "recovers-from-segv", driver=fault_driver("segv@pipeline,spec=1"),
                         env=HANDLER)
    assert result.stdout == "recovered\n" and not layer_warnings(result)
    assert pipelines("a.json") == hashes[:3] and unfinished("a.json") == [hashes[1]]


def test_one_shot_handler_of_the_program_runs_once(hashes):
    result = run_program("process_scenarios", "crash-reporter", driver=fault_driver("segv@pipeline,spec=1"),
                         env=HANDLER, status=-11)
    assert result.stdout == "reported\n"
    assert is_folded("a.json") and unfinished("a.json") == [hashes[1]]


@pytest.mark.parametrize("env, caught", [({}, False), (HANDLER, True)])
def test_handler_is_installed_only_on_request(env, caught):
    with start(program("workload"), driver=fault_driver("hang@pipeline", log="log"), capture="a.json", env=env) as hung:
        wait_until(lambda: compiled("log"))
        mask = int(re.search(r"SigCgt:\s*(\w+)", Path(f"/proc/{hung.pid}/status").read_text())[1], 16)
        assert bool(mask >> (signal.SIGABRT - 1) & 1) == caught
        hung.send_signal(signal.SIGABRT)
        assert hung.wait() == -signal.SIGABRT
    assert is_folded("a.json") == caught


@pytest.mark.parametrize("operands", [[], ["and-destroys-its-device"]])
def test_exit_from_a_signal_handler_does_not_hang(operands, hashes):
    result = run_program("process_scenarios", "exits-in-a-handler", *operands, status=None, timeout=20)
    if result.returncode == 77:
        pytest.skip("this kernel has no dnotify")
    assert result.returncode == 7 and pipelines("a.json") == hashes[:2]
