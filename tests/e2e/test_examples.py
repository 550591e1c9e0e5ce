"""The programs in examples/, and the page that quotes them."""

import re
from pathlib import Path

from harness import BUILD, ROOT, fossilize_json, lavapipe, run


def example(name, *arguments, **options):
    return run(BUILD / "examples" / name, *arguments, **options).stdout


def run_engine(materials):
    """(prewarmed, late compiles, misses) for each time that the engine started."""
    output = example("engine", materials, driver=lavapipe(), validation=True)
    found = re.findall(r"^(with|without) prewarming: .*late compiles (\d+), misses (\d+)$", output, re.MULTILINE)
    return [(mode == "with", int(late), int(misses)) for mode, late, misses in found]


def test_what_the_recorder_example_writes_the_replay_example_reads():
    example("record", driver=lavapipe(), validation=True)
    lines = example("replay").splitlines()
    assert [line.rpartition(" ")[0] for line in lines] == ["pipeline layout", "shader module", "compute pipeline"]
    assert lines[-1].endswith(f"{42:016x}")


def test_the_engine_compiles_nothing_late_once_recorded_and_writes_only_a_new_material_as_a_miss():
    assert run_engine(12) == [(False, 12, 0), (True, 0, 0)]
    shipped = Path("shipped.json").read_bytes()
    assert not Path("missed.json").exists()

    assert run_engine(13) == [(True, 1, 1)]
    assert Path("shipped.json").read_bytes() == shipped
    missed = [(entry["type"], int(entry["hash"], 16)) for entry in fossilize_json("list", "missed.json")]
    assert sorted(missed) == [("graphicsPipelines", 12), ("pipelineLayouts", 3), ("renderPasses", 4),
                              ("shaderModules", 1), ("shaderModules", 2)]


def test_all_code_on_the_library_page_is_in_the_examples():
    def words(text):
        return " ".join(text.split())

    sources = [words(path.read_text()) for path in (ROOT / "examples").rglob("*.c")]
    quotes = re.findall(r"```c\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.DOTALL)
    assert quotes
    assert [quote for quote in quotes if not any(words(quote) in source for source in sources)] == []
