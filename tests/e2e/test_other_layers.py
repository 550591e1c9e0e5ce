"""Capturing where a VK_LAYER_fossilize is already installed, and the tools under one."""

import json
import os
from pathlib import Path

import pytest

from captures import pipelines
from harness import (FOSSILIZE, LAYER_DIR, SYSTEM_LAYERS, capture_workload, fault_driver, fossilize, lavapipe,
                     modern_lavapipe, peer_layer_dir, program, radv, workload)

NAME = "VK_LAYER_fossilize"


@pytest.fixture(params=["ours", "valve"])
def installed_layer(request, tmp_path_factory):
    """The environment in which the loader finds that implicit layer."""
    source = LAYER_DIR if request.param == "ours" else peer_layer_dir()
    manifest = json.loads((source / "VkLayer_fossilize.json").read_text())
    manifest["layer"].update(library_path=str(source / "libVkLayer_fossilize.so"),
                             enable_environment={"FOSSILIZE": "1"}, disable_environment={"DISABLE_FOSSILIZE": "1"})
    share = tmp_path_factory.mktemp("share")
    (share / "vulkan/implicit_layer.d").mkdir(parents=True)
    (share / "vulkan/implicit_layer.d/VkLayer_fossilize.json").write_text(json.dumps(manifest))
    return {"XDG_DATA_DIRS": share}


def test_capture_sets_what_vkd3d_proton_looks_for():
    lines = fossilize("capture", "--", "env").stdout.splitlines()
    assert {"FOSSILIZE=1", f"FOSSILIZE_DUMP_PATH={Path.cwd() / 'fossilize.json'}"} <= set(lines)


@pytest.mark.parametrize("loader", [lavapipe, modern_lavapipe])
@pytest.mark.parametrize("env", [{}, {"VK_INSTANCE_LAYERS": NAME, "VK_LOADER_LAYERS_ENABLE": "*Fossilize"}])
def test_capture_loads_only_its_own_layer(installed_layer, loader, env):
    env = {**installed_layer, **env, "VK_LOADER_DEBUG": "warn,layer", "VK_LAYER_PATH": None}
    log = fossilize("capture", "--", program("workload"), driver=loader(), env=env).stderr
    inserted = [line for line in log.splitlines() if "Insert instance layer" in line and NAME in line]
    assert len(inserted) == 1 and str(LAYER_DIR) in inserted[0] and "duplicate" not in log
    assert os.listdir() == ["fossilize.json"] and len(pipelines("fossilize.json")) == 1


@pytest.mark.parametrize("between", ["", "VK_LAYER_KHRONOS_validation:"])
def test_layer_that_is_enabled_under_both_names_records_once(between):
    workload(driver=lavapipe(), env={"VK_LAYER_PATH": f"{LAYER_DIR}:{LAYER_DIR}/capture:{SYSTEM_LAYERS}",
                                     "VK_INSTANCE_LAYERS": f"{NAME}_capture:{between}{NAME}"})
    assert os.listdir() == ["fossilize.json"] and len(pipelines("fossilize.json")) == 1


@pytest.mark.parametrize("env", [{"FOSSILIZE": 1}, {"VK_INSTANCE_LAYERS": NAME}, {"VK_LOADER_LAYERS_ENABLE": NAME}])
def test_tools_are_not_recorded(installed_layer, env):
    capture_workload("a.json", 1)
    env = {**installed_layer, **env}
    if "VK_INSTANCE_LAYERS" in env:  # Debian 12's loader takes only an explicit layer from this list.
        env["VK_LAYER_PATH"] = env.pop("XDG_DATA_DIRS") / "vulkan/implicit_layer.d"
    for command in (["replay"], ["replay", "--in-process"], ["stats", "-o", "out"], ["disasm", "--target", "isa"]):
        fossilize(*command, "a.json", driver=radv(), env=env)
    assert sorted(os.listdir()) == ["a.json", "out"]
    workload(env=env)
    assert len(os.listdir()) > 2


def test_tools_are_not_recorded_when_a_pattern_enables_every_layer():
    capture_workload("a.json", 1)
    env = {"VK_LAYER_PATH": LAYER_DIR, "VK_LOADER_LAYERS_ENABLE": "VK_LAYER_f*"}
    fossilize("replay", "a.json", driver=fault_driver(), env=env)
    assert os.listdir() == ["a.json"]
    workload(env=env)
    assert len(pipelines("fossilize.json")) == 1


def test_tools_are_not_recorded_under_capture():
    capture_workload("a.json", 1)
    result = fossilize("capture", "--", FOSSILIZE, "replay", "a.json", driver=fault_driver())
    assert "1 created" in result.stdout and "nothing was captured" in result.stderr and os.listdir() == ["a.json"]
