"""The files and options of Valve's replayer: the replayer cache, the lists, and cache misses."""

import re
import struct
from pathlib import Path

import pytest

from archives import FOZ_HEADER
from captures import pipelines
from handmade import Handmade
from harness import (BUILD, capture_workload, compiled, fault_driver, fossilize, fossilize_json, lavapipe, peer, radv,
                     run)
from launcher import REPLAY, launch_and_wait
from replaying import outcomes, replay

MODULE, GRAPHICS, COMPUTE = 4, 6, 7
MERGE = BUILD / "cli/fossilize-merge-db"


def write_list(path, keys):
    entries = (b"%024x%s" % (tag, hash.encode()) + struct.pack("<4I", 0, 1, 0, 0) for tag, hash in keys)
    Path(path).write_bytes(FOZ_HEADER + b"".join(entries))


def read_list(path):
    data = Path(path).read_bytes()
    entries = list(struct.iter_unpack("<24s16s4I", data.removeprefix(FOZ_HEADER)))
    assert all(entry[2:] == (0, 1, 0, 0) for entry in entries)
    return sorted((int(tag, 16), hash.decode()) for tag, hash, *_ in entries)


def keys(tag, hashes):
    return sorted((tag, hash) for hash in hashes)


def modules(path):
    return [row["hash"] for row in fossilize_json("list", path, "--type", "shaderModules")]


def test_the_replayer_cache_lists_what_was_created_and_spares_it_once_merged():
    listed = pipelines(capture_workload("a.json", 10))
    replay("a.json", "--replayer-cache", "r", driver=fault_driver("segv@pipeline,spec=3", "fail@pipeline,spec=4"),
           status=1)
    [first] = Path().glob("r.*")
    assert re.fullmatch(r"r\.[0-9a-f]{32}\.1\.foz", first.name)
    assert read_list(first) == keys(GRAPHICS, listed[:3] + listed[5:])

    base = first.name.removesuffix(".1.foz")
    run(MERGE, f"{base}.foz", first)
    block = launch_and_wait("a.json", "--replayer-cache", "r", driver=fault_driver(log="log"))
    assert (block.outcomes(), sorted(compiled("log"))) == ({"planned": 10, "created": 2, "cached": 8}, [3, 4])
    assert (block["queued"], block["parsed"], read_list(f"{base}.2.foz")) == (10, 2, keys(GRAPHICS, listed[3:5]))

    run(MERGE, f"{base}.foz", f"{base}.2.foz")
    for option in ([], ["--in-process"]):
        report = replay("a.json", "--replayer-cache", "r", *option, driver=fault_driver("abort@device"))
        assert outcomes(report) == {"alreadyWarm": 10} and not Path(f"{base}.3.foz").exists()
    assert outcomes(replay("a.json", "--replayer-cache", "r", driver=fault_driver(cache_uuid=2))) == {"created": 10}


def test_valves_replayer_and_ours_share_their_caches():
    valve, valve_merge = peer("fossilize-replay"), peer("fossilize-merge-db")
    fossilize("convert", capture_workload("a.json", 6, "--modules", 6), "-o", "a.foz")
    run(valve, "a.foz", "--replayer-cache", "theirs", "--on-disk-pipeline-cache", "theirs.bin", driver=radv())
    launch_and_wait("a.foz", "--replayer-cache", "ours", "--on-disk-pipeline-cache", "ours.bin", driver=radv())
    [theirs] = Path().glob("theirs.*.1.foz")
    assert read_list(theirs.name.replace("theirs", "ours")) == read_list(theirs)
    run(valve_merge, theirs.name.replace(".1.", "."), theirs)
    assert outcomes(replay("a.foz", "--replayer-cache", "theirs", driver=radv())) == {"alreadyWarm": 6}
    for program, cache in ((valve, "ours.bin"), (REPLAY, "theirs.bin")):
        assert "hits reported: 6\n" in run(program, "a.foz", "--on-disk-pipeline-cache", cache, driver=radv()).stderr


def test_a_list_that_cannot_be_written_is_an_error_and_one_that_cannot_be_read_a_warning():
    capture_workload("a.json", 2)
    assert "no/such/r." in fossilize("replay", "a.json", "--replayer-cache", "no/such/r", driver=fault_driver(),
                                     status=2).stderr
    Path("bad.foz").write_text("no list at all, but text")
    assert "bad.foz" in fossilize("replay", "a.json", "--on-disk-validation-blacklist", "bad",
                                  driver=fault_driver()).stderr


def with_an_invalid_module():
    """Pipelines 0 and 2 of four have it. Gives its hash, and that of the valid one."""
    capture_workload("a.json", 4, "--compute", "--modules", 2)
    fossilize("unpack", "a.json", "-o", "files")
    module = min(Path("files/shaderModules").glob("*.spv"))
    module.write_bytes(module.read_bytes() + (1 << 16 | 253).to_bytes(4, "little"))  # OpReturn, in no function.
    fossilize("pack", "files", "-o", "a.json")
    invalid = replay("a.json", "--spirv-val", driver=fault_driver())["problems"][0]["culprit"]
    [valid] = set(modules("a.json")) - {invalid}
    return invalid, valid


