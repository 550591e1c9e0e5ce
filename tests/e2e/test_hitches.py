"""`fossilize hitches`, on traces that the tests write, so that every time is exact."""

import json
import random
import statistics
from pathlib import Path

import pytest

from handmade import Handmade, rasterization
from harness import fossilize, fossilize_json

MAIN, DRAWING, WORKER = 10, 11, 12
COMPILE_REQUIRED = 1000297000


def hexes(ids):
    return [each if isinstance(each, str) else f"{each:016x}" for each in ids]


class Trace:
    """Times are milliseconds. Events are placed relative to `now`, the start of the next frame."""

    def __init__(self, run=1):
        self.now = 1000
        self.number = 0
        self.events = [{"ph": "M", "name": "fossilize_run", "pid": 1, "tid": 0,
                        "args": {"version": 1, "run": f"{run:016x}", "startUs": 0}}]

    def add(self, category, phase, name, at, thread, **more):
        self.events.append({"ph": phase, "cat": category, "name": name, "pid": 1, "tid": thread,
                            "ts": (self.now + at) * 1000, **more})
        return self

    def frames(self, count=1, ms=16, threads=(MAIN, DRAWING)):
        for _ in range(count):
            self.number += 1
            self.add("frame", "X", "frame", 0, 0, dur=ms * 1000, args={"number": self.number, "threads": list(threads)})
            self.now += ms
        return self

    def create(self, *ids, ms=50, at=1, thread=MAIN, name=None, category="create", **args):
        args = {key: hexes(value) if isinstance(value, list) else value for key, value in args.items()}
        name = name or f"graphics pipeline {hexes(ids or [0])[0]}"
        return self.add(category, "X", name, at, thread, dur=ms * 1000, args={"ids": hexes(ids), "result": 0, **args})

    def bind(self, id, at=1):
        return self.add("bind", "i", "graphics pipeline", at, DRAWING, s="t", args={"id": hexes([id])[0]})

    def scene(self, name, at=0):
        return self.add("scene", "i", name, at, MAIN, s="p")

    def text(self):
        return "[\n" + ",\n".join(json.dumps(event, ensure_ascii=False) for event in self.events) + "\n]\n"

    def save(self, path="a.trace.json"):
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        Path(path).write_text(self.text(), encoding="utf-8")
        return path

    def report(self, *options, **more):
        return fossilize_json("hitches", self.save(), *options, **more)


def stalls(report):
    return [(hitch["frame"], hitch["stallMs"], [int(each["id"], 16) for each in hitch["pipelines"]])
            for hitch in report["hitches"]]


def play(run=1):
    """Frame 11 stalls on the presenting thread, and frame 22 on a worker."""
    trace = Trace(run).create(1, ms=400, at=-500).scene("menu").frames(10)
    trace.create(2, name="ui_blur").bind(2, at=52).frames(ms=66).scene("harbour 🎮").frames(10)
    trace.create(3, ms=100, thread=WORKER, name="water_deep").bind(3, at=102).frames(ms=116)
    return trace.create(4, ms=200, thread=WORKER).frames(20).bind(4).frames(8)


def test_only_stalled_frames_are_hitches():
    report = play().report()
    assert report.pop("hitches") == [
        {"trace": "a.trace.json", "frame": frame, "scene": scene, "frameMs": ms + 16, "stallMs": ms,
         "pipelines": [{"id": f"{id:016x}", "name": name, "ms": ms, "verdict": None, "why": None}]}
        for frame, scene, ms, id, name in [(22, "harbour 🎮", 100, 3, "water_deep"), (11, "menu", 50, 2, "ui_blur")]]
    assert report == {"traces": 1, "frames": 50, "skippedFrames": 0, "medianFrameMs": 16, "p99FrameMs": 116,
                      "worstFrameMs": 116, "creations": 4, "prewarmCreations": 0, "lateCreations": 2, "stallMs": 150,
                      "suspectFrames": 0, "otherLate": [], "suspects": []}
    assert fossilize("hitches", "a.trace.json").stdout == """\
50 frames: median 16.0 ms, 99th percentile 116.0 ms, worst 116.0 ms.
2 hitches lost 150 ms to 2 late pipelines.

  FRAME  SCENE         STALL  PIPELINE
     22  harbour 🎮  100.0 ms  0000000000000003 water_deep
     11  menu        50.0 ms  0000000000000002 ui_blur
"""


