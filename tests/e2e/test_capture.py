"""fossilize capture"""

import contextlib
import fcntl
import os
import pty
import shlex
import shutil
import signal
import termios
from pathlib import Path

import pytest

from captures import files, is_folded, pipelines, unfinished
from harness import (FOSSILIZE, SYSTEM_LAYERS, capture_workload, compiled, driver_log, fault_driver, fossilize,
                     fossilize_json, installed, lavapipe, program, run, start, wait_until)

WORKLOAD = program("workload")


def capture(*arguments, **options):
    return fossilize("capture", *arguments, **{"driver": fault_driver(), **options})


def three_overlapping_processes():
    """A command whose three processes overlap: each hangs in vkDestroyDevice until all have reached it."""
    script = f"""for first in 0 10 20; do {WORKLOAD} --first $first --count 12 & all="$all $!"; done
                 until [ "$(cat log 2>/dev/null | grep -c fault)" = 3 ]; do sleep 0.01; done; kill -9 $all; wait"""
    return {"driver": fault_driver("hang@destroy-device", log="log")}, ["sh", "-c", script]


def test_output_of_the_program_is_untouched():
    result = capture("--", WORKLOAD, "--count", 3)
    assert result.stdout == "created 3 of 3\n"
    assert result.stderr == "fossilize.json holds 3 pipelines and 5 other objects.\n"
    assert files() == ["fossilize.json"] and is_folded("fossilize.json")


def test_output_may_be_a_folder_or_come_from_the_environment():
    os.mkdir("out")
    capture("-o", "out", WORKLOAD, "--count", 1)
    capture(WORKLOAD, env={"FOSSILIZE_DUMP_PATH": "out/b.json"})
    capture("-o", "c.json", "sh", "-c", f"cd out && {WORKLOAD}")
    assert files("out") == ["b.json", "workload.json"] and files() == ["c.json", "out"]


@pytest.mark.parametrize("name, format", [("a.json", "fossilize"), ("a.foz", "foz"), ("a", "fossilize")])
def test_processes_are_merged_into_the_existing_archive(name, format):
    capture("-o", name, WORKLOAD, "--first", 100)
    options, command = three_overlapping_processes()
    capture("-o", name, "--", *command, **options)
    assert files() == [name, "log"] and fossilize_json("info", name)["format"] == format
    assert len(pipelines(name)) == 1 + 32


@pytest.mark.parametrize("name", ["n" * 235 + ".json", "n" * 228 + ".zst"], ids=["json", "zst"])
def test_processes_are_merged_into_an_output_with_a_long_name(name):
    options, command = three_overlapping_processes()
    capture("-o", name, "--", *command, **options)
    assert files() == ["log", name] and len(pipelines(name)) == 32


def test_earlier_siblings_are_left_alone():
    earlier = capture_workload("a.1.json", 1, "--first", 100).read_bytes()
    options, command = three_overlapping_processes()
    capture("-o", "a.json", "--", *command, **options)
    assert files() == ["a.1.json", "a.json", "log"] and Path("a.1.json").read_bytes() == earlier
    assert len(pipelines("a.json")) == 32 and is_folded("a.json")


def test_file_of_a_process_that_still_runs_is_not_replaced():
    with start(WORKLOAD, driver=fault_driver("hang@pipeline", log="log"), capture="a.json"):
        wait_until(lambda: compiled("log"))
        result = capture("-o", "a.json", WORKLOAD, "--count", 5)
    assert "still recording" in result.stderr and "a.1.json" in result.stderr and "never" not in result.stderr
    assert [len(pipelines(name)) for name in ("a.json", "a.1.json")] == [1, 5]


def test_objects_that_a_foz_cannot_store_stay_in_the_live_file():
    result = capture("-o", "a.foz", program("recent_scenes"), "shader-objects", status=2)
    assert "a.foz.live.json" in result.stderr and len(pipelines("a.foz.live.json")) == 3


@pytest.mark.parametrize("name", ["a.json", "it's mine.json", "a.foz"])
def test_a_crash_prints_the_command_that_replays_the_culprit(name):
    driver = fault_driver("segv@pipeline,spec=7", log="log")
    result = capture("-o", name, WORKLOAD, "--count", 9, driver=driver, status=128 + signal.SIGSEGV)
    culprit = pipelines(capture_workload("plain.json", 9))[7]
    command = shlex.split(result.stderr.splitlines()[-1])
    assert command[-5:] == ["fossilize", "replay", name, "--pipeline", culprit] and "SIGSEGV" in result.stderr
    assert (name.endswith(".foz") or is_folded(name)) and unfinished(name) == [culprit]
    os.remove("log")
    fossilize(*command[-4:], driver=driver, status=1)
    assert set(compiled("log")) == {7}


