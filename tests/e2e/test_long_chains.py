"""Commands take a chain of 60,000 derivatives, on which recursion would overflow the stack.

ctest-labels: unsanitized
"""

import json
import shutil
from pathlib import Path

import pytest

from archives import FIRST_PIPELINE_HASH, counts
from handmade import Handmade
from harness import FOSSILIZE, fault_driver, fossilize, fossilize_json, lavapipe, program, radv
from modules import write_builds

LENGTH = 60_000
LAST = f"{FIRST_PIPELINE_HASH + LENGTH - 1:016x}"
ALLOW_DERIVATIVES, DERIVATIVE, LIBRARY = 2, 4, 0x800
LIBRARIES_TO_LINK = 1000290000


@pytest.fixture(scope="module")
def chain(tmp_path_factory):
    """A 2018 file. It stores no ids, so finding the last pipeline's means loading all the others."""
    folder, archive = tmp_path_factory.mktemp("chain"), Handmade()
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        archive.compute("void main() {}")
    [pipeline] = archive.document["computePipelines"]
    archive.document["computePipelines"] = [
        {**pipeline, "hash": FIRST_PIPELINE_HASH + i, "flags": ALLOW_DERIVATIVES | (DERIVATIVE if i else 0),
         "basePipelineHandle": i, "basePipelineIndex": -1} for i in range(LENGTH)]
    return archive.save(folder / "chain.json")


def test_reading_commands(chain):
    assert counts(chain)["computePipelines"] == LENGTH
    assert fossilize("list", chain).stdout.count("\n") >= LENGTH
    assert fossilize_json("show", chain, LAST)["basePipelineHandle"] == f"{int(LAST, 16) - 1:016x}"
    assert fossilize_json("verify", chain)["problems"] == []


@pytest.mark.parametrize("output, command", [
    ("a.foz", ["convert"]), ("a.json", ["merge"]), ("a.json", ["repair"]), ("a.json", ["prune"]), ("a.json", ["opt"]),
    ("a.json", ["rank", "--max-pipelines", LENGTH]), ("b.json", ["merge", "--prefer-last"]),
    ("a.json", ["extract", "--pipeline", LAST]),
], ids=lambda value: value[0] if isinstance(value, list) else value)
def test_rewriting_keeps_the_chain(chain, output, command):
    fossilize(*command, chain, "-o", output)
    assert counts(output)["computePipelines"] == LENGTH
    if command != ["opt"]:
        fossilize("diff", chain, output)


def test_rebase_and_the_fit_check(chain):
    write_builds(chain, "old", "new")
    report = fossilize_json("rebase", chain, "--from", "old", "--to", "new", "-o", "a.json")
    assert report["pipelines"]["rebased"] == LENGTH
    assert fossilize_json("show", "a.json", LAST)["basePipelineHandle"] == f"{int(LAST, 16) - 1:016x}"
    fossilize("verify", "--fit", "a.json")


def test_coverage(chain):
    fossilize("extract", chain, "--pipeline", f"{FIRST_PIPELINE_HASH + 99:016x}", "-o", "a.json")
    report = fossilize_json("coverage", "a.json", chain)
    assert (report["exact"], report["state"]) == (100, LENGTH - 100)


def test_unpack_and_pack(chain):
    fossilize("unpack", chain, "-o", "files")
    fossilize("pack", "files", "-o", "a.json")
    fossilize("diff", chain, "a.json")


def test_capture_adds_to_the_chain(chain):
    shutil.copy(chain, "a.json")
    fossilize("capture", "-o", "a.json", "--", program("workload"), "--compute", driver=fault_driver())
    assert counts("a.json")["computePipelines"] == LENGTH + 1


def test_replay(chain):
    assert fossilize_json("replay", chain, driver=fault_driver())["created"] == LENGTH


@pytest.mark.parametrize("command", [
    ["disasm", "--pipeline", LAST], ["export", "--format", "c", "--pipeline", LAST],
    ["export", "--format", "vulkan-sc", "--pipeline", LAST], ["report"],
], ids=lambda command: "-".join(command[:3]))
def test_commands_that_write_other_files(chain, command):
    fossilize(*command, chain, "-o", "out")
    assert Path("out").exists()


def test_bench_of_the_last_pipeline(chain):
    report = fossilize_json("bench", chain, "--pipeline", LAST, "--runs", 1, "--size", 1, driver=lavapipe())
    assert [row["outcome"] for row in report["pipelines"]] == ["ran"]


def test_stats_of_the_last_pipeline(chain):
    fossilize("stats", chain, "--pipeline", LAST, "-o", "a.csv", driver=radv())
    assert LAST in Path("a.csv").read_text()


def test_disasm_of_a_chain_of_libraries():
    """Only the first has a shader. Following each one's libraries anew would take minutes."""
    archive, length = Handmade(), 20_000
    stage = {**archive.stage("comp", "void main() {}"), "stage": "VK_SHADER_STAGE_RAYGEN_BIT_KHR"}
    for i in range(length):
        archive.add("raytracingPipelines", {
            "flags": LIBRARY, "layout": 0, "basePipelineHandle": 0, "basePipelineIndex": -1, "groups": [],
            "maxPipelineRayRecursionDepth": 1, "stages": [] if i else [stage],
            "libraryInfo": {"libraries": [i, max(i - 1, 1)] if i else []}})
    assert fossilize("disasm", archive.save()).stdout.count("OpEntryPoint") == length


def test_bench_skips_a_chain_of_libraries():
    """Linking each one before skipping it would take minutes."""
    archive, length = Handmade(), 20_000
    for i in range(length):
        archive.add("graphicsPipelines", {
            "flags": LIBRARY, "layout": 0, "renderPass": 0, "subpass": 0, "stages": [], "basePipelineHandle": 0,
            "basePipelineIndex": -1, "pNext": [{"sType": LIBRARIES_TO_LINK, "libraries": [i] if i else []}]})
    report = fossilize_json("bench", archive.save(), driver=lavapipe(), status=3)
    assert [row["outcome"] for row in report["pipelines"]] == ["skipped"] * length


@pytest.mark.parametrize("selection", [["--pipeline", LAST], []], ids=["last", "all"])
def test_reduce_leaves_one_pipeline(chain, selection):
    fossilize("reduce", chain, *selection, "-o", "a.json", "--test", "true", driver=fault_driver(),
              env={"VK_LAYER_PATH": "no-layers"})
    assert counts("a.json")["computePipelines"] == 1


def test_reduce_keeps_a_base_pipeline_that_the_failure_needs(chain):
    is_derivative = f"'{FOSSILIZE}' show {{}} {LAST} | grep -q VK_PIPELINE_CREATE_DERIVATIVE_BIT"
    fossilize("reduce", chain, "--pipeline", LAST, "-o", "a.json", "--test", is_derivative, driver=fault_driver(),
              env={"VK_LAYER_PATH": "no-layers"})
    assert counts("a.json")["computePipelines"] == 2


def test_hitches_names_and_judges_the_last_pipeline(chain):
    id = fossilize_json("show", chain, LAST)["id"]
    Path("trace.json").write_text(json.dumps([
        {"ph": "X", "cat": "frame", "ts": 0, "dur": 9000, "args": {"number": 1, "threads": [1]}},
        {"ph": "X", "cat": "create", "ts": 1, "dur": 8000, "tid": 1, "args": {"ids": [id]}}]))
    report = fossilize_json("hitches", "trace.json", "--capture", chain, "--shipped", chain)
    assert report["hitches"][0]["pipelines"][0]["verdict"] == "exact"
