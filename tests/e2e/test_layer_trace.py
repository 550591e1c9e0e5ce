"""Traces, names and baselines in the layer and in `fossilize capture`."""

import resource
import shutil
import signal
from pathlib import Path

import pytest

from archives import container_json, counts, objects
from captures import files, layer_warnings, pipelines, replays_in_full, run_program
from harness import (capture_workload, fault_driver, fossilize, fossilize_json, modern_lavapipe, program, start,
                     wait_until, workload)
from traces import created_ids, events, read_trace

TRACED = {"FOSSILIZE_TRACE_PATH": "t.json"}


def play(scenario, **options):
    result = run_program("play", scenario, **{"driver": modern_lavapipe(), "env": TRACED, **options})
    assert not layer_warnings(result)
    return result


def names(path):
    return sorted(row["name"] for row in fossilize_json("list", path) if row.get("name"))


def capture(*options, count=3, **more):
    return fossilize("capture", *options, "--", program("workload"), "--count", count, driver=fault_driver(), **more)


def test_only_the_two_frames_that_wait_for_a_compile_are_hitches():
    play("hitches", validation=True)
    report = fossilize_json("hitches", "t.json", "--capture", "a.json")
    assert sorted((hitch["frame"], hitch["scene"], [each["name"] for each in hitch["pipelines"]])
                  for hitch in report["hitches"]) == [(10, "menu", ["ui_blur"]), (30, "harbour", ["water_deep"])]
    assert (report["creations"], report["lateCreations"]) == (4, 2)
    trace = read_trace("t.json")
    assert all(event["dur"] >= 200_000 for event in events(trace, "create"))
    assert [event["name"] for event in events(trace, "scene")] == ["menu", "harbour"]
    assert [event["args"]["name"] for event in events(trace, "bind")] == [
        "logo", "ui_blur", "logo", "water_deep", "far_trees"]
    assert {tuple(frame["args"]["threads"]) for frame in events(trace, "frame")} == {(trace[0]["pid"],)}
    assert "llvmpipe" in next(event for event in trace if event["name"] == "fossilize_device")["args"]["device"]


@pytest.mark.parametrize("scenario, frames", [("swapchains", 8), ("boundaries", 3)])
def test_frames_come_from_one_source(scenario, frames):
    play(scenario)
    assert len(events(read_trace("t.json"), "frame")) == frames


def test_shader_objects_and_inline_code_are_named_and_names_are_outside_the_id():
    play("shaders", validation=True)
    assert names("a.json") == ["inline.comp", "particles.comp", "smoke", "sparks"]
    binds = [event["args"]["id"] for event in events(read_trace("t.json"), "bind")]
    assert binds == [id for _, _, id in objects("a.json", "shaderObjects")]
    play("shaders", capture="untraced.json", env={})
    assert Path("untraced.json").read_bytes() == Path("a.json").read_bytes()
    play("shaders", capture="b.json", env={"FOSSILIZE_NAMES": 0})
    assert names("b.json") == [] and objects("b.json") == objects("a.json")
    play("shaders", capture="b.json")
    assert names("b.json") == names("a.json") and objects("b.json") == objects("a.json")


def test_presents_and_binds_pass_through_the_layer_only_for_a_trace():
    for env, count in (({}, 0), (TRACED, 4), ({**TRACED, "FOSSILIZE_RECORD": 0}, 0)):
        assert play("owners", env=env).stdout.count("libVkLayer_fossilize") == count


def test_a_killed_program_leaves_its_frames_and_names():
    with start(program("play"), "forever", driver=modern_lavapipe(), capture="a.json", env=TRACED) as process:
        wait_until(lambda: Path("t.json").exists() and '"number":10,' in Path("t.json").read_text())
        process.kill()
        process.wait()
    assert len(events(read_trace("t.json", is_closed=False), "frame")) >= 10
    assert fossilize_json("hitches", "t.json")["creations"] == 1
    assert names("a.json") == ["logo", "particles.comp"]


def test_each_creation_is_in_the_file_when_its_call_returns():
    workload("--count", 9, driver=fault_driver("kill@pipeline,spec=5"), capture="a.json", env=TRACED,
             status=-signal.SIGKILL)
    assert created_ids(read_trace("t.json", is_closed=False)) == pipelines("a.json")[:5]


def test_a_refused_pipeline_is_traced_as_failed():
    workload("--count", 3, driver=fault_driver("fail@pipeline,spec=1"), capture="a.json", env=TRACED, status=None)
    failed = [event["args"] for event in events(read_trace("t.json"), "create") if event["args"]["result"]]
    assert [each["failed"] for each in failed] == [pipelines("a.json")[1:2]]


def test_a_forked_child_traces_to_a_sibling(hashes):
    """Leak checks are off: the child cannot free its parent's recorder."""
    run_program("process_scenarios", "forked-child", env={**TRACED, "LSAN_OPTIONS": "detect_leaks=0"})
    assert created_ids(read_trace("t.json")) == hashes[:2] and created_ids(read_trace("t.1.json")) == [hashes[100]]


