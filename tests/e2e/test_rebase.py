"""How `rebase` finds successors, and what it keeps. test_fit.py has what it drops."""

import json
from pathlib import Path

import pytest

from archives import container_json, counts, objects
from handmade import Handmade, binding
from harness import capture_workload, fault_driver, fossilize, fossilize_json, workload
from modules import compile_glsl, module_codes, spirv_cross, write_builds  # noqa: F401

pytestmark = pytest.mark.usefixtures("spirv_cross")


def glsl(value, at=0):
    return f"layout(binding = {at}) buffer Result {{ uint result; }}; void main() {{ result = {value}; }}"


def build(folder, files):
    """`files` has the arguments of glsl for each path."""
    return {path: compile_glsl(f"{folder}/{path}", "comp", glsl(*arguments)).read_bytes()
            for path, arguments in files.items()}


def archive_of(path, *values, names=()):
    """Gives the hash of each value's pipeline."""
    archive = Handmade()
    hashes = [archive.compute(glsl(value), [binding(0, "STORAGE_BUFFER")]) for value in values]
    for module, name in zip(archive.document["shaderModules"], names):
        module["name"] = name
    archive.save(path)
    return hashes


def rebase(*arguments, source="a.json", output="b.json", **options):
    return fossilize_json("rebase", source, *arguments, "-o", output, **options)


def nonzero(numbers):
    return {key: number for key, number in numbers.items() if number}


def codes(path="b.json"):
    return set(module_codes(path).values())


def module_names(path):
    return sorted(row["name"] for row in fossilize_json("list", path) if row["type"] == "shaderModules")


def test_folders():
    replaced, unchanged, gone, unknown, moved = archive_of("a.json", 1, 2, 3, 4, 5)
    build("old", {"deep/er/a.bin": [1], "b.spv": [2], "c.spv": [3], "e.spv": [5]})
    new = build("new", {"deep/er/a.bin": [10], "b.spv": [2], "moved.spv": [5]})
    Path("new/notes.spv").write_text("not SPIR-V")
    Path("new/deep/loop").symlink_to("..")
    report = rebase("--from", "old", "--to", "new/")
    assert report["modules"] == {"replaced": 1, "unchanged": 2, "gone": 1, "unknown": 1}
    assert nonzero(report["pipelines"]) == {"rebased": 1, "unchanged": 3, "dropped": 1}
    assert [(row["hash"], row["reason"].endswith("is gone")) for row in report["dropped"]] == [(gone, True)]
    assert [hash for _, hash, _ in objects("b.json", "computePipelines")] == [replaced, unchanged, unknown, moved]
    assert len(codes() - set(new.values())) == 1

    report = rebase("--from", "old", "--to", "new", "--drop-unknown")
    assert [row["hash"] for row in report["dropped"]] == [gone, unknown] and codes() == set(new.values())
    again = rebase("--from", "old", "--to", "new", "--drop-unknown", source="b.json", output="c.json")
    assert nonzero(again["pipelines"]) == {"unchanged": 3}


def test_several_old_builds_become_one():
    archive_of("a.json", 1, 2)
    build("monday", {"a.spv": [1]})
    build("tuesday", {"a.spv": [2]})
    new = build("new", {"a.spv": [3]})
    rebase("--from", "monday", "--from", "tuesday", "--to", "new", "--rehash")
    assert codes() == set(new.values()) and counts("b.json")["computePipelines"] == 1


def test_names():
    archive_of("a.json", 1, 2, 3, 4, names=["fx/a.comp", "b.comp.spv", "fx\\c.comp", "other"])
    new = build("new", {"fx/a.comp.spv": [10], "b.comp.spv": [20], "fx/c.comp.SPV": [30]})
    assert nonzero(rebase("--to", "new")["modules"]) == {"replaced": 3, "unknown": 1}
    assert codes() > set(new.values()) and module_names("b.json") == module_names("a.json")


def test_archive_by_name_then_by_hash():
    archive_of("a.json", 1, 2, 3, names=["first", "second"])
    archive_of("new.json", 20, 10, 30, names=["second", "first"])
    archive_of("expected.json", 10, 20, 30)
    assert nonzero(rebase("--to", "new.json")["modules"]) == {"replaced": 3}
    assert objects("b.json") == objects("expected.json")


@pytest.mark.parametrize("encoding, newline, separator", [("utf-8", "\n", ","), ("utf-8-sig", "\r\n", ";"),
                                                          ("utf-16", "\r\n", "\t")])