def test_unfinished_pipelines_of_earlier_runs_are_listed_separately(hashes):
    def crash_on(number):
        return capture(WORKLOAD, "--first", number, driver=fault_driver("segv@pipeline"), status=139).stderr

    crash_on(0)
    assert capture(WORKLOAD, "--first", 1).stderr.splitlines()[-1].startswith("An earlier run left unfinished")
    earlier, _, latest, command = crash_on(2).splitlines()[-4:]
    assert "earlier" in earlier and hashes[0] in earlier
    assert "earlier" not in latest and hashes[2] in latest and command.endswith(hashes[2])
    assert hashes[0] in crash_on(0)


def test_run_that_adds_nothing_says_so():
    assert "new" not in capture(WORKLOAD).stderr
    assert capture("true").stderr.endswith(" None is new.\n")


def test_file_that_only_has_the_name_of_a_sibling_is_left_alone(hashes):
    script = f"echo Some notes of mine. > a.1.json; : > a.2.json; exec {WORKLOAD}"
    result = capture("-o", "a.json", "sh", "-c", script, driver=fault_driver("segv@pipeline"), status=139)
    assert result.stderr.endswith(f"{hashes[0]}\n") and is_folded("a.json")
    assert files() == ["a.1.json", "a.2.json", "a.json"]


def test_process_that_ends_just_after_its_script_is_waited_for(hashes):
    script = f"{WORKLOAD} & until grep -qs fault log; do sleep 0.01; done; (sleep 0.2; kill $!) & kill $$"
    result = capture("sh", "-c", script, driver=fault_driver("hang@pipeline", log="log"), status=143)
    assert "still recording" not in result.stderr and is_folded("fossilize.json") and hashes[0] in result.stderr


