"""`fossilize coverage`: its verdicts, its causes and its gate."""

import copy
import random
import shutil
from pathlib import Path

import pytest

from archives import container, container_json, hashes, objects, write
from handmade import KEEP, Handmade, binding, depth_test, rasterization
from harness import capture_workload, fossilize, fossilize_json
from samples import sample
from usage import bind, create, ids_of, write_run

RED = "layout(location = 0) out vec4 color; void main() { color = vec4(1, 0, 0, 1); }"
BLUE = "layout(location = 0) out vec4 color; void main() { color = vec4(0, 0, 1, 1); }"
VERDICTS = ["environment", "exact", "equivalent", "state", "shader", "unrecorded"]


def coverage(*arguments, **options):
    return fossilize_json("coverage", *arguments, **options)


def verdicts(report):
    assert sum(report[verdict] for verdict in VERDICTS) == report["pipelines"]
    return {verdict: report[verdict] for verdict in VERDICTS if report[verdict]}


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    archive = Handmade()
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("plain"))
        archive.graphics(RED, bindings=[binding(0, "UNIFORM_BUFFER")], constant=1)
    return archive


def edited(archive, path, name, value):
    """`path` is keys and indices with dots, from the pipeline or from the document."""
    archive = copy.deepcopy(archive)
    *keys, last = (int(key) if key.isdigit() else key for key in path.split("."))
    owner = archive.document if keys and keys[0] in archive.document else archive.document["graphicsPipelines"][0]
    for key in keys:
        owner = owner[key]
    owner[last] = value(owner[last]) if callable(value) else value
    return archive.save(name)


@pytest.mark.parametrize("path, value", [
    ("colorBlendState.attachments.0.srcColorBlendFactor", 6),
    ("depthStencilState.front", {**KEEP, "passOp": 2}),
    ("stages", lambda stages: stages[::-1]),
    ("renderPasses.0.attachments.0.loadOp", 0),
    ("renderPasses.0.subpasses.0.colorAttachments.0.layout", 1),
])
def test_equivalent(plain, path, value):
    plain.save("a.json")
    edited(plain, path, "b.json", value)
    assert verdicts(coverage("a.json", "b.json", "--min", 100)) == {"equivalent": 1}
    strict = coverage("a.json", "b.json", "--min", 100, "--strict", status=1)
    assert strict["coverage"] == 0 and strict["misses"][0]["nearest"] == hashes("a.json")[0]
    assert fossilize_json("diff", "a.json", "b.json", status=1)["coverage"] == 0


@pytest.mark.parametrize("path, value, members, why", [
    ("rasterizationState.cullMode", 2, ["cullMode"], "cullMode is BACK, not NONE"),
    ("rasterizationState", rasterization(cullMode=1, lineWidth=1.5), ["cullMode", "lineWidth"],
     "cullMode is FRONT, not NONE; lineWidth is 1.5, not 1"),
    ("depthStencilState", depth_test("GREATER"), ["depthCompareOp"], "depthCompareOp is GREATER, not LESS"),
    ("colorBlendState.attachments.0.colorWriteMask", 3, ["pAttachments[0].colorWriteMask"],
     "pAttachments[0].colorWriteMask is R|G, not R|G|B|A"),
    ("stages.1.name", "other", ["pStages[FRAGMENT].pName"], "pStages[FRAGMENT].pName is 'other', not 'main'"),
    ("stages.1.specializationInfo.data", "AgAAAA==", ["pStages[FRAGMENT].pSpecializationInfo.pData"],
     "pStages[FRAGMENT].pSpecializationInfo.pData differs"),
    ("dynamicState", {"flags": 0, "dynamicState": [3]}, ["pDynamicState[DEPTH_BIAS]"],
     "pDynamicState[DEPTH_BIAS] is present, not absent"),
    ("renderPasses.0.attachments.0.format", 44, ["renderPass.pAttachments[0].format"],
     "renderPass.pAttachments[0].format is B8G8R8A8_UNORM, not R8G8B8A8_UNORM"),
    ("setLayouts.0.bindings.0.descriptorCount", 2, ["layout.pSetLayouts[0].pBindings[0].descriptorCount"],
     "layout.pSetLayouts[0].pBindings[0].descriptorCount is 2, not 1"),
    ("stages", lambda stages: stages[:1], ["stageCount", "pStages[FRAGMENT]"],
     "stageCount is 1, not 2; pStages[FRAGMENT] is absent, not present"),
])
def test_state_names_the_members(plain, path, value, members, why):
    plain.save("a.json")
    edited(plain, path, "b.json", value)
    [miss], [shipped] = coverage("a.json", "b.json")["misses"], hashes("a.json")
    assert (miss["verdict"], miss["nearest"], miss["members"]) == ("state", shipped, members)
    assert miss["why"] == f"like {shipped}, but {why}"


