"""fossilize report, in headless Chromium.

ctest-labels: slow
"""

import json
import re
from pathlib import Path
from signal import SIGSEGV

import pytest

from archives import FIRST_PIPELINE_HASH, FOZ_HEADER, foz_dependencies, foz_pipeline, hashes, write
from browser import browser_fixture, page_fixture  # noqa: F401
from captures import run_program
from handmade import WHOLE_SCREEN, Handmade, binding, depth_test, rasterization
from harness import SANITIZED, capture_workload, fault_driver, fossilize, lavapipe, real_data, workload

MARKUP = '</script><img src=x onerror="document.title=1"><!--<script>&amp; \'"'
RED = "layout(location = 0) out vec4 crimson; void main() { crimson = vec4(1, 0, 0, 1); }"


@pytest.fixture
def variants():
    """Six variants of one pair of shaders, a duplicate of the last, and a compute pipeline."""
    archive = Handmade()
    states = [(cull, compare) for cull in (0, 1, 2) for compare in ("LESS", "GREATER")] + [(2, "GREATER")]
    made = [archive.graphics(RED, rasterizationState=rasterization(cullMode=cull),
                             depthStencilState=depth_test(compare))
            for cull, compare in states]
    made.append(archive.compute("void main() {}", constant=77))
    archive.save()
    return made


def test_words_find_hashes_kinds_and_state(page, variants):
    page.open("a.json")
    assert sorted(page.column("Hash")) == sorted(variants)
    assert page.search(variants[3].upper()) == [variants[3]]
    assert page.search("compute") == [variants[7]]
    assert page.search("cull_mode_front op_greater") == [variants[3]]
    assert page.search("(no such thing") == [] and page.text("#count") == "No pipelines"


def blending():
    factors = "srcColorBlendFactor dstColorBlendFactor colorBlendOp srcAlphaBlendFactor dstAlphaBlendFactor"
    attachment = {"blendEnable": 1, "colorWriteMask": 3, "alphaBlendOp": 0, **dict.fromkeys(factors.split(), 0)}
    return {"flags": 0, "logicOpEnable": 0, "logicOp": 0, "blendConstants": [0] * 4, "attachments": [attachment]}


def test_a_member_is_searched_with_its_value(page):
    archive = Handmade()
    plain = archive.graphics(RED, depthStencilState=depth_test("LESS_OR_EQUAL"))
    culled = archive.graphics(RED, rasterizationState=rasterization(cullMode=2, lineWidth=2.5), samples=4)
    blended = archive.graphics(RED, colorBlendState=blending(), format="B8G8R8A8_SRGB", constant=0x3FC00000)
    both = archive.graphics(RED, rasterizationState=rasterization(cullMode=2), colorBlendState=blending())
    neither_face = archive.graphics(RED, rasterizationState=rasterization(cullMode=3), constant=7)
    page.open(archive.save())
    for query, expected in {
        "cullMode=BACK blendEnable=true": [both],
        "CULLMODE=VK_CULL_MODE_BACK_BIT": [culled, both, neither_face],
        "cullMode = 2 -cullMode=front blendEnable=off": [culled],
        "cullMode!=NONE,FRONT": [culled, both],
        "depthCompareOp=EQUAL": [],
        "depthCompareOp:less_or_equal": [plain],
        "depthStencilState=present lineWidth>2": [culled],
        "rasterizationSamples=4": [culled],
        "attachments[0].format=*SRGB": [blended],
        "attachments[1].format=*SRGB": [],
        "colorWriteMask=R|G -colorWriteMask=A": [blended, both],
        "frag.constant0=7": [neither_face],
        "vert.constant0=7": [],
        "constant0=1.5": [blended],
    }.items():
        assert page.search(query) == expected, query


def test_terms_are_suggested_and_unknown_ones_are_named(page, variants):
    page.open("a.json")
    page.press("/", "cullm")
    assert page.texts("#suggestions code") == ["cullMode="]
    page.press(page.keys.TAB)
    assert page.texts("#suggestions code") == ["BACK", "FRONT", "NONE"]
    page.press(page.keys.DOWN, page.keys.DOWN, page.keys.ENTER, "sta")
    assert page.texts("#suggestions code")[:2] == ["stage:", "status:"]
    page.find("#suggestions li").click()
    page.press("frag", page.keys.ENTER)
    assert page.find("#search").get_attribute("value") == "cullMode=FRONT stage:frag"
    assert page.column("Hash") == variants[2:4] and page.text("#search-problems") == ""
    for query, problem in {"culMode=BACK": "Did you mean cullMode?", "cullMode=LEFT": "are BACK, FRONT, NONE.",
                           "stage:pixel": "It takes vert, tesc", "scene:menu": "has nothing for it",
                           "compile>fast": "compile needs a number"}.items():
        assert page.search(query) == [] and problem in page.text("#search-problems"), query