def test_many_culprits_are_not_all_listed():
    result = capture(WORKLOAD, "--count", 50, "--batch", 50, driver=fault_driver("abort@pipeline"), status=134)
    assert result.stderr.endswith("--pipeline unfinished\n") and result.stderr.count("\n") < 25


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT, signal.SIGHUP, signal.SIGQUIT, signal.SIGUSR1])
def test_signal_goes_to_the_program_and_the_hang_is_named(number):
    with start(FOSSILIZE, "capture", "--", WORKLOAD, driver=fault_driver("hang@pipeline", log="log"),
               preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as process:
        wait_until(lambda: compiled("log"))
        process.send_signal(number)
        errors = process.communicate(timeout=20)[1]
    assert process.returncode == 128 + number
    assert is_folded("fossilize.json") and unfinished("fossilize.json")[0] in errors


def test_ctrl_c_reaches_the_program_once():
    def take_terminal():
        fcntl.ioctl(0, termios.TIOCSCTTY, 0)
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    keyboard, terminal = pty.openpty()
    script = ("import signal; signal.pthread_sigmask(signal.SIG_BLOCK, [2]); print(flush=True); signal.sigwait([2]);"
              "exit(9 if signal.sigtimedwait([2], 0.2) else 0)")
    with start(FOSSILIZE, "capture", "--", "python3", "-c", script, stdin=terminal, preexec_fn=take_terminal) as tool:
        tool.stdout.readline()
        os.write(keyboard, b"\x03")
        assert tool.wait(20) == 0
    os.close(keyboard)
    os.close(terminal)


def test_status_and_input_are_passed_on():
    Path("input").write_text("42\n")
    with open("input") as numbers:
        result = capture("sh", "-c", "read status; exit $status", stdin=numbers, status=42)
    assert "nothing was captured" in result.stderr and files() == ["input"]


@pytest.mark.parametrize("search_path", [SYSTEM_LAYERS, None])
def test_other_layers_stay_on(search_path):
    env = {"VK_LOADER_DEBUG": "layer", "VK_LAYER_PATH": search_path}
    result = capture("--", WORKLOAD, driver=lavapipe(), validation=True, env=env)
    inserted = [line for line in result.stderr.splitlines() if "Insert instance layer" in line]
    assert any("KHRONOS_validation" in line for line in inserted) and len(pipelines("fossilize.json")) == 1


@pytest.mark.parametrize("output, cause", [
    ("missing/a.json", "No such file"), ("/dev/null", "regular file"), ("notes.txt", ""), ("cut.json", "")])
def test_bad_output_is_refused_before_the_program_runs(output, cause):
    Path("notes.txt").write_text("Some notes that must not be lost.\n")
    Path("cut.json").write_bytes(capture_workload("whole.json", 5).read_bytes()[:-100])
    before = {name: Path(name).read_bytes() for name in files()}
    line, = capture("-o", output, "touch", "ran", status=2).stderr.splitlines()
    assert output in line and cause in line
    assert {name: Path(name).read_bytes() for name in files()} == before


def test_missing_program():
    line, = capture("no-such-program", status=2).stderr.splitlines()
    assert "no-such-program" in line and files() == []


def test_missing_layer_says_what_to_build():
    os.mkdir("bin")
    alone = shutil.copy(FOSSILIZE, "bin")
    assert "FOSSILIZE_VULKAN_LAYER" in run(alone, "capture", "true", status=2).stderr


def start_capture(stack, output, *command, driver):
    return stack.enter_context(start(FOSSILIZE, "capture", "-o", output, "--", *command, driver=driver))


def check_eight_at_once(name):
    """Each run has pipelines of its own. The driver is slow, so that the runs overlap in create calls."""
    with contextlib.ExitStack() as stack:
        runs = [start_capture(stack, name, WORKLOAD, "--first", 10 * i, "--count", i + 1,
                              driver=fault_driver("sleep=3@pipeline")) for i in range(8)]
        errors = "".join(process.communicate(timeout=60)[1] for process in runs)
        assert [process.returncode for process in runs] == [0] * 8, errors
    assert "returned" not in errors and "nothing was captured" not in errors
    assert files() == [name] and len(pipelines(name)) == 36 and unfinished(name) == []
    os.remove(name)


@pytest.mark.parametrize("name", ["a.json", "a.zst", "a.foz"])
def test_eight_captures_at_once_keep_every_pipeline(name):
    for _ in range(int(os.environ.get("FOSSILIZE_TEST_ROUNDS", 2))):
        check_eight_at_once(name)


@pytest.mark.parametrize("name", ["a.json", "a.zst"])
@pytest.mark.parametrize("order", [(0, 1), (1, 0)])
def test_call_in_progress_in_another_capture_leaves_no_mark(name, order):
    with contextlib.ExitStack() as stack:
        runs = []
        for i in range(2):
            runs.append(start_capture(stack, name, WORKLOAD, "--first", i, "--count", 1,
                                      driver=fault_driver("stop@pipeline", log="log")))
            wait_until(lambda: len(driver_log("log", "fault")) > i)
        for i in order:
            pid = driver_log("log", "fault")[i]["pid"]
            wait_until(lambda: Path(f"/proc/{pid}/stat").read_text().split()[2] == "T")
            os.kill(pid, signal.SIGCONT)
            assert "returned" not in runs[i].communicate(timeout=20)[1] and runs[i].returncode == 0
    assert files() == [name, "log"] and len(pipelines(name)) == 2 and unfinished(name) == []


@pytest.mark.parametrize("name, sibling", [("a.json", "a.1.json"), ("a.zst", "a.zst.live.1.json")])
def test_archive_that_the_user_names_like_a_sibling_is_left_alone(name, sibling):
    mine = capture_workload("mine.json", 1, "--first", 100).read_bytes()
    capture("-o", name, "sh", "-c", f"mv mine.json {sibling}; exec {WORKLOAD} --count 2")
    assert Path(sibling).read_bytes() == mine and len(pipelines(name)) == 2


def test_next_run_merges_what_a_killed_capture_left():
    options, command = three_overlapping_processes()
    capture("-o", "a.json", "--", "sh", "-c", command[-1] + "; kill -9 $PPID", **options, status=-signal.SIGKILL)
    capture("-o", "a.json", "true")
    assert files() == ["a.json", "log"] and len(pipelines("a.json")) == 32


@pytest.mark.parametrize("name", ["a.json", "a.zst"])
@pytest.mark.parametrize("is_full_at_start", [True, False])
def test_full_disk_is_named_as_the_cause(name, is_full_at_start):
    if run(installed("unshare"), "-rm", "true", status=None).returncode:
        pytest.skip("user namespaces are not allowed here")
    os.mkdir("disk")
    fill = "cat /dev/zero > disk/filler 2>/dev/null"
    script = f"""mount -t tmpfs -o size=64k none disk; {fill if is_full_at_start else ":"}
                 {FOSSILIZE} capture -o disk/{name} -- sh -c '{fill}; {WORKLOAD}'
                 status=$?; ls -A disk; exit $status"""
    result = run("unshare", "-rm", "sh", "-c", script, driver=fault_driver(), status=2)
    assert "No space left" in result.stderr.splitlines()[-1] and "load the layer" not in result.stderr
    assert result.stdout.splitlines()[not is_full_at_start:] == ["filler"]
