"""The driver's statistics as CSV, and comparing two such files."""

import csv
import shlex
import shutil
from pathlib import Path

import pytest

from archives import hashes
from handmade import Handmade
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
    ("Title\nDatabase,Pipeline hash,VGPRs\n", 'b.csv:2: the column "Executable name" is missing'),
    (HEADINGS + "x,01,VS,1,2,3,\nx,,FS,1,2,3,\n", 'b.csv:3: nothing under "Pipeline hash"'),
    (HEADINGS + "x,1.23457E+15,VS,1,2,3,\n", 'b.csv:2: the hash "1.23457E+15" was saved as a number'),
    (HEADINGS.replace(",", ";") + "x;01;VS;1.234;2;3;\n", 'b.csv:2: cannot tell whether "1.234" has decimals'),
    ("," * 5000, "b.csv:1: more than 4096 columns"),
], ids=lambda value: value[-30:])
def test_a_bad_file_is_named_with_the_line(text, message):
    Path("a.csv").write_text(HEADINGS)
    Path("b.csv").write_text(text)
    assert message in fossilize("stats", "--compare", "a.csv", "b.csv", status=2).stderr


CLEAN = HEADINGS + "x.foz,000000000000001a,VS,1200,2.5,3,\nx.foz,000000000000002b,Vertex Shader,4,5,6,\n"
SAVED = {
    "total": CLEAN + "Total,,,1204,7.5,9,\n",
    "total-under-hash": CLEAN + ",Total,,1204,7.5,9,\n",
    "total-under-executable": CLEAN + ",,Sum,1204,7.5,9,\n",
    "unlabelled-total": CLEAN + ",0,0,1204,7.5,9,\n",
    "empty-rows": CLEAN.replace("\n", "\n,,,,,,\n \n"),
    "title-and-footer": "Run of Monday, with the patch\n\n" + CLEAN + "Checked twice\n",
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons": CLEAN.replace(",", ";").replace("2.5", "2,5").replace("1200", "1.200"),
    "sep-line": "sep=|\n" + CLEAN.replace(",", "|"),
    "joined-separators": CLEAN.replace("3,\n", "3,\n" + HEADINGS.replace(",", ";")).replace(
        "x.foz,000000000000002b,Vertex Shader,4,5,6,", "x.foz;000000000000002b;Vertex Shader;4;5;6;"),
    "spaces": CLEAN.replace(",", " , ").replace("VS", '"VS"').replace("Vertex ", "Vertex\u00a0"),
    "thousands": CLEAN.replace("1200", '"1,200"'),
    "remarks": CLEAN.replace("hash\n", "hash,Why\n").replace("3,\n", "3,,look at this\n"),
    "numeric-remarks": CLEAN.replace("hash\n", "hash,Notes\n").replace("3,\n", "3,,7\n").replace("6,\n", "6,,ok\n"),
    "headings": CLEAN.replace("Pipeline hash,Executable name", "pipeline_hash,executable_name"),
    "hashes-as-text": CLEAN.replace("000000000000001a", '="000000000000001a"').replace("000000000000002b", "0x2B"),
}


@pytest.mark.parametrize("name", SAVED)
def test_a_table_that_someone_worked_on_reads_like_the_clean_one(name):
    after = CLEAN.replace("1200", "1300")
    expected, totals = compare(CLEAN, after)
    assert totals["Instructions"] == (1204, 1304, 0, 1) and totals["VGPRs"] == (7.5, 7.5, 0, 0)
    assert compare(SAVED[name], after)[0] == expected


@pytest.mark.parametrize("name", ["=1+1.foz", "+a.foz", "-a.foz", "@a.foz", " =a.foz", "'=a.foz", "a;=1+1.foz"])
def test_an_archives_name_is_no_formula_and_still_matches(name):
    shutil.copy(capture_workload("b.foz", 1, "--compute"), f"./{name}")
    fossilize("stats", "-o", "new.csv", "--", name, "b.foz", driver=radv())
    text = Path("new.csv").read_text()
    for separator in ",;":
        cells = [cell for row in csv.reader(text.splitlines(), delimiter=separator) for cell in row]
        assert not [cell for cell in cells if cell.lstrip().startswith(tuple("=+-@"))]
    if name[0] not in "'a ":
        Path("released.csv").write_text(text.replace("'" + name, name))
        for pair in (["released.csv", "new.csv"], ["new.csv", "released.csv"]):
            report = fossilize_json("stats", "--compare", *pair)
            assert {row["database"]: row["shaders"] for row in report["archives"]} == {name: 1, "b.foz": 1}


def test_one_hash_in_many_archives_and_many_executables_in_one_pipeline():
    """Matching each against all others would take minutes."""
    count = 60_000
    before = [f"old/{i}.foz,01,VS,{i},1,1,\nx,02,shader {i},{i},1,1,\n" for i in range(count)]
    report, totals = compare(HEADINGS + "".join(before), HEADINGS + "".join(before[::-1]).replace("old/", "new/"))
    assert (report["shaders"], report["affected"]) == (2 * count, 0)


