"""fossilize disasm and opt."""

import json
import re
import struct
from pathlib import Path

import pytest

from archives import hashes, objects
from captures import run_program
from harness import (BUILD, capture_workload, fault_driver, fossilize, fossilize_json, installed, lavapipe, radv,
                     real_data, run)
from modules import module_codes, opcodes, replace_module, spirv_cross, spirv_tools
from samples import sample

pytestmark = pytest.mark.usefixtures(spirv_tools.__name__)


@pytest.fixture
def capture():
    return capture_workload("a.json", 3, "--first", 40, "--modules", 3)


def assemble(path):
    run(installed("spirv-as"), "--preserve-numeric-ids", "--target-env", "spv1.6", path, "-o", "again.spv")
    return Path("again.spv").read_bytes()


@pytest.mark.parametrize("source", ["own/portable.foz", "foz/pyrowave.foz"])
def test_assembly_of_modules_assembles_back(source):
    archive = sample(source)
    fossilize("disasm", archive, "--module-only", "--raw-ids", "--output", "out")
    originals = module_codes(archive)
    assert {path.name for path in Path("out").iterdir()} == set(originals)
    for name, code in originals.items():
        assert assemble(f"out/{name}")[20:] == code[20:]


def test_one_stage_goes_to_standard_output_or_a_file_by_the_2018_options(capture):
    selection = (capture, "--graphics-pipeline", 1, "--stage", "frag")
    printed = run(BUILD / "cli/fossilize-disasm", *selection).stdout
    assert printed.startswith("; SPIR-V") and "OpFwidth" in printed and "OpEntryPoint Vertex" not in printed
    assert fossilize("disasm", *selection, "--output", "frag.spvasm").stdout == ""
    assert Path("frag.spvasm").read_text() == printed
    assert "no such stage" in fossilize("disasm", capture, "--graphics-pipeline", 1, "--stage", "geom", status=2).stderr
    fossilize("disasm", capture, "--compute-pipeline", 0, status=2)
    fossilize("disasm", *selection, "--output", capture, status=2)


def test_a_search_that_finds_nothing_says_so_and_keeps_the_old_output(capture):
    Path("old.spvasm").write_text("mine")
    result = fossilize("disasm", capture, "--graphics-pipeline", 1, "--disasm-match", "OpNothing", "-o", "old.spvasm")
    assert "Nothing contains" in result.stderr and Path("old.spvasm").read_text() == "mine"


@pytest.mark.usefixtures(spirv_cross.__name__)
def test_glsl_has_the_pipelines_specialization_and_compiles_with_its_state_in_comments(capture):
    pipeline = hashes(capture)[2]
    fossilize("disasm", capture, "--pipeline", pipeline, "--stage", "frag", "--target", "glsl", "--state",
              "-o", "a.frag")
    text = Path("a.frag").read_text()
    assert re.search(r"constant_id = 0\) const uint \w+ = 42u;", text)
    assert re.search(r'^//.*"VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST"', text, re.M)
    run(installed("glslangValidator"), "-V", "a.frag")


@pytest.mark.usefixtures(spirv_cross.__name__)
def test_glsl_of_a_real_program_compiles():
    fossilize("disasm", *real_data("foz/sascha-willems").glob("terraintess*.foz"), "--target", "glsl", "-o", "out")
    stages = {path.suffix: path for path in Path("out").glob("*.*")}
    assert set(stages) == {".vert", ".tesc", ".tese", ".frag"}
    for path in stages.values():
        run(installed("glslangValidator"), "-V", path)


def test_a_linked_pipeline_shows_its_libraries_stages():
    run_program("scenes", "libraries")
    linked = hashes("a.json")[-1]
    assert fossilize_json("show", "a.json", linked)["stages"] == []
    fossilize("disasm", "a.json", "--pipeline", linked, "--state", "-o", "out/")
    assert sorted(path.suffix for path in Path("out").glob(f"*{linked}*")) == [".frag", ".json", ".vert"]
    assert json.loads(Path(f"out/{linked}.json").read_text())[-1]["hash"] == linked


def test_isa_comes_from_radv_under_both_names(capture):
    selection = (capture, "--graphics-pipeline", 0, "--stage", "frag")
    text = fossilize("disasm", *selection, "--target", "isa", driver=radv()).stdout
    assert "s_endpgm" in text and "Fragment Shader" in text and "Vertex Shader" not in text
    assert "s_endpgm" in fossilize("disasm", *selection, "--target", "amd", driver=radv()).stdout


def test_isa_needs_a_driver_that_shows_it(capture):
    assert "VK_AMD_shader_info" in fossilize("disasm", capture, "--target", "isa", driver=lavapipe(), status=3).stderr


def test_a_driver_crash_fails_one_pipeline_with_amd_shader_info(capture):
    result = fossilize("disasm", capture, "--target", "isa", "-o", "out", status=1,
                       driver=fault_driver("abort@pipeline,spec=41"))
    assert f"{hashes(capture)[1]}: the driver crashed: SIGABRT" in result.stderr
    assert [path.read_text() for path in Path("out").glob("*.frag")] == ["end_of_stage 16\n"] * 2


def with_capability(number):
    return lambda code: code[:20] + struct.pack("<2I", 2 << 16 | 17, number) + code[20:]


@pytest.mark.parametrize("edit, message", [(lambda code: code[:-4] + b"\xff" * 4, "opcode"),
                                           (with_capability(0x7000), "capability")], ids=["invalid", "newer"])