def test_map(encoding, newline, separator):
    *_, gone = archive_of("a.json", 1, 2, 3, names=["first", "second, quoted", "third"])
    new = build("maps/out", {"a.spv": [10], "b.spv": [20]})
    id = objects("a.json", "shaderModules")[0][2]
    rows = [("Old", "New"), (id.upper(), "out/a.spv"), (), ('"second, quoted"', "out\\b.spv"), ("third", "")]
    Path("maps/map.csv").write_bytes("".join(separator.join(row) + newline for row in rows).encode(encoding))
    assert [row["hash"] for row in rebase("--map", "maps/map.csv")["dropped"]] == [gone]
    assert codes() == set(new.values())


def test_permutations_that_part():
    [hash] = archive_of("a.json", 1, names=["b"])
    build("old", {name: [1] for name in "abcde"})
    build("new", {"a": [10], "b": [1], "c": [30, 5], "d": [10], "e": [50]})
    assert nonzero(rebase("--from", "old", "--to", "new")["pipelines"]) == {"rebased": 1}
    first, *others = objects("b.json", "computePipelines")
    assert first == objects("a.json", "computePipelines")[0] and first[1] == hash
    assert [hash == id for _, hash, id in others] == [True, True]
    assert module_names("b.json") == ["a", "b", "c", "e"]

    assert rebase("--from", "old", "--to", "new", "--max-combinations", 2)["pipelines"]["limited"] == 1
    assert counts("b.json")["computePipelines"] == 2


def test_only_the_combinations_that_fit_are_kept():
    def vertex(location):
        return f"layout(location = {location}) out float x; void main() {{ x = 1; gl_Position = vec4(0); }}"

    def fragment(location):
        return f"layout(location = {location}) in float x; layout(location = 0) out float y; void main() {{ y = x; }}"

    archive = Handmade()
    archive.graphics(fragment(0), vertex(0))
    archive.save()
    for location in (1, 2, 3):
        for kind, text in (("vert", vertex), ("frag", fragment)):
            compile_glsl(f"old/{location}.{kind}", kind, text(0))
            compile_glsl(f"new/{location}.{kind}", kind, text(location))
    rebase("--from", "old", "--to", "new")
    assert counts("b.json")["graphicsPipelines"] == 3
    fossilize("verify", "--fit", "b.json")


def test_a_derivative_outlives_its_base():
    archive = Handmade()
    base = archive.compute(glsl(1), [binding(0, "STORAGE_BUFFER")], flags=2)
    derivative = archive.compute(glsl(2), [binding(0, "STORAGE_BUFFER")], flags=4, basePipelineHandle=1,
                                 basePipelineIndex=-1)
    archive.save()
    build("old", {"a": [1]})
    build("new", {"a": [1, 5]})
    assert [row["hash"] for row in rebase("--from", "old", "--to", "new")["dropped"]] == [base]
    assert not fossilize_json("show", "b.json", derivative)["flags"]


def pipelines(path):
    return [id for type, _, id in objects(path) if type.endswith("Pipelines")]


def usage_of(ids):
    return {"runs": [f"{run:016x}" for run in range(1, 9)], "scenes": ["menu", "harbour"],
            "pipelines": [{"id": id, "runs": 1 + i, "firstBindUs": 100 - i, "scenes": [i % 2]}
                          for i, id in enumerate(ids)]}


def test_order_and_usage_follow_the_new_ids():
    for arguments in (["--first", 0], ["--compute"], ["--first", 2]):
        capture_workload("captured.json", 2, *arguments)
    fossilize("unpack", "captured.json", "-o", "files")
    manifest = json.loads(Path("files/archive.json").read_text())
    manifest["usage"] = usage_of(pipelines("captured.json"))
    Path("files/archive.json").write_text(json.dumps(manifest))
    fossilize("pack", "files", "-o", "a.json")
    write_builds("a.json", "old", "new")
    rebase("--from", "old", "--to", "new")
    assert not set(pipelines("a.json")) & set(pipelines("b.json"))
    assert all(hash == id for _, hash, id in objects("b.json"))
    before, after = container_json("a.json"), container_json("b.json")
    assert after["uses"] == before["uses"] and after["environments"] == before["environments"]
    assert before["usage"] == usage_of(pipelines("a.json")) and after["usage"] == usage_of(pipelines("b.json"))


def test_only_an_unchanged_pipeline_keeps_its_mark():
    workload("--count", 3, driver=fault_driver("segv@pipeline,spec=2"), capture="a.json", status=None)
    write_builds("a.json", "old", "new")
    rebase("--from", "old", "--to", "old")
    assert fossilize_json("info", "b.json")["unfinished"] == fossilize_json("info", "a.json")["unfinished"] != []
    rebase("--from", "old", "--to", "new")
    assert fossilize_json("info", "b.json")["unfinished"] == []


def test_environment_from():
    for number, path in enumerate(["a.json", "a.json", "fresh.json"]):
        workload("--count", 2, "--first", 2 * number, driver=fault_driver(version=number + 1), capture=path)
    assert len(container_json("a.json")["environments"]) == 2
    rebase("--environment-from", "fresh.json")
    assert container_json("b.json")["environments"] == container_json("fresh.json")["environments"]
    assert objects("b.json") == objects("a.json")