def test_a_new_shader_is_named_with_or_without_code(plain):
    played = copy.deepcopy(plain)
    new = played.graphics(BLUE)
    played.document["shaderModules"][-1]["name"] = "blue\x1b.frag"
    for archive, name in ((plain, "a"), (played, "b")):
        fossilize("convert", archive.save(f"{name}.json"), "-o", f"{name}.zst", "--without-code")
    for extension in ("json", "zst"):
        report = coverage(f"a.{extension}", f"b.{extension}", "-o", f"missed.{extension}")
        assert verdicts(report) == {"exact": 1, "shader": 1} and report["coverage"] == 0.5
        assert report["misses"][0]["why"].startswith("new shader blue\x1b.frag")
        assert hashes(f"missed.{extension}") == [new]
    text = fossilize("coverage", "a.zst", "b.zst", "--min", 50.1, status=1).stdout
    assert "1 with the new shader blue\\x1b.frag" in text and "rebase" in text
    fossilize("coverage", "a.zst", "b.zst", "--min", 50)


@pytest.mark.parametrize("shipped_count", [20, 600])
def test_the_nearest_is_that_of_a_full_search(plain, shipped_count):
    """Past 32 pipelines with the same shaders, only a nearest that differs in one member is certain."""
    ranges = {"cullMode": 4, "frontFace": 2, "polygonMode": 3, "depthClampEnable": 2, "lineWidth": 200}
    generator = random.Random(shipped_count)
    states = list(dict.fromkeys(tuple(map(generator.randrange, ranges.values())) for _ in range(shipped_count + 300)))
    [pipeline] = plain.document["graphicsPipelines"]
    rows = [{**pipeline, "hash": number + 1, "rasterizationState": rasterization(**dict(zip(ranges, state)))}
            for number, state in enumerate(states)]
    for name, part in (("a.json", rows[:shipped_count]), ("b.json", rows[shipped_count:])):
        write(name, container({**plain.document, "graphicsPipelines": part}, plain.code))

    def differences(first, second):
        return {name for name, left, right in zip(ranges, first, second) if left != right}

    misses = coverage("a.json", "b.json")["misses"]
    assert len(misses) == len(states) - shipped_count > 100
    for miss in misses:
        state, nearest = (states[int(miss[key], 16) - 1] for key in ("hash", "nearest"))
        assert set(miss["members"]) == differences(state, nearest)
        least = min(len(differences(state, other)) for other in states[:shipped_count])
        assert len(miss["members"]) == least or (shipped_count > 32 and least > 1)


def test_misses_are_grouped_by_cause():
    capture_workload("a.json", 840)
    capture_workload("b.json", 212, "--first", 840)
    text = fossilize("coverage", "a.json", "b.json").stdout
    assert "212 differing only in pStages[FRAGMENT].pSpecializationInfo.pData" in text and "202 more" in text


def test_libraries_count_through_the_pipelines_that_link_them(plain):
    def split(name, cull_mode):
        archive = copy.deepcopy(plain)
        [whole] = archive.document["graphicsPipelines"]
        library = {**whole, "hash": 1, "flags": 0x800, "rasterizationState": rasterization(cullMode=cull_mode),
                   "pNext": [{"sType": 1000320002, "flags": 15}]}
        link = {"hash": 2, "flags": 0, "layout": 1, "renderPass": 0, "subpass": 0, "stages": [],
                "basePipelineHandle": 0, "basePipelineIndex": 0, "pNext": [{"sType": 1000290000, "libraries": [1]}]}
        archive.document["graphicsPipelines"] = [library, link]
        return archive.save(name)

    report = coverage(split("a.json", 0), split("b.json", 2))
    assert verdicts(report) == {"state": 1} and report["misses"][0]["members"] == ["cullMode"]
    library, link = ids_of("a.json")
    write_run("run.json", 1, bind(link, 1), create([library], library=True))
    assert verdicts(coverage("a.json", "run.json")) == {"exact": 1}
    fossilize("merge", "a.json", "--trace", "run.json", "-o", "a.json")
    assert {row["id"] for row in container_json("a.json")["usage"]["pipelines"]} == {library, link}