@pytest.mark.parametrize("late, events", [
    (1, lambda t: t.create(1, thread=DRAWING)),
    (0, lambda t: t.create(1, thread=WORKER)),
    (1, lambda t: t.create(1, ms=1, thread=WORKER).frames().frames(threads=[WORKER])),
    (0, lambda t: t.create(1, ms=1, thread=WORKER).frames(2).frames(threads=[WORKER])),
    (1, lambda t: t.frames(threads=[WORKER]).create(1, thread=WORKER)),
    (1, lambda t: t.create(1, ms=1, thread=WORKER).frames(2).bind(1)),
    (0, lambda t: t.create(1, ms=1, thread=WORKER).frames(3).bind(1)),
    (0, lambda t: t.bind(1, at=0).create(1, thread=WORKER)),
    (0, lambda t: t.create(1, prewarm=True).bind(1, at=60)),
    (0, lambda t: t.create(1, result=COMPILE_REQUIRED)),
    (0, lambda t: t.create(1, result=-1)),
    (2, lambda t: t.create(1, 2, 3, result=COMPILE_REQUIRED, failed=[2])),
    (3, lambda t: t.create(1, unrecorded=2)),
    (1, lambda t: t.create(1, ms=5, category="wait").create(1, at=7, ms=1)),
    (0, lambda t: t.create(1, ms=1, thread=WORKER, library=True)),
    (3, lambda t: t.create(1, ms=1, thread=WORKER, library=True)
     .create(2, at=3, ms=1, thread=WORKER, library=True, libraries=[1])
     .create(3, at=5, ms=1, thread=WORKER, libraries=[2]).bind(3, at=7)),
    (1, lambda t: t.create(3, ms=1, libraries=[1, 2]).bind(3, at=3)
     .create(4, at=4, ms=5, thread=WORKER, libraries=[2, 1], optimized=True).bind(4, at=10)),
    (2, lambda t: t.create(3, ms=1, libraries=[1, 2]).create(4, at=4, ms=5, libraries=[1, 2], optimized=True)),
    (3, lambda t: t.create(3, ms=1, libraries=[1, 2]).create(5, at=2, ms=1, libraries=[6, 7])
     .create(4, at=4, ms=5, thread=WORKER, libraries=[1, 7], optimized=True).bind(4, at=10)),
    (1, lambda t: t.create(3, ms=1).create(4, at=4, ms=5, thread=WORKER, replacesUnoptimized=True).bind(4, at=10)),
], ids=["binding thread", "worker", "thread of next frame", "thread of a later frame", "thread of frame before",
        "bound in two frames", "bound in three", "bound only before", "prewarm", "compile required", "failed",
        "batch that partly failed", "unrecorded", "wait and creation", "library never bound", "nested libraries",
        "optimised in the background", "optimised on the presenting thread", "optimised without its fast link",
        "optimised in the background without libraries"])
def test_what_is_late(late, events):
    assert events(Trace().frames(5)).frames(10).report()["lateCreations"] == late


def test_a_creation_after_the_last_present_is_late_but_no_hitch():
    report = Trace().frames(5).create(1).report()
    assert (report["lateCreations"], report["hitches"], report["otherLate"][0]["frame"]) == (1, [], 5)


