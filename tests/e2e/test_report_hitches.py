"""The hitches and the coverage in `fossilize report`, in headless Chromium.

ctest-labels: slow
"""

import re
from pathlib import Path

import pytest

from browser import browser_fixture, page_fixture  # noqa: F401
from handmade import Handmade, rasterization
from harness import fossilize, fossilize_json
from test_hitches import WORKER, Trace
from usage import ids_of

OLD, NEW = (f"layout(location = 0) out vec4 color; void main() {{ color = vec4({value}); }}" for value in (0, 1))
UNRECORDED = "00000000000000ab"
HARBOUR = '<b>harbour, "east"'


@pytest.fixture
def played():
    """The hashes of a shipped pipeline, of two with other state and of one with a new shader.

    In a.trace.json frames 11, 62 and 113 are hitches, and 144 is a suspect.
    """
    archive = Handmade()
    made = [archive.graphics(OLD)]
    archive.save("shipped.json")
    made += [archive.graphics(OLD, rasterizationState=rasterization(cullMode=cull)) for cull in (1, 2)]
    made.append(archive.graphics(NEW))
    shipped, front, back, new = ids_of(archive.save())
    trace = Trace().create(back, ms=400, at=-500).scene("menu").frames(10)
    trace.create(shipped, ms=20).bind(shipped, at=22).frames(ms=36).frames(49).scene(HARBOUR).frames()
    trace.create(front, ms=60).create(new, ms=100, thread=WORKER).bind(new, at=102).bind(front, at=103).frames(ms=116)
    trace.frames(50).create(UNRECORDED, ms=50, name="flare").frames(ms=66).frames(30)
    trace.bind(back).frames(ms=80).frames(20).save()
    return made


def cells(page, selector):
    return [re.split(r"\s*[\t\n]\s*", row.strip()) for row in page.texts(f"{selector} tr")]


def test_the_page_leads_with_hitches_and_each_leads_to_its_pipelines(page, played):
    shipped, front, back, new = played
    page.open("a.json", "--trace", "a.trace.json")
    assert page.find("main > section:not([hidden])").get_attribute("id") == "hitches"
    assert page.text("#hitches-title") == "3 hitches lost 170.0 ms"
    assert page.texts("#trace-figures strong") == ["16.0 ms", "80.0 ms", "116.0 ms", "4", "4", "1"]
    assert cells(page, "#slow-frames") == [
        ["62", "0:01.0", HARBOUR, "100.0 ms", f"{new} and 1 more"],
        ["113", "0:01.9", HARBOUR, "50.0 ms", f"{UNRECORDED} flare"],
        ["11", "0:00.2", "menu", "20.0 ms", shipped], ["144", "0:02.5", HARBOUR, "suspect", back]]
    assert page.texts("#scene-band button") == ["menu", HARBOUR] and page.texts("b") == []
    assert cells(page, "#scenes") == [[HARBOUR, "2", "150.0 ms"], ["menu", "1", "20.0 ms"]]
    assert page.column("Hash") == [new, front, UNRECORDED, shipped, back]
    for frame, expected in (62, [new, front]), (11, [shipped]), (144, [back]):
        page.find(f".marker[title^='Frame {frame} ']").click()
        assert page.column("Hash") == expected
    page.click("scenes", "harbour")
    assert page.column("Hash") == [new, front, UNRECORDED, back]
    assert page.search("stall>=60ms") == [new, front] and page.search("create>0.3s -is:late") == [back]
    page.click("slow-frames", new)
    assert f"Frame 62, in {HARBOUR}, took 116.0 ms and stalled for 100.0 ms" in page.text("#detail")


def bar_at(page, fraction):
    """The height of the bar at a fraction of the chart's width, as a fraction of its height, and if its top is red."""
    return page.browser.execute_script("""
        const canvas = document.getElementById("frames"), copy = new OffscreenCanvas(1, canvas.height).getContext("2d");
        copy.drawImage(canvas, -Math.floor(arguments[0] * canvas.width), 0);
        const {data} = copy.getImageData(0, 0, 1, canvas.height);
        const [red, , blue] = data.slice(data.findIndex((byte, i) => i % 4 === 3 && byte) + 5);
        return [data.filter((byte, i) => i % 4 === 3 && byte).length / canvas.height, red > blue];""", fraction)


