"""Programs that we did not write, captured and replayed.

ctest-labels: unsanitized slow
"""

import json
import re
import signal

import pytest

from archives import counts
from captures import is_folded, layer_warnings, pipelines, replays_in_full, unfinished
from harness import (fossilize, fossilize_json, installed, lavapipe, modern_lavapipe, modern_vulkan, radv, run,
                     skip_unless_exists, start, validation_messages, wait_until)
from traces import created_ids, events, read_trace

FFMPEG_ARGUMENTS = [
    "-nostdin", "-init_hw_device", "vulkan=vk:0", "-filter_hw_device", "vk", "-f", "lavfi",
    "-i", "testsrc2=size=128x128",
    "-vf", "format=yuv420p,hwupload,scale_vulkan=w=64:h=64,avgblur_vulkan,gblur_vulkan,chromaber_vulkan,hflip_vulkan,"
    "transpose_vulkan,hwdownload,format=yuv420p", "-frames:v", 3, "-f", "null", "-"]
GLMARK2_ARGUMENTS = ["--validate", "-s", "128x128"]
ZINK = {"LIBGL_ALWAYS_SOFTWARE": 1, "MESA_LOADER_DRIVER_OVERRIDE": "zink", "GALLIUM_DRIVER": "zink"}
TRACED = {"FOSSILIZE_TRACE_PATH": "t.json"}


def capture_and_replay(*command, driver, env=None):
    """The replay may cause only those validation messages that the program itself causes."""
    original = run(*command, driver=driver, capture="a.json", validation=True, env={**TRACED, **(env or {})},
                   status=None)
    assert original.returncode == 0 and not layer_warnings(original), original.stderr[-3000:]
    assert is_folded("a.json") and unfinished("a.json") == []
    assert set(created_ids(read_trace("t.json"))) == set(pipelines("a.json"))
    replay = fossilize("replay", "--json", "a.json", driver=driver, validation=True, status=None)
    assert set(validation_messages(replay)) <= set(validation_messages(original))
    assert json.loads(replay.stdout)["created"] == len(pipelines("a.json"))
    return counts("a.json")


def test_vkcube(display):
    run(installed("vkcube"), "--c", 5, layer=True)
    assert is_folded("fossilize.json")
    run(installed("vkcube"), "--c", 5, capture="a.json", validation=True, env=TRACED)
    trace = read_trace("t.json")
    assert [len(events(trace, category)) for category in ("frame", "create", "bind")] == [4, 1, 1]
    assert {"graphicsPipelines": 1, "shaderModules": 2}.items() <= counts("fossilize.json").items()
    for driver in (lavapipe, radv):
        replays_in_full("fossilize.json", driver=driver(), validation=True)


def test_ffmpeg():
    ffmpeg = installed("ffmpeg")
    if not run(ffmpeg, "-version").stdout.startswith("ffmpeg version 5"):
        pytest.skip("the system's FFmpeg is not version 5")
    assert capture_and_replay(ffmpeg, *FFMPEG_ARGUMENTS, driver=lavapipe())["computePipelines"] == 8


def test_shader_objects_of_ffmpeg_8():
    ffmpeg = skip_unless_exists(modern_vulkan() / "bin/ffmpeg", "FOSSILIZE_MODERN_VULKAN has no FFmpeg")
    assert capture_and_replay(ffmpeg, *FFMPEG_ARGUMENTS, driver=modern_lavapipe())["shaderObjects"] >= 6


def test_mpv(display):
    device = re.search(r"deviceName *= (.*)", run(installed("vulkaninfo"), "--summary").stdout)[1]
    found = capture_and_replay(
        installed("mpv"), "--no-config", "--vo=gpu", "--gpu-api=vulkan", "--gpu-context=x11vk",
        f"--vulkan-device={device}", "--profile=gpu-hq", "--geometry=320x240", "--ao=null", "--frames=5",
        "av://lavfi:testsrc2=size=160x120", driver=lavapipe())
    assert found["graphicsPipelines"] >= 5


def test_glmark2(display):
    found = capture_and_replay(installed("glmark2"), *GLMARK2_ARGUMENTS, driver=lavapipe(), env=ZINK)
    assert found["graphicsPipelines"] >= 40


def test_glmark2_with_pipeline_libraries(display):
    """Debian 12's validation layer crashes on this program, with or without ours."""
    env = {**ZINK, "ZINK_INLINE_UNIFORMS": "false", "ZINK_DEBUG": "gpl"}
    assert not layer_warnings(run(installed("glmark2"), *GLMARK2_ARGUMENTS, capture="a.json", env=env))
    assert replays_in_full("a.json") >= 100


def test_the_background_optimising_of_zink_is_not_late(display):
    """zink presents on one thread, binds on another, and optimises on further ones."""
    scenes = [word for scene in ("build", "texture", "shading") for word in ("-b", f"{scene}:nframes=10")]
    env = {**ZINK, **TRACED, "ZINK_INLINE_UNIFORMS": "false", "ZINK_DEBUG": "gpl"}
    run(installed("glmark2"), "-s", "64x64", *scenes, capture="a.json", env=env)
    trace, report = read_trace("t.json"), fossilize_json("hitches", "t.json")
    late = {pipeline["id"] for each in report["hitches"] + report["otherLate"] for pipeline in each["pipelines"]}
    links = [event["args"] for event in events(trace, "create") if "libraries" in event["args"]]
    optimized = {link["ids"][0] for link in links if link.get("optimized")}
    assert len(optimized) >= 3 and not late & optimized
    assert late & {link["ids"][0] for link in links}


def test_vkd3d_gears_stopped_by_timeout(display):
    """It never ends by itself. To save time, timeout gets its SIGALRM as soon as the pipelines are captured."""
    def is_drawing():
        result = fossilize("list", "a.json", status=None)
        return result.stdout.count("graphicsPipelines") == 2 and "unfinished" not in result.stdout

    with start(installed("timeout"), 100, installed("vkd3d-gears"), capture="a.json", env=TRACED) as process:
        wait_until(is_drawing, pause=0.2)
        process.send_signal(signal.SIGALRM)
        assert process.wait() == 124
    assert {"computePipelines": 12, "graphicsPipelines": 2}.items() <= counts("a.json").items()
    assert fossilize_json("hitches", "t.json")["creations"] >= 13  # It may be stopped inside the last call.
    replays_in_full("a.json")
