"""Usage: `merge --trace`, scenes and `rank`. Also `merge --prefer-last` and `--recursive`."""

import copy
import json
import shutil
from pathlib import Path

import pytest

from archives import container_json, counts, hashes, objects
from handmade import Handmade
from harness import capture_workload, compiled, fault_driver, fossilize, fossilize_json
from usage import bind, ids_of, scene, write_run


@pytest.fixture
def ids():
    """all.json has pipelines 0 to 5, and three runs."""
    ids = ids_of(capture_workload("game.json", 6))
    Path("traces").mkdir()
    write_run("traces/1.json", 1, bind(ids[4], 10), scene("menu", 20), bind(ids[2], 30), scene("harbour", 40),
              bind(ids[2], 50), bind(ids[1], 60))
    write_run("traces/2.json", 2, scene("harbour", 1), bind(ids[1], 70), bind(ids[5], 20))
    write_run("traces/3.json", 3, bind(ids[1], 90), bind(ids[2], 95))
    fossilize("merge", "game.json", "--trace", "traces", "-o", "all.json")
    return ids


def usage(path):
    stored = container_json(path)["usage"]
    return {row["id"]: (row["runs"], row["firstBindUs"], {stored["scenes"][i] for i in row.get("scenes", [])})
            for row in stored["pipelines"]}


def order(path, *options):
    """The numbers of the pipelines, as they reach the driver."""
    Path("log").unlink(missing_ok=True)
    fossilize("replay", path, "--jobs", 1, *options, driver=fault_driver(log=Path("log").resolve()))
    return compiled("log")


def test_merge_counts_each_run_once(ids):
    expected = {ids[4]: (1, 10, set()), ids[2]: (2, 30, {"menu", "harbour"}), ids[1]: (3, 60, {"harbour"}),
                ids[5]: (1, 20, {"harbour"})}
    assert usage("all.json") == expected
    shutil.copy("traces/1.json", "traces/copy.json")
    report = fossilize_json("merge", "all.json", "all.json", "--trace", "traces", "-o", "all.json")
    assert (report["runs"], report["traces"], report["countedBefore"]) == (3, 0, 4)
    assert usage("all.json") == expected
    for number in (1, 2, 3):
        fossilize("merge", "game.json", "--trace", f"traces/{number}.json", "-o", f"part{number}.zst")
    fossilize("merge", "part1.zst", "part2.zst", "part3.zst", "-o", "parts.json")
    assert usage("parts.json") == expected


def test_unmatched_binds(ids):
    write_run("new.json", 4, bind(ids[0], 1), bind("f" * 16, 2))
    arguments = ["all.json", "--trace", "new.json", "-o", "out.json", "--max-unmatched"]
    assert fossilize_json("merge", *arguments, 49, status=1)["unmatched"] == 1 and not Path("out.json").exists()
    assert "1 unmatched" in fossilize("merge", *arguments, 50).stderr and ids[0] in usage("out.json")
    fossilize("merge", "all.json", "--max-unmatched", 1, "-o", "out.json", status=2)
    fossilize("merge", "all.json", "--trace", "game.json", "-o", "out.json", status=2)
    fossilize("merge", "all.json", "--trace", "new.json", "-o", "new.json", status=2)


def test_a_trace_without_binds_is_no_run(ids):
    write_run("idle.json", 4)
    assert "idle.json has no binds" in fossilize("merge", "all.json", "--trace", "idle.json", "-o", "out.json").stderr
    assert fossilize_json("info", "out.json")["runs"] == 3


def test_a_trace_in_place_of_an_archive_and_the_reverse(ids):
    for command in (["merge", "game.json", "traces/1.json", "-o", "out.json"], ["info", "traces/1.json"],
                    ["coverage", "traces/1.json", "game.json"], ["hitches", "traces", "--capture", "traces/1.json"]):
        assert "1.json: this is no archive but a trace" in fossilize(*command, status=2).stderr
    for command in (["merge", "all.json", "--trace", "game.json", "-o", "out.json"], ["hitches", "game.json"]):
        assert "game.json is an archive, not a trace" in fossilize(*command, status=2).stderr


def test_scenes(ids):
    info = fossilize_json("info", "all.json")
    assert info["runs"] == 3
    assert info["scenes"] == [{"name": "menu", "pipelines": 1}, {"name": "harbour", "pipelines": 3}]
    assert "scene harbour: 3 pipelines" in fossilize("info", "all.json").stdout
    assert [row["id"] for row in fossilize_json("list", "all.json", "--scene", "menu")] == [ids[2]]
    assert order("all.json", "--scene", "harbour") == [1, 2, 5]
    fossilize("extract", "all.json", "--scene", "menu", "--pipeline", ids[0], "-o", "menu.json")
    assert set(ids_of("menu.json")) == {ids[0], ids[2]}
    assert "'cave'" in fossilize("list", "all.json", "--scene", "cave", status=2).stderr
    assert "merge --trace" in fossilize("replay", "game.json", "--scene", "menu", status=2).stderr


def test_info_gives_the_versions():
    fossilize("unpack", capture_workload("a.json", 1), "-o", "files")
    [path] = Path("files/environments").iterdir()
    versions = {"applicationVersion": 1 << 22 | 2 << 12 | 3, "engineName": "motor", "engineVersion": 7}
    path.write_text(json.dumps({**json.loads(path.read_text()), **versions}))
    fossilize("pack", "files", "-o", "b.json")
    text = fossilize("info", "b.json").stdout
    assert "version 4202499 (1.2.3)" in text and "engine motor 7" in text