BEFORE = ("Database,Pipeline hash,Executable name,Instructions,Subgroups per SIMD,Hash\n"
          "d/a|b.foz,01,Vertex Shader,100,10,1\nd/a|b.foz,01,Fragment Shader,50,10,2\n"
          "d/a|b.foz,01,GS Copy Shader,5,10,5\n"
          "d/c.foz,02,Compute Shader,40,10,3\nd/e.foz,03,Compute Shader,5,10,4\n")
AFTER = ("Database,Pipeline hash,Executable name,Instructions,Subgroups per SIMD,Hash\n"
         "d/a|b.foz,01,geometry copy,5,10,5\nd/a|b.foz,01,fragment,70,10,7\nd/a|b.foz,01,vertex,90,12,6\n"
         "d/c.foz,02,compute,40,10,8\nd/e.foz,03,compute,5,10,4\n")


def test_affected_shaders_archives_and_improvements():
    report, totals = compare(BEFORE, AFTER)
    assert (report["shaders"], report["affected"], report["regrouped"]) == (5, 3, 0)
    assert [(row["affectedBefore"], row["affectedAfter"]) for row in report["statistics"]] == [(190, 200), (30, 32)]
    assert [(row["database"], row["shaders"], row["affected"], row["statistics"][0]["after"])
            for row in report["archives"]] == [("d/a|b.foz", 3, 2, 165), ("d/c.foz", 1, 1, 40), ("d/e.foz", 1, 0, 5)]
    assert [row["statistic"] for row in report["bestImprovements"]] == ["Subgroups per SIMD", "Instructions"]
    only = fossilize_json("stats", "--compare", "a.csv", "b.csv", "--statistic", "subgroups per simd")
    assert (only["affected"], only["worstRegressions"], len(only["statistics"])) == (1, [], 1)
    assert "Instructions" in fossilize("stats", "--compare", "a.csv", "b.csv", "--statistic", "x", status=2).stderr


def test_markdown_has_tables_in_which_names_stay_text():
    compare(BEFORE, AFTER)
    lines = fossilize("stats", "--compare", "a.csv", "b.csv", "--markdown").stdout.splitlines()
    assert "| Instructions | 200 | 210 | +5.00% | 1 | 1 |" in lines and "| Instructions | 190 | 200 | +5.26% |" in lines
    assert "| a\\|b.foz | 3 | 2 | +6.45% | +6.67% |" in lines and not [line for line in lines if "e.foz" in line]
    assert "      fossilize disasm 'd/a|b.foz' --pipeline 0000000000000001 --stage frag --target isa" in lines
    for path in (Path("a.csv"), Path("b.csv")):
        path.write_text(path.read_text().replace("Instructions", "https://www.example.org"))
    text = fossilize("stats", "--compare", "a.csv", "b.csv", "--markdown").stdout
    assert "| https\\://www\\.example.org | 200 |" in text


@pytest.mark.parametrize("arguments, status", [
    ("a.csv b.csv --max-regression 5", 0), ("a.csv b.csv --max-regression 4.9", 1),
    ("b.csv a.csv --max-regression 3", 1), ("b.csv a.csv --max-regression 0 --statistic Instructions", 0),
    ("a.csv empty.csv --max-regression 5", 1),
])
def test_the_gate(arguments, status):
    compare(BEFORE, AFTER)
    Path("empty.csv").write_text(HEADINGS)
    fossilize("stats", "--compare", *arguments.split(), status=status)


def test_the_printed_command_shows_the_code_behind_a_change():
    capture_workload("my game.json", 2)
    for family in ("navi21", "polaris10"):
        fossilize("stats", "my game.json", "-o", f"{family}.csv", driver=radv(family))
    worst = fossilize_json("stats", "--compare", "navi21.csv", "polaris10.csv")["worstRegressions"][0]
    command = shlex.split(worst["command"])[1:]
    first, again, other = (fossilize(*command, driver=radv(name)).stdout for name in ("navi21", "navi21", "polaris10"))
    assert first == again != other and f"; ---- {worst['executable']}: " in other


def test_after_a_crash_valves_option_leaves_only_a_partial_file():
    """RADV dereferences the set layout that the second shader uses and its pipeline layout lacks."""
    archive = Handmade()
    good = archive.compute("void main() {}")
    archive.compute("layout(set = 5, binding = 0) buffer B { uint x; }; void main() { x = 1; }")
    Path("s.csv").write_text("from an earlier run")
    result = fossilize("replay", archive.save(), "--enable-pipeline-stats", "s.csv", driver=radv(), status=1)
    assert "1 crashed" in result.stdout and not Path("s.csv").exists()
    assert [row["Pipeline hash"] for row in rows("s.csv.partial")] == [good]
    fossilize("stats", "a.json", "-o", "t.csv", driver=radv(), status=1)
    assert len(rows("t.csv")) == 1


def test_two_runs_give_equal_folders_of_the_drivers_code():
    capture_workload("a.json", 6)
    folders = []
    for jobs in (1, 2):
        fossilize("disasm", "a.json", "--target", "isa", "-j", jobs, "-o", f"isa{jobs}", driver=radv())
        folders.append({path.name: path.read_bytes() for path in Path(f"isa{jobs}").iterdir()})
    assert folders[0] == folders[1] and len(folders[0]) == 12