def test_spirv_val_fills_the_validation_lists_and_they_take_its_place():
    invalid, valid = with_an_invalid_module()
    white, black = ["--on-disk-validation-whitelist", "white"], ["--on-disk-validation-blacklist", "black"]
    block = launch_and_wait("a.json", "--spirv-val", "--num-threads", 1, *white, *black, driver=fault_driver())
    assert (block.outcomes(1), block["modules invalid"]) == ({"planned": 4, "created": 2, "skipped": 2}, 1)
    assert read_list("black.1.foz") == [(MODULE, invalid)]
    assert read_list("white.1.foz") == [(MODULE, valid), *keys(COMPUTE, pipelines("a.json")[1::2])]

    Path("black.1.foz").rename("black.foz")
    report = replay("a.json", *black, driver=fault_driver(log="log"))
    assert (sorted(compiled("log")), report["skipReasons"]) == (
        [1, 3], [{"reason": "a shader module is in the validation blacklist", "count": 2}])
    assert not Path("black.1.foz").exists()

    for more, created in ((["--implicit-whitelist", 1], 2), (["--implicit-whitelist", 0], 4)):
        assert replay("a.json", "--spirv-val", *white, *more, driver=fault_driver())["created"] == created
    write_list("white.foz", [(MODULE, invalid)])
    assert replay("a.json", "--spirv-val", *white, driver=fault_driver())["created"] == 4


def test_a_validation_error_is_reported_to_the_launcher_and_blacklisted():
    archive = Handmade()
    archive.compute("void main() {}")
    bad = archive.compute("layout(local_size_x = 1024, local_size_y = 64) in; void main() {}")
    archive.save("a.json")
    arguments = ["a.json", "--no-device-check", "--on-disk-validation-blacklist", "black"]
    block = launch_and_wait(*arguments, "--on-disk-validation-cache", "unused", driver=lavapipe())
    assert (block.take_records(), read_list("black.1.foz")) == ([f"COMPUTE_VERR {bad}"], [(COMPUTE, bad)])
    Path("black.1.foz").rename("black.foz")
    assert outcomes(replay(*arguments, "--enable-validation", driver=lavapipe())) == {"created": 1, "skipped": 1}


@pytest.mark.parametrize("mask, has_module, planned, created", [
    (None, True, 3, [0, 2]), ("d0", False, 3, [0, 1, 2]), ("pipeline", True, 3, [0, 1, 2]),
    ("module", True, 6, [0, 2, 4]), ("0x40", True, 6, [0, 1, 2, 3, 4, 5])])
def test_the_replay_whitelist_hides_what_it_does_not_list(mask, has_module, planned, created):
    listed = pipelines(capture_workload("a.json", 6, "--compute", "--modules", 2))
    first_module = modules(capture_workload("first.json", 1, "--compute"))
    write_list("list.foz", keys(COMPUTE, listed[:3]) + keys(MODULE, first_module if has_module else []))
    options = ["--on-disk-replay-whitelist", "list.foz", *(["--on-disk-replay-whitelist-mask", mask] if mask else [])]
    block = launch_and_wait("a.json", *options, driver=fault_driver(log="log"))
    assert (block.outcomes(1)["planned"], sorted(compiled("log"))) == (planned, created)


def test_ranges_count_only_what_the_replay_whitelist_lists():
    listed = pipelines(capture_workload("a.json", 8))
    write_list("list.foz", keys(GRAPHICS, sorted(listed)[4:]))
    replay("a.json", "--on-disk-replay-whitelist", "list.foz", "--graphics-pipeline-range", 1, 2,
           driver=fault_driver(log="log"))
    assert compiled("log") == [listed.index(sorted(listed)[5])]


@pytest.mark.parametrize("skips", [False, True])
def test_pipelines_that_need_compiling_are_named(skips):
    listed = pipelines(capture_workload("a.json", 3))
    cache = ["a.json", "--on-disk-pipeline-cache", "cache"]
    replay(*cache, "--pipeline", listed[0], driver=fault_driver(cache=True))
    stderr = run(REPLAY, *cache, "--fail-on-pipeline-compile-required",
                 *["--skip-pipelines-on-compile-required"] * skips, driver=fault_driver(cache=True, log="log")).stderr
    assert re.findall(r"Recompile required for graphics pipeline hash 0x(\w+)\.", stderr) == listed[1:]
    assert "Graphics pipeline compile required count: 2\n" in stderr
    assert sorted(compiled("log")) == ([] if skips else [1, 2])


def test_harmless_options_are_taken():
    capture_workload("a.json", 1)
    result = run(REPLAY, "a.json", "--shader-cache-size", 256, "--log-memory", "--disable-rate-limiter",
                 "--disable-signal-handler", "--on-disk-module-identifier", "ids", driver=fault_driver())
    assert "1 created" in result.stdout and "--on-disk-module-identifier is ignored" in result.stderr
