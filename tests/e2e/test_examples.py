"""The programs in examples/, and the page that quotes them."""

import re
import shutil
from pathlib import Path

import pytest

from harness import BUILD, ROOT, capture_workload, fossilize, fossilize_json, installed, lavapipe, run

MATERIALS = 6
WATER_MATERIALS = 2


def example(name, *arguments, **options):
    return run(BUILD / "examples" / name, *arguments, **options).stdout


def play(shaders="shaders", materials=MATERIALS):
    """One start of the engine on a new machine: its figures, a checksum of its frames, and its warnings."""
    for path in (Path("missed.json"), *Path().glob("*.cache")):
        path.unlink(missing_ok=True)
    result = run(BUILD / "examples/engine", materials, shaders, driver=lavapipe(), validation=True)
    figures = re.findall(r"(late compiles|hits|waits|not warm|misses) (\d+)", result.stdout)
    assert len(figures) == 5
    pixels = re.search(r"pixels (\w+)", result.stdout)[1]
    return {name: int(count) for name, count in figures if count != "0"}, pixels, result.stderr.splitlines()


@pytest.fixture
def first_pixels():
    """Plays without a shipped file, and merges the capture and the trace into all.zst."""
    shutil.copytree(BUILD / "examples/example_shaders", "shaders", ignore=shutil.ignore_patterns("*.h"))
    figures, pixels, _ = play()
    assert figures == {"late compiles": MATERIALS, "misses": MATERIALS}
    assert fossilize_json("hitches", "trace.json")["lateCreations"] == MATERIALS
    fossilize("merge", "missed.json", "--trace", "trace.json", "--max-unmatched", 0, "-o", "all.zst")
    return pixels


def edit_shader(name, old, new):
    """Makes the folder shaders-new."""
    source = (ROOT / "examples/shaders" / name).read_text()
    assert old in source
    Path(name).write_text(source.replace(old, new))
    shutil.copytree("shaders", "shaders-new")
    run(installed("glslangValidator"), "-V", name, "-o", f"shaders-new/{name}.spv")


def material_order(path):
    """A pipeline's hash is the number of its material."""
    return [int(entry["hash"], 16) for entry in fossilize_json("list", path) if entry["type"] == "graphicsPipelines"]


def test_what_the_recorder_example_writes_the_replay_example_reads():
    example("record", driver=lavapipe(), validation=True)
    lines = example("replay").splitlines()
    assert [line.rpartition(" ")[0] for line in lines] == ["pipeline layout", "shader module", "compute pipeline"]
    assert lines[-1].endswith(f"{42:016x}")


def test_a_studios_loop_outlives_an_edit_to_a_shader_that_all_materials_share(first_pixels):
    # The later scene goes first, so that only the usage can restore the order of play.
    fossilize("extract", "all.zst", "--scene", "forest", "-o", "forest.json")
    fossilize("merge", "forest.json", "all.zst", "-o", "all.zst")
    fossilize("rank", "all.zst", "-o", "shipped.zst")
    order = material_order("shipped.zst")
    assert order == list(range(MATERIALS)) != material_order("all.zst")
    assert play() == ({"hits": MATERIALS}, first_pixels, [])

    edit_shader("material.vert", "uv / 8.0", "uv / 9.0")
    figures, new_pixels, _ = play("shaders-new")
    assert figures == {"misses": MATERIALS} and new_pixels != first_pixels
    gate = fossilize("coverage", "shipped.zst", "missed.json", "trace.json", "--min", 99, status=1)
    assert "material.vert" in gate.stdout

    fossilize("rebase", "all.zst", "--from", "shaders", "--to", "shaders-new", "--max-dropped", 0, "-o", "all.zst")
    fossilize("rank", "all.zst", "-o", "shipped.zst")
    assert material_order("shipped.zst") == order
    assert play("shaders-new") == ({"hits": MATERIALS}, new_pixels, [])
    assert not Path("missed.json").exists()
    fossilize("hitches", "trace.json", "--max-late", 0)
    fossilize("coverage", "shipped.zst", "trace.json", "--min", 100)

    Path("shipped.zst").unlink()
    assert play("shaders-new")[1] == new_pixels


def test_without_code_a_changed_shader_skips_only_its_pipelines_in_one_message(first_pixels):
    fossilize("rank", "all.zst", "--without-code", "-o", "shipped.zst")
    assert fossilize_json("info", "shipped.zst")["modulesWithoutCode"] == 3
    assert play() == ({"hits": MATERIALS}, first_pixels, [])
    fossilize("hitches", "trace.json", "--max-late", 0)

    edit_shader("water.frag", "vec4(0.0,", "vec4(1.0,")
    figures, pixels, warnings = play("shaders-new")
    assert figures == {"hits": MATERIALS - WATER_MATERIALS, "misses": WATER_MATERIALS} and pixels != first_pixels
    assert len(warnings) == 1
    assert re.match(rf"not prewarmed: {WATER_MATERIALS} pipelines, .* 1 shader module .* water.frag;", warnings[0])
    assert fossilize_json("replay", "missed.json")["created"] == WATER_MATERIALS


def test_a_new_material_is_the_only_miss_and_a_tool_can_copy_a_scene(first_pixels):
    shutil.copy("all.zst", "shipped.zst")
    figures, _, _ = play(materials=MATERIALS + 1)
    assert figures == {"late compiles": 1, "hits": MATERIALS, "misses": 1}
    missed = [entry["name"] for entry in fossilize_json("list", "missed.json") if entry.get("name")]
    assert sorted(missed) == ["material.vert", "water.frag", f"water_{MATERIALS}"]

    example("copy_scene", "all.zst", "forest", "copy.json")
    fossilize("extract", "all.zst", "--scene", "forest", "-o", "extracted.json")
    fossilize("diff", "copy.json", "extracted.json")
    assert {"name": "forest", "pipelines": MATERIALS // 2} in fossilize_json("info", "copy.json")["scenes"]


def test_the_prewarm_example_creates_an_archive_from_its_jobs():
    capture_workload("a.json", 8)
    assert example("prewarm", "a.json", driver=lavapipe(), validation=True) == "created 8 of 8\n"
    assert len(list(Path().glob("*.cache"))) == 1


def test_all_code_on_the_library_page_is_in_the_examples():
    def words(text):
        return " ".join(text.split())

    sources = [words(path.read_text()) for path in (ROOT / "examples").rglob("*.c")]
    quotes = re.findall(r"```c\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.DOTALL)
    assert quotes
    assert [quote for quote in quotes if not any(words(quote) in source for source in sources)] == []
