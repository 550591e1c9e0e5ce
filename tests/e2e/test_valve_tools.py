"""fossilize-list, fossilize-merge-db and fossilize-prune, alone and beside Valve's programs of those names."""

import fcntl
import json
import re
import resource
import struct
import time
import zlib
from pathlib import Path

import pytest

from archives import FOZ_HEADER, foz_entries, foz_entry, hashes, write
from harness import BUILD, capture_workload, fossilize, peer, peer_layer_dir, real_data, run, strace, workload
from samples import sample

APPLICATION, SAMPLER, SET_LAYOUT, LAYOUT, MODULE, PASS, GRAPHICS, COMPUTE, LINK, RAYTRACING, BUCKET = range(11)
KEYS = {SAMPLER: "samplers", SET_LAYOUT: "setLayouts", LAYOUT: "pipelineLayouts", MODULE: "shaderModules",
        PASS: "renderPasses2", GRAPHICS: "graphicsPipelines", COMPUTE: "computePipelines",
        RAYTRACING: "raytracingPipelines"}
LIBRARY, DAY = 0x800, 86_400


def tool(name, *arguments, **options):
    return run(BUILD / f"cli/fossilize-{name}", *arguments, **options)


def entries(path):
    data = Path(path).read_bytes()
    found = [((tag, int(hash, 16)), data[start:end]) for tag, hash, start, end in foz_entries(data)]
    assert data.startswith(FOZ_HEADER) and len(data) == 16 + sum(len(entry) for _, entry in found)
    assert len(dict(found)) == len(found)
    return dict(found)


def plain(tag, hash, payload=b""):
    sizes = struct.pack("<4I", len(payload), 1, zlib.crc32(payload), len(payload))
    return f"{tag:024x}{hash:016x}".encode() + sizes + payload


def hash_list(path, keys):
    return write(path, FOZ_HEADER, *(plain(*key) for key in keys))


def last_use(path, ages):
    now = int(time.time())
    return write(path, FOZ_HEADER, *(plain(*key, struct.pack("<Q", now - age)) for key, age in ages.items()))


def ref(hash):
    return f"{hash:016x}"


def entry(tag, hash, **state):
    return foz_entry(tag, hash, json.dumps({"version": 6, KEYS[tag]: {ref(hash): state}}).encode())


def link(hash, application, tag, target):
    text = json.dumps({"version": 6, "link": {"application": ref(application), "tag": tag, "hash": ref(target)}})
    return plain(LINK, hash, text.encode())


def stages(*modules):
    return [{"stage": 1, "module": ref(module)} for module in modules]


@pytest.fixture
def game():
    """Only the keys that hold references. The first digit of a hash is its tag."""
    info = b'{"version":6,"applicationInfo":{"applicationName":"game\\u001b","apiVersion":1}}'
    none = {"layout": ref(0), "renderPass": ref(0)}
    return write(
        "game.foz", FOZ_HEADER, plain(APPLICATION, 1, info), plain(APPLICATION, 2, info), plain(BUCKET, 0xa1, b"{}"),
        entry(GRAPHICS, 0x63, **none, pNext=[{"sType": 1000290000, "libraries": [ref(0x62), ref(0x64)]}]),
        entry(GRAPHICS, 0x61, layout=ref(0x31), renderPass=ref(0x51), stages=stages(0x41, 0x42),
              pNext=[{"sType": 2000000000, "newer": [{}]}]),
        entry(GRAPHICS, 0x62, **none, flags=LIBRARY, stages=stages(0x43)),
        entry(GRAPHICS, 0x64, **none, flags=0, stages=stages(0x42), pNext=[{"flags": LIBRARY, "sType": 1000470005}]),
        entry(COMPUTE, 0x71, layout=ref(0x31), stage=stages(0x44)[0]),
        entry(COMPUTE, 0x72, layout=ref(0x39), stage=stages(0x45)[0]),
        entry(RAYTRACING, 0x91, layout=ref(0), flags=LIBRARY, stages=stages(0x46)),
        entry(RAYTRACING, 0x92, layout=ref(0), libraryInfo={"libraries": [ref(0x91)]}),
        entry(LAYOUT, 0x31, setLayouts=[ref(0x21), ref(0)]), entry(PASS, 0x51), entry(SAMPLER, 0x11),
        entry(SAMPLER, 0x12), entry(SET_LAYOUT, 0x21, bindings=[{"immutableSamplers": [ref(0x11), ref(0)]}]),
        *(entry(MODULE, hash) for hash in range(0x41, 0x47)), link(0x81, 1, GRAPHICS, 0x61),
        link(0x82, 2, COMPUTE, 0x71))


