"""convert, merge, extract and prune."""

import os
import re
from pathlib import Path
from signal import SIGKILL

import pytest

from archives import (FOZ_HEADER, container, container_json, counts, foz_dependencies, foz_pipeline, hashes, objects,
                      sample_document, write)
from captures import run_program
from harness import (capture_workload, fault_driver, fossilize, fossilize_json, installed, lavapipe, peer, peer_2018,
                     real_data, run, workload)
from samples import sample

FOZ_FILES = ["own/libraries.foz", "foz/glmark2-zink-libraries.foz", "foz/pyrowave.foz", "foz/vkd3d-gears.foz",
             "foz/vkcube.foz"]
SCENES = ["dynamic-rendering", "render-pass2", "libraries", "mesh", "raytracing", "ycbcr", "derivatives"]
NEWER_STRUCT = [{"sType": 1999999000}]


def scene(name, path="a.json", source="scenes"):
    run_program(source, name, capture=path)
    return path


def through_every_format(first):
    for source, target in [(first, "1.json"), ("1.json", "2.zst"), ("2.zst", "3.foz")]:
        fossilize("convert", source, "-o", target)
        fossilize("diff", first, target)
        assert sorted(objects(target)) == sorted(objects(first))
    return "3.foz"


@pytest.mark.parametrize("name", FOZ_FILES)
def test_a_foz_keeps_hashes_and_ids_through_every_format(name):
    last = through_every_format(sample(name))
    before, after = (fossilize_json("info", path)["applications"] for path in (sample(name), last))
    assert after == before


@pytest.mark.parametrize("name", SCENES)
def test_each_kind_of_pipeline_survives_every_format(name):
    through_every_format(scene(name))


def created_by_valve(path):
    result = run(peer("fossilize-replay"), "--num-threads", 1, path, driver=lavapipe())
    made = re.findall(r"Playing back (\d+) (?:graphics|compute) pipelines", result.stderr)
    assert made
    return sum(map(int, made))


@pytest.mark.parametrize("name", FOZ_FILES)
def test_valves_replayer_creates_as_much_from_our_foz_as_from_its_own(name):
    expected = created_by_valve(sample(name))
    assert created_by_valve(through_every_format(sample(name))) == expected > 0


def test_zst_is_a_container_in_standard_frames():
    capture_workload("a.json", 20)
    fossilize("convert", "a.json", "-o", "a.zst")
    run(installed("zstd"), "-d", "a.zst", "-o", "plain")
    fossilize("verify", "plain")
    assert objects("plain") == objects("a.json")


def test_zst_is_far_smaller_than_foz():
    source = real_data("foz/piglit-zink.foz")
    fossilize("convert", source, "-o", "a.zst")
    assert source.stat().st_size / Path("a.zst").stat().st_size >= 3.4


def test_what_a_foz_cannot_hold_is_refused_by_name_unless_dropped():
    capture_workload("a.json", 2)
    scene("shader-objects", source="recent_scenes")
    refusal = fossilize("convert", "a.json", "-o", "a.foz", status=2).stderr
    assert hashes("a.json", "shaderObjects")[0] in refusal and "--drop-unsupported" in refusal
    assert os.listdir() == ["a.json"]
    fossilize("convert", "a.json", "-o", "a.foz", "--drop-unsupported")
    assert "shaderObjects" not in counts("a.foz") and counts("a.foz")["graphicsPipelines"] == 2


@pytest.mark.parametrize("command", ["convert", "merge", "repair", "prune", "unpack"])
def test_an_object_newer_than_this_release_is_dropped_only_on_request(command):
    write("a.foz", FOZ_HEADER, foz_dependencies(), foz_pipeline(0), foz_pipeline(1, pNext=NEWER_STRUCT))
    assert "1999999000" in fossilize(command, "a.foz", "-o", "out", status=2).stderr
    assert os.listdir() == ["a.foz"]
    fossilize(command, "a.foz", "-o", "out", "--drop-unsupported")
    if command == "unpack":
        assert len(os.listdir("out/computePipelines")) == 1
    else:
        assert counts("out")["computePipelines"] == 1