@pytest.mark.parametrize("output", ["b.foz", "b.zst"])
def test_other_formats(output):
    capture_workload("a.json", 3)
    write_builds("a.json", "old", "new")
    rebase("--from", "old", "--to", "new")
    rebase("--from", "old", "--to", "new", output=output)
    fossilize("diff", "b.json", output)


def test_an_archive_without_code_stays_without_it():
    archive_of("whole.json", 1, 2, 3)
    fossilize("convert", "whole.json", "--without-code", "-o", "a.json")
    build("old", {"a": [1], "b": [2]})
    build("new", {"a": [10], "b": [20, 5]})
    expected = rebase("--from", "old", "--to", "new", source="whole.json", output="expected.json")
    result = fossilize("rebase", "--json", "a.json", "--from", "old", "--to", "new", "-o", "b.json")
    assert json.loads(result.stdout) == expected and len(expected["dropped"]) == 1 and "warning" not in result.stderr
    assert objects("b.json") == objects("expected.json")
    assert not [module for module in container_json("b.json")["shaderModules"] if "codeBinarySize" in module]
    rebase("--from", "old", "--to", "new", "--code", "whole.json")
    assert codes() == codes("expected.json")


def test_an_archive_with_some_code_keeps_it():
    archive_of("first.json", 1)
    archive_of("second.json", 2, 3)
    fossilize("convert", "first.json", "--without-code", "-o", "first.json")
    build("old", {"a": [2]})
    build("new", {"a": [20]})
    fossilize("rebase", "first.json", "second.json", "--from", "old", "--to", "new", "--rehash", "-o", "b.json")
    assert counts("b.json")["shaderModules"] == 3 and fossilize_json("info", "b.json")["modulesWithoutCode"] == 1


def test_an_input_is_not_replaced_by_nothing():
    archive_of("a.json", 1)
    build("old", {"a": [1]})
    build("new", {"one/level/down/a": [2]})
    before, folders = Path("a.json").read_bytes(), ("--from", "old", "--to", "new")
    assert "every pipeline" in fossilize("rebase", "a.json", *folders, "-o", "a.json", status=1).stderr
    assert Path("a.json").read_bytes() == before
    assert rebase(*folders)["pipelines"]["dropped"] == 1


@pytest.mark.parametrize("option", ["--to", "--map", "--environment-from"])
def test_the_output_never_replaces_the_new_build(option):
    archive_of("a.json", 1)
    before = Path(capture_workload("new", 1)).read_bytes()
    assert "would be lost" in fossilize("rebase", "a.json", option, "new", "-o", "new", status=2).stderr
    assert Path("new").read_bytes() == before


def test_max_dropped():
    archive_of("a.json", 1, 2, 3, 4)
    build("old", {"a": [1]})
    build("new", {"a": [1, 5]})
    before, folders = Path("a.json").read_bytes(), ("--from", "old", "--to", "new")
    assert "1 dropped, such as" in fossilize("rebase", "a.json", *folders, "--max-dropped", 25, "-o", "b.json").stdout
    rebase(*folders, "--max-dropped", 24.9, output="c.json", status=1)
    fossilize("diff", "b.json", "c.json")
    rebase(*folders, "--max-dropped", 0, output="a.json", status=1)
    assert Path("a.json").read_bytes() == before


def test_bad_input_loses_nothing():
    archive_of("a.json", 1)
    before, code = Path("a.json").read_bytes(), build("old", {"a": [1]})["a"]
    for folder, files in {"none": {}, "cut": {"a": code[:-8]}, "empty": {"a": b"", "b": code}}.items():
        Path(folder).mkdir()
        for name, content in files.items():
            Path(folder, name).write_bytes(content)
    Path("short.csv").write_text("old,new\nname\n")
    Path("missing.csv").write_text("\nname,absent.spv\n")
    for arguments, message in [
        ([], "--to or --map"), (["--from", "old", "--to", "a.json"], "needs a folder"),
        (["--from", "old", "--to", "none"], "none: no file"), (["--from", "absent", "--to", "old"], "absent"),
        (["--from", "old", "--to", "absent"], "absent"), (["--from", "old", "--to", "cut"], "cut/a: the SPIR-V is cut"),
        (["--from", "old", "--to", "empty"], "empty/a: not a SPIR-V"), (["--map", "short.csv"], "short.csv:2: "),
        (["--map", "missing.csv"], "missing.csv:2: there is no file absent.spv"),
        (["--environment-from", "a.json"], "has no environment"),
    ]:
        assert message in fossilize("rebase", "a.json", *arguments, "-o", "a.json", status=2).stderr
    assert Path("a.json").read_bytes() == before