def test_list_prints_hashes_sizes_and_references(game):
    assert tool("list", "missing.foz", game).stdout == f"{ref(1)}\n{ref(2)}\n"
    assert tool("list", game, "--tag", 1, "--tag", 6).stdout.split() == [ref(hash) for hash in range(0x61, 0x65)]
    assert tool("list", game, "--tag", 10, "--size").stdout.splitlines() == [
        f"{ref(0xa1)} 18 compressed bytes, 2 uncompressed bytes", "Total size (compressed): 18 bytes.",
        "Total size (uncompressed): 2 bytes."]
    lines = [line.replace("0" * 14, "") for tag in (2, 3, 6, 7, 9)
             for line in tool("list", game, "--tag", tag, "--connectivity").stdout.splitlines()]
    assert {"21 : sampler(1):11, ", "31 : descriptorSet(2):21, descriptorSet(2):00, ", "72 : ",
            "61 : shaderModule(4):41, shaderModule(4):42, pipelineLayout(3):31, renderPass(5):51, ",
            "63 : pipelineLayout(3):00, renderPass(5):00, graphicsPipeline(6):62, graphicsPipeline(6):64, ",
            "71 : pipelineLayout(3):31, shaderModule(4):44, ",
            "92 : pipelineLayout(3):00, raytracingPipeline(9):91, "} <= set(lines)


IN_PLACE = ["--input-db", "game.foz", "--output-db", "game.foz"]


@pytest.mark.parametrize("arguments, message", [
    (["list"], "too few"), (["list", "game.foz", "--tag", 11], "from 0 to 10"), (["list", "empty"], "empty: the file"),
    (["list", "text"], "text: this is not a .foz"), (["merge-db", "game.foz"], "too few"), (["merge-db", "--help"], ""),
    (["merge-db", "game.foz", "list.foz", "missing"], "missing: "), (["merge-db", "new", "game.foz", "text"], "text: "),
    (["merge-db", "text", "game.foz"], "text: this is not"), (["merge-db", "mesa.foz", "game.foz"], "is no entry"),
    (["merge-db", "damaged.foz", "list.foz"], "cannot extend a damaged file"),
    (["merge-db", "--last-use", "game.foz", "times.foz"], "no last-use file"),
    (["merge-db", "--last-use", "times.foz", "game.foz"], "no last-use file"),
    (["prune", "--input-db", "game.foz"], "--output-db"), (["prune", *IN_PLACE, "--skip-module", "x"], "not a hash"),
    (["prune", "--input-db", "missing", "--output-db", "game.foz"], "missing: "),
    (["prune", "--input-db", "crc.foz", "--output-db", "game.foz"], "CRC"),
    (["prune", "--input-db", "list.foz", "--output-db", "list.foz"], "holds only hashes"),
    (["prune", "--input-db", "damaged.foz", "--output-db", "damaged.foz"], "is damaged"),
    (["prune", *IN_PLACE], "as a delta does"),
    (["prune", "--input-db", "game.foz", "--output-db", "list.foz", "--whitelist", "list.foz"], "list.foz"),
    (["prune", *IN_PLACE, "--max-size", "1G"], "--max-size"),
    (["prune", *IN_PLACE, "--filter-timestamp", "list.foz", 1], "no last-use file"),
])
def test_a_failure_has_status_1_and_changes_no_file(game, arguments, message):
    write("empty")
    write("text", b"not an archive, but long enough")
    write("mesa.foz", FOZ_HEADER, b"f1" * 20, bytes(40))
    write("damaged.foz", FOZ_HEADER, b"damage", game.read_bytes()[16:])
    write("crc.foz", FOZ_HEADER, plain(SAMPLER, 1, b"0123456789")[:-1], b"!")
    hash_list("list.foz", [(GRAPHICS, hash) for hash in range(1, 5000)])  # More than is buffered.
    last_use("times.foz", {(GRAPHICS, 1): 0})
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert message in tool(*arguments, status=1).stderr
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