@pytest.mark.parametrize("seed", range(10))
def test_stalls_agree_with_counting_each_millisecond(seed):
    generator = random.Random(seed)
    trace, frames, calls = Trace(), [], []
    for _ in range(150):
        ms = generator.choice([15, 16, 16, 17, 18, 25, 60])
        while generator.random() < 0.15:
            at, length = generator.randrange(ms), generator.randrange(1, 70)
            calls.append(set(range(trace.now + at, trace.now + at + length)))
            trace.create(len(calls), at=at, ms=length)
        frames.append(set(range(trace.now, trace.now + ms)))
        trace.frames(ms=ms)
    generator.shuffle(trace.events)
    busy = set().union(*calls)
    usual = statistics.median(len(frame) for frame in frames if not frame & busy)
    expected = [(number, min(len(frame & busy), len(frame) - usual),
                 [id for id, call in enumerate(calls, 1) if call & frame])
                for number, frame in enumerate(frames, 1)]
    report = trace.report()
    found = sorted((frame, stall, sorted(ids)) for frame, stall, ids in stalls(report))
    assert found and found == [(frame, stall, sorted(ids)) for frame, stall, ids in expected if stall >= 4]
    times = sorted(map(len, frames))
    assert (report["medianFrameMs"], report["p99FrameMs"]) == (statistics.median(times), times[148])


def test_the_threshold():
    trace = Trace().frames(9).create(1, ms=4).frames(ms=30).create(2, ms=10).frames(ms=19).frames(9)
    assert stalls(trace.report()) == [(10, 4, [1])]
    assert stalls(trace.report("--threshold", 2.5)) == [(10, 4, [1]), (11, 3, [2])]


def test_skipped_scenes():
    trace = Trace().scene("menu").frames(5).scene("loading 1", at=1).create(1, at=2).frames(ms=70)
    trace.create(2).frames(ms=70).scene("harbour", at=3).create(3, at=4, ms=20).frames(ms=40).frames(5)
    assert len(trace.report()["hitches"]) == 3
    report = trace.report("--skip-scene", "loading*")
    assert stalls(report) == [(8, 20, [3])] and report["hitches"][0]["scene"] == "harbour"
    assert (report["frames"], report["skippedFrames"], report["worstFrameMs"]) == (11, 2, 40)
    result = fossilize("hitches", trace.save(), "--skip-scene", "*", "--max-late", 9, status=2)
    assert "leaves no frames" in result.stderr


def test_a_driver_that_compiles_at_the_first_draw():
    trace = Trace().frames(9).create(1, ms=0.2, name="flare").bind(1, at=2).frames(ms=90)
    trace.frames(ms=90).bind(2).frames(ms=32).frames(9)
    report = trace.report("--max-suspect", 1, "--max-hitches", 0)
    assert report["suspectFrames"] == 1
    assert [(each["frame"], each["pipelines"][0]["name"]) for each in report["suspects"]] == [(10, "flare")]
    assert "until the first draw" in fossilize("hitches", trace.save(), "--max-suspect", 0, status=1).stdout


@pytest.mark.parametrize("gate, most", [("--max-hitches", 2), ("--max-late", 3)])
def test_gates(gate, most):
    trace = play().create(5, ms=0.1, name="quick").frames()
    trace.report(gate, most)
    assert len(trace.report(gate, most - 1, status=1)["hitches"]) == 2
    result = fossilize("hitches", trace.save(), gate, 0, status=1)
    assert f"{most}, where {gate} allows 0" in result.stderr
    assert ("0000000000000005 quick" in result.stdout) == (gate == "--max-late")


@pytest.mark.parametrize("gate", ["--max-hitches", "--max-late", "--max-suspect"])
def test_a_trace_without_frames_passes_no_gate(gate):
    path = Trace(2).create(1).create(2, at=60).save("creations.json")
    assert "no frames, only creations" in fossilize("hitches", path).stdout
    report = fossilize_json("hitches", path)
    assert (report["frames"], report["creations"], report["medianFrameMs"]) == (0, 2, None)
    assert "creations.json has no frames" in fossilize("hitches", play().save(), path, gate, 99, status=2).stderr


def test_folders_of_traces():
    for run, path in [(1, "traces/a.json"), (2, "traces/b"), (1, "traces/copy.json"), (3, "traces/more/c.json")]:
        play(run).save(path)
    Path("traces/notes.json").write_text('[{"hash": 1}]')
    hitches = fossilize_json("hitches", "traces")["hitches"]
    assert [hitch["trace"] for hitch in hitches] == ["traces/a.json", "traces/b"] * 2
    assert "copy.json holds the same run" in fossilize("hitches", "traces").stderr
    assert fossilize_json("hitches", "traces", "--recursive")["frames"] == 150
    Path("empty").mkdir()
    assert "no trace in this folder" in fossilize("hitches", "empty", status=2).stderr


