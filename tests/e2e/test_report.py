"""fossilize report, in headless Chromium.

ctest-labels: slow
"""

import json
import os
import re
from pathlib import Path
from signal import SIGSEGV

import pytest

from archives import FIRST_PIPELINE_HASH, FOZ_HEADER, foz_dependencies, foz_pipeline, hashes, write
from captures import run_program
from handmade import Handmade, depth_test, rasterization
from harness import SANITIZED, capture_workload, fault_driver, fossilize, installed, lavapipe, workload

MARKUP = '</script><img src=x onerror="document.title=1"><!--<script>&amp; \'"'
RED = "layout(location = 0) out vec4 crimson; void main() { crimson = vec4(1, 0, 0, 1); }"


class Page:
    def __init__(self, browser):
        from selenium.webdriver import ActionChains, Keys
        self.browser, self.keys, self.actions = browser, Keys, lambda: ActionChains(browser)

    def open(self, *arguments, **options):
        fossilize("report", *arguments, "-o", "report.html", **options)
        self.browser.get(Path("report.html").resolve().as_uri())

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map(found => found.innerText)"
        return self.browser.execute_script(script, selector)

    def text(self, selector):
        return "\n".join(self.texts(selector))

    def click(self, within, words):
        path = f"//*[@id='{within}']//*[self::button or self::summary][contains(., '{words}')]"
        self.browser.find_element("xpath", path).click()

    def press(self, *keys):
        self.actions().send_keys(*keys).perform()

    def search(self, query):
        self.press("/", query, self.keys.ENTER)
        return self.column("Hash")

    def column(self, title):
        return self.texts(f"#rows td:nth-child({self.texts('#headings th').index(title) + 1})")

    def differences(self):
        """Waits for the table of causes, which the page fills in last."""
        from selenium.webdriver.support.wait import WebDriverWait
        return [row.split() for row in WebDriverWait(self.browser, 100,
                                                     0.05).until(lambda _: self.texts("#differences tr"))]

    def focused(self):
        return self.browser.switch_to.active_element.text


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    webdriver = pytest.importorskip("selenium.webdriver")
    options = webdriver.ChromeOptions()
    options.binary_location = str(installed("chromium"))
    flags = ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking", "disable-sync",
             "disable-component-update", "window-size=1280,1000", f"user-data-dir={tmp_path_factory.mktemp('profile')}"]
    for flag in flags + ["no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    service = webdriver.chrome.service.Service(str(installed("chromedriver")))
    with webdriver.Chrome(service=service, options=options) as opened:
        yield opened


@pytest.fixture
def page(browser):
    """Afterwards, the page must have logged no error and loaded nothing."""
    yield Page(browser)
    assert browser.get_log("browser") == []
    assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0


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


def test_search_finds_hashes_kinds_and_state(page, variants):
    page.open("a.json")
    assert sorted(page.column("Hash")) == sorted(variants)
    assert page.search(variants[3].upper()) == [variants[3]]
    assert page.search("compute") == [variants[7]]
    assert page.search("cull_mode_front op_greater") == [variants[3]]
    assert page.search("(no such thing") == [] and page.text("#count") == "No pipelines"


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
    assert "constant 0: 77" in page.text("#detail")


def test_the_state_that_multiplies_variants_is_named(page, variants):
    page.open("a.json")
    assert page.differences() == [
        ["rasterizationState.cullMode", "1", "2"], ["depthStencilState.depthCompareOp", "1", "1"]]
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
    assert page.text("#count").endswith(f"of {count:,}") and len(page.texts("*")) < 2000
    page.press("/", keys.DOWN, keys.DOWN, keys.PAGE_DOWN)
    assert page.focused() == all[26]
    page.press(keys.END, keys.UP, keys.ENTER)
    assert all[-2] in page.text("#detail-title")
    page.press(keys.ESCAPE)
    assert page.focused() == all[-2]
    assert page.search(all[4321]) == [all[4321]]
    assert page.differences()[0][:2] == ["frag.constant", "0"]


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
    for path in "a.json", "results.json":
        fossilize("report", "a.json", "--bench", "results.json", "-o", path, status=2)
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