def test_a_bad_module_does_not_affect_the_others(capture, edit, message):
    bad = replace_module(capture, "bad.json", 1, edit)
    result = fossilize("disasm", "bad.json", "--module-only", "-o", "out", status=1)
    assert re.search(f"bad.json: shader module {bad}: .*{message}", result.stderr)
    assert len(list(Path("out").iterdir())) == 3

    report = fossilize_json("opt", "bad.json", "-o", "fast.json")
    assert (report["optimized"], report["kept"]) == (3, 1)
    assert report["problems"][0]["hash"] == bad and message in report["problems"][0]["reason"]
    assert module_codes("fast.json")[bad] == module_codes("bad.json")[bad]


@pytest.mark.usefixtures(spirv_cross.__name__)
def test_a_crash_in_spirv_cross_fails_one_module(capture):
    def make_a_struct_hold_itself(code):
        words = list(struct.unpack(f"<{len(code) // 4}I", code))
        for at, opcode in opcodes(code):
            if opcode == 30:
                words[at + 2] = words[at + 1]
        return struct.pack(f"<{len(words)}I", *words)

    bad = replace_module(capture, "bad.json", 0, make_a_struct_hold_itself)
    result = fossilize("disasm", "bad.json", "--target", "glsl", "--module-only", "--timeout", 5, "-o", "out", status=1)
    assert re.search(f"{bad}: SPIRV-Cross (crashed|was stopped)", result.stderr)
    assert len(list(Path("out").iterdir())) == 3


def test_an_entry_points_name_is_escaped_in_paths_and_output(capture):
    fossilize("unpack", capture, "-o", "files")
    for path in Path("files/graphicsPipelines").iterdir():
        path.write_text(path.read_text().replace('"main"', r'"../../x\u001b[2J\n"'))
    fossilize("pack", "files", "-o", "odd.json")
    fossilize("disasm", "odd.json", "-o", "out")
    files = list(Path("out").iterdir())
    assert len(files) == 6 and all(re.fullmatch(r"[\w.-]+", path.name) and path.is_file() for path in files)
    assert "\x1b" not in fossilize("disasm", "odd.json").stdout


def declarations(archive):
    text = fossilize("disasm", archive, "--module-only", "--raw-ids").stdout
    return sorted(re.findall(r'OpEntryPoint .*|(?:SpecId|Location|Binding|Offset) \d+', text))


@pytest.mark.parametrize("mode", ["speed", "size", "strip"])
def test_opt_keeps_even_unused_interfaces_and_the_result_replays(capture, mode):
    def empty_the_entry_point(code):
        Path("in.spv").write_bytes(code)
        text = run(installed("spirv-dis"), "in.spv").stdout
        text = text[:text.index("OpLabel")] + "OpLabel\nOpReturn\nOpFunctionEnd\n"
        defined = set(re.findall(r"(%\w+) =", text))
        lines = [line for line in text.splitlines() if set(re.findall(r"%\w+", line)) <= defined]
        Path("in.spvasm").write_text("\n".join(lines))
        run(installed("spirv-as"), "--target-env", "spv1.0", "in.spvasm", "-o", "in.spv")
        return Path("in.spv").read_bytes()

    replace_module(capture, "idle.json", 1, empty_the_entry_point)
    report = fossilize_json("opt", "--input", "idle.json", "--output", "b.json", "--mode", mode)
    assert (report["optimized"], report["kept"]) == (4, 0)
    assert report["bytesBefore"] == sum(map(len, module_codes("idle.json").values()))
    assert report["bytesBefore"] > report["bytesAfter"] == sum(map(len, module_codes("b.json").values()))
    assert declarations("b.json") == declarations("idle.json")
    assert ("OpName" in fossilize("disasm", "b.json").stdout) == (mode != "strip")
    assert fossilize_json("replay", "b.json", "--enable-validation", driver=lavapipe())["created"] == 3


def test_opt_keeps_an_engines_labels_and_renews_hashes_that_were_ids(capture):
    fossilize("opt", capture, "-o", "b.json")
    assert all(row["hash"] == row["id"] for row in fossilize_json("list", "b.json"))
    archive = sample("own/2018.json")
    run(BUILD / "cli/fossilize-opt", "--input-db", archive, "--output-db", "c.foz", "--optimize-size")
    before, after = ({hash: id for _, hash, id in objects(path, "computePipelines")}
                     for path in (archive, "c.foz"))
    assert before.keys() == after.keys() and before != after
    fossilize("verify", "--spirv", "c.foz")


def test_a_module_on_which_the_optimiser_times_out_is_kept_unchanged(capture):
    def add_a_long_loop(code):
        Path("slow.comp").write_text("#version 450\n#extension GL_EXT_control_flow_attributes : require\n"
                                     "layout(binding = 0) buffer B { float x; };\n"
                                     "void main() { [[unroll]] for (int i = 0; i < 200000; i++) x = sin(x); }\n")
        run(installed("glslangValidator"), "-V", "slow.comp", "-o", "slow.spv")
        return Path("slow.spv").read_bytes()

    slow = replace_module(capture, "slow.json", 1, add_a_long_loop)
    report = fossilize_json("opt", "slow.json", "-o", "b.json", "--timeout", 2)
    assert {"hash": slow, "reason": "the optimiser was stopped: no result after 2 s"} in report["problems"]
    assert module_codes("b.json")[slow] == Path("slow.spv").read_bytes()
