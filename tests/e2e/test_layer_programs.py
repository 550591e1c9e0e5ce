"""The layer does not disturb a program, whatever it does with threads, processes and files."""

import contextlib
import os
import re
import resource
import shutil
import signal
import stat
from pathlib import Path

import pytest

from captures import files, is_folded, layer_warnings, pipelines, run_program, unfinished
from harness import (LAYER_DIR, capture_workload, compiled, fault_driver, fossilize, installed,
                     lavapipe, program, run, start, wait_until, workload)


def test_default_path_and_log_lines():
    path = Path("fossilize.json").resolve()
    assert workload(layer=True).stderr == f'Fossilize INFO: Serialized to "{path}".\n'
    assert workload(capture="b.json").stderr.startswith('Fossilize INFO: Overriding serialization path: "b.json".\n')
    assert files() == ["b.json", "fossilize.json"] and is_folded(path)


def test_capture_is_folded_at_exit(hashes):
    workload("--count", 3, "--no-teardown", capture="a.json")
    assert is_folded("a.json") and pipelines("a.json") == hashes[:3]


def test_program_that_creates_nothing_leaves_no_file():
    assert not layer_warnings(run_program("process_scenarios", "idle-device"))
    assert files() == []


def test_many_threads_on_one_device(hashes):
    workload("--count", 400, "--threads", 8, "--batch", 3, capture="a.json")
    assert sorted(pipelines("a.json")) == sorted(hashes[:400]) and unfinished("a.json") == []


def test_many_devices_at_once_with_the_same_handles(hashes):
    assert not layer_warnings(run_program("process_scenarios", "short-lived-devices", 400,
                                          driver=fault_driver(reuse_handles=True)))
    assert sorted(pipelines("a.json")) == sorted(hashes[:400])
    assert files() == ["a.json"] and is_folded("a.json")


def test_instance_after_instance_keeps_its_file_across_chdir(hashes):
    os.mkdir("elsewhere")
    run_program("process_scenarios", "instance-after-instance")
    assert pipelines("a.json") == hashes[:20] and files("elsewhere") == []


def test_writes_follow_what_is_new_and_exit_folds():
    size = capture_workload("a.json", 2000).stat().st_size
    assert size > 2 << 20
    result = run_program("process_scenarios", "device-after-device", 2000)
    assert int(re.search(r"wchar: (\d+)", result.stdout)[1]) < size / 20
    assert is_folded("a.json") and len(pipelines("a.json")) == 2020


@pytest.mark.parametrize("earlier, added, folds", [(100, 1, True), (1000, 100, False), (1000, 400, True)])
def test_last_device_folds_a_capture_that_is_small_or_has_grown(earlier, added, folds):
    capture_workload("a.json", earlier)
    workload("--first", earlier, "--count", added, capture="a.json", driver=fault_driver("kill@destroy-device"),
             status=-9)
    assert is_folded("a.json") == folds and len(pipelines("a.json")) == earlier + added


def test_device_that_is_not_the_last_does_not_fold(hashes):
    run_program("process_scenarios", "one-of-two-devices")
    assert not is_folded("a.json") and pipelines("a.json") == hashes[:2]


def test_program_that_closes_every_descriptor_keeps_its_own_files_and_is_still_recorded(hashes):
    assert not layer_warnings(run_program("process_scenarios", "closes-descriptors"))
    assert pipelines("a.json") == hashes[:2] and is_folded("a.json") and files() == ["a.json"]


def test_program_that_closes_and_removes_the_capture_keeps_its_own_files():
    line, = layer_warnings(run_program("process_scenarios", "closes-descriptors", "a.json"))
    assert "the program closed its descriptor" in line and files() == []


@pytest.mark.unsanitized("the sanitizers have an allocator of their own")
def test_samplers_that_the_driver_refuses_are_not_kept():
    result = run_program("process_scenarios", "failing-samplers", driver=fault_driver("fail@sampler"))
    assert int(result.stdout) < 50_000


