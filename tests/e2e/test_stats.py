"""The driver's statistics as CSV, and comparing two such files."""

import csv
import shutil
from pathlib import Path

import pytest

from archives import hashes
from harness import BUILD, capture_workload, fossilize, fossilize_json, lavapipe, peer, radv, real_data, run

FIXED = ["Database", "Pipeline type", "Pipeline hash", "PSO wall duration (ns)", "PSO duration (ns)",
         "Stage duration (ns)", "Executable name", "Subgroup size"]
HEADINGS = "Database,Pipeline hash,Executable name,Instructions,VGPRs,Subgroups per SIMD,Driver pipeline hash\n"


def rows(path):
    with open(path, newline="") as file:
        return list(csv.DictReader(file))


def compare(before, after):
    Path("a.csv").write_text(before)
    Path("b.csv").write_text(after)
    report = fossilize_json("stats", "--compare", "a.csv", "b.csv")
    return report, {row["name"]: (row["before"], row["after"], row["helped"], row["hurt"])
                    for row in report["statistics"]}


def test_each_executable_has_a_row_in_the_order_of_hashes():
    name = 'odd, "name".json'
    capture_workload(name, 2, "--compute")
    capture_workload(name, 3)
    fossilize("stats", name, "-o", "out.csv", "--enable-validation", driver=radv(), validation=True)
    table = rows("out.csv")
    assert list(table[0])[:8] == FIXED
    assert [(row["Pipeline type"], row["Pipeline hash"]) for row in table] == (
        [("GRAPHICS", value) for value in sorted(hashes(name) * 2)] +
        [("COMPUTE", value) for value in sorted(hashes(name, "computePipelines"))])
    for row in table:
        assert row["Database"] == name and len(row["Driver pipeline hash"]) == len("0x") + 16
        assert all(int(row[column]) > 0 for column in ("Instructions", "PSO wall duration (ns)", "PSO duration (ns)"))


def test_the_statistics_equal_valves():
    """They include the driver's cache key, which shows that both devices were created alike."""
    valve, archive = peer("fossilize-replay"), real_data("foz/vkcube.foz")
    tables = []
    for name, replayer in (("ours.csv", BUILD / "cli/fossilize-replay"), ("theirs.csv", valve)):
        run(replayer, archive, "--enable-pipeline-stats", name, driver=radv())
        tables.append([[item for item in row.items() if "duration" not in item[0]] for row in rows(name)])
    assert tables[0] == tables[1] != []


def test_a_pipeline_of_two_archives_has_rows_for_both():
    shutil.copy(capture_workload("a.json", 1, "--compute"), "b.json")
    fossilize("stats", "a.json", "b.json", "-o", "out.csv", driver=radv())
    assert [row["Database"] for row in rows("out.csv")] == ["a.json", "b.json"]


def test_a_driver_without_statistics_gets_no_file():
    capture_workload("a.json", 1)
    result = fossilize("stats", "a.json", "-o", "out.csv", driver=lavapipe(), status=3)
    assert "VK_KHR_pipeline_executable_properties" in result.stderr
    assert "1 created" in fossilize("replay", "a.json", "--enable-pipeline-stats", "out.csv", driver=lavapipe()).stdout
    assert not Path("out.csv").exists()


def test_statistics_cut_short_by_the_time_limit_are_an_error():
    capture_workload("a.json", 3)
    result = fossilize("replay", "a.json", "--enable-pipeline-stats", "out.csv", "--time-limit", 0.000001,
                       driver=radv(), status=1)
    assert "out.csv is not written" in result.stderr and not Path("out.csv").exists()


def test_the_output_is_never_an_input():
    before = capture_workload("a.json", 1).read_bytes()
    fossilize("stats", "a.json", "-o", "a.json", driver=radv(), status=2)
    assert Path("a.json").read_bytes() == before


