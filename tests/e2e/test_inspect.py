"""info, list, show and diff."""

import csv
from signal import SIGKILL

import pytest

from archives import FOZ_HEADER, container, counts, foz_dependencies, foz_pipeline, hashes, sample_document, write
from captures import run_program
from harness import capture_workload, fault_driver, fossilize, fossilize_json, real_data, workload


def test_real_archives_give_the_expected_counts_and_verify():
    rows = list(csv.DictReader(real_data("expected.tsv").open(), delimiter="\t"))
    assert len(rows) > 50
    for row in rows:
        name = row.pop("file")
        found = fossilize_json("info", real_data(name))
        assert found["counts"] == {**{type: int(count) for type, count in row.items()}, "shaderObjects": 0}, name
        assert (found["format"], found["unreadable"]) == ("foz" if name.endswith(".foz") else "fossilize", 0)
    problems = fossilize_json("verify", real_data("foz/sascha-willems"), real_data("v1"), status=1)["problems"]
    assert [(problem["kind"], "texture3d" in problem["file"]) for problem in problems] == [("tornEnd", True)]


def test_info_gives_the_application_sizes_and_shared_modules():
    capture_workload("a.json", 7, "--modules", 2, "--application", "quake", "--robust")
    found = fossilize_json("info", "a.json")
    [application] = found["applications"]
    assert (application["name"], application["pipelines"]) == ("quake", 7)
    assert "robustBufferAccess" in application["features"]
    assert [module["pipelines"] for module in found["sharedModules"]] == [7, 4, 3]
    assert 0.8 < sum(found["storedBytes"].values()) / found["files"][0]["size"] < 1
    text = fossilize("info", "a.json").stdout
    assert "quake" in text and f"{found['sharedModules'][0]['hash']}  7 pipelines" in text
    brief = fossilize_json("info", "--brief", "a.json")
    assert brief["counts"] == found["counts"] and "needs" not in brief


def test_info_gives_what_the_objects_need_not_what_was_enabled():
    run_program("scenes", "mesh", capture="mesh.json")
    needs = fossilize_json("info", "mesh.json")["needs"]
    assert "VK_EXT_mesh_shader" in needs["extensions"] and "meshShader" in needs["features"]
    capture_workload("plain.json", 1, "--robust")
    assert fossilize_json("info", "plain.json")["needs"] == {"apiVersion": "1.0.0", "extensions": [], "features": []}


def test_the_pipeline_that_killed_the_program_is_named_everywhere():
    workload("--count", 5, driver=fault_driver("kill@pipeline,spec=3"), capture="a.json", status=-SIGKILL)
    culprit = hashes("a.json")[3]
    found = fossilize_json("info", "a.json")
    assert found["unfinished"] == [culprit] and found["files"][0]["live"]
    assert culprit in fossilize("info", "a.json").stdout
    assert [row["hash"] for row in fossilize_json("list", "a.json") if row.get("unfinished")] == [culprit]
    assert fossilize_json("show", "a.json", "unfinished")["hash"] == culprit


def test_list_counts_from_0_within_each_type():
    capture_workload("a.json", 3)
    rows = fossilize_json("list", "a.json")
    for type, count in counts("a.json").items():
        assert [row["index"] for row in rows if row["type"] == type] == list(range(count))
    lines = [line.split() for line in fossilize("list", "a.json").stdout.splitlines()]
    assert lines == [[row["type"], str(row["index"]), row["hash"], row["id"]] for row in rows]
    assert fossilize_json("list", "a.json", "--type", "raytracingPipelines") == []


def test_show_prints_names_and_references_as_hashes():
    capture_workload("a.json", 3)
    shown = fossilize_json("show", "a.json", hashes("a.json")[2])
    assert shown["rasterizationState"]["cullMode"] == "VK_CULL_MODE_BACK_BIT"
    assert shown["inputAssemblyState"]["topology"] == "VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST"
    assert [shown["layout"]] == hashes("a.json", "pipelineLayouts")
    assert {stage["module"] for stage in shown["stages"]} == set(hashes("a.json", "shaderModules"))
    *needed, last = fossilize_json("show", "--deep", "a.json", shown["hash"])
    assert last == shown
    assert {"setLayouts", "pipelineLayouts", "shaderModules", "renderPasses"} <= {row["type"] for row in needed}


def test_diff_compares_by_id_across_formats_and_ignores_duplicates():
    document, code = sample_document(2)
    document["computePipelines"].insert(0, {**document["computePipelines"][1], "hash": 5})
    write("a.json", container(document, code))
    write("b.foz", FOZ_HEADER, foz_dependencies(), foz_pipeline(0), foz_pipeline(1))
    assert "2 of B's 2 pipelines (100.0%). The archives are equal" in fossilize("diff", "a.json", "b.foz").stdout


def test_diff_gives_the_coverage_and_writes_what_is_missing():
    capture_workload("a.json", 6)
    capture_workload("b.json", 8, "--first", 4)
    found = fossilize_json("diff", "a.json", "b.json", "-o", "new.json", status=1)
    assert (found["equal"], found["coverage"]) == (False, pytest.approx(0.25))
    assert found["pipelines"] == {"inBoth": 2, "onlyInA": 4, "onlyInB": 6}
    assert [row["hash"] for row in found["onlyInB"]] == hashes("b.json")[2:] == hashes("new.json")
    fossilize("merge", "a.json", "new.json", "-o", "both.json")
    assert fossilize_json("diff", "both.json", "b.json", status=1)["coverage"] == 1