def convert_old_and_new_features_to_2018():
    capture_workload("a.json", 3)
    for name in ("dynamic-rendering", "libraries", "raytracing", "render-pass2", "derivatives"):
        scene(name)
    assert container_json("a.json")["version"] == 2
    assert re.search("left out: .* cannot take (dynamic rendering|pipeline libraries)",
                     fossilize("convert", "--2018", "a.json", "-o", "old.json").stderr)
    return "old.json"


def test_convert_2018_keeps_only_what_version_1_holds():
    assert container_json(convert_old_and_new_features_to_2018())["version"] == 1
    assert hashes("old.json")[:3] == hashes("a.json")[:3]
    assert "raytracingPipelines" not in counts("old.json")


def test_the_2018_replayer_reads_what_convert_2018_writes():
    result = run(peer_2018(), convert_old_and_new_features_to_2018(), driver=lavapipe())
    made = re.findall(r"graphics pipeline #\d+\n.*Succeeded", result.stderr)
    assert len(made) == counts("old.json")["graphicsPipelines"]


def test_an_input_may_be_its_own_output():
    capture_workload("a.json", 3)
    capture_workload("b.json", 3, "--first", 2)
    before = Path("a.json").read_bytes()
    fossilize("convert", "a.json", "-o", "a.json")
    assert Path("a.json").read_bytes() == before
    fossilize("merge", "a.json", "b.json", "-o", "a.json")
    assert counts("a.json")["graphicsPipelines"] == 5
    assert sorted(os.listdir()) == ["a.json", "b.json"]


def test_merge_keeps_order_environments_and_marks():
    workload("--count", 9, "--first", 5, "--application", "first", driver=fault_driver("kill@pipeline,spec=7"),
             capture="a.json", status=-SIGKILL)
    capture_workload("b.json", 6, "--application", "second")
    fossilize("merge", "a.json", "b.json", "-o", "all.zst")
    found = fossilize_json("info", "all.zst")
    assert [(row["name"], row["pipelines"]) for row in found["applications"]] == [("first", 3), ("second", 6)]
    assert found["unfinished"] == hashes("a.json")[2:]
    assert hashes("all.zst") == hashes("a.json") + hashes("b.json")[:5]


def test_merge_follows_references_across_files():
    write("pipelines.foz", FOZ_HEADER, foz_pipeline(0))
    write("modules.foz", FOZ_HEADER, foz_dependencies())
    fossilize("verify", "pipelines.foz", status=1)
    fossilize("verify", "pipelines.foz", "modules.foz")
    fossilize("merge", "pipelines.foz", "modules.foz", "-o", "all.json")
    assert counts("all.json") == {"pipelineLayouts": 1, "shaderModules": 1, "computePipelines": 1}


@pytest.mark.parametrize("output", ["all.json", "all.foz"])
def test_merge_reports_one_hash_with_two_contents_and_keeps_both(output):
    document, code = sample_document(1)
    write("a.json", container(document, code))
    document["computePipelines"][0]["stage"]["name"] = "other"
    write("b.json", container(document, code))
    report = fossilize("merge", "a.json", "b.json", "-o", output, status=1).stderr
    assert f"{hashes('a.json', 'computePipelines')[0]} has two contents" in report
    assert counts(output) == {"pipelineLayouts": 1, "shaderModules": 1, "computePipelines": 2}


def test_extract_takes_pipelines_with_only_what_they_need():
    capture_workload("a.json", 6, "--modules", 6, "--distinct-layouts")
    wanted = hashes("a.json")[1:3]
    fossilize("extract", "a.json", "--pipeline", wanted[0], "--pipeline", wanted[1][:8], "-o", "b.json")
    assert hashes("b.json") == wanted
    assert (counts("b.json")["shaderModules"], counts("b.json")["pipelineLayouts"]) == (3, 2)
    fossilize("verify", "b.json")


def test_extract_unfinished_keeps_the_mark():
    workload("--count", 5, driver=fault_driver("kill@pipeline,spec=3"), capture="a.json", status=-SIGKILL)
    fossilize("extract", "a.json", "--pipeline", "unfinished", "-o", "b.json")
    assert fossilize_json("info", "b.json")["unfinished"] == hashes("b.json") == hashes("a.json")[3:]


def pruned(*filters):
    fossilize("prune", "a.json", "-o", "b.json", *filters)
    fossilize("verify", "b.json")
    return "b.json"