@pytest.mark.parametrize("start", [None, b"", FOZ_HEADER + plain(MODULE, 0x41, b"first") + plain(6, 9, b"cut")[:-1]],
                         ids=["missing", "empty", "cut short"])
def test_merge_adds_what_the_target_lacks_byte_for_byte(game, start):
    if start is not None:
        write("target", start)
    hash_list("list.foz", [(GRAPHICS, 0x61), (GRAPHICS, 5)])
    assert tool("merge-db", "target", game, "list.foz", game).stdout == ""
    first = {(MODULE, 0x41): plain(MODULE, 0x41, b"first")} if start else {}
    assert entries("target") == {**entries("list.foz"), **entries(game), **first}
    before = Path("target").read_bytes()
    assert tool("merge-db", "target", "target", game).stderr == ""
    assert Path("target").read_bytes() == before


def test_merge_leaves_a_target_that_is_locked_or_cannot_grow(game):
    before = game.read_bytes()
    hash_list("list.foz", [(GRAPHICS, hash) for hash in range(1000, 6000)])
    tool("merge-db", game, "list.foz", status=1,
         preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200_000, 200_000)))
    with open(game) as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        tool("merge-db", game, "list.foz", status=1)
    assert game.read_bytes() == before


def test_a_file_that_another_tool_is_writing_is_not_replaced(game):
    times = last_use("times.foz", {(GRAPHICS, 1): 0})
    before = times.read_bytes()
    with open(times) as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        for arguments in (["merge-db", "--last-use", times, last_use("new.foz", {(GRAPHICS, 2): 0})],
                          ["prune", "--input-db", game, "--output-db", times]):
            assert "is writing it" in tool(*arguments, status=1).stderr
    assert times.read_bytes() == before


def test_a_killed_merge_leaves_the_target(game):
    before = game.read_bytes()
    hash_list("list.foz", [(GRAPHICS, hash) for hash in range(1000, 21_000)])
    result = run(strace(), "-e", "trace=pwrite64", "-e", "inject=pwrite64:signal=KILL:when=5",
                 BUILD / "cli/fossilize-merge-db", game, "list.foz", status=None)
    assert "killed by SIGKILL" in result.stderr
    assert game.read_bytes() == before


def test_merge_keeps_the_latest_use():
    old = entries(last_use("target.foz", {(6, 1): 0, (6, 2): DAY, (7, 1): DAY}))
    new = entries(last_use("new.foz", {(6, 1): DAY, (6, 2): 0, (4, 1): 0}))
    tool("merge-db", "--last-use", "target.foz", "new.foz")
    assert entries("target.foz") == {**old, **new, (6, 1): old[6, 1]}


@pytest.mark.parametrize("options, kept", [
    ("", "1 2 81 82 11 21 31 51 41 42 43 44 46 61 62 63 64 71 91 92"),
    ("--filter-graphics 0x63 --filter-graphics ABC", "1 2 81 82 42 43 62 63 64"),
    ("--filter-compute 71 --filter-raytracing 92 --skip-application-info-links", "1 2 11 21 31 44 46 71 91 92"),
    ("--filter-module 44", "1 2 81 82 11 21 31 42 43 44 46 62 63 64 71 91 92"),
    ("--skip-module 43 --skip-compute 71 --skip-raytracing 91 --skip-graphics 61", "1 2 81 82 42 64"),
    ("--filter-application 2", "2 82 11 21 31 44 71"),
    ("--filter-application 2 --skip-application-info-links", "2 11 21 31 44 71"),
    ("--whitelist white.foz", "1 2 81 82 42 43 62 63 64"),
    ("--blacklist black.foz", "1 2 82 42 46 62 63 64 91 92"),
    ("--filter-timestamp times.foz 1000", "2 81 46 91 92"),
    ("--filter-graphics 61 --invert-module-pruning", "1 2 43 44 45 46"),
    ("--max-size 1", "1 2 81 82"),
])
def test_prune_keeps(game, options, kept):
    hash_list("white.foz", [(GRAPHICS, 0x63)])
    hash_list("black.foz", [(MODULE, 0x43), (SAMPLER, 0x11), (LINK, 0x81)])
    last_use("times.foz", {(0, 1): 2 * DAY, (0, 2): DAY, (LINK, 0x81): 0, (RAYTRACING, 0x92): 0, (GRAPHICS, 0x61): DAY})
    before = entries(game)
    log = tool("prune", "--input-db", game, "--output-db", "out.foz", *options.split()).stderr
    assert entries("out.foz") == {key: before[key] for key in before if f"{key[1]:x}" in kept.split()}
    assert f"Fossilize INFO: Pruned Graphics Pipeline entries: 4 -> {kept.count(' 6')} entries\n" in log
    assert f"feature hash: {ref(2)}" in log and "applicationName = game" in log and "\x1b" not in log