@pytest.mark.parametrize("options, expected", [
    ([], [4, 5, 2, 1, 0, 3]), (["--by", "runs"], [1, 2, 4, 5, 0, 3]), (["--min-runs", 2], [2, 1]),
    (["--max-pipelines", 3], [4, 5, 2]), (["--max-size", "1M"], [4, 5, 2, 1, 0, 3]),
])
def test_rank(ids, options, expected):
    assert fossilize_json("rank", "all.json", *options, "-o", "ranked.zst")["kept"] == len(expected)
    assert order("ranked.zst") == expected
    fossilize("convert", "all.json", "--without-code", "-o", "bare.zst")
    fossilize("rank", "bare.zst", *options, "-o", "bare.zst")
    assert ids_of("bare.zst") == [ids[number] for number in expected]


def test_rank_without_usage(ids):
    assert "no usage" in fossilize("rank", "game.json", "-o", "a.json").stderr and order("a.json") == list(range(6))
    fossilize("rank", "game.json", "--min-runs", 1, "-o", "b.json", status=2)
    for size in ("100", "0", "1.5M", "8X", "K", f"{2 ** 60}G"):
        fossilize("rank", "all.json", "--max-size", size, "-o", "b.json", status=2)
    assert not Path("b.json").exists()


@pytest.mark.parametrize("extension", ["json", "zst", "foz"])
def test_max_size_keeps_all_that_fit(extension):
    capture_workload("a.json", 60, "--modules", 20)
    limit = fossilize_json("rank", "a.json", "--max-pipelines", 15, "-o", f"b.{extension}")["size"]
    assert fossilize_json("rank", "a.json", "--max-size", limit, "-o", f"c.{extension}")["kept"] == 15
    assert fossilize_json("rank", "a.json", "--max-size", limit - 1, "-o", f"c.{extension}")["kept"] == 14


def test_max_size_of_a_large_archive():
    fossilize("rank", capture_workload("a.json", 5000), "--max-size", "4m", "-o", "b.json")
    assert 0.995 * 2 ** 22 <= Path("b.json").stat().st_size <= 2 ** 22


def test_max_pipelines_counts_what_they_need():
    archive = Handmade()
    archive.compute("void main() {}", flags=2)
    archive.compute("void main() {}", flags=4, basePipelineHandle=1, basePipelineIndex=-1)
    first = archive.compute("void main() {}")
    _, derivative, other = (id for _, _, id in objects(archive.save(), "computePipelines"))
    write_run("run.json", 1, bind(other, 1), bind(derivative, 2))
    fossilize("merge", "a.json", "--trace", "run.json", "-o", "a.json")
    fossilize("rank", "a.json", "--max-pipelines", 2, "-o", "b.json")
    assert hashes("b.json", "computePipelines") == [first]


def test_prefer_last():
    old = Handmade()
    changed = old.compute("void main() {}")
    new = copy.deepcopy(old)
    new.document["computePipelines"][0]["flags"] = 1
    kept = old.compute("void main() {}", constant=1)
    [(_, _, old_id), _] = objects(old.save("old.json"), "computePipelines")
    [(_, _, new_id)] = objects(new.save("new.json"), "computePipelines")
    fossilize("merge", "old.json", "--trace", write_run("run.json", 1, bind(old_id, 7)), "-o", "old.json")
    fossilize("merge", "old.json", "new.json", "-o", "both.json", status=1)
    for inputs, winner in ((["old", "new"], new_id), (["new", "old"], old_id), (["old", "new", "old"], old_id)):
        fossilize("merge", *(f"{name}.json" for name in inputs), "--prefer-last", "-o", "a.json")
        found = {hash: id for _, hash, id in objects("a.json", "computePipelines")}
        assert set(found) == {changed, kept} and found[changed] == winner and counts("a.json")["computePipelines"] == 2
        assert usage("a.json") == {winner: (1, 7, set())}

    rebuilt = Handmade()
    rebuilt.compute("layout(local_size_x = 2) in; void main() {}")
    result = fossilize("merge", "old.json", rebuilt.save("rebuilt.json"), "--prefer-last", "-o", "a.json")
    assert hashes("a.json", "computePipelines") == [changed] and kept in result.stderr and "rebase" in result.stderr


def test_recursive():
    for number, folder in enumerate(["tests/monday/ann", "tests/tuesday", "tests/.hidden"]):
        Path(folder).mkdir(parents=True)
        [id] = ids_of(capture_workload(f"{folder}/capture.json", 1, "--first", number))
        write_run(f"{folder}/trace.json", number + 1, bind(id, 1))
    Path("tests/tuesday/loop").symlink_to("..")
    fossilize("list", "tests", status=2)
    report = fossilize_json("merge", "tests", "--trace", "tests", "--recursive", "-o", "a.json")
    assert (report["runs"], report["unmatched"], len(ids_of("a.json"))) == (2, 0, 2)
    assert order("tests", "--recursive") == [0, 1]
    assert len(fossilize_json("verify", "tests", "--recursive")["files"]) == 2
    fossilize("diff", "tests", "a.json", "--recursive")


def test_help_lists_the_commands_of_shipping_together():
    group = fossilize("--help").stdout.split("Ship without them:\n")[1].split("\n\n")[0]
    assert {"merge", "rebase", "rank", "coverage"} <= {line.split()[0] for line in group.splitlines()}