def test_names_stay_text():
    name = "\x1b[2J\n%s\u202e"
    trace = Trace().scene(name).frames(5).create(1, name=name).frames(ms=70)
    assert trace.report()["hitches"][0]["pipelines"][0]["name"] == name
    assert fossilize("hitches", trace.save()).stdout.count(r"\x1b[2J\x0a%s\xe2\x80\xae") == 2


def test_why_each_pipeline_was_not_ready():
    def shader(number):
        return f"layout(location = 0) out vec4 colour; void main() {{ colour = vec4({number}); }}"

    made = Handmade()
    for constant, name in enumerate(["cold", "awaited", "overtaken", "again"]):
        made.graphics(shader(0), constant=constant, name=name)
    made.save("shipped.json")
    made.graphics(shader(0), constant=0, name="culled", rasterizationState=rasterization(cullMode=2))
    made.graphics(shader(1))
    made.document["shaderModules"][-1]["name"] = "flare.frag"
    ids = [row["id"] for row in fossilize_json("list", made.save("play.json"), "--type", "graphicsPipelines")]
    trace = Trace().create(ids[3], at=-100, thread=WORKER, prewarm=True).frames(20)
    for id in [*ids, 7]:
        if id in ids[1:3]:
            trace.create(id, at=0, ms=31 if id == ids[1] else 201, thread=WORKER, prewarm=True)
        trace.create(id, ms=30, category="wait" if id == ids[1] else "create").frames(ms=50)
    report = trace.report("--capture", "play.json", "--shipped", "shipped.json")
    found = [hitch["pipelines"][0] for hitch in report["hitches"]]
    assert [(each["name"], each["verdict"]) for each in found] == [
        ("cold", "exact"), ("awaited", "exact"), ("overtaken", "exact"), ("again", "exact"), ("culled", "state"),
        ("flare.frag", "shader"), (None, "unrecorded")]
    for each, part in zip(found, ["but not warm", "came 30.0 ms too late", "200.0 ms too late",
                                  "and prewarmed", "cullMode is BACK, not NONE", "flare.frag", "not shipped: "]):
        assert part in each["why"]
    text = fossilize("hitches", trace.save(), "--capture", "play.json", "--shipped", "shipped.json").stdout
    assert " WHY\n" in text and all(each["why"] in text for each in found)
    assert trace.report("--capture", "play.json")["hitches"][4]["pipelines"][0]["name"] == "culled"


@pytest.mark.parametrize("wait, creation", [(30, 2), (2, 30)])
def test_a_wait_and_its_creation_are_listed_once(wait, creation):
    made = Handmade()
    made.graphics("void main() {}")
    [id] = [row["id"] for row in fossilize_json("list", made.save("shipped.json"), "--type", "graphicsPipelines")]
    trace = Trace().frames(20).create(id, at=0, ms=wait, thread=WORKER, prewarm=True)
    trace.create(id, at=0, ms=wait, category="wait").create(id, at=wait, ms=creation).frames(ms=50)
    [hitch] = trace.report("--shipped", "shipped.json")["hitches"]
    [pipeline] = hitch["pipelines"]
    assert pipeline["ms"] == 32 and "too late" in pipeline["why"]


def test_why_a_library_without_shaders_was_not_ready():
    made = Handmade()
    made.graphics("void main() {}")
    made.save("shipped.json")
    [whole] = made.document["graphicsPipelines"]
    made.document["graphicsPipelines"] = [
        {**whole, "flags": 0x800, "stages": [], "pNext": [{"sType": 1000320002, "flags": 1}]}]
    [row] = fossilize_json("list", made.save("play.json"), "--type", "graphicsPipelines")
    trace = Trace().frames(20).create(row["id"], ms=30).frames(ms=50)
    [hitch] = trace.report("--capture", "play.json", "--shipped", "shipped.json")["hitches"]
    assert hitch["pipelines"][0]["why"] == "not shipped: a library without shaders, and none of those is shipped"
    assert "is an archive, not a trace" in fossilize("hitches", "play.json", status=2).stderr