def test_a_program_that_closes_every_descriptor_is_still_traced(hashes):
    assert not layer_warnings(run_program("process_scenarios", "closes-descriptors", env=TRACED))
    assert created_ids(read_trace("t.json")) == hashes[:2]


def test_a_file_that_is_no_trace_is_left_alone():
    Path("t.json").write_text("[]")
    (warning,) = layer_warnings(workload(capture="a.json", env=TRACED))
    assert "t.json: not a trace" in warning and pipelines("a.json")
    assert "t.json: not a trace" in capture("-o", "b.json", "--trace", "t.json", status=2).stderr
    assert "both the capture and the trace" in capture("-o", "b.json", "--trace", "./b.json", status=2).stderr
    assert Path("t.json").read_text() == "[]" and files() == ["a.json", "t.json"]


def test_a_full_disk_stops_only_the_file_that_it_hits():
    def limit_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    capture_workload("all.json", 300)
    result = workload("--count", 300, capture="a.json", env={**TRACED, "FOSSILIZE_BASELINE": "all.json"},
                      preexec_fn=limit_size)
    (warning,) = layer_warnings(result)
    assert warning.startswith("Tracing stopped") and 50 < len(created_ids(read_trace("t.json", is_closed=False))) < 300

    result = workload("--count", 60, capture="b.json", env=TRACED, preexec_fn=limit_size)
    assert layer_warnings(result)[0].startswith("Recording stopped")
    calls = [event["args"] for event in events(read_trace("t.json"), "create")]
    assert len(calls) == 60 and calls[-1]["unrecorded"] == 1


def test_a_later_process_keeps_the_trace_of_an_earlier_one():
    """The first process creates only a device, as a launcher may."""
    script = "; ".join(f"'{program('workload')}' --count {count}" for count in (0, 3, 1, 2))
    result = fossilize("capture", "--trace", "t.json", "--", "sh", "-c", script, driver=fault_driver())
    assert [len(created_ids(read_trace(path))) for path in ("t.json", "t.1.json", "t.2.json")] == [3, 1, 2]
    assert "another process is t.2.json" in result.stderr
    assert "another process" not in capture("--trace", "t.json").stderr


def test_a_run_without_a_device_leaves_no_earlier_trace():
    assert "The trace is t.json" in capture("--trace", "t.json").stderr
    assert created_ids(read_trace("t.json")) == pipelines("fossilize.json")
    assert "t.json was not written" in fossilize("capture", "--trace", "t.json", "--", shutil.which("true")).stderr
    assert not Path("t.json").exists()


@pytest.mark.parametrize("name, options", [
    ("shipped.json", []), ("shipped.foz", []), ("shipped.zst", []), ("bare.json", ["--without-code"]),
    ("bare.zst", ["--without-code"])])
def test_only_what_the_baseline_lacks_is_stored_with_all_that_it_needs(name, options, hashes, tmp_path_factory):
    fossilize("convert", capture_workload("first.json", 5), "-o", name, *options)
    temporary = tmp_path_factory.mktemp("temporary")
    result = capture("-o", "misses.json", "--trace", "t.json", "--baseline", name, count=8, env={"TMPDIR": temporary})
    assert not layer_warnings(result) and not files(temporary)
    assert [id for _, _, id in objects("misses.json", "graphicsPipelines")] == hashes[5:8]
    assert replays_in_full("misses.json") == 3
    assert created_ids(read_trace("t.json")) == hashes[:8]
    assert container_json("misses.json")["missesOnly"] == 1


def test_a_run_without_misses_leaves_an_empty_capture():
    result = capture("-o", "misses.json", "--baseline", capture_workload("all.json", 3))
    assert counts("misses.json") == {} and "warning" not in result.stderr


def test_a_miss_takes_the_name_of_a_module_that_the_baseline_has_unnamed():
    play("shaders", capture="old.json", env={"FOSSILIZE_NAMES": 0})
    fossilize("convert", "old.json", "-o", "bare.json", "--without-code")
    with start(program("play"), "forever", driver=modern_lavapipe(), capture="a.json",
               env={**TRACED, "FOSSILIZE_BASELINE": "bare.json"}):
        wait_until(lambda: Path("t.json").exists() and '"frame"' in Path("t.json").read_text())
    assert names("a.json") == ["logo", "particles.comp"]


def test_without_a_readable_baseline_the_layer_records_everything_and_the_command_refuses():
    fossilize("convert", capture_workload("first.json", 3), "-o", "shipped.zst")
    (warning,) = layer_warnings(workload("--count", 3, capture="a.json", env={"FOSSILIZE_BASELINE": "shipped.zst"}))
    assert "shipped.zst" in warning and "fossilize capture --baseline" in warning and len(pipelines("a.json")) == 3
    assert "missing.zst" in capture("--baseline", "missing.zst", status=2).stderr
    assert "both the capture and the baseline" in capture("-o", "a.json", "--baseline", "a.json", status=2).stderr
