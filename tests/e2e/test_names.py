"""Names beside hashes, and as selectors."""

import csv
from pathlib import Path

import pytest

from handmade import Handmade
from harness import fault_driver, fossilize, fossilize_json, radv

HOSTILE = '=evil\x1b[2J"\n$(x)'
SHOWN = '=evil\\x1b[2J"\\x0a$(x)'


def shader(number):
    return f"layout(location = 0) out vec4 colour; void main() {{ colour = vec4({number}); }}"


@pytest.fixture(scope="module")
def named(tmp_path_factory):
    """The archive, and its pipelines' hashes by the name that each should show."""
    folder = tmp_path_factory.mktemp("names")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        made = Handmade()
        hashes = {name: made.graphics(shader(0), constant=number, name=name)
                  for number, name in enumerate(["water_deep", "water_flat", "café[0]", HOSTILE])}
        hashes["screen.vert + flare.frag"] = made.graphics(shader(1))
        for module, name in zip(made.document["shaderModules"], ["screen.vert", "water.frag", "flare.frag"]):
            module["name"] = name
        hashes[None] = made.compute("void main() {}")
        made.save("named.json")
    return folder / "named.json", hashes


@pytest.mark.parametrize("pattern, names", [
    ("water*", ["water_deep", "water_flat"]),
    ("*_d??p", ["water_deep"]),
    ("caf?[0]", ["café[0]"]),
    ("flare.frag", ["screen.vert + flare.frag"]),
    ("screen.vert + flare.frag", ["screen.vert + flare.frag"]),
    ("*.vert", ["screen.vert + flare.frag"]),  # The others have names of their own.
])
def test_a_pattern_selects_by_name(named, pattern, names):
    path, hashes = named
    fossilize("extract", path, "--pipeline", f"name:{pattern}", "-o", "out.json")
    found = [row["hash"] for row in fossilize_json("list", "out.json") if row["type"].endswith("Pipelines")]
    assert found == [hashes[name] for name in names]


def test_a_pattern_must_match_a_whole_name(named):
    result = fossilize("extract", named[0], "--pipeline", "name:water", "-o", "out.json", status=2)
    assert "has a name that matches 'water'" in result.stderr


def test_show_gives_all_that_match(named):
    assert [each["name"] for each in fossilize_json("show", named[0], "name:water_*")] == ["water_deep", "water_flat"]


@pytest.mark.parametrize("ending", ["json", "foz"])
def test_lists_show_names(named, ending):
    path, hashes = named
    fossilize("convert", path, "-o", f"all.{ending}")
    fossilize("extract", path, "--pipeline", hashes[None], "-o", "one.json")
    listed = fossilize("list", f"all.{ending}").stdout
    differences = fossilize("diff", f"all.{ending}", "one.json", status=1).stdout
    rows = fossilize_json("diff", f"all.{ending}", "one.json", status=1)["onlyInA"]
    for name, hash in hashes.items():
        if name:
            shown = SHOWN if name == HOSTILE else name
            assert any(hash in line and line.endswith(f"  {shown}") for line in listed.splitlines())
            assert f'{hash} "{shown}"\n' in differences
            assert [row["name"] for row in rows if row["hash"] == hash] == [name]
    assert '"screen.vert"  5 pipelines' in fossilize("info", path).stdout


def test_a_failure_and_its_command_show_the_name(named):
    path, hashes = named
    driver = fault_driver("segv@pipeline,spec=3")
    text = fossilize("replay", path, driver=driver, status=1).stdout
    assert f'graphics pipeline {hashes[HOSTILE]} "{SHOWN}" crashed' in text
    assert f'To reproduce "{SHOWN}": ' in text
    problem, = fossilize_json("replay", path, driver=driver, status=1)["problems"]
    assert problem["name"] == HOSTILE and "evil" not in problem["command"]


def test_disassembly_headings_show_names(named):
    path, hashes = named
    text = fossilize("disasm", path, "--pipeline", "name:water_deep").stdout
    assert f'{hashes["water_deep"]} "water_deep"' in text and '"water.frag", entry point' in text


def test_statistics_carry_names_to_the_comparison(named):
    path, hashes = named
    fossilize("stats", path, "-o", "all.csv", driver=radv())
    fossilize("stats", path, "--pipeline", "name:water_flat", "-o", "one.csv", driver=radv())
    with Path("all.csv").open(newline="") as file:
        names = {row["Pipeline hash"]: row["Pipeline name"] for row in csv.DictReader(file)}
    assert names == {hash: "'" + name if name == HOSTILE else name or "" for name, hash in hashes.items()}
    result = fossilize("stats", "--compare", "all.csv", "one.csv", status=None)
    assert f'pipeline {hashes["water_deep"]} "water_deep", in' in result.stdout and not result.stderr