def test_words_for_stages_kinds_and_statuses_are_not_text(page):
    archive = Handmade()
    # Every layout is for all stages, and has a VkPushConstantRange, in which "ran" is found as text.
    plain = archive.graphics(RED, bindings=[binding(0, "UNIFORM_BUFFER", stageFlags=0x2A)])
    stages = [archive.stage("vert", WHOLE_SCREEN), archive.stage("frag", RED)]
    geometry, control = (archive.graphics(RED, stages=[*stages, {**stages[0], "stage": bit}]) for bit in (8, 2))
    compute = archive.compute("void main() {}")
    Path("bench.json").write_text(json.dumps({"device": "a", "pipelines": [{"hash": control, "outcome": "ran"}]}))
    page.open(archive.save(), "--bench", "bench.json")
    for query, expected in {
        "tesc": [control], "geom": [geometry], "stage:geometry,tesc": [geometry, control], "compute": [compute],
        "-stage:frag": [compute], "ran": [control], "kind:graphics -status:ran": [plain, geometry],
        '"geom"': [plain, geometry], "mesh": [], "compile!=1": [],
    }.items():
        assert sorted(page.search(query)) == expected, query
    assert page.search("stage:rchit,comp") == [compute] and page.text("#search-problems") == ""


def test_searches_on_real_captures(page):
    page.open(real_data("foz/piglit-zink.foz"), "--shader-limit", 0)
    for word, count in ("tesc", 110), ("geom", 25):
        page.search(word)
        assert page.count() == count and all(word in row["Shaders"] for row in page.saved_rows())
    page.open(real_data("foz/sascha-willems"), "--shader-limit", 0)
    assert len(page.search("cullMode=BACK blendEnable=true")) == 1


def test_a_heading_sorts_both_ways(page, variants):
    page.open("a.json")
    page.click("headings", "Hash")
    assert page.column("Hash") == sorted(variants)
    page.click("headings", "Hash")
    assert page.column("Hash") == sorted(variants, reverse=True)
    page.click("headings", "Variants")
    assert page.column("Variants") == ["6"] * 7 + ["1"]


def test_a_pipeline_opens_with_its_state_and_shaders(page, variants):
    page.open("a.json")
    page.click("rows", variants[5])
    assert variants[5] in page.text("#detail-title")
    assert "cullMode: VK_CULL_MODE_BACK_BIT" in page.text("#detail")
    page.click("detail", "frag ")
    assert 'OpName %crimson "crimson"' in page.text("#detail pre")
    page.click("detail", "Close")
    page.click("rows", variants[7])
    page.click("detail", "pSpecializationInfo")
    assert "constant0: 77" in page.text("#detail")


def test_pipelines_with_the_same_shaders_are_compared(page, variants):
    page.open("a.json")
    page.click("rows", variants[0])
    assert page.texts(".sibling .mono") == variants[1:6]
    page.find(".sibling:nth-child(5) > :last-child").click()
    assert page.texts(".comparison thead button") == [variants[0], variants[5]]
    assert [row.split() for row in page.texts(".comparison tbody tr")] == [
        ["rasterizationState.cullMode", "NONE", "BACK"], ["depthStencilState.depthCompareOp", "LESS", "GREATER"]]
    page.click("detail", variants[5])
    page.click("detail", "VK_CULL_MODE_BACK_BIT")
    assert page.column("Hash") == variants[4:7]
    page.click("rows", variants[6])
    page.click("detail", f"Compare with {variants[5]}")
    assert "Their state is the same." in page.text("#detail")