@pytest.mark.parametrize("command", ["vkGetPhysicalDeviceToolProperties", "vkGetPhysicalDeviceToolPropertiesEXT"])
def test_layer_is_listed_among_the_tools(command):
    def tools(**options):
        return run_program("process_scenarios", "list-tools", command, **options).stdout.splitlines()

    ours, other, incomplete = "VK_LAYER_fossilize", "VK_LAYER_KHRONOS_validation", 5
    assert tools() == [f"{incomplete}", f"0 {ours}", f"0 {ours}"]
    assert tools(env={"FOSSILIZE_RECORD": 0}) == ["0", "0"]
    if command.endswith("EXT"):  # Debian 12's validation layer answers only this one.
        listed = tools(driver=lavapipe(), validation=True, env={"VK_INSTANCE_LAYERS": f"{ours}:{other}"})
        assert listed[-1] in (f"0 {ours} {other}", f"0 {other} {ours}") and listed[1].startswith(f"{incomplete} ")


@pytest.mark.parametrize("name", ["x.foz", "X.FOZ", "x.zst"])
def test_path_with_the_extension_of_another_format_gets_a_warning_with_a_way_out(name, hashes):
    line, = layer_warnings(workload(capture=name))
    assert f"not a {name[1:]} file" in line and f"fossilize convert FILE -o NAME{name[1:]}" in line
    fossilize("convert", name, "-o", f"real{name[1:]}")
    assert pipelines(name) == hashes[:1] and not Path(f"real{name[1:]}").read_bytes().startswith(b"FOSSILIZE0")


def test_exit_while_threads_create_pipelines():
    run_program("process_scenarios", "exit-with-running-threads", driver=fault_driver(log="log"), timeout=30)
    assert len(pipelines("a.json")) >= len(compiled("log")) >= 196


def test_cancelled_thread_keeps_no_lock(hashes):
    run_program("process_scenarios", "cancelled-thread", timeout=20)
    assert pipelines("a.json") == hashes[:2]


def test_forked_child_never_touches_its_parents_file(hashes):
    """Leak checks are off: the child cannot free its parent's recorder, whose lock may be held."""
    result = run_program("process_scenarios", "forked-child", env={"LSAN_OPTIONS": "detect_leaks=0"})
    assert pipelines("a.json") == hashes[:2] and pipelines("a.1.json") == [hashes[100]]
    assert "before a fork" in layer_warnings(result)[0]
    fossilize("verify", "a.json", "a.1.json")


def test_child_that_outlives_its_parent_does_not_keep_the_lock(hashes):
    with start(program("process_scenarios"), "child-outlives-parent", driver=fault_driver(),
               capture="a.json") as parent:
        parent.communicate()
        capture_workload("a.json", 2)
    assert files() == ["a.json"] and pipelines("a.json") == hashes[:2]


def test_processes_on_one_path_write_numbered_files(hashes):
    with contextlib.ExitStack() as running:
        for number in range(4):
            driver = fault_driver("hang@destroy-device", log=f"{number}.log")
            running.enter_context(start(program("workload"), "--first", number, driver=driver, capture="a.json"))
        wait_until(lambda: all(compiled(f"{number}.log") for number in range(4)))
    found = [pipelines(name) for name in ("a.json", "a.1.json", "a.2.json", "a.3.json")]
    assert sorted(found) == sorted([each] for each in hashes[:4])


def test_second_run_adds_only_what_is_new(hashes):
    first = capture_workload("a.json", 10).read_bytes()
    assert capture_workload("a.json", 10).read_bytes() == first
    assert pipelines(capture_workload("a.json", 10, "--first", 5)) == hashes[:15]


@pytest.mark.parametrize("order", ["{ours}:{other}", "{other}:{ours}"])
def test_other_layers_above_and_below(order, hashes):
    """The validation layer replaces every handle with one of its own."""
    layers = order.format(ours="VK_LAYER_fossilize", other="VK_LAYER_KHRONOS_validation")
    workload("--count", 2, driver=lavapipe(), capture="a.json", validation=True, env={"VK_INSTANCE_LAYERS": layers})
    assert pipelines("a.json") == hashes[:2]


def test_folder_gets_a_file_named_for_the_program():
    os.mkdir("captures")
    workload(capture="captures")
    assert files("captures") == ["workload.json"]


