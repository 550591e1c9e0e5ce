"""Archives without code: --without-code writes them, and --code finds their SPIR-V again."""

import json
import re
import shutil
import struct
from pathlib import Path

import pytest

from archives import container_json, objects
from harness import capture_workload, fault_driver, fossilize, fossilize_json, program, real_data, run
from replaying import outcomes, replay
from samples import sample


def strip(whole, bare="bare.zst"):
    """Writes the archive without code, and its modules under names that say nothing."""
    fossilize("convert", whole, "-o", bare, "--without-code")
    fossilize("unpack", whole, "-o", "unpacked")
    Path("shaders/deep").mkdir(parents=True)
    modules = sorted(Path("unpacked").rglob("*.spv"))
    return [path.rename(f"shaders/deep/{number}.bin") for number, path in enumerate(modules)]


def change_generator(path):
    code = path.read_bytes()
    path.write_bytes(code[:8] + struct.pack("<I", 12345) + code[12:])


@pytest.fixture
def modules():
    """Of whole.json and bare.zst: two fragment shaders, each of three pipelines, and a vertex shader."""
    return strip(capture_workload("whole.json", 6, "--modules", 2))


@pytest.mark.parametrize("name", ["own/libraries.json", "own/portable.foz", "own/2018.json"])
def test_with_its_modules_it_replays_and_converts_back(name):
    whole = sample(name)
    strip(whole)
    fossilize("convert", whole, "-o", "expected.json")
    for code in ("shaders", whole):
        assert not fossilize("convert", "bare.zst", "-o", "back.json", "--code", code).stderr.count("warning")
        assert Path("back.json").read_bytes() == Path("expected.json").read_bytes()
    expected = outcomes(replay(whole))
    assert expected["created"] and outcomes(replay("bare.zst", "--code", "shaders")) == expected


def test_a_real_archive_is_forty_times_smaller_and_converts_back():
    whole = real_data("foz/piglit-zink.foz")
    fossilize("convert", whole, "-o", "bare.zst", "--without-code")
    assert Path("bare.zst").stat().st_size * 40 <= whole.stat().st_size
    fossilize("convert", "bare.zst", "-o", "back.foz", "--code", whole)
    assert sorted(objects("back.foz")) == sorted(objects(whole))


def test_only_a_file_that_lacks_code_has_version_3(modules):
    fossilize("convert", "whole.json", "-o", "bare.json", "--without-code")
    assert container_json("bare.json")["version"] == 3 > container_json("whole.json")["version"]
    assert Path("bare.json").read_bytes().endswith(b"SPIR-V  " + bytes(8))
    assert objects("bare.json") == objects("whole.json")


@pytest.mark.parametrize("workers", [("--jobs", 2), ("--in-process",)])
def test_a_changed_shader_costs_only_its_pipelines_and_one_message(modules, workers):
    fragment_entry_point = re.compile(rb"\x0f\x00.\x00\x04\x00\x00\x00", re.S)
    change_generator(next(path for path in modules if fragment_entry_point.search(path.read_bytes())))
    result = fossilize("replay", "bare.zst", "--code", "shaders", "--json", *workers, driver=fault_driver())
    assert outcomes(json.loads(result.stdout)) == {"created": 3, "skipped": 3}
    (message,) = [line for line in result.stderr.splitlines() if "module" in line]
    named = re.findall(r"\b[0-9a-f]{16}\b", message)
    assert len(named) == 1 and named[0] in [id for _, _, id in objects("bare.zst", "shaderModules")]


def test_what_needs_no_code_works_without_it_and_says_nothing(modules):
    first = objects("bare.zst", "graphicsPipelines")[0][1]
    for command in (("info",), ("list",), ("verify",), ("diff", "whole.json"), ("show", first, "--deep")):
        assert fossilize(command[0], "bare.zst", *command[1:]).stderr == ""
    assert fossilize_json("info", "bare.zst")["modulesWithoutCode"] == len(modules)
    for command in ("merge", "prune", "repair"):
        assert "warning" not in fossilize(command, "bare.zst", "-o", "again.zst").stderr
        assert objects("again.zst") == objects("whole.json")


def test_a_merge_takes_the_code_from_another_input(modules):
    for inputs in (("bare.zst", "whole.json"), ("whole.json", "bare.zst")):
        fossilize("merge", *inputs, "-o", "merged.json")
        assert Path("merged.json").read_bytes() == Path("whole.json").read_bytes()


