"""unpack and pack."""

import json
import os
import re
import shutil
from pathlib import Path
from signal import SIGKILL, SIGTERM

import pytest

from archives import container, container_json, counts, hashes, objects, sample_document, write
from captures import run_program
from harness import (FOSSILIZE, capture_workload, fault_driver, fossilize, fossilize_json, installed, run, shader,
                     start, wait_until, workload)
from samples import sample


def files(type, suffix="json"):
    return sorted(Path("u", type).glob(f"*.{suffix}"))


def edit(path, change):
    state = json.loads(path.read_text())
    change(state)
    path.write_text(json.dumps(state, indent=1))


def packed():
    fossilize("pack", "u", "-o", "b.json")
    return "b.json"


def pack_error():
    [line] = fossilize("pack", "u", "-o", "b.json", status=2).stderr.splitlines()
    assert not Path("b.json").exists()
    return line


@pytest.fixture
def unpacked():
    capture_workload("a.json", 3, "--application", "café 🎮")
    fossilize("unpack", "a.json", "-o", "u")


@pytest.mark.parametrize("name", ["own/libraries.foz", "own/2018.json", "foz/glmark2-zink-libraries.foz",
                                  "foz/pyrowave.foz", "v1/ffmpeg.json"])
def test_an_archive_comes_back_equal(name):
    fossilize("unpack", sample(name), "-o", "u")
    fossilize("diff", sample(name), packed())
    assert set(objects("b.json")) == set(objects(sample(name)))


def test_a_capture_comes_back_byte_for_byte_with_its_environments_order_and_marks():
    for name in ("libraries", "raytracing", "ycbcr", "derivatives", "render-pass2"):
        run_program("scenes", name, capture="live.json")
    workload("--count", 12, driver=fault_driver("kill@pipeline,spec=11"), capture="live.json", status=-SIGKILL)
    fossilize("convert", "live.json", "-o", "a.json")
    fossilize("unpack", "a.json", "-o", "u")
    assert container_json(packed()) == container_json("a.json")
    assert fossilize_json("info", "b.json")["unfinished"]


def test_files_are_readable_json_and_plain_spirv(unpacked):
    state = json.loads(files("graphicsPipelines")[1].read_text())
    assert state["rasterizationState"]["cullMode"] == "VK_CULL_MODE_FRONT_BIT"
    assert state["layout"] == files("pipelineLayouts")[0].stem
    run(installed("spirv-val"), files("shaderModules", "spv")[0])


def test_an_edit_changes_the_ids_of_the_object_and_its_dependants(unpacked):
    edit(files("renderPasses")[0], lambda state: state["attachments"][0].update(format="vk_format_r16_sfloat"))
    changed = {type for type, _, _ in set(objects(packed())) - set(objects("a.json"))}
    assert changed == {"renderPasses", "graphicsPipelines"}
    assert all(hash == id for _, hash, id in objects("b.json"))
    [render_pass] = hashes("b.json", "renderPasses")
    assert fossilize_json("show", "b.json", render_pass)["attachments"][0]["format"] == "VK_FORMAT_R16_SFLOAT"


def test_labels_survive_an_edit_and_never_become_part_of_a_path():
    document, code = sample_document()
    document["computePipelines"][0].update(hash=0, name="../../escaped")
    fossilize("unpack", write("a.json", container(document, code)), "-o", "u")
    assert sorted(os.listdir()) == ["a.json", "u"]
    assert [path.name for path in files("computePipelines")][0] == "0-0000000000000000.json"
    edit(files("computePipelines")[0], lambda state: state["stage"].update(name="other"))
    before, after = (fossilize_json("list", path)[2] for path in ("a.json", packed()))
    assert (after["hash"], after["name"]) == ("0" * 16, "../../escaped") and after["id"] != before["id"]


def test_files_may_be_added_and_removed(unpacked):
    files("graphicsPipelines")[0].rename("u/graphicsPipelines/mine.json")
    files("graphicsPipelines")[0].unlink()
    shutil.copy(shader("scene.frag"), "u/shaderModules/new.SPV")
    edit(Path("u/graphicsPipelines/mine.json"), lambda state: state["stages"][1].update(module="new"))
    assert (counts(packed())["graphicsPipelines"], counts("b.json")["shaderModules"]) == (2, 3)
    assert hashes("b.json")[0] == hashes("a.json")[2]