def test_folding_keeps_links_and_mode(hashes):
    capture_workload("real.json", 1).chmod(0o640)
    os.symlink("real.json", "link.json")
    capture_workload("link.json", 2)
    assert os.path.islink("link.json") and stat.S_IMODE(os.stat("real.json").st_mode) == 0o640
    os.link("real.json", "hard.json")
    capture_workload("real.json", 3)
    assert pipelines("hard.json") == hashes[:3]


def test_rewriting_keeps_the_group():
    other_groups = [1] if os.geteuid() == 0 else set(os.getgroups()) - {os.getegid()}
    group = next(iter(other_groups), None) or pytest.skip("this user has only one group")
    os.chown(capture_workload("a.json", 1), -1, group)
    assert capture_workload("a.json", 2).stat().st_gid == group
    fossilize("convert", "a.json", "-o", "a.json")
    assert os.stat("a.json").st_gid == group


# ---- File system errors: the program runs as without the layer, and one line says what happened. ----

def only_warning(result, count=30):
    assert result.stdout == f"created {count} of {count}\n"
    line, = layer_warnings(result)
    return line


def limit_size(size):
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))}


def test_full_disk(hashes):
    capture_workload("a.json", 2, "--first", 100)
    result = run_program("process_scenarios", "disk-fills", status=None)
    if result.returncode == 77:
        pytest.skip("this kernel has no seccomp")
    line, = layer_warnings(result)
    assert result.returncode == 0 and "No space left" in line and "a.json" in line
    assert pipelines("a.json") == hashes[100:102] + hashes[:3] and files() == ["a.json"]
    fossilize("verify", "a.json")


@pytest.mark.parametrize("room", [-1000, 0, 100, 9000])
def test_file_size_limit(room, hashes):
    size = capture_workload("a.json", 2).stat().st_size
    assert "too large" in only_warning(workload("--count", 30, capture="a.json", **limit_size(size + room)))
    kept = pipelines("a.json")
    assert kept == hashes[:len(kept)] and len(kept) in (range(3, 30) if room > 100 else [2])
    assert files() == ["a.json"]
    fossilize("verify", "a.json")


def test_size_limit_of_zero_leaves_no_broken_file():
    assert "too large" in only_warning(workload("--count", 30, capture="a.json", **limit_size(0)))
    assert files() == []


def test_errno_is_kept_through_a_write_error():
    assert layer_warnings(run_program("edge_case_scenes", "keeps-errno", **limit_size(12000)))


def test_missing_folder():
    line = only_warning(workload("--count", 30, capture="missing/a.json"))
    assert "missing/a.json" in line and "No such file" in line and files() == []


