"""The MinGW builds under Wine."""

import json
import os
import re
from pathlib import Path

import pytest

from captures import files, is_folded, layer_warnings, pipelines, unfinished
from harness import capture_workload, fossilize, installed, run, start, wait_until
from targets import Windows, built, built_targets, ids, windows_path
from traces import created_ids, read_trace

ACCESS_VIOLATION = 0xC0000005 & 0xFF  # What Wine's exit status keeps of it.
NAME = "запись-捕获-é😀"


@pytest.fixture(params=built_targets("windows"))
def windows(request):
    return Windows(request.param)


def crash(windows, action, env=(), **options):
    """Without Wine's debugger, whose dialog would wait for a click."""
    options["env"] = {"WINEDLLOVERRIDES": "winedbg.exe=d", **dict(env)}
    return windows.run_program("workload", "--count", 8, driver=windows.fault_driver(f"{action}@pipeline,spec=5"),
                               capture="a.json", **options)


def assert_culprit_is_folded(exception):
    assert len(pipelines("a.json")) == 6
    assert unfinished("a.json") == pipelines("a.json")[5:]
    assert is_folded("a.json")
    assert exception in fossilize("info", "a.json").stdout


@pytest.mark.short
@pytest.mark.windows64
def test_access_violation_is_saved_with_no_option_set(windows):
    result = crash(windows, "segv", status=ACCESS_VIOLATION)
    assert_culprit_is_folded("EXCEPTION_ACCESS_VIOLATION")
    assert "The driver crashed" in result.stderr and f'Serialized to "{windows_path("a.json")}"' in result.stderr
    assert "Unhandled" not in result.stderr, "the layer must end the process itself"


def test_message_box_names_the_capture(windows):
    driver = windows.fault_driver("segv@pipeline,spec=5")
    options = windows.options(driver, {"FOSSILIZE_MESSAGE_BOX": None, "WINEDEBUG": "-all,+msgbox"}, "a.json")
    command = [*windows.command("tests/programs/workload"), "--count", 8]
    with open("log", "w") as log, start(*command, stderr=log, **options) as game:
        wait_until(lambda: re.search("msgbox.*crashed", Path("log").read_text(errors="replace")))
        assert game.poll() is None
        assert_culprit_is_folded("EXCEPTION_ACCESS_VIOLATION")


def test_fault_that_the_driver_handles_is_no_crash(windows):
    result = crash(windows, "probe")
    assert "created 8 of 8" in result.stdout and not layer_warnings(result)
    assert not unfinished("a.json")


@pytest.mark.parametrize("action, exception", [("ill", "ILLEGAL_INSTRUCTION"), ("fpe", "INT_DIVIDE_BY_ZERO")])
def test_other_faults_are_saved_and_left_to_the_program(windows, action, exception):
    assert "Unhandled" in crash(windows, action, status=None).stderr
    assert_culprit_is_folded(exception)


def test_stack_overflow_keeps_the_culprit(windows):
    """Wine 8 runs out of stack before it calls any handler, so the folding is not checked."""
    crash(windows, "overflow", status=None, env={"FOSSILIZE_DUMP_SIGSEGV": 1})
    assert unfinished("a.json") == pipelines("a.json")[5:] != []


@pytest.mark.parametrize("handler", [0, 1])
def test_fault_on_a_driver_thread_keeps_the_culprit(windows, handler):
    crash(windows, "thread-segv", status=None, env={"FOSSILIZE_DUMP_SIGSEGV": handler})
    assert unfinished("a.json") == pipelines("a.json")[5:] != []
    assert is_folded("a.json") or not handler


@pytest.mark.parametrize("paranoid", [0, 1])
def test_killed_program_keeps_the_culprit(windows, paranoid):
    crash(windows, "kill", status=137, env={"FOSSILIZE_PARANOID_MODE": paranoid})
    assert unfinished("a.json") == pipelines("a.json")[5:] != []
    assert is_folded("a.json") == bool(paranoid)


@pytest.mark.parametrize("arguments", [[], ["--no-teardown"]])
def test_exit_folds_and_logs_it_once(windows, arguments):
    result = windows.run_program("workload", "--count", 3, *arguments, layer=True)
    assert is_folded("fossilize.json") and len(pipelines("fossilize.json")) == 3
    assert result.stderr.count("Serialized to") == 1


@pytest.mark.short
@pytest.mark.windows64
@pytest.mark.parametrize("folder", [NAME, "/".join([NAME * 9] * 4)], ids=["short", "beyond MAX_PATH"])
def test_paths_are_unicode(windows, folder):
    Path(folder).mkdir(parents=True)
    capture, copy = (f"{folder}/{NAME}.{ending}" for ending in ("json", "foz"))
    windows.run_program("workload", "--count", 3, capture=capture.replace("/", "\\"))
    windows.tool("fossilize", "convert", capture, "-o", copy)
    assert files(folder) == [f"{NAME}.foz", f"{NAME}.json"] and is_folded(capture)
    Path(capture).unlink()
    assert json.loads(windows.tool("fossilize-replay", "--json", folder).stdout)["created"] == 3


