"""A replay continues when the driver crashes, hangs or leaks, and reports the right pipeline."""

import json
import os
import re
import resource
import signal
import time
from pathlib import Path

import pytest

from archives import FOZ_HEADER, LAYOUT_HASH, compute_pipeline, foz_dependencies, foz_object, hashes, write
from captures import run_program
from harness import (FOSSILIZE, capture_workload, compiled, driver_log, fault_driver, fossilize, fossilize_json,
                     lavapipe, run, start, wait_until)
from replaying import is_alive, outcomes, replay

unsanitized = pytest.mark.unsanitized("a sanitizer's own memory would count")


def workers(log="log"):
    return {entry["pid"] for entry in driver_log(log, "device")}


def test_a_crash_a_hang_and_a_failure_affect_one_pipeline_each():
    capture_workload("it's a.json", 1000)
    driver = fault_driver("segv@pipeline,spec=100", "hang@pipeline,spec=500", "fail@pipeline,spec=900")
    report = replay("it's a.json", "--timeout", 1, driver=driver, status=1)
    assert outcomes(report) == {"created": 997, "failed": 1, "crashed": 1, "timedOut": 1}
    listed = hashes("it's a.json")
    assert [(problem["hash"], problem["outcome"]) for problem in report["problems"]] == [
        (listed[100], "crashed"), (listed[500], "timedOut"), (listed[900], "failed")]
    assert report["problems"][0]["reason"] == "SIGSEGV"

    text = fossilize("replay", "it's a.json", "--timeout", 1, driver=driver, status=1).stdout
    commands = re.findall("To reproduce: (.*)", text)
    assert commands == [problem["command"] for problem in report["problems"]]
    for command, problem in zip(commands, report["problems"]):
        again = json.loads(run("sh", "-c", f"{command} --json", driver=driver, status=1).stdout)
        assert (again["total"], again["problems"]) == (1, [problem])


@pytest.mark.parametrize("action, reason", [("abort", "SIGABRT"), ("overflow", "SIGSEGV"), ("thread-segv", "SIGSEGV"),
                                            ("exit=0", "exit status 0"), ("kill", "SIGKILL")])
def test_any_signal_or_exit_of_a_worker_is_a_crash(action, reason):
    capture_workload("a.json", 6)
    report = replay("a.json", driver=fault_driver(f"{action}@pipeline,spec=3"), status=1)
    assert outcomes(report) == {"created": 5, "crashed": 1}
    assert (report["problems"][0]["index"], report["problems"][0]["reason"]) == (3, reason)


def test_the_replay_ends_even_if_every_pipeline_crashes():
    capture_workload("a.json", 25)
    assert outcomes(replay("a.json", driver=fault_driver("segv@pipeline"), status=1)) == {"crashed": 25}


def test_a_bad_module_crashes_one_worker_and_fails_only_its_users():
    capture_workload("a.json", 50, "--modules", 5)
    report = replay("a.json", "--jobs", 1, driver=fault_driver("segv@module,word=0x5a170003", log="log"), status=1)
    assert outcomes(report) == {"created": 40, "crashed": 10}
    assert [problem["index"] for problem in report["problems"]] == list(range(3, 50, 5))
    culprit, = {problem["culprit"] for problem in report["problems"]}
    assert culprit in hashes("a.json", "shaderModules")
    assert len(driver_log("log", "fault")) == 1


def test_a_bad_library_fails_what_links_it():
    run_program("scenes", "libraries")
    capture_workload("a.json", 3)
    report = replay("a.json", "--jobs", 1, driver=fault_driver("segv@pipeline,library=1,once=crashed"), status=1)
    crashed, = [problem for problem in report["problems"] if problem["outcome"] == "crashed"]
    assert report["failed"] > 0 and report["created"] >= 3
    assert {problem["culprit"] for problem in report["problems"] if problem != crashed} == {crashed["hash"]}


@pytest.mark.parametrize("action, outcome", [("segv", "crashed"), ("fail", "failed")])
def test_a_bad_device_fails_only_its_environment(action, outcome):
    capture_workload("a.json", 30, "--application", "first")
    capture_workload("a.json", 20, "--application", "second", "--first", 100)
    report = replay("a.json", "--jobs", 1, driver=fault_driver(f"{action}@device,once=fired"), status=1)
    assert outcomes(report) == {"created": 20, outcome: 30}
    assert "creating the device" in report["problems"][0]["reason"]