def test_the_chart_draws_each_frame_and_zooms(page, played):
    def frames_in_view():
        return [row[0] for row in cells(page, "#slow-frames")]

    page.open("a.json", "--trace", "a.trace.json")
    length = 160 * 16 + 36 + 116 + 66 + 80
    (usual, is_usual_red), (worst, is_worst_red) = bar_at(page, 504 / length), bar_at(page, 1050 / length)
    assert worst / usual == pytest.approx(116 / 16, rel=0.05) and is_worst_red and not is_usual_red
    page.click("scene-band", "menu")
    assert frames_in_view() == ["11"] and page.browser.current_url.endswith("#time=0.000-0.980")
    assert bar_at(page, 178 / 980)[1] and not bar_at(page, 210 / 980)[1]
    page.browser.back()
    plot = page.find("#plot")
    width = plot.size["width"]
    page.actions().move_to_element(plot).click_and_hold().move_by_offset(width // 4, 0).release().perform()
    assert frames_in_view() == ["113"] and len(page.texts(".marker")) == 1
    page.browser.refresh()
    assert frames_in_view() == ["113"]
    page.find("#plot").send_keys(page.keys.RIGHT, page.keys.RIGHT)
    assert frames_in_view() == ["144"]
    page.click("chart", "Whole run")
    assert len(frames_in_view()) == 4


def test_a_long_frame_without_a_cause_is_cut_off_at_the_top(page):
    page.open(Handmade().save(), "--trace", Trace().frames(50).frames(ms=800).frames(50).save())
    assert bar_at(page, 0.5) == [1, False] and bar_at(page, 0.11)[0] == pytest.approx(0.09, abs=0.01)


def test_coverage_is_shown_by_verdict_and_cause(page, played):
    shipped, front, back, new = played
    page.open("a.json", "a.json", "--trace", "a.trace.json", "--shipped", "shipped.json")
    expected = fossilize_json("coverage", "shipped.json", "a.json", "a.trace.json")
    counts = {row[0].split()[0]: int(row[1]) for row in cells(page, "#verdicts")}
    assert counts == {"exact": 1, "equivalent": 0, "state": 2, "shader": 1, "unrecorded": 1}
    assert counts.items() <= expected.items() and page.text("#coverage-title") == "20% covered"
    assert cells(page, "#causes")[0] == ["differing only in cullMode", "2"]
    page.click("verdicts", "shader has")
    assert page.column("Hash") == [new] and page.column("Reason")[0].startswith("new shader")
    page.click("causes", "cullMode")
    assert page.column("Hash") == [front, back]
    page.click("rows", back)
    page.click("detail", "Compare")
    assert cells(page, ".comparison .state") == [["rasterizationState.cullMode", "BACK", "NONE"]]
    hitches = fossilize_json("hitches", "a.trace.json", "--capture", "a.json", "--shipped", "shipped.json")["hitches"]
    assert page.texts("#slow-frames .muted")[:3] == [hitch["pipelines"][0]["why"] for hitch in hitches]


def test_several_traces_and_the_rules_of_a_hitch(page, played):
    Path("secret").mkdir()
    Path("a.trace.json").rename("secret/a.trace.json")
    Trace(2).scene("boss").frames(5).create(ids_of("a.json")[2], ms=40).frames(ms=56).frames(5).save("secret/b.json")
    Trace(3).create(1).save("secret/c.json")
    page.open("a.json", "--trace", Path("secret").resolve(), "--threshold", 30, "--skip-scene", "*harbour*")
    assert "secret" not in Path("report.html").read_text()
    assert page.texts("option") == ["a.trace.json: 0 hitches", "b.json: 1 hitch", "c.json: 0 hitches"]
    page.find("option:nth-child(2)").click()
    page.browser.refresh()
    page.click("trace-figures", "Late pipelines")
    assert page.column("Hash") == [played[2]] == page.search("frame:2/6")
    page.find("option:nth-child(3)").click()
    assert page.text("#hitches-title") == "No frames"


def test_scenes_come_from_the_archive_too(page, played):
    fossilize("merge", "a.json", "--trace", "a.trace.json", "-o", "counted.json")
    page.open("counted.json")
    assert page.search("scene:menu") == played[:1] and page.search("scene:harbour runs=1") == played[1:]


def test_a_hitch_keeps_its_code():
    archive = Handmade()
    statements = "".join(f"color.x = color.y * {i}.0;" for i in range(3000))
    for number in range(6):
        archive.graphics(f"layout(location = 0) out vec4 color; void main() {{ int mark_{number} = 1; {statements} }}")
    trace = Trace().frames(5).create(ids_of(archive.save())[5]).frames(ms=66).frames(5).save()
    fossilize("report", "a.json", "--trace", trace, "--shader-limit", 1, "-o", "report.html")
    html = Path("report.html").read_text()
    assert "mark_5" in html and "mark_4" not in html


def test_a_damaged_trace_is_refused_with_its_place():
    Path("a.trace.json").write_text(Trace().frames(3).text().replace('"dur"', "nonsense", 1))
    result = fossilize("report", Handmade().save(), "--trace", "a.trace.json", "-o", "report.html", status=2)
    assert "a.trace.json:3" in result.stderr and not Path("report.html").exists()