@pytest.mark.parametrize("filters", [["--drop-application", "FIRST"], ["--keep-application", "second"]])
def test_prune_by_application_keeps_pipelines_that_another_also_uses(filters):
    capture_workload("a.json", 4, "--application", "first")
    capture_workload("a.json", 3, "--application", "second", "--first", 3)
    assert hashes(pruned(*filters)) == hashes("a.json")[3:]
    assert [row["name"] for row in fossilize_json("info", "b.json")["applications"]] == ["second"]


def test_prune_takes_an_application_as_info_prints_it():
    capture_workload("a.json", 2, "--application", os.fsdecode(b"caf\xe9"))
    assert "caf\\xe9" in fossilize("info", "a.json").stdout
    assert hashes(pruned("--keep-application", "caf\\xe9")) == hashes("a.json")


def test_prune_by_type_hash_or_module_also_drops_dependants_and_unused_objects():
    capture_workload("a.json", 4, "--modules", 2)
    capture_workload("a.json", 2, "--compute")
    pipelines = hashes("a.json")
    assert counts(pruned("--drop-type", "renderPasses")).keys() & {"graphicsPipelines", "renderPasses"} == set()
    assert (counts("b.json")["computePipelines"], counts("b.json")["shaderModules"]) == (2, 1)
    assert hashes(pruned("--drop-hash", pipelines[0], "--drop-hash", pipelines[2])) == pipelines[1::2]
    module = fossilize_json("show", "a.json", pipelines[1])["stages"][-1]["module"]
    assert hashes(pruned("--drop-module", module)) == pipelines[0::2]
    assert module not in hashes("b.json", "shaderModules")


def test_prune_drops_unused_objects_only_when_asked_or_unfiltered():
    document, code = sample_document()
    document["setLayouts"] = [{"hash": 9, "flags": 0, "bindings": []}]
    write("a.json", container(document, code))
    assert "setLayouts" in counts(pruned("--drop-type", "samplers"))
    for filters in ([], ["--drop-type", "samplers", "--drop-unused"]):
        assert counts(pruned(*filters)) == {"pipelineLayouts": 1, "shaderModules": 1, "computePipelines": 2}


def test_prune_drops_known_pipelines_but_keeps_needed_dependencies():
    capture_workload("a.json", 5)
    fossilize("convert", capture_workload("shipped.json", 3), "-o", "shipped.foz")
    assert hashes(pruned("--drop-known", "shipped.foz")) == hashes("a.json")[3:]
    assert counts(pruned("--drop-known", "a.json")) == {}


def test_a_derivative_is_kept_when_its_base_is_pruned():
    document, code = sample_document()
    document["computePipelines"][0]["flags"] = 2
    document["computePipelines"][1].update(flags=4, basePipelineHandle=1)
    base, derivative = hashes(write("a.json", container(document, code)), "computePipelines")
    assert fossilize_json("show", "a.json", derivative)["basePipelineHandle"] == base
    assert hashes(pruned("--drop-hash", base), "computePipelines") == [derivative]
    assert fossilize_json("show", "b.json", derivative)["basePipelineHandle"] == 0


def test_a_zst_that_we_write_stays_within_the_decompression_limit():
    size = 8 << 20
    module = {"hash": 1, "flags": 0, "codeSize": 4 * size, "codeBinaryOffset": 0, "codeBinarySize": size}
    document = {"version": 1, "shaderModules": [{**module, "hash": number} for number in range(10)]}
    Path("zeros.json").write_bytes(container(document, bytes(size)))
    fossilize("convert", "zeros.json", "-o", "zeros.zst")
    assert fossilize_json("info", "zeros.zst")["counts"]["shaderModules"] == 10


def test_marks_and_whole_environments_survive_a_foz():
    workload("--count", 3, driver=fault_driver("kill@pipeline,spec=2"), capture="a.json", status=-SIGKILL)
    fossilize("convert", "a.json", "-o", "folded.json")
    assert "no place" not in fossilize("convert", "a.json", "-o", "a.foz").stderr
    fossilize("convert", "a.foz", "-o", "back.json")
    assert len(container_json("back.json")["unfinished"]) == 1
    assert Path("back.json").read_bytes() == Path("folded.json").read_bytes()
