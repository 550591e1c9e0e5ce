"""After a replay the program compiles nothing. The program itself reports its cache hits, on RADV 25.

With `pytest -s`, test_table prints the table of docs/warm-caches.md.
"""

import csv
import shutil
from collections import Counter

import pytest

from harness import (BUILD, ROOT, SYSTEM_LAYERS, fossilize, fossilize_json, installed, modern_radv, peer,
                     peer_layer_dir, program, run, start, wait_until)
from modules import write_builds
from replaying import outcomes, replay

# RADV bypasses its cache for these flags, and for whatever it compiles in a link that is not optimized.
NEVER_CACHED = {f"usual/{name}" for name in (
    "flag-internal-representations", "flag-2-capture-data", "library-(VP)FO-fast", "library-VP(FO)-fast",
    "library-((V)(O))(P)(F)-fast", "library-nested-shaders")}


class Family:
    """The program's first run on one GPU. Each disk cache is a folder."""

    def __init__(self, name, folder):
        self.name, self.folder = name, folder
        self.capture = folder / "ours.json"
        self.results = {"Cold": self.probe(folder / "first-run")}
        run(program("warmth"), "create", driver=self.driver(folder / "first-run"), capture=self.capture)
        self.results["Second run"] = self.probe(folder / "first-run")
        self.cases = set(self.results["Cold"])
        self.cached = hits(self.results["Second run"])

    def driver(self, cache=None):
        return modern_radv(self.name, cache)

    def probe(self, cache, *arguments):
        lines = run(program("warmth"), "probe", *arguments, driver=self.driver(cache)).stdout.splitlines()
        return {name: result == "hit" for name, result in map(str.split, lines)}

    def warm(self, *archives, column, status=0):
        report = replay(*archives, driver=self.driver("cache"), status=status)
        found = self.probe("cache")
        self.results[column] = found
        return report, hits(found)

    def valve_captures(self):
        """One for each device of the program."""
        if not (self.folder / "valve").exists():
            env = {"VK_LAYER_PATH": f"{peer_layer_dir()}:{SYSTEM_LAYERS}", "VK_INSTANCE_LAYERS": "VK_LAYER_fossilize",
                   "FOSSILIZE_DUMP_PATH": self.folder / "valve/capture"}
            (self.folder / "valve").mkdir()
            run(program("warmth"), "create", driver=self.driver(self.folder / "first-run"), env=env)
        return sorted((self.folder / "valve").glob("*.foz"), key=lambda path: -path.stat().st_size)


def hits(results):
    return {name for name, is_hit in results.items() if is_hit}


def on_device(name, cases):
    return {case for case in cases if case.startswith(f"{name}/")}


@pytest.fixture(scope="module", params=["vega10", "navi21"])
def family(request, tmp_path_factory):
    return Family(request.param, tmp_path_factory.mktemp(request.param))


def test_program_misses_when_cold_and_hits_in_its_second_run(family):
    assert len(family.cases) > 280 and not hits(family.results["Cold"])
    assert family.cases - family.cached == NEVER_CACHED


def test_no_case_warms_another_device(family):
    run(program("warmth"), "create", "shaderObject-off", driver=family.driver("cache"))
    assert hits(family.probe("cache")) == on_device("shaderObject-off", family.cases) != set()


def test_our_capture(family):
    report, found = family.warm(family.capture, column="Ours")
    assert found ^ family.cached == set()
    assert not report["problems"]


def test_our_capture_as_zst(family):
    fossilize("convert", family.capture, "-o", "a.json.zst")
    assert family.warm("a.json.zst", column="As `.zst`")[1] ^ family.cached == set()


def test_capture_of_an_older_build_after_a_rebase(family):
    write_builds(family.capture, "new", "old")
    fossilize("rebase", family.capture, "--from", "new", "--to", "old", "-o", "old.json")
    report = fossilize_json("rebase", "old.json", "--from", "old", "--to", "new", "-o", "new.json")
    assert report["dropped"] == [] and report["pipelines"]["rebased"] > len(family.cases)
    replay("new.json", driver=family.driver("cache"))
    assert hits(family.probe("cache")) == family.cached


def test_capture_of_an_older_build_without_a_rebase(family):
    run(program("warmth"), "create", "smoothLines", driver=family.driver(), capture="a.json")
    write_builds("a.json", "new", "old")
    fossilize("rebase", "a.json", "--from", "new", "--to", "old", "-o", "old.json")
    assert replay("old.json", driver=family.driver("cache"))["created"]
    assert not hits(family.probe("cache", "smoothLines"))


def test_valves_capture(family):
    """It lacks the fragment state of the two libraries that discard, and RADV crashes on those in any replayer."""
    for capture in family.valve_captures():
        run(peer("fossilize-replay"), "--num-threads", 1, capture, driver=family.driver("valve"), status=None)
    family.results["Valve's, by Valve"] = family.probe("valve")
    theirs = hits(family.results["Valve's, by Valve"])
    assert len(theirs) > len(family.cases) / 2
    report, ours = family.warm(*family.valve_captures(), column="Valve's, by us", status=None)
    assert theirs - ours == set() and report["crashed"] <= 2