def without_privileges(*arguments, **options):
    prefix = [installed("setpriv"), "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    if prefix and run(*prefix, "true", status=None).returncode:
        pytest.skip("setpriv cannot drop root's capabilities here")
    return run(*prefix, program("workload"), *arguments, driver=fault_driver(), **options)


def test_read_only_folder():
    os.mkdir("locked", 0o555)
    assert "Permission denied" in only_warning(without_privileges("--count", 30, capture="locked/a.json"))
    assert files("locked") == []


def test_capture_in_a_read_only_folder_is_extended_unfolded(hashes):
    os.mkdir("locked")
    capture_workload("locked/a.json", 2)
    os.chmod("locked", 0o555)
    assert "unfolded" in only_warning(without_privileges("--count", 30, capture="locked/a.json"))
    assert pipelines("locked/a.json") == hashes[:30]


@pytest.mark.parametrize("path, is_kind", [("/dev/null", stat.S_ISCHR), ("pipe", stat.S_ISFIFO)])
def test_special_file_is_never_written_or_replaced(path, is_kind):
    os.mkfifo("pipe")
    assert "not a regular file" in only_warning(workload("--count", 30, capture=path, timeout=20))
    assert is_kind(os.stat(path).st_mode) and files() == ["pipe"] and not os.path.exists("/dev/null.1")


def flipped(data):
    return data[:2000] + bytes([data[2000] ^ 1]) + data[2001:]


@pytest.mark.parametrize("damage", [lambda data: b'{"my": "notes"}\n', lambda data: data[:len(data) // 2], flipped],
                         ids=["foreign", "cut", "flipped"])
def test_foreign_or_damaged_file_is_left_alone(damage, hashes):
    path = capture_workload("a.json", 5)
    path.write_bytes(damaged := damage(path.read_bytes()))
    assert "a.1.json" in only_warning(workload("--count", 30, capture="a.json"))
    assert path.read_bytes() == damaged and pipelines("a.1.json") == hashes[:30]


def test_torn_capture_is_extended(hashes):
    workload("--count", 9, driver=fault_driver("kill@pipeline,spec=5"), capture="a.json", status=-9)
    os.truncate("a.json", os.path.getsize("a.json") - 200)
    only_warning(workload("--first", 10, "--count", 30, capture="a.json"))
    assert pipelines("a.json") == hashes[:5] + hashes[10:40] and files() == ["a.json"]
    fossilize("verify", "a.json")


def disturb_while_recording(path, disturb):
    """Gives the log of a run of five pipelines that is stopped at the third while `disturb` runs."""
    with start(program("workload"), "--count", 5, driver=fault_driver("stop@pipeline,spec=2"), capture=path) as process:
        os.waitid(os.P_PID, process.pid, os.WSTOPPED)
        disturb()
        process.send_signal(signal.SIGCONT)
        output, log = process.communicate(timeout=20)
    assert process.returncode == 0 and output == "created 5 of 5\n"
    return log


@pytest.mark.parametrize("disturb, saved, others", [
    (lambda: os.remove("a.json"), "a.json", {}),
    (lambda: os.rename("a.json", "b.json"), "a.json", {"b.json": 5}),
    (lambda: fossilize("convert", "a.json", "-o", "a.json"), "a.1.json", {"a.json": 3}),
], ids=["removed", "moved", "replaced"])
def test_capture_that_is_removed_moved_or_replaced_is_written_again(disturb, saved, others, hashes):
    log = disturb_while_recording("a.json", disturb)
    assert "removed or replaced" in log and log.endswith(f'Serialized to "{Path(saved).resolve()}".\n')
    assert pipelines(saved) == hashes[:5] and is_folded(saved) and not unfinished(saved)
    assert {name: len(pipelines(name)) for name in files() if name != saved} == others


def test_capture_whose_folder_is_removed_is_not_logged_as_saved():
    os.mkdir("gone")
    log = disturb_while_recording("gone/a.json", lambda: shutil.rmtree("gone"))
    assert "a.json was removed or replaced" in log and "No such file" in log and "Serialized" not in log


def test_capture_that_is_emptied_is_not_logged_as_saved():
    log = disturb_while_recording("a.json", lambda: os.truncate("a.json", 0))
    assert "a.json has lost what was recorded: another program has emptied it" in log and "Serialized" not in log


def test_message_with_a_long_path_keeps_the_file_name_and_the_cause():
    folder = Path(*["\u7a0b" * 80] * 3).resolve()
    line = only_warning(workload("--count", 30, capture=folder / "a.json"))
    assert line.endswith("/a.json: cannot create: No such file or directory.") and "\ufffd" not in line
    folder.mkdir(parents=True)
    assert f'Serialized to "{folder}/a.json".' in workload(capture=folder / "a.json").stderr


def test_log_to_a_closed_pipe_does_not_kill_the_program():
    reader, writer = os.pipe()
    os.close(reader)
    workload(capture="a.json", stderr=writer)
    os.close(writer)


def test_log_to_a_file_at_its_limit_does_not_kill_the_program():
    with open("errors", "w") as errors:
        workload(capture="a.json", stderr=errors, **limit_size(0))


@pytest.mark.unsanitized("the sanitizers add libraries and symbols")
def test_layer_needs_only_the_c_library_and_exports_only_vulkan():
    library = LAYER_DIR / "libVkLayer_fossilize.so"
    needed = [line.split()[0] for line in run(installed("ldd"), library).stdout.splitlines()]
    assert [name for name in needed if not re.search(r"linux-vdso|ld-linux|libpthread", name)] == ["libc.so.6"]
    symbols = run(installed("nm"), "-D", "--defined-only", library).stdout.splitlines()
    assert [line.split()[-1] for line in symbols] == ["vkNegotiateLoaderLayerInterfaceVersion"]
    assert "pthread_create" not in run(installed("nm"), "-D", library).stdout