def test_the_address_holds_the_search_the_order_and_the_open_pipeline(page, variants):
    def view():
        return page.find("#search").get_attribute("value"), page.column("Hash"), page.text("[open] #detail-title")

    page.open("a.json")
    views = [view()]
    page.press("/", "cullMode=FRONT,BACK -", '"a&b #%"', page.keys.ENTER)
    for step in (lambda: None, lambda: page.click("headings", "Hash"), lambda: page.click("headings", "Hash"),
                 lambda: page.click("rows", variants[3])):
        step()
        views.append(view())
    assert views[-1] == ('cullMode=FRONT,BACK -"a&b #%"', variants[6:1:-1], f"{variants[3]} graphics")
    address = page.browser.current_url
    page.browser.refresh()
    assert view() == views[-1]
    for earlier in views[-2::-1]:
        page.browser.back()
        assert view() == earlier
    page.visit(address)
    assert view() == views[-1]
    page.press(page.keys.ESCAPE)
    assert "open" not in page.browser.current_url
    page.visit(address.replace(variants[3], "f" * 16).replace("-hash", "nonsense"))
    assert view()[1:] == (variants[2:7], "Not found")


def test_each_count_and_bar_filters_the_table(page, variants):
    page.open("a.json")
    for within, words, expected in [
            ("figures", "Duplicates", variants[6:7]), ("sizes", "Compute pipelines", variants[7:]),
            ("sizes", "Render passes", variants[:7]), ("figures", "Unfinished", []),
            ("figures", "Pipelines", variants)]:
        page.click(within, words)
        assert sorted(page.column("Hash")) == expected, words


def test_the_slowest_pipelines_keep_their_code(page):
    archive = Handmade()
    statements = "".join(f"values[{i}] = values[{i + 1}] * 3u;" for i in range(2500))
    made = [archive.compute(f"layout(binding = 0) buffer B {{ uint values[]; }}; void main() {{ uint mark_{number} = 1;"
                            f"{statements} }}", [binding(0, "STORAGE_BUFFER")]) for number in range(7)]
    rows = [{"hash": hash, "outcome": "ran", "compileNs": 9e6 if hash == made[6] else 1e6,
             "runNs": 900 if hash == made[5] else 100} for hash in made]
    Path("bench.json").write_text(json.dumps({"device": "a", "pipelines": rows}))
    page.open(archive.save(), "--bench", "bench.json", "--shader-limit", 1)
    for query, number in ("compile>5ms", 6), ("run > 0.5 us", 5):
        assert page.search(query) == [made[number]]
        page.press(page.keys.ENTER)
        page.click("detail", "comp ")
        assert f"mark_{number}" in page.text("#detail pre")
        page.press(page.keys.ESCAPE)
    assert "mark_4" not in Path("report.html").read_text()


def test_failures_are_listed_and_saved_with_their_reasons(page, variants):
    reasons = {variants[1]: '=SUM(1,2) "é"', variants[4]: "first line\nsecond; third"}
    rows = [{"hash": hash, "outcome": outcome, "reason": reasons.get(hash, "no such feature"), "compileNs": 1.5e6}
            for hash, outcome in [(variants[1], "failed"), (variants[2], "skipped"), (variants[4], "crashed")]]
    Path("replay.json").write_text(json.dumps({"device": "a", "problems": rows, "failed": 1, "crashed": 1}))
    page.open("a.json", "--replay", "replay.json")
    page.click("figures", "Failures")
    assert page.column("Reason") == ["first line second; third", reasons[variants[1]]]
    assert [(row["Hash"], row["Status"], row["Reason"], row["Compile (ms)"]) for row in page.saved_rows()] == [
        (f"0x{variants[4]}", "crashed", reasons[variants[4]], "1.5"),
        (f"0x{variants[1]}", "failed", f"'{reasons[variants[1]]}", "1.5")]
    page.click("runs", "1 failed")
    page.click("pipelines", "Copy")
    page.wait(lambda: page.text("#copy") == "Copied")
    page.press("/")
    page.actions().key_down(page.keys.CONTROL).send_keys("v").key_up(page.keys.CONTROL).perform()
    assert f"0x{variants[1]}\tfailed\t1.5\t" in page.find("#search").get_attribute("value")