def test_environments():
    capture_workload("plain.json", 3)
    capture_workload("robust.json", 3, "--robust")
    capture_workload("renamed.json", 3, "--application", "other")
    assert verdicts(coverage("plain.json", "robust.json")) == {"exact": 3}
    assert verdicts(coverage("plain.json", "renamed.json", "--environments")) == {"exact": 3}
    report = coverage("plain.json", "renamed.json", "robust.json", "--environments", "--min", 1, status=1)
    assert verdicts(report) == {"environment": 3} and "robustBufferAccess on" in report["misses"][0]["why"]
    fossilize("merge", "plain.json", "robust.json", "-o", "both.foz")
    assert verdicts(coverage("both.foz", "robust.json", "--environments")) == {"exact": 3}


def test_traces_give_the_total():
    shipped = ids_of(capture_workload("shipped.json", 4))
    Path("played/monday").mkdir(parents=True)
    missed = ids_of(capture_workload("played/monday/missed.json", 1, "--first", 4))
    write_run("played/monday/run.json", 1, create(shipped, prewarm=True), create(shipped[:1]), bind(shipped[1], 5),
              create(missed), create(["f" * 16], unrecorded=2), create(["e" * 16], failed=["e" * 16]))
    assert verdicts(coverage("shipped.json", "played/monday/run.json")) == {"exact": 2, "unrecorded": 4}
    report = coverage("shipped.json", "played", "--recursive")
    assert verdicts(report) == {"exact": 2, "state": 1, "unrecorded": 3} and report["withoutId"] == 2
    assert "no capture or trace" in fossilize("coverage", "shipped.json", "played", status=2).stderr


def test_a_trace_gives_only_names_that_the_program_gave():
    first, second = "a" * 16, "b" * 16
    write_run("run.json", 1, {**create([first]), "name": "water"},
              {**create([second]), "name": f"graphics pipeline {second}"})
    report = coverage(capture_workload("shipped.json", 1), "run.json")
    assert [miss["name"] for miss in report["misses"]] == ["water", None]


def test_a_gate_that_looks_like_a_fraction_gets_a_warning():
    capture_workload("a.json", 1)
    assert "did you mean 99?" in fossilize("coverage", "a.json", "a.json", "--min", 0.99).stderr
    assert fossilize("coverage", "a.json", "a.json", "--min", 99).stderr == ""


def test_a_gate_needs_a_total(plain):
    shipped = ids_of(capture_workload("shipped.json", 1))
    write("misses.json", container({**plain.document, "missesOnly": 1}, plain.code))
    assert "only misses" in fossilize("coverage", "shipped.json", "misses.json", "--min", 0, status=2).stderr
    assert coverage("shipped.json", "misses.json")["onlyMisses"]
    write_run("run.json", 1, create(shipped))
    assert coverage("shipped.json", "misses.json", "run.json", "--min", 50)["coverage"] == 0.5
    write_run("empty.json", 2)
    fossilize("coverage", "shipped.json", "empty.json")
    assert "no pipeline" in fossilize("coverage", "shipped.json", "empty.json", "--min", 0, status=2).stderr
    fossilize("coverage", "shipped.json", "run.json", "--min", 101, status=2)


def test_the_shipped_archive_in_a_played_folder_passes_no_gate():
    capture_workload("shipped.json", 9)
    capture_workload("played.json", 1, "--first", 9)
    assert "would count as played" in fossilize("coverage", "shipped.json", ".", "--min", 90, status=2).stderr


def test_the_output_never_replaces_an_input():
    shutil.copy(capture_workload("a.json", 1), "b.json")
    for output in ("a.json", "b.json"):
        fossilize("coverage", "a.json", "b.json", "-o", output, status=2)
        assert objects("a.json") == objects("b.json")


def test_an_archive_covers_itself_in_another_format():
    report = coverage(sample("own/2018.json"), sample("own/2018.json"), "--strict", "--min", 100)
    fossilize("convert", sample("own/2018.json"), "-o", "a.foz")
    assert coverage("a.foz", sample("own/2018.json"), "--strict", "--min", 100) == report