def test_gpu_generations_compare_although_one_merges_stages():
    samples = real_data("foz/sascha-willems")
    archives = [*samples.glob("tessellation.*"), *samples.glob("geometryshader.*")]
    for family in ("navi21", "polaris10"):
        fossilize("stats", *archives, "-o", f"{family}.csv", driver=radv(family))
    report = fossilize_json("stats", "--compare", "navi21.csv", "polaris10.csv")
    assert report["regrouped"] > 0 and report["worstRegressions"]
    assert report["pipelines"] == len({(row["Database"], row["Pipeline hash"]) for row in rows("navi21.csv")})
    code, = [row for row in report["statistics"] if row["name"] == "Code size"]
    assert [code["before"], code["after"]] == [
        sum(int(row["Code size"]) for row in rows(name)) for name in ("navi21.csv", "polaris10.csv")]
    assert "Code size" in fossilize("stats", "--compare", "navi21.csv", "polaris10.csv").stdout


def test_compare_counts_helped_and_hurt_shaders():
    report, totals = compare(
        HEADINGS + "x.foz,01,VS,100,8,10,0x1\n"
        "x.foz,01,FS,50,8,10,0x1\nx.foz,02,CS,10,8,10,0x2\nx.foz,03,CS,7,7,7,0x3\n",
        HEADINGS.replace("VGPRs", "SGPRs") +
        "y/x.foz,04,CS,7,7,7,0x4\n"
        "y/x.foz,02,CS,30,8,5,0x5\ny/x.foz,01,FS,55,8,10,0x6\ny/x.foz,01,VS,90,8,12,0x6\n")
    assert totals == {"Instructions": (160, 175, 1, 2), "Subgroups per SIMD": (30, 27, 1, 1)}
    assert [(row["hash"], row["statistic"]) for row in report["worstRegressions"]] == [
        ("02", "Instructions"), ("02", "Subgroups per SIMD"), ("01", "Instructions")]
    for side, statistic, pipeline in (("onlyBefore", "VGPRs", "03"), ("onlyAfter", "SGPRs", "04")):
        assert report[side]["statistics"] == [statistic]
        assert [row["hash"] for row in report[side]["pipelines"]] == [pipeline]


def test_merged_stages_add_their_code_but_not_their_registers():
    report, totals = compare(HEADINGS + "x,01,VS,10,8,10,\nx,01,GS,20,16,6,\n", HEADINGS + "x,01,VS + GS,30,16,6,\n")
    assert (report["regrouped"], report["worstRegressions"]) == (1, [])
    assert totals == {"Instructions": (30, 30, 0, 0), "VGPRs": (16, 16, 0, 0), "Subgroups per SIMD": (6, 6, 0, 0)}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_joined_files_and_those_a_spreadsheet_saved_read_alike(encoding):
    clean = HEADINGS + "x,0a,VS,1,2,3,\nx,0b,VS,4,5,6,\n"
    expected, _ = compare(clean, clean)
    saved = HEADINGS.upper() + '"x","0A","VS",1,2,3,\n\n'
    saved += 'Executable name,Pipeline hash,Subgroups per SIMD,VGPRs,Instructions\nVS,0b,6,5,4'
    Path("b.csv").write_bytes(saved.replace("\n", "\r\n").encode(encoding))
    assert fossilize_json("stats", "--compare", "a.csv", "b.csv") == expected


@pytest.mark.parametrize("text, message", [
    ("", "b.csv:1: not a file of statistics"),
    ("a,b\n1,2\n", "b.csv:1: not a file of statistics"),
    (HEADINGS + "x,01,VS,1\n", "b.csv:2: 4 fields under 7 headings"),
    (HEADINGS + '\n"x\n",01,VS,1,2,3,\nx,02,VS,many,2,3,\n', 'b.csv:5: "many" under "Instructions" is no number'),
    (HEADINGS + 'x,01,"VS,1,2,3,\n', "b.csv:2: a quote is never closed"),
])
def test_a_bad_file_is_named_with_the_line(text, message):
    Path("a.csv").write_text(HEADINGS)
    Path("b.csv").write_text(text)
    assert message in fossilize("stats", "--compare", "a.csv", "b.csv", status=2).stderr