def test_several_files_show_names_and_duplicates_but_no_paths(page):
    paths = [Path(folder, "play test.json").resolve() for folder in ("secret one", "secret-two")]
    for path, first in zip(paths, (0, 2)):
        path.parent.mkdir()
        capture_workload(path, 3, "--first", first)
    first, second = map(hashes, paths)
    entry = foz_pipeline(0)
    damaged = write(paths[0].with_name("b.foz"), FOZ_HEADER, foz_dependencies(), entry[:-1] + bytes([entry[-1] ^ 1]),
                    foz_pipeline(1)[:-5])
    row = {"hash": first[0], "outcome": "failed", "reason": "C:\\secret three\\b.foz: byte 5"}
    Path("replay.json").write_text(json.dumps({"device": "a", "problems": [row]}))
    page.open(*paths, damaged, "--replay", "replay.json", status=1)
    html = Path("report.html").read_text()
    assert "secret" not in html and str(Path.cwd()) not in html
    assert page.text("#problem-list").startswith("b.foz: byte")
    assert page.search('file:"play test.json (2)"') == second
    assert page.column("Duplicate") == ["duplicate", "", ""]
    assert page.search(first[2]) == [first[2]] * 2
    assert page.column("File") == ["play test.json", "play test.json (2)"]
    page.press(page.keys.DOWN, page.keys.ENTER)
    page.browser.refresh()
    assert page.texts(".facts dd")[1:] == ["play test.json (2)", "3, counted over all the files",
                                           f"{first[2]} in play test.json"]
    page.click("detail", "Close")
    page.click("applications", "6 pipelines")
    assert page.column("Hash") == first + second


def test_the_table_fits_a_phone(page):
    all = hashes(capture_workload("a.json", 200))
    page.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                 {"width": 360, "height": 740, "deviceScaleFactor": 2, "mobile": True})
    page.open("a.json")
    page.differences()
    for selector in "html", "#scroller":
        assert page.find(selector).get_property("scrollWidth") <= 360
    page.browser.execute_script("arguments[0].scrollTop = 1e6", page.find("#scroller"))
    page.wait(lambda: page.column("Hash")[-1] == all[-1])
    page.click("rows", all[-2])
    assert all[-2] in page.text("#detail-title") and page.find("#detail").get_property("scrollWidth") <= 360


def test_the_state_that_multiplies_variants_is_named(page, variants):
    page.open("a.json")
    assert page.differences() == [
        ["rasterizationState.cullMode", "1", "2"], ["depthStencilState.depthCompareOp", "1", "1"]]
    page.find("#differences .bar").click()
    assert page.column("Hash") == variants[:7]
    assert page.column("cullMode") == ["NONE"] * 2 + ["FRONT"] * 2 + ["BACK"] * 3
    assert page.text("#shader-sets-title") == "1 shader set in which rasterizationState.cullMode varies"
    page.search("compute")
    page.click("shader-sets", "6 variants")
    assert page.column("Hash") == variants[:7]
    assert "Graphics pipelines\t7" in page.text("#sizes")


def test_markup_from_a_capture_stays_text(page):
    capture_workload("<b>.json", 1, "--application", MARKUP)
    row = {"hash": hashes("<b>.json")[0], "outcome": MARKUP, "reason": MARKUP + "\u202e"}
    Path("replay.json").write_text(json.dumps({"device": MARKUP, "problems": [row]}))
    page.open("<b>.json", "--replay", "replay.json")
    assert page.text("h1") == MARKUP and page.browser.title.startswith(MARKUP) and page.text("#subtitle") == "<b>.json"
    page.click("rows", row["hash"])
    assert f"{MARKUP} replay on {MARKUP}: {MARKUP}\\u202e" in page.text("#detail")
    assert page.texts("img, b") == [] and len(page.texts("script")) == 2


def test_unfinished_pipelines_come_first(page):
    workload("--count", 40, driver=fault_driver("segv@pipeline,spec=33"), capture="a.json", status=-SIGSEGV)
    culprit = hashes("a.json")[33]
    page.open("a.json")
    assert culprit in page.texts("main > section")[0]
    assert (page.column("Hash")[0], page.column("Status")[:2]) == (culprit, ["unfinished", ""])


def test_replay_and_bench_add_times_and_failures(page):
    all = hashes(capture_workload("a.json", 3))
    replayed = fossilize("replay", "--json", "a.json", driver=fault_driver("segv@pipeline,spec=1"), status=1).stdout
    Path("replay.json").write_text(replayed, encoding="utf-16")  # As PowerShell saves it.
    measured = fossilize("bench", "--json", "a.json", "--size", 8, "--runs", 1, driver=lavapipe()).stdout
    Path("bench.json").write_text(measured)
    page.open("a.json", "--replay", "replay.json", "--bench", "bench.json")
    assert (page.column("Hash")[0], page.column("Status")) == (all[1], ["crashed", "ran", "ran"])
    assert [time for time in page.column("Compile") + page.column("Run") if not re.fullmatch(r"[\d.]+ .?s", time)] == []
    page.click("headings", "Run")
    assert page.column("Hash") == [row["hash"] for row in json.loads(measured)["pipelines"]]
    assert page.search("SIGSEGV") == [all[1]] and "made up" in page.text("#runs")