def test_prune_in_place_may_drop_what_needs_a_blacklisted_entry(game):
    hash_list("black.foz", [(LAYOUT, 0x39)])
    tool("prune", *IN_PLACE, "--blacklist", "black.foz")
    assert [hash for tag, hash in entries(game) if tag == COMPUTE] == [0x71]
    tool("prune", *IN_PLACE, "--skip-compute", "71")
    assert [hash for tag, hash in entries(game) if tag == COMPUTE] == []


def test_prune_fills_the_size_with_whole_pipelines():
    fossilize("convert", capture_workload("a.json", 100, "--modules", 20), "-o", "a.foz")
    tool("prune", "--input-db", "a.foz", "--output-db", "b.foz", "--max-size", "20K", "--skip-application-info-links")
    assert 18 << 10 < Path("b.foz").stat().st_size <= 20 << 10
    fossilize("verify", "b.foz")


def test_prune_follows_a_long_chain_and_drops_a_cycle_and_what_does_not_parse():
    def pipeline(hash, library):
        text = f'{{"version":6,"graphicsPipelines":{{"{ref(hash)}":{{"pNext":[{{"libraries":["{ref(library)}"]}}]}}}}}}'
        return plain(GRAPHICS, hash, text.encode())

    length = 60_000
    write("a.foz", FOZ_HEADER, *(pipeline(hash, hash - 1) for hash in range(length, 0, -1)),
          pipeline(length + 1, length + 1), plain(GRAPHICS, length + 2, b'{"version":6,'))
    log = tool("prune", "--input-db", "a.foz", "--output-db", "b.foz").stderr
    assert f"{length + 2} -> {length} entries" in log and f"skipping {ref(length + 2)}" in log


def test_fossilize_prune_drops_expired_pipelines():
    fossilize("convert", capture_workload("a.json", 3), "-o", "a.foz")
    recent, old, _ = hashes("a.foz")
    last_use("times.foz", {(GRAPHICS, int(recent, 16)): 0, (GRAPHICS, int(old, 16)): DAY})
    for seconds, kept in ((1000, [recent]), (2 * DAY, [recent, old])):
        fossilize("prune", "a.foz", "--drop-expired", "times.foz", seconds, "-o", "b.json")
        assert hashes("b.json") == kept
    last_use("other.foz", {(GRAPHICS, 1): 0})
    result = fossilize("prune", "a.foz", "--drop-expired", "other.foz", 1, "-o", "c", status=2)
    assert "no time for any" in result.stderr


def test_they_have_manuals_and_are_no_commands_of_fossilize():
    assert "Valve" not in fossilize("--help").stdout
    assert "unknown command" in fossilize("merge-db", "a", "b", status=2).stderr
    script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=1; _fossilize "$1"; echo "${COMPREPLY[@]}"'
    for name, option in (("list", "--connectivity"), ("merge-db", "--last-use"), ("prune", "--whitelist")):
        assert option in tool(name, "--help", status=int(name == "merge-db")).stdout
        assert option in (BUILD / f"cli/manuals/fossilize-{name}.1").read_text().replace("\\-", "-")
        words = run("bash", "-c", script, BUILD / "cli/manuals/fossilize.bash", f"fossilize-{name}", option[:4])
        assert words.stdout.split() == [option]


# ---- Beside Valve's programs ----

def assert_same_listing(path):
    for tag in range(11):
        for options in ([], ["--size", "--connectivity"]):
            theirs = run(peer("fossilize-list"), path, "--tag", tag, *options).stdout
            assert tool("list", path, "--tag", tag, *options).stdout == theirs, (path, tag)