FOREIGN = [{"ph": "B", "cat": "gpu", "name": "draw", "ts": "5", "tid": "render", "args": {"ids": 3, "deep": [[{}]]}}]


@pytest.mark.parametrize("save", [
    lambda trace: json.dumps({"a": "x" * 600_000, "b": 12345, "traceEvents": trace.events, "c": {}}).encode(),
    lambda trace: json.dumps(trace.events[::-1], indent=2, sort_keys=True).encode(),
    lambda trace: b"\xef\xbb\xbf" + trace.text().replace("\n", "\r\n").encode(),
    lambda trace: trace.text().encode("utf-16"),
    lambda trace: b"\xfe\xff" + trace.text().encode("utf-16-be"),
    lambda trace: json.dumps(json.loads(trace.text(), parse_int=float)).replace("000.0,", "e3,").encode(),
    lambda trace: json.dumps(FOREIGN * 5000 + trace.events[1:]).encode(),
    lambda trace: trace.text()[:-3].encode() + b",\n",
    lambda trace: trace.text()[:-3].encode() + b',\n{"ph":"X","ca' + bytes(4096),
], ids=["object", "indented and reordered", "BOM and CRLF", "UTF-16", "UTF-16 big-endian", "real numbers",
        "joined with another tool's", "not closed", "power cut"])
def test_a_trace_that_was_saved_again_reads_the_same(save):
    trace = play().frames(3000)  # Several reads long.
    expected = trace.report()
    Path("a.trace.json").write_bytes(save(trace))
    assert fossilize_json("hitches", "a.trace.json") == expected


def test_the_last_line_may_be_cut_anywhere():
    text = Trace().frames(3).create(1, ms=0.0015, name='"é\\', optimized=True, library=False).text().encode()[:-3]
    for size in range(text.rindex(b"\n"), len(text) + 1):
        Path(f"cut/{size}").parent.mkdir(exist_ok=True)
        Path(f"cut/{size}").write_bytes(text[:size].replace(b"0000000000000001", b"%016x" % size, 1))
    report = fossilize_json("hitches", "cut")
    assert report["traces"] > 150 and (report["frames"], report["creations"]) == (3 * report["traces"], 1)


@pytest.mark.parametrize("old, new, cause", [
    ('"ph": "X"', '"ph" "X"', "where ':' should be"),
    ('"number": 2999', '"number": "one"', 'a frame event needs a whole number of 32 bits as "number"'),
    ('"dur": 16000', '"dur": -1', 'as "dur"'),
    ('"dur": 16000', '"dur": 1e999', 'as "dur"'),
    ('"ts"', '"when"', 'as "ts"'),
    ("[10, 11]}},", '[10, 11], "cut', "the JSON has"),
    ("[10, 11]", "[" * 100, "nested deeper"),
])
def test_damage_names_its_line(old, new, cause):
    lines = Trace().frames(3100).text().splitlines()
    lines[3000] = lines[3000].replace(old, new)
    Path("bad.json").write_text("\n".join(lines))
    message = fossilize("hitches", "bad.json", status=2).stderr
    assert "bad.json:3001: " in message and cause in message


@pytest.mark.parametrize("text, cause", [
    ("", "1: not a trace: it is empty"),
    ("\nframe,time\n1,16\n", "2: not a trace"),
    ('{"version": 1}', "1: not a trace"),
    (json.dumps(FOREIGN, indent=1), "2: not a trace of Fossilize"),
    (Trace().text().replace('"version": 1', '"version": 2'), "2: the trace has version 2"),
    (Trace().text() + Trace(2).text(), "4: there is more text"),
    (Trace().text()[:-3] + "," + Trace(2).text()[1:], "3: a second run"),
], ids=["empty", "CSV", "other JSON", "another tool's", "newer", "two files", "two runs"])
def test_foreign_files(text, cause):
    Path("other.json").write_text(text)
    assert f"other.json:{cause}" in fossilize("hitches", "other.json", status=2).stderr
