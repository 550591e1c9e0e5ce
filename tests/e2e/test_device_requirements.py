"""A driver gets all that it supports and nothing else. Checked against real drivers and the validation layer."""

import json
from collections import Counter
from dataclasses import replace

import pytest

from harness import (BUILD, fossilize, lavapipe, modern_lavapipe, program, radv, real_data, run, swiftshader,
                     validation_messages)
from replaying import outcomes, replay

SCENES = {
    "scenes": "dynamic-rendering render-pass2 render-pass2-khr libraries inline-modules mesh raytracing ycbcr "
              "derivatives",
    "recent_scenes": "shader-objects linked-shaders flags2",
}
OLDER_DRIVERS = [lavapipe, radv, swiftshader]

# What each driver lacks, by its own list of extensions and features, and so how many pipelines it must skip.
MODERN = {"VK_EXT_mesh_shader": 2, "VK_EXT_shader_object": 4, "rayTracingPipeline": 3}
LACKING = {
    modern_lavapipe: {},
    lavapipe: {**MODERN, "samplerYcbcrConversion": 1},
    radv: {**MODERN, "VK_EXT_graphics_pipeline_library": 9},
    swiftshader: MODERN,
}


@pytest.fixture(scope="module")
def modern_capture(tmp_path_factory):
    path = tmp_path_factory.mktemp("modern") / "scenes.json"
    for name, scenes in SCENES.items():
        run(program(name), *scenes.split(), driver=modern_lavapipe(), capture=path)
    return path


@pytest.mark.parametrize("driver", LACKING)
def test_a_capture_from_lavapipe_26_skips_just_what_the_driver_lacks_and_names_it(modern_capture, driver):
    result = fossilize("replay", "--json", "--enable-validation", modern_capture, driver=driver())
    assert not validation_messages(result)
    report = json.loads(result.stdout)
    assert set(outcomes(report)) <= {"created", "skipped"} and report["created"] >= 5
    reasons = [problem["reason"] for problem in report["problems"]]
    named = Counter(next((name for name in LACKING[driver] if name in reason), reason) for reason in reasons)
    assert named == LACKING[driver]


@pytest.mark.parametrize("driver", [modern_lavapipe, *OLDER_DRIVERS])
@pytest.mark.parametrize("are_real", [False, True], ids=["own", "real"])
def test_the_check_and_the_validation_layer_accept_the_same_modules(driver, are_real):
    modern = modern_lavapipe()
    with_modern_layer = replace(driver(), layers=modern.layers, env={**driver().env, **modern.env})
    modules = sorted((real_data("spirv") if are_real else BUILD / "tests/test_shaders").rglob("*.spv"))
    lines = run(BUILD / "tests/module_check/compare_with_validation", *modules, driver=with_modern_layer,
                env={"VK_KHRONOS_VALIDATION_ENABLE_MESSAGE_LIMIT": "false"}).stdout.splitlines()
    results = {path: (ours, theirs) for ours, theirs, path in (line.split(" ", 2) for line in lines)}
    assert len(results) == len(modules)
    assert [path for path, (ours, theirs) in results.items() if ours != theirs] == []
    accepts_all = driver is modern_lavapipe and not are_real
    assert {ours for ours, _ in results.values()} == ({"accepted"} if accepts_all else {"accepted", "refused"})


@pytest.mark.parametrize("name", ["glmark2-zink.foz", "glmark2-zink-libraries.foz", "piglit-zink.foz",
                                  "sascha-willems", "vkcube.foz", "vkd3d-gears.foz"])
def test_lavapipe_26_skips_nothing_that_valves_replayer_creates(name):
    assert list(outcomes(replay(real_data(f"foz/{name}"), driver=modern_lavapipe()))) == ["created"]


def test_lavapipe_26_creates_nine_of_pyrowaves_pipelines():
    assert outcomes(replay(real_data("foz/pyrowave.foz"), driver=modern_lavapipe())) == {"created": 9, "skipped": 4}