@pytest.mark.parametrize("encoding, mark, line_end", [
    ("utf-8", "\ufeff", "\n"), ("utf-8", "", "\r\n"), ("utf-8", "", "\r"), ("utf-16-le", "\ufeff", "\r\n"),
    ("utf-16-be", "\ufeff", "\n"), ("utf-16-le", "", "\n"), ("utf-16-be", "", "\n"),
])
def test_text_reads_the_same_however_it_was_saved(unpacked, encoding, mark, line_end):
    for path in Path("u").rglob("*.json"):
        path.write_bytes((mark + path.read_text("utf-8").replace("\n", line_end)).encode(encoding))
    assert container_json(packed()) == container_json("a.json")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_assembly_takes_the_place_of_a_module(unpacked, encoding):
    for binary in files("shaderModules", "spv"):
        text = run(installed("spirv-dis"), binary).stdout.replace('"main"', '"principal"')
        binary.with_suffix(".spvasm").write_text(text, encoding)
    fossilize("verify", "--spirv", packed())
    fossilize("unpack", "b.json", "-o", "again")
    for before, after in zip(files("shaderModules", "spv"), sorted(Path("again/shaderModules").glob("*.spv"))):
        assert b"principal" in after.read_bytes() and after.read_bytes()[:8] == before.read_bytes()[:8]


def test_assembly_without_a_version_gets_the_oldest_that_fits():
    Path("u/shaderModules").mkdir(parents=True)
    Path("u/shaderModules/a.spvasm").write_text(run(installed("spirv-dis"), "--no-header", shader("scene.rgen")).stdout)
    fossilize("verify", "--spirv", packed())


def test_an_empty_assembly_does_not_replace_a_module(unpacked):
    installed("spirv-as")
    files("shaderModules", "spv")[0].with_suffix(".spvasm").write_text("; nothing\n")
    assert ".spvasm:1:1: there is no instruction" in fossilize("pack", "u", "-o", "b.json", status=2).stderr


def test_an_assembly_error_gives_file_line_and_column(unpacked):
    installed("spirv-as")
    Path("u/shaderModules/a.spvasm").write_text("OpCapability Shader\n\n  OpMemoryModel Logical Wrong\n")
    assert "u/shaderModules/a.spvasm:3:25: " in pack_error()


@pytest.mark.parametrize("old, new, cause", [
    ('"subpass": 0,', '"subpass": 0 0,', "where ',' or '}' should be"),
    ('"subpass": 0,', '"subpass": 0, "subpass": 1,', 'has "subpass" twice'),
    ('"subpass"', '"subpas"', 'no member "subpas"'),
    ('"VK_CULL_MODE_FRONT_BIT"', '"VK_CULL_MODE_SIDE_BIT"', "is not a VkCullMode"),
    ('"layout": "', '"layout": "../', "there is no pipelineLayouts/../"),
])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_mistake_gives_file_line_and_column(unpacked, old, new, cause, encoding):
    path = files("graphicsPipelines")[1]
    before, after = path.read_text().split(old)
    path.write_text(before + new + after, encoding, newline="\r\n")
    found = re.search(rf"{path}:(\d+):(\d+): .*{cause}", pack_error())
    assert found and int(found[1]) == before.count("\n") + 1
    assert len(before.split("\n")[-1]) < int(found[2]) <= len((before + new + after).split("\n")[int(found[1]) - 1])


def test_a_cycle_is_refused(unpacked):
    first, second, _ = files("graphicsPipelines")
    edit(first, lambda state: state.update(flags=6, basePipelineHandle=second.stem))
    edit(second, lambda state: state.update(flags=6, basePipelineHandle=first.stem))
    assert "cycle" in pack_error()


def test_a_reference_by_number_is_refused(unpacked):
    edit(files("graphicsPipelines")[0], lambda state: state.update(layout=1))
    assert "a reference is a number" in pack_error()


def test_missing_or_cut_code_is_refused(unpacked):
    binary = files("shaderModules", "spv")[0]
    binary.write_bytes(binary.read_bytes()[:-1])
    assert f"{binary}: " in pack_error()
    binary.unlink()
    assert f"there is no {binary.name}" in pack_error()


def test_pack_refuses_another_folder_and_its_own_files_as_output(unpacked):
    assert "holds nothing" in fossilize("pack", ".", "-o", "b.json", status=2).stderr
    assert "one of the unpacked files" in fossilize("pack", "u", "-o", "u/archive.json", status=2).stderr


def test_an_interrupted_unpack_leaves_nothing_behind():
    capture_workload("a.json", 20000)
    with start(FOSSILIZE, "unpack", "a.json", "-o", "u") as process:
        wait_until(lambda: len(os.listdir()) > 1)
        process.send_signal(SIGTERM)
        assert process.wait() == 128 + SIGTERM
    assert os.listdir() == ["a.json"]


def test_unpack_takes_an_empty_folder_but_replaces_nothing(unpacked):
    assert "not empty" in fossilize("unpack", "a.json", "-o", "u", status=2).stderr
    assert "not a folder" in fossilize("unpack", "a.json", "-o", "a.json", status=2).stderr
    Path("empty").mkdir()
    fossilize("unpack", "a.json", "-o", "empty/")
    assert sorted(os.listdir("empty")) == sorted(os.listdir("u"))
    assert sorted(os.listdir()) == ["a.json", "empty", "u"]