def test_messages_print_paths_in_utf8(windows):
    result = windows.tool("fossilize", "info", f"{NAME}.json", status=2)
    assert f"{NAME}.json: cannot open: No such file" in result.stderr


def test_busy_capture_gets_a_sibling_and_can_be_read(windows):
    options = windows.options(windows.fault_driver("hang@pipeline,spec=2"), {"FAULT_DRIVER_LOG": "log"}, "a.json")
    with start(*windows.command("tests/programs/workload"), "--count", 8, **options):
        wait_until(lambda: Path("log").exists() and '"fault"' in Path("log").read_text())
        windows.run_program("scenes", "derivatives", capture="a.json")
        assert len(json.loads(windows.tool("fossilize", "info", "--json", "a.json").stdout)["unfinished"]) == 1
    assert len(pipelines("a.json")) == 3 and is_folded("a.1.json")


def test_trace_is_closed_at_exit_and_named_after_the_program(windows):
    Path("traces").mkdir()
    windows.run_program("workload", "--count", 3, "--no-teardown", capture="a.json",
                        env={"FOSSILIZE_TRACE_PATH": "traces"})
    (path,) = Path("traces").glob("workload.exe-*.trace.json")
    assert created_ids(read_trace(path)) == pipelines("a.json")


def test_folder_gets_the_name_of_the_program(windows):
    Path("captures").mkdir()
    windows.run_program("workload", "--count", 1, capture="captures\\")
    assert files("captures") == ["workload.exe.json"]


@pytest.mark.parametrize("path", ["NUL", "missing\\a.json", "Q:\\a.json"])
def test_unwritable_path_logs_one_line(windows, path):
    result = windows.run_program("workload", "--count", 3, capture=path)
    assert "created 3 of 3" in result.stdout and len(layer_warnings(result)) == 1


@pytest.mark.parametrize("root, is_read", [("HKLM", True), ("HKCU", False)])
def test_elevated_process_finds_its_settings_file_only_through_hklm(windows, root, is_read):
    """Every process under Wine has a high integrity level."""
    Path(f"{NAME}.txt").write_text(f"fossilize.dump_path = {NAME}.json\r\n")
    entry = [rf"{root}\Software\Khronos\Vulkan\Settings", "/v", windows_path(f"{NAME}.txt"), "/f"]
    run("wine", "reg", "add", *entry, "/t", "REG_DWORD", "/d", 0, **windows.options())
    try:
        windows.run_program("workload", "--count", 3, layer=True)
    finally:
        run("wine", "reg", "delete", *entry, **windows.options())
    assert len(pipelines(f"{NAME}.json" if is_read else "fossilize.json")) == 3


def test_capture_command_runs_a_program(windows):
    game = windows_path(windows.command("tests/programs/workload")[1])
    application = 'a "b" \\ %PATH% c\\'
    windows.tool("fossilize", "capture", "--", game, "--count", 3, "--application", application,
                 env={"FOSSILIZE_DUMP_PATH": f"{NAME}.json"})
    assert len(pipelines(f"{NAME}.json")) == 3
    assert json.dumps(application) in fossilize("info", "--json", f"{NAME}.json").stdout


@pytest.mark.short
@pytest.mark.windows64
def test_linux_capture_replays_on_the_loader_of_wine(windows):
    capture_workload("a.json", 10)
    result = windows.tool("fossilize-replay", "--json", "a.json", own_loader=True, driver=windows.lavapipe())
    assert json.loads(result.stdout)["created"] == 10


def test_folders_may_be_named_with_backslashes(windows):
    capture_workload("a.json", 1)
    windows.tool("fossilize", "unpack", "a.json", "-o", "unpacked\\")
    windows.tool("fossilize-replay", "a.json", "--save-failures", "new\\deep\\failures")
    assert Path("unpacked/archive.json").exists() and Path("new/deep/failures").is_dir()


def test_archive_is_rewritten_while_it_is_open(windows):
    capture_workload("a.json", 3)
    capture_workload("b.json", 3, "--first", 3)
    windows.tool("fossilize", "merge", "-o", "a.json", "a.json", "b.json")
    assert ids("a.json") == ids(capture_workload("all.json", 6))
    assert not [name for name in os.listdir() if "fossilize-" in name]


@pytest.mark.short
@pytest.mark.parametrize("name, bits", [pytest.param("windows", "64", marks=pytest.mark.windows64),
                                        ("windows32", "32")])
def test_layer_is_one_dll_with_one_export(name, bits):
    folder = built(name) / "layer"
    layer = json.loads((folder / "VkLayer_fossilize.json").read_text())["layer"]
    assert (layer["library_path"], layer["library_arch"]) == (".\\VkLayer_fossilize.dll", bits)
    headers = run(installed("objdump"), "-p", folder / "VkLayer_fossilize.dll").stdout
    assert re.findall(r"^\t\[ *\d+\] (\S+)$", headers, re.M) == ["vkNegotiateLoaderLayerInterfaceVersion"]
    assert set(re.findall(r"DLL Name: (\w+)", headers)) == {"ADVAPI32", "KERNEL32", "msvcrt"}