@pytest.mark.parametrize("place", ["destroy-device", "destroy-instance"])
def test_a_crash_in_teardown_fails_no_pipeline(place):
    capture_workload("a.json", 5, "--application", "first")
    capture_workload("a.json", 5, "--application", "second", "--first", 100)
    driver = fault_driver(f"segv@{place}", cache=True)
    report = replay("a.json", "--cache-dir", "cache", driver=driver)
    assert outcomes(report) == {"created": 10}
    assert report["warnings"] == ["the driver crashed while shutting down: SIGSEGV"]
    assert replay("a.json", "--cache-dir", "cache", "--check", driver=driver)["alreadyWarm"] == 10


def test_a_crash_in_teardown_does_not_fail_the_next_pipeline():
    for number in range(8):
        capture_workload("a.json", 2, "--application", f"number {number}", "--first", 2 * number)
    result = fossilize("replay", "a.json", "--jobs", 4, driver=fault_driver("segv@destroy-device"))
    assert "Warning: the driver crashed while shutting down" in result.stdout and "16 created." in result.stdout


def test_a_crash_in_destroying_a_library_names_it():
    run_program("scenes", "libraries")
    fossilize("extract", "a.json", "--pipeline", library := hashes("a.json")[0], "-o", "library.json")
    assert replay("library.json", driver=fault_driver("segv@destroy-pipeline"))["warnings"] == [
        f"the driver crashed while destroying graphics pipeline {library}: SIGSEGV"]


def test_the_time_limit_ends_a_hang_in_creating_the_device():
    capture_workload("a.json", 1)
    report = replay("a.json", "--time-limit", 0.1, "--timeout", 0, driver=fault_driver("hang@device"))
    assert outcomes(report) == {"notReached": 1}


def test_a_crash_in_creating_the_instance_exits_with_3():
    capture_workload("a.json", 1)
    assert "SIGABRT" in fossilize("replay", "a.json", driver=fault_driver("abort@instance"), status=3).stderr


@pytest.mark.parametrize("command", [["replay", "--timeout", 0.1], ["disasm", "--target", "isa", "--timeout", 0.1]])
def test_a_hang_in_creating_the_instance_ends_with_the_timeout(command):
    capture_workload("a.json", 1)
    result = fossilize(*command, "a.json", driver=fault_driver("hang@instance"), status=3)
    assert "no result after 2.1 s while a driver was starting" in result.stderr


@pytest.mark.parametrize("name", [b"caf\xe9.json", b"-it's 100%\\n\xff.json", b"two\nlines\x1b[2J\t.json",
                                  "\u202egpj.json".encode(), "caf\u00e9 $x.json".encode()])
def test_the_printed_command_runs_for_any_file_name(name):
    os.rename(capture_workload("a.json", 2), name)
    options = {"driver": fault_driver("segv@pipeline,spec=1"), "status": 1}
    command, = re.findall("To reproduce: (.*)", fossilize("replay", "--", os.fsdecode(name), **options).stdout)
    assert replay("./" + os.fsdecode(name), **options)["problems"][0]["command"].isprintable()
    assert "1 crashed" in run("sh", "-c", command, **options).stdout


def test_pipelines_with_one_cause_are_not_all_listed():
    capture_workload("a.json", 50)
    text = fossilize("replay", "a.json", driver=fault_driver("fail@device"), status=1).stdout
    assert text.count("while creating the device") == 10 and "40 more with the same causes" in text


def test_an_archive_without_its_companion_is_summed_up():
    def pipeline(number):
        return compute_pipeline(0, f"{LAYOUT_HASH:016x}", f"{0xabc0 + number % 7:016x}", "0" * 16)

    entries = [foz_object("computePipelines", number, pipeline(number)) for number in range(1, 99)]
    write("a.foz", FOZ_HEADER, foz_dependencies(), *entries)
    lines = fossilize("replay", "a.foz", driver=fault_driver(), status=1).stdout.splitlines()
    assert len(lines) == 3 and lines[0].startswith("98 failed for a missing shader module (7 distinct)")
    assert "Another archive" in lines[1]
    assert len(replay("a.foz", driver=fault_driver(), status=1)["problems"]) == 98


def test_a_crash_in_destroying_a_pipeline_is_reported_for_that_pipeline():
    capture_workload("a.json", 5)
    report = replay("a.json", "--jobs", 1, driver=fault_driver("abort@destroy-pipeline,nth=3,once=fired"), status=1)
    assert [(problem["index"], problem["reason"]) for problem in report["problems"]] == [
        (2, "SIGABRT while destroying it")]