def test_our_capture_as_foz(family):
    dropped = fossilize("convert", family.capture, "-o", "a.foz", "--drop-unsupported").stderr
    assert family.warm("a.foz", column="As `.foz`")[1] ^ family.cached == set(), dropped


def test_statistics_equal_valves(family):
    def statistics(path):
        with open(path, newline="") as file:
            return sorted(sorted(item for item in row.items() if "duration" not in item[0])
                          for row in csv.DictReader(file))

    captures = family.valve_captures()
    for number, capture in enumerate([captures[1], captures[-1]]):
        for name, replayer in (("ours", BUILD / "cli/fossilize-replay"), ("theirs", peer("fossilize-replay"))):
            run(replayer, "--num-threads", 1, capture, "--enable-pipeline-stats", f"{name}{number}.csv",
                driver=family.driver())
        assert statistics(f"ours{number}.csv") == statistics(f"theirs{number}.csv") != []


def test_check_agrees_with_the_program(family):
    """Each of these cases is one pipeline, and the program itself warms some."""
    devices = ["no-features", "shaderObject", "robustBufferAccess2", "dxvk-2.3-d3d9"]
    run(program("warmth"), "create", *devices, driver=family.driver(), capture="a.json")
    for warmed in ([], devices[:2], devices[2:]):
        if warmed:
            run(program("warmth"), "create", *warmed, driver=family.driver("cache"))
        expected = Counter("alreadyWarm" if hit else "failed" for hit in family.probe("cache", *devices).values())
        report = replay("--check", "a.json", driver=family.driver("cache"), status=int("failed" in expected))
        assert outcomes(report) == expected
    assert list(expected) == ["alreadyWarm"]


def test_the_disk_cache_is_filled_despite_pipeline_caches(family):
    run(program("warmth"), "create", "--cache", "smoothLines", driver=family.driver(), capture="a.json")
    replay("a.json", "--cache-dir", "files", driver=family.driver("cache"))
    for arguments in ([], ["--cache"]):
        assert hits(family.probe("cache", *arguments, "smoothLines")) == on_device("smoothLines", family.cases)


@pytest.mark.parametrize("device", ["usual", "no-features"])
def test_prewarm(family, device):
    run(program("warmth"), "create", device, driver=family.driver("first-run"), capture="a.json")
    run(program("warmth_prewarm"), "a.json", device, driver=family.driver("cache"))
    assert hits(family.probe("cache", device)) == on_device(device, family.cached)


def test_table(family):
    """Prints a column for each test that ran before this one."""
    def row(case):
        return case.split("/")[1].split("-")[0]

    totals = Counter(map(row, family.cases))
    print(f"\n| {family.name} | Cases | {' | '.join(family.results)} |")
    for name, total in sorted(totals.items()):
        counts = [sum(row(case) == name for case in hits(found)) for found in family.results.values()]
        print(f"| `{name}` | {total} | {' | '.join(map(str, counts))} |")
    page = (ROOT / "docs/warm-caches.md").read_text()
    assert [name for name in totals if f"| `{name}` |" not in page] == []


def capture_vkcube():
    run(installed("vkcube"), "--c", 2, capture="a.json")


def capture_vkd3d_triangle():
    """It never ends by itself."""
    def is_drawing():
        listed = fossilize("list", "a.json", status=None).stdout
        return "graphicsPipelines" in listed and "unfinished" not in listed

    with start(installed("vkd3d-triangle"), capture="a.json"):
        wait_until(is_drawing, pause=0.1)


def capture_glmark2():
    """RADV lacks the depth format of its window. These scenes also draw to textures, without one."""
    scenes = ["-b", "desktop:effect=blur", "-b", "desktop:effect=shadow", "-b", "build"]
    zink = {"LIBGL_ALWAYS_SOFTWARE": 1, "MESA_LOADER_DRIVER_OVERRIDE": "zink", "GALLIUM_DRIVER": "zink"}
    run(installed("glmark2"), "--validate", "-s", "64x64", *scenes, capture="a.json", env=zink)


@pytest.mark.unsanitized("they are not our programs")
@pytest.mark.parametrize("capture", [capture_vkcube, capture_vkd3d_triangle, capture_glmark2])
def test_real_program_from_lavapipe(display, capture):
    driver = modern_radv(disk_cache="cache")
    capture()
    report = replay("a.json", driver=driver)
    supported = report["total"] - report["skipped"]
    assert report["created"] == supported > report["skipped"]
    assert replay("--check", "a.json", driver=driver)["alreadyWarm"] == supported
    shutil.rmtree("cache")
    assert replay("--check", "a.json", driver=driver, status=1)["failed"] == supported