def assert_same_pruning(path, *options):
    theirs = run(peer("fossilize-prune"), "--input-db", path, "--output-db", "theirs.foz", *options).stderr
    ours = tool("prune", "--input-db", path, "--output-db", "ours.foz", *options).stderr
    assert entries("ours.foz") == entries("theirs.foz"), (path, options)
    if "does not exist in database" not in theirs:  # Valve's counts such a module as written.
        assert re.findall("Fossilize INFO.*", ours) == re.findall("Fossilize INFO.*", theirs), (path, options)


def assert_same_results(path):
    assert_same_listing(path)
    keys = sorted(entries(path))
    hash_list("third.foz", keys[::3])
    hash_list("modules.foz", [key for key in keys if key[0] == MODULE][::2])
    last_use("times.foz", {key: i % 2 * DAY for i, key in enumerate(keys)} | {(APPLICATION, 0): DAY})
    filters = [[], ["--skip-application-info-links"], ["--whitelist", "third.foz"], ["--blacklist", "third.foz"],
               ["--blacklist", "modules.foz"], ["--whitelist", "third.foz", "--invert-module-pruning"],
               ["--max-size", "100M"]]
    for tag, name in ((APPLICATION, "application"), (MODULE, "module"), (GRAPHICS, "graphics"), (COMPUTE, "compute")):
        for hash in [ref(hash) for key_tag, hash in keys if key_tag == tag][-1:]:
            filters += [[f"--filter-{name}", hash],
                        [f"--skip-{name}", hash] if tag else ["--filter-timestamp", "times.foz", 1000]]
    for options in filters:
        assert_same_pruning(path, *options)


def test_real_archives_give_what_valves_tools_give():
    paths = sorted(real_data().rglob("*.foz"))
    for path in paths:
        assert_same_results(path)
    for half in (paths[::2], paths[1::2]):
        run(peer("fossilize-merge-db"), "merged-theirs.foz", *half)
        tool("merge-db", "merged-ours.foz", *half)
        assert entries("merged-ours.foz") == entries("merged-theirs.foz")
    assert_same_results("merged-ours.foz")


def test_our_archive_gives_what_valves_tools_give():
    peer("fossilize-list")
    assert_same_results(sample("own/portable.foz"))
    assert_same_listing(sample("own/libraries.foz"))


def test_the_deltas_and_last_use_files_of_valves_layer():
    def capture(name, count, **env):
        workload("--count", count, "--modules", 3, env={
            "VK_LAYER_PATH": peer_layer_dir(), "VK_INSTANCE_LAYERS": "VK_LAYER_fossilize", "FOSSILIZE_DUMP_PATH": name,
            "FOSSILIZE_LAST_USE_TAG": "used", **env})
        [times] = Path().glob(f"{name}.used.*.foz")
        [archive] = set(Path().glob(f"{name}.*.foz")) - {times}
        return archive, times

    base, base_times = capture("base", 4)
    delta, delta_times = capture("delta", 9, FOSSILIZE_DUMP_PATH_READ_ONLY=base)
    assert sum(tag == GRAPHICS for tag, _ in entries(delta)) == 5
    assert_same_results(delta)
    for inputs in ([base, delta], ["--last-use", base_times, delta_times]):
        name = "used" if len(inputs) == 3 else "all"
        run(peer("fossilize-merge-db"), f"{name}-theirs.foz", *inputs)
        tool("merge-db", f"{name}-ours.foz", *inputs)
        assert entries(f"{name}-ours.foz") == entries(f"{name}-theirs.foz")
    assert_same_pruning("all-ours.foz", "--filter-timestamp", "used-ours.foz", 1000)
    fossilize("prune", "all-theirs.foz", "--drop-expired", base_times, 1000, "-o", "recent.foz")
    assert sorted(hashes("recent.foz")) == sorted(hashes(base))
    assert_same_pruning("all-ours.foz", "--blacklist", "modules.foz")
    assert_same_results(write("without-modules.foz", FOZ_HEADER, *(
        entry for (tag, _), entry in entries("all-ours.foz").items() if tag != MODULE)))