@pytest.mark.parametrize("action", ["stop", "kill"])
def test_a_worker_that_is_stopped_or_killed_is_replaced(action):
    capture_workload("a.json", 10)
    report = replay("a.json", "--jobs", 1, driver=fault_driver(f"{action}@pipeline,spec=5,once=fired", log="log"))
    assert outcomes(report) == {"created": 10}
    assert len(workers()) == 2 and not any(map(is_alive, workers()))


def test_a_pipeline_that_stops_each_worker_times_out():
    capture_workload("a.json", 3)
    report = replay("a.json", driver=fault_driver("stop@pipeline,spec=1"), status=1)
    assert outcomes(report) == {"created": 2, "timedOut": 1} and report["problems"][0]["index"] == 1


@pytest.mark.parametrize("closed", ["<&-", "<&- 2>&-"])
def test_workers_get_the_archive_though_a_standard_stream_is_closed(closed):
    capture_workload("a.json", 3)
    assert "3 created" in run("sh", "-c", f'"$0" replay a.json {closed}', FOSSILIZE, driver=fault_driver()).stdout


def test_suspending_the_whole_run_causes_no_timeout():
    capture_workload("a.json", 3)
    driver = fault_driver("sleep=100@pipeline", log="log")
    with start(FOSSILIZE, "replay", "a.json", "--jobs", 1, "--timeout", 1.5, driver=driver) as process:
        wait_until(lambda: compiled("log"))
        os.killpg(process.pid, signal.SIGSTOP)
        time.sleep(1.7)
        os.killpg(process.pid, signal.SIGCONT)
        assert process.wait() == 0
    assert compiled("log") == [0, 1, 2]


def test_no_worker_outlives_a_killed_parent():
    capture_workload("a.json", 10)
    with start(FOSSILIZE, "replay", "a.json", "--jobs", 3, driver=fault_driver("hang@pipeline", log="log")) as process:
        wait_until(lambda: len(compiled("log")) == 3)
        assert all(map(is_alive, workers()))
        process.kill()
        wait_until(lambda: not any(map(is_alive, workers())))


def test_a_slow_pipeline_delays_no_other():
    capture_workload("a.json", 2000)
    with start(FOSSILIZE, "replay", "a.json", "--jobs", 2, driver=fault_driver("hang@pipeline,spec=0", log="log")):
        wait_until(lambda: Path("log").exists() and Path("log").read_text().count('"compile"') == 2000)


def test_workers_read_the_file_that_the_parent_opened():
    capture_workload("a.json", 6)
    driver = fault_driver("stop@pipeline,spec=0,once=fired", log="log")
    with start(FOSSILIZE, "replay", "a.json", "--jobs", 1, driver=driver) as process:
        wait_until(Path("fired").exists)
        Path("a.json").unlink()
        assert process.wait() == 0
    assert set(compiled("log")) == set(range(6))


def resident_mib(pids):
    pages = 0
    for pid in pids:
        try:
            pages += int(Path(f"/proc/{pid}/statm").read_text().split()[1])
        except (OSError, IndexError):
            pass
    return pages * resource.getpagesize() >> 20


@unsanitized
@pytest.mark.parametrize("count, jobs, leak, limit", [(200, 2, 10, 300), (40, 16, 64, 200)])
def test_leaking_workers_are_restarted_within_the_memory_limit(count, jobs, leak, limit):
    capture_workload("a.json", count)
    command = (FOSSILIZE, "replay", "a.json", "--json", "--jobs", jobs, "--memory-limit", limit)
    peak = 0
    # A worker that sleeps leaves its core free, so that the pool grows beyond the number of cores.
    leaky = fault_driver(f"leak={leak}@pipeline", f"sleep={250 if jobs > 2 else 0}@pipeline,spec=0-9", log="log")
    with open("report", "w") as output, start(*command, stdout=output, driver=leaky) as process:
        while process.poll() is None:
            peak = max(peak, resident_mib({process.pid} | workers()))
            time.sleep(0.005)
    assert outcomes(json.loads(Path("report").read_text())) == {"created": count}
    assert 50 < peak <= limit and len(workers()) > 6


@unsanitized
@pytest.mark.parametrize("options", [[], ["--cache-dir", "cache", "--jobs", 1]])
def test_a_pipeline_that_needs_more_than_the_limit_fails_alone(options):
    capture_workload("a.json", 10)
    driver = fault_driver("leak=150@pipeline,spec=4", "hang@pipeline,spec=4")
    report = replay("a.json", "--memory-limit", 100, *options, driver=driver, status=1)
    assert outcomes(report) == {"created": 9, "failed": 1}
    assert (report["problems"][0]["index"], report["problems"][0]["reason"]) == (4, "over the memory limit of 100 MiB")


