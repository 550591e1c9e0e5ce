"""fossilize export --format c."""

import json
from pathlib import Path

import pytest

from harness import (capture_workload, fault_driver, fossilize, fossilize_json, installed, lavapipe, modern_lavapipe,
                     modern_vulkan, program, run)
from samples import sample


def build(archive, *selection, modern=False):
    fossilize("export", "--format", "c", archive, *selection, "-o", "out")
    flags = [f"-I{modern_vulkan()}/include", f"-L{modern_vulkan()}/lib"] if modern else []
    run(installed("cc"), "-std=c99", "-Wall", "-Wextra", "-Werror", "out/repro.c", *flags, "-lvulkan", "-o", "repro")
    return Path("repro").resolve()


def ids(archive):
    return {(row["type"], row["id"]) for row in fossilize_json("list", archive)}


def check_round_trip(archive, driver, modern=False):
    run(build(archive, modern=modern), driver=driver, validation=True, capture="again.json")
    fossilize("prune", archive, "-o", "needed.json")
    assert ids("again.json") == ids("needed.json")


def applications(archive):
    return [{key: value for key, value in application.items() if key != "hash"}
            for application in fossilize_json("info", archive)["applications"]]


def test_pipelines_of_two_programs_keep_their_ids_and_environments():
    capture_workload("a.json", 12, "--robust", "--application", "first")
    capture_workload("a.json", 2, "--compute")
    check_round_trip("a.json", lavapipe())
    assert [(a["name"], a["features"], a["pipelines"]) for a in applications("again.json")] == \
           [(a["name"], a["features"], a["pipelines"]) for a in applications("a.json")]
    assert ".cullMode = VK_CULL_MODE_BACK_BIT," in Path("out/repro.c").read_text()


@pytest.mark.parametrize("command", [
    "scenes dynamic-rendering render-pass2 libraries inline-modules derivatives",
    "scenes raytracing mesh ycbcr",
    "recent_scenes shader-objects linked-shaders flags2",
])
def test_modern_pipelines_pass_validation_and_keep_their_ids(command):
    name, *scenes = command.split()
    run(program(name), *scenes, driver=modern_lavapipe(), capture="a.json")
    check_round_trip("a.json", modern_lavapipe(), modern=True)


@pytest.mark.parametrize("name, struct", [
    ("own/libraries.foz", "VkGraphicsPipelineLibraryCreateInfoEXT"),
    ("foz/glmark2-zink-libraries.foz", "VkPipelineRasterizationLineStateCreateInfoEXT")])
def test_a_foz_gets_the_features_that_it_needs_and_builds_with_old_headers(name, struct):
    archive = sample(name)
    run(build(archive), driver=lavapipe(), capture="again.json")
    fossilize("prune", archive, "-o", "needed.json")
    assert ids("again.json") == ids("needed.json")
    assert struct in Path("out/repro.c").read_text()


def test_a_capture_from_a_window_runs_on_a_driver_without_one(display):
    run(installed("vkcube"), "--c", 1, driver=lavapipe(), capture="a.json")
    result = run(build("a.json"), driver=fault_driver())
    assert "Going on without VK_KHR_surface" in result.stderr
    assert ".binding = 0," in Path("out/repro.c").read_text()


def test_the_program_fails_as_the_driver_does():
    repro = build(capture_workload("a.json", 3))
    assert "VkResult -13" in run(repro, driver=fault_driver("fail@pipeline,spec=1"), status=1).stderr
    culprit = fossilize_json("list", "a.json", "--type", "graphicsPipelines")[1]["hash"]
    assert run(repro, driver=fault_driver("abort@pipeline,spec=1"), status=-6).stderr.endswith(f"{culprit}\n")


def test_special_characters_and_special_floats_are_preserved():
    name = '"); system("x"); /* */ ??/ %n \\ \n\x1b1 \u00e9'
    capture_workload("a.json", 1, "--application", name)
    fossilize("unpack", "a.json", "-o", "files")
    path, = Path("files/graphicsPipelines").iterdir()
    pipeline = json.loads(path.read_text())
    pipeline["name"] = pipeline["stages"][0]["name"] = name
    pipeline["rasterizationState"].update(depthBiasEnable=1, depthBiasClamp=-0.0, depthBiasSlopeFactor=1e-40)
    path.write_text(json.dumps(pipeline))
    fossilize("pack", "files", "-o", "odd.json")
    result = run(build("odd.json"), driver=fault_driver(), capture="again.json")
    assert Path("out/repro.c").read_bytes().isascii() and "\x1b" not in result.stderr
    assert ids("again.json") == ids("odd.json")
    assert applications("again.json")[0]["name"] == name


def test_a_folder_in_use_is_left_alone():
    Path("out").mkdir()
    Path("out/repro.c").write_text("mine")
    fossilize("export", "--format", "c", capture_workload("a.json", 1), "-o", "out", status=2)
    assert Path("out/repro.c").read_text() == "mine"


def test_the_program_goes_on_without_features_that_the_device_lacks():
    fossilize("unpack", capture_workload("a.json", 1, "--robust"), "-o", "files")
    path, = Path("files").glob("environments/*.json")
    environment = json.loads(path.read_text())
    environment["features"] += ["pipelineFragmentShadingRate", "sparseResidency16Samples", "multiview"]
    environment["extensions"] = ["VK_KHR_fragment_shading_rate"]
    path.write_text(json.dumps(environment))
    fossilize("pack", "files", "-o", "b.json")
    result = run(build("b.json"), driver=lavapipe(), validation=True, capture="again.json")
    assert "pipelineFragmentShadingRate" in result.stderr and "sparseResidency16Samples" in result.stderr
    assert sorted(applications("again.json")[0]["features"]) == ["multiview", "robustBufferAccess"]
