"""Every way of creating a pipeline is captured, and replays."""

import os

import pytest

from archives import counts
from captures import is_folded, layer_warnings, pipelines, replays_in_full, run_program, unfinished
from harness import (capture_workload, driver_log, fault_driver, fossilize, fossilize_json, lavapipe, modern_lavapipe,
                     radv)

# Program, scene, and how many of which type.
SCENES = [
    ("scenes", "dynamic-rendering", {"graphicsPipelines": 1}),
    ("scenes", "render-pass2", {"graphicsPipelines": 1, "renderPasses": 2}),
    ("scenes", "render-pass2-khr", {"graphicsPipelines": 1, "renderPasses": 2}),
    ("scenes", "libraries", {"graphicsPipelines": 7}),
    ("scenes", "inline-modules", {"computePipelines": 2, "shaderModules": 3}),
    ("scenes", "mesh", {"graphicsPipelines": 2, "shaderModules": 6}),
    ("scenes", "raytracing", {"raytracingPipelines": 3, "shaderModules": 6}),
    ("scenes", "deferred", {"raytracingPipelines": 3}),
    ("scenes", "ycbcr", {"computePipelines": 1, "samplers": 1}),
    ("scenes", "derivatives", {"graphicsPipelines": 2}),
    ("recent_scenes", "shader-objects", {"shaderObjects": 3, "shaderModules": 3}),
    ("recent_scenes", "linked-shaders", {"shaderObjects": 2}),
    ("recent_scenes", "flags2", {"graphicsPipelines": 2, "computePipelines": 1}),
]


def check_scene(name, scene, expected, **options):
    assert not layer_warnings(run_program(name, scene, **options))
    assert expected.items() <= counts("a.json").items()
    assert is_folded("a.json") and unfinished("a.json") == []
    replays_in_full("a.json", **options)


@pytest.mark.parametrize("name, scene, expected", SCENES, ids=[row[1] for row in SCENES])
def test_scene_on_lavapipe_26_without_validation_messages(name, scene, expected):
    # With or without our layer, the validation layer loses the handle of a pipeline that the driver did not defer.
    env = {"VK_KHRONOS_VALIDATION_UNIQUE_HANDLES": "false"} if scene == "deferred" else {}
    check_scene(name, scene, expected, driver=modern_lavapipe(), validation=True, env=env)


@pytest.mark.parametrize("name, scene, expected", SCENES, ids=[row[1] for row in SCENES])
def test_replay_gives_the_driver_the_same_pipelines(name, scene, expected):
    """The fault driver really defers, and its key covers code, layouts and libraries."""
    check_scene(name, scene, expected, driver=fault_driver(api_minor=4))
    run_program(name, scene, driver=fault_driver(api_minor=4, log="program"), capture=None)
    fossilize("replay", "a.json", driver=fault_driver(api_minor=4, log="replay"))
    keys = [{entry["key"] for entry in driver_log(log, "compile")} for log in ("program", "replay")]
    assert keys[0] == keys[1] != set()


@pytest.mark.parametrize("scene", ["dynamic-rendering", "render-pass2", "render-pass2-khr", "derivatives"])
def test_scene_on_the_systems_lavapipe(scene):
    check_scene("scenes", scene, {}, driver=lavapipe(), validation=True)


def test_deferring_does_not_change_ids():
    run_program("scenes", "raytracing", capture="at-once.json")
    run_program("scenes", "deferred")
    assert pipelines("a.json") == pipelines("at-once.json")


@pytest.mark.parametrize("driver", [fault_driver, radv])
def test_module_identifiers_are_resolved_to_code(driver):
    result = run_program("scenes", "identifiers", driver=driver())
    warning, total = layer_warnings(result)
    assert "identifier" in warning and total == "Skipped 1 object in all."
    by_module = capture_workload("plain.json", 2, "--compute", "--modules", 2)
    assert sorted(pipelines("a.json")) == sorted(pipelines(by_module))
    assert replays_in_full("a.json", driver=lavapipe()) == 2


def test_pipeline_from_binaries_is_recorded_only_with_its_spirv():
    result = run_program("recent_scenes", "pipeline-binaries")
    assert pipelines("a.json")[-1:] == pipelines(capture_workload("plain.json", 1, "--compute"))
    warning, total = layer_warnings(result)
    assert "pipeline binaries" in warning and total == "Skipped 1 object in all."
    replays_in_full("a.json", driver=fault_driver())


def test_shader_object_from_a_binary_is_skipped():
    result = run_program("recent_scenes", "binary-shader", driver=modern_lavapipe())
    assert counts("a.json")["shaderObjects"] == 1
    assert layer_warnings(result)[1:] == ["Skipped 1 object in all."]


def test_created_pipelines_of_a_partly_failed_batch_can_be_used():
    assert not layer_warnings(run_program("edge_case_scenes", "partial-batch",
                                          driver=fault_driver("fail@pipeline,spec=1")))
    assert replays_in_full("a.json", driver=lavapipe(), validation=True) == 5


def test_reused_handle_refers_to_its_newest_object():
    run_program("edge_case_scenes", "reused-handles", driver=fault_driver(reuse_handles=True))
    expected = capture_workload("plain.json", 2, "--compute", "--first", 1, "--modules", 3)
    assert pipelines("a.json") == pipelines(expected)


def test_unknown_struct_logs_one_warning_and_a_total():
    warning, total = layer_warnings(run_program("edge_case_scenes", "unknown-struct"))
    assert "1000999000" in warning and total == "Skipped 3 objects in all."
    assert pipelines("a.json") == pipelines(capture_workload("plain.json", 1))


def test_base_index_counts_only_in_a_derivative():
    run_program("edge_case_scenes", "unused-base-index")
    assert pipelines("a.json") == pipelines(capture_workload("plain.json", 1))


def test_dangling_pointers_in_ignored_members_are_not_read():
    assert not layer_warnings(run_program("edge_case_scenes", "dangling-pointers"))
    assert pipelines("a.json") == pipelines(capture_workload("plain.json", 1))


def test_unused_samplers_are_not_written():
    """The program is killed before its end, so that no final fold can shrink the file."""
    for scene in ("one-sampler", "million-samplers"):
        run_program("edge_case_scenes", scene, capture=f"{scene}.json", driver=fault_driver("kill@set-layout,nth=2"),
                    status=-9)
    one, million = (os.path.getsize(f"{name}.json") for name in ("one-sampler", "million-samplers"))
    assert million - one in range(20)  # The application's name is longer.
    assert fossilize_json("list", "million-samplers.json") == fossilize_json("list", "one-sampler.json")
    assert counts("million-samplers.json")["samplers"] == 1


def test_other_calls_go_straight_to_the_driver():
    result = run_program("process_scenarios", "get-proc-addr", "vkCreateGraphicsPipelines", "vkCreatePipelineCache",
                         "vkNoSuchCommand")
    assert result.stdout.split() == ["libVkLayer_fossilize.so", "libfault_driver.so", "none"]


def test_commands_of_disabled_extensions_stay_absent():
    result = run_program("process_scenarios", "get-proc-addr", "vkCreateRenderPass2KHR", "vkCreateShadersEXT",
                         driver=lavapipe())
    assert result.stdout.split() == ["none", "none"]