@pytest.mark.parametrize("option, limit", [([], "0"), (["--core-files"], "4096")])
def test_workers_leave_no_core_files_unless_asked(option, limit):
    if resource.getrlimit(resource.RLIMIT_CORE)[1] == 0:
        pytest.skip("the hard limit on core files is 0")
    capture_workload("a.json", 1)
    with start(FOSSILIZE, "replay", "a.json", *option, driver=fault_driver("hang@pipeline", log="log"),
               preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CORE, (4096, 4096))):
        wait_until(lambda: compiled("log"))
        limits = Path(f"/proc/{workers().pop()}/limits").read_text()
    assert re.findall(r"core file size +(\w+)", limits) == [limit]


def test_background_workers_have_idle_priority():
    capture_workload("a.json", 1)
    with start(FOSSILIZE, "replay", "a.json", "--background", driver=fault_driver("hang@pipeline", log="log")):
        wait_until(lambda: compiled("log"))
        assert os.getpriority(os.PRIO_PROCESS, workers().pop()) == 19


def test_background_workers_yield_to_other_sessions():
    setting = Path("/proc/sys/kernel/sched_autogroup_enabled")
    if not setting.exists() or setting.read_text() != "1\n":
        pytest.skip("this kernel has no autogroups")
    capture_workload("a.json", 1)
    driver = fault_driver("hang@pipeline", log="log")
    with start(FOSSILIZE, "replay", "a.json", "--background", driver=driver) as process:
        wait_until(lambda: compiled("log"))
        assert Path(f"/proc/{workers().pop()}/autogroup").read_text().endswith("nice 19\n")
        assert Path(f"/proc/{process.pid}/autogroup").read_text().endswith("nice 0\n")


def test_background_workers_pause_while_the_parent_is_suspended():
    capture_workload("a.json", 30)
    driver = fault_driver("sleep=50@pipeline", log="log")
    with start(FOSSILIZE, "replay", "a.json", "--background", "--jobs", 1, driver=driver) as process:
        wait_until(lambda: compiled("log"))
        os.killpg(process.pid, signal.SIGSTOP)
        time.sleep(1.6)
        assert len(compiled("log")) < 30
        os.killpg(process.pid, signal.SIGCONT)
        assert process.wait() == 0
    assert compiled("log") == list(range(30))


def test_each_culprit_is_saved_as_an_archive_that_fails_again():
    capture_workload("a.json", 40, "--modules", 4)
    driver = fault_driver("segv@pipeline,spec=8", "fail@pipeline,spec=9", "abort@module,word=0x5a170003")
    replay("a.json", "--save-failures", "out/failures", driver=driver, status=1)
    listed = hashes("a.json")
    saved = sorted(Path("out/failures").iterdir())
    assert [path.stem for path in saved] == sorted(listed[i] for i in (3, 8, 9))
    for path in saved:
        assert fossilize_json("info", path)["counts"]["graphicsPipelines"] == 1
        replay(path, driver=driver, status=1)


def test_in_process_lets_a_debugger_see_the_crash():
    capture_workload("a.json", 1)
    fossilize("replay", "a.json", "--in-process", driver=fault_driver("segv@pipeline"), status=-signal.SIGSEGV)


def test_a_validation_error_fails_just_its_pipeline():
    capture_workload("a.json", 3)
    fossilize("unpack", "a.json", "-o", "files")
    edited = next(path for path in sorted(Path("files").rglob("*.json")) if '"lineWidth"' in path.read_text())
    edited.write_text(re.sub(r'"viewportCount": 1', '"viewportCount": 0', edited.read_text()))
    fossilize("pack", "files", "-o", "a.json")
    result = fossilize("replay", "a.json", "--json", "--enable-validation", driver=lavapipe(), status=1)
    report = json.loads(result.stdout)
    assert outcomes(report) == {"created": 2, "failed": 1}
    assert report["problems"][0]["reason"].startswith("validation error VUID-")
    assert "Validation Error" in result.stderr


def test_a_missing_validation_layer_is_named():
    capture_workload("a.json", 1)
    hidden = {"VK_LAYER_PATH": Path("nowhere").resolve()}
    assert "VK_LAYER_PATH" in fossilize("replay", "a.json", "--enable-validation", env=hidden, status=3).stderr