def test_code_that_is_not_found_loses_nothing_else(modules):
    modules[0].unlink()
    assert "1 module, so" in fossilize("convert", "bare.zst", "-o", "part.json", "--code", "shaders").stderr
    assert objects("part.json") == objects("whole.json")
    assert fossilize_json("info", "part.json")["modulesWithoutCode"] == 1


@pytest.mark.parametrize("command", [("convert", "whole.json"), ("merge", "whole.json"), ("prune", "whole.json"),
                                     ("repair", "whole.json"), ("opt", "whole.json"), ("pack", "folder"),
                                     ("extract", "whole.json", "--pipeline", "FIRST")], ids=lambda words: words[0])
def test_each_command_that_writes_an_archive_can_leave_the_code_out(command):
    first = objects(capture_workload("whole.json", 2), "graphicsPipelines")[0][1]
    fossilize("unpack", "whole.json", "-o", "folder")
    words = [first if word == "FIRST" else word for word in command]
    fossilize(*words, "-o", "bare.json", "--without-code")
    summary = fossilize_json("info", "bare.json")
    assert summary["modulesWithoutCode"] == summary["counts"]["shaderModules"] > 0
    assert "a .foz always has code" in fossilize(*words, "-o", "a.foz", "--without-code", status=2).stderr
    assert not Path("a.foz").exists()


@pytest.mark.parametrize("command", [("disasm", "-o", "out"), ("export", "--format", "c", "-o", "out"),
                                     ("report", "-o", "out"), ("opt", "-o", "out"), ("verify", "--spirv"),
                                     ("bench",), ("unpack", "-o", "out"), ("convert", "-o", "out.foz")],
                         ids=lambda words: words[0])
def test_each_command_that_needs_code_takes_it_or_says_once_that_it_is_missing(modules, command):
    result = fossilize(command[0], "bare.zst", *command[1:], status=None)
    assert result.returncode in (0, 1, 2, 3) and result.stderr.count("--code") == 1
    run("rm", "-rf", "out")
    assert "--code" not in fossilize(command[0], "bare.zst", *command[1:], "--code", "shaders").stderr


@pytest.mark.parametrize("command, status", [(("replay",), 2), (("bench",), 2), (("disasm",), 2),
                                             (("export", "--format", "vulkan-sc", "-o", "out"), 1)])
def test_missing_code_is_blamed_neither_on_the_device_nor_on_each_pipeline(modules, command, status):
    result = fossilize(command[0], "bare.zst", *command[1:], status=status)
    assert not re.search("supports none|can be run on|no code for it", result.stdout + result.stderr)


def test_disasm_shows_the_modules_that_have_code(modules):
    modules[0].unlink()
    result = fossilize("disasm", "bare.zst", "--code", "shaders")
    assert "OpEntryPoint" in result.stdout and len(result.stderr.splitlines()) == 1


def test_a_rewrite_neither_drops_the_pipelines_nor_says_so(modules):
    assert "skipped" not in fossilize("opt", "bare.zst", "-o", "opt.zst").stderr
    assert objects("opt.zst") == objects("whole.json")
    assert "--code" in fossilize("convert", "--2018", "bare.zst", "-o", "old.json", status=2).stderr
    assert not Path("old.json").exists()


def test_capture_leaves_the_code_out_of_a_zst_and_extends_it():
    for first in (0, 2):
        fossilize("capture", "-o", "a.zst", "--without-code", "--", program("workload"), "--first", first, "--count", 2,
                  driver=fault_driver())
    summary = fossilize_json("info", "a.zst")
    assert (summary["counts"]["graphicsPipelines"], summary["modulesWithoutCode"]) == (4, 2)
    assert "ends in .zst" in fossilize("capture", "-o", "a.json", "--without-code", "--", "true", status=2).stderr


def test_the_command_that_reproduces_a_failure_has_the_code(modules):
    report = replay("bare.zst", "--code", "shaders", driver=fault_driver("segv@pipeline,spec=2"), status=1)
    assert report["crashed"] == 1 and " --code shaders" in report["problems"][0]["command"]


def test_a_folder_of_code_may_hold_other_files_and_a_link_to_itself(modules):
    Path("shaders/deep/loop").symlink_to("..")
    Path("shaders/same-size.txt").write_bytes(b"x" * modules[0].stat().st_size)
    shutil.copy("bare.zst", "shaders")
    modules[0].unlink()
    assert "1 module, so" in fossilize("convert", "bare.zst", "-o", "a.json", "--code", "shaders").stderr
    assert "nowhere does not exist" in fossilize("replay", "bare.zst", "--code", "nowhere", status=2).stderr