def test_a_large_capture_works_by_keyboard_alone(page):
    count = 5000 if SANITIZED else 100_000
    all = hashes(capture_workload("a.json", count, "--modules", 50))
    page.open("a.json")
    keys = page.keys
    assert page.count() == count and len(page.texts("*")) < 2000
    page.press("/", keys.DOWN, keys.DOWN, keys.PAGE_DOWN)
    assert page.focused() == page.column("Hash")[-1] and page.focused() in all[15:30]
    page.press(keys.END, keys.UP, keys.ENTER)
    assert all[-2] in page.text("#detail-title")
    page.press(keys.ESCAPE)
    assert page.focused() == all[-2]
    page.browser.execute_script("arguments[0].scrollTop = 32 * 4000", page.find("#scroller"))
    page.wait(lambda: page.column("Hash")[0] == all[4000])
    page.press(keys.DOWN)
    assert page.focused() == all[4000]
    assert page.search(all[4321]) == [all[4321]]
    assert page.differences()[0][:1] == ["frag.constant0"]


def test_shaders_past_the_limit_are_left_out_and_say_so(page, variants):
    page.open("a.json", "--shader-limit", 0)
    page.click("rows", variants[0])
    page.click("detail", "frag ")
    assert "left out" in page.text("#detail") and "crimson" not in Path("report.html").read_text()


def test_an_archive_without_pipelines_has_a_page(page):
    page.open(Handmade().save())
    assert page.text("#count") == "No pipelines"


@pytest.mark.parametrize("text, message", [
    ('{"device":\n  nonsense}', "results.json:2:3: this is not JSON"),
    ("[]", "results.json: not the output of `replay --json` or `bench --json`"),
    ('{"device": "a", "pipelines": [{"hash": 5}]}', 'results.json: pipelines[0] needs a "hash"'),
])
def test_bad_results_are_refused_with_the_place(text, message):
    Path("results.json").write_text(text)
    result = fossilize("report", Handmade().save(), "--bench", "results.json", "-o", "report.html", status=2)
    assert message in result.stderr and not Path("report.html").exists()


def test_no_input_is_overwritten():
    before = Handmade().save().read_bytes()
    Path("results.json").write_text('{"device": "a", "pipelines": []}')
    Path("run.trace.json").write_text("[\n")
    Path("shipped.json").write_bytes(before)
    for path in "a.json", "results.json", "run.trace.json", "shipped.json":
        result = fossilize("report", "a.json", "--bench", "results.json", "--trace", "run.trace.json", "--shipped",
                           "shipped.json", "-o", path, status=2)
        assert "input" in result.stderr
    assert Path("a.json").read_bytes() == before


def test_a_damaged_archive_gives_a_page_of_what_is_intact(page):
    entries = [foz_pipeline(number) for number in range(3)]
    entries[1] = entries[1][:-1] + bytes([entries[1][-1] ^ 1])
    page.open(write("a.foz", FOZ_HEADER, foz_dependencies(), *entries), status=1)
    assert page.column("Status") == ["unreadable", "", ""]
    page.click("rows", f"{FIRST_PIPELINE_HASH + 1:016x}")
    assert "a.foz: byte" in page.text("#detail")


def test_a_linked_pipeline_shows_the_shaders_of_its_libraries(page):
    run_program("scenes", "libraries", "mesh", "raytracing")
    page.open("a.json")
    stages = [" ".join(re.sub("[0-9a-f]{8}", " ", text).split()) for text in page.column("Shaders")]
    rows = set(zip(page.column("Kind"), stages))
    assert {("graphics", "vert frag"), ("graphics library", "vert"), ("graphics library", "")} <= rows
    assert any(kind == "ray tracing" and "raygen" in shaders for kind, shaders in rows)
    assert page.search("vert frag -library graphics") and set(page.column("Kind")) == {"graphics"}
    assert page.search("ray tracing -kind:library") and set(page.column("Kind")) == {"ray tracing"}