@pytest.mark.parametrize("exists", [False, True])
def test_what_a_killed_unpack_left_is_removed_by_the_next(exists):
    capture_workload("a.json", 20000)
    if exists:
        os.mkdir("u")
    with start(FOSSILIZE, "unpack", "a.json", "-o", "u") as process:
        wait_until(lambda: list(Path().rglob("shaderModules")))
        process.kill()
        assert process.wait() == -SIGKILL
    fossilize("unpack", capture_workload("b.json", 1), "-o", "u")
    assert sorted(os.listdir()) == ["a.json", "b.json", "u"] and not list(Path("u").glob(".*"))


def edited_assembly(binary):
    return run(installed("spirv-dis"), binary).stdout.replace('"main"', '"principal"')


@pytest.mark.parametrize("rename", ["{}.spv.spvasm".format, "{}.SPV.SPVASM".format, "{}.spvasm.txt".format,
                                    "{}.spv.asm".format, lambda stem: f"{stem.upper()}.spvasm"])
def test_assembly_is_found_under_the_names_that_people_give_it(unpacked, rename):
    binary = files("shaderModules", "spv")[0]
    binary.with_name(rename(binary.stem)).write_text(edited_assembly(binary))
    fossilize("unpack", packed(), "-o", "again")
    modules = sorted(Path("again/shaderModules").glob("*.spv"))
    assert [b"principal" in path.read_bytes() for path in modules] == [True, False]


@pytest.mark.parametrize("type, suffix, name", [("shaderModules", "spv", "{}.spvasm.spv"),
                                                ("renderPasses", "json", "{}.json.txt")])
def test_two_files_for_one_object_are_refused(unpacked, type, suffix, name):
    original = files(type, suffix)[0]
    shutil.copy(original, original.with_name(name.format(original.stem)))
    assert original.name in pack_error() and name.format(original.stem) in pack_error()


@pytest.mark.parametrize("type, suffix, name", [
    ("shaderModules", "spv", "shaderModules/{}.opt.spv"), ("shaderModules", "spv", "shaderModules/{} (1).spv"),
    ("shaderModules", "spv", "{}.spv"), ("renderPasses", "json", "renderPasses/{} - Copy.json"),
    ("environments", "json", "environments/mine.json"), ("renderPasses", "json", "renderPasses/{}.json.bak"),
])
def test_a_file_that_has_no_effect_gets_a_warning(unpacked, type, suffix, name):
    assert "warning" not in fossilize("pack", "u", "-o", "b.json").stderr
    original = files(type, suffix)[0]
    copy = shutil.copy(original, Path("u", name.format(original.stem)))
    assert f"warning: {copy}: " in fossilize("pack", "u", "-o", "b.json").stderr


def test_text_in_a_legacy_encoding_gets_a_warning(unpacked):
    [path] = files("environments")
    path.write_bytes(path.read_text("utf-8").encode("cp1252", "ignore"))
    assert re.search(rf"warning: {path}:\d+:\d+: not UTF-8", fossilize("pack", "u", "-o", "b.json").stderr)


@pytest.mark.parametrize("use, cause", [("{}", 'has no "pipeline"'),
                                        ('{"pipeline": "P", "pipeline": "P"}', '"pipeline" is given twice')])
def test_an_ambiguous_use_is_refused(unpacked, use, cause):
    use = use.replace("P", f"graphicsPipelines/{files('graphicsPipelines')[0].stem}")
    Path("u/archive.json").write_text(f'{{"uses": [{use}]}}')
    assert cause in pack_error()


def test_many_uses_are_written_as_ranges_and_come_back():
    document, code = sample_document(1)
    document["computePipelines"] = [{**document["computePipelines"][0], "hash": i} for i in range(400)]
    [recorded] = container_json(capture_workload("one.json", 1))["environments"]
    first = {key: value for key, value in recorded.items() if key not in ("id", "hash")}
    document["environments"] = [{**first, "hash": i + 1, "applicationVersion": i} for i in range(300)]
    document["uses"] = [{"type": "computePipelines", "first": 0, "count": 400 - i % 2, "environment": i + 1}
                        for i in range(300)]
    fossilize("unpack", write("a.json", container(document, code)), "-o", "u")
    assert len(json.loads(Path("u/archive.json").read_text())["uses"]) == 300
    assert container_json(packed())["uses"] == document["uses"]


def test_comments_trailing_commas_and_zero_fractions_change_nothing(unpacked):
    edit(files("renderPasses")[0], lambda state: state.update(name='a "// b", ] /* 1.0 */\\'))
    edit(files("graphicsPipelines")[0], lambda state: state["rasterizationState"].update(lineWidth=1.05))
    before = container_json(packed())
    assert before["renderPasses"][0]["name"] == 'a "// b", ] /* 1.0 */\\'
    assert before["graphicsPipelines"][0]["rasterizationState"]["lineWidth"] == 1.05
    for path in Path("u").rglob("*.json"):
        text = re.sub(r'(": \d+)(,?)$', r"\1.00\2", path.read_text("utf-8"), flags=re.MULTILINE)
        path.write_text('// "one\n' + text.rstrip()[:-1] + ", /* two\n} */ }", "utf-8")
    assert container_json(packed()) == before
