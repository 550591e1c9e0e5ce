"""A delta .foz refers to objects in another archive. A folder of entries is a .foz in loose files."""

import zlib
from pathlib import Path

import pytest

from archives import foz_entries, objects
from harness import capture_workload, fault_driver, fossilize, peer, run
from replaying import outcomes, replay

APPLICATION, SET_LAYOUT, LAYOUT, MODULE, RENDER_PASS, GRAPHICS, LINK = 0, 2, 3, 4, 5, 6, 8


def entries(path):
    data = Path(path).read_bytes()
    return {(tag, hash): data[start:end] for tag, hash, start, end in foz_entries(data)}


def split(*base_tags):
    """Makes base.foz from the entries with these tags, and delta.foz from the rest."""
    fossilize("convert", capture_workload("whole.json", 6), "-o", "whole.foz")
    header = Path("whole.foz").read_bytes()[:16]
    for name, is_base in (("base.foz", True), ("delta.foz", False)):
        kept = [entry for (tag, _), entry in entries("whole.foz").items() if (tag in base_tags) == is_base]
        Path(name).write_bytes(header + b"".join(kept))


@pytest.mark.parametrize("base_tags", [(MODULE,), (LAYOUT,), (APPLICATION, MODULE), (APPLICATION,)])
@pytest.mark.parametrize("command", ["merge", "convert", "prune", "repair"])
def test_a_delta_is_rewritten_in_place_with_every_entry(command, base_tags):
    split(*base_tags)
    before = entries("delta.foz")
    fossilize(command, "delta.foz", "-o", "delta.foz")
    assert set(entries("delta.foz")) == set(before)
    fossilize("merge", "base.foz", "delta.foz", "-o", "joined.json")
    assert sorted(objects("joined.json")) == sorted(objects("whole.json"))


@pytest.mark.parametrize("command, output", [("convert", "a.json"), ("merge", "a.zst"), ("repair", "a.json"),
                                             ("prune", "a.json"), ("unpack", "folder")])
def test_an_output_that_cannot_hold_a_delta_is_not_written(command, output):
    split(MODULE)
    assert "name the archive that has the rest" in fossilize(command, "delta.foz", "-o", output, status=2).stderr
    assert not Path(output).exists()
    fossilize(command, "delta.foz", "-o", output, "--drop-unsupported")


@pytest.mark.parametrize("command", ["info", "list"])
def test_a_delta_alone_is_described_with_a_warning(command):
    split(MODULE)
    assert "name the archive that has it too" in fossilize(command, "delta.foz").stderr
    fossilize("verify", "delta.foz", status=1)


def test_a_delta_is_not_emptied_for_the_2018_tools():
    split(MODULE)
    assert "name the archive" in fossilize("convert", "--2018", "delta.foz", "-o", "a.json", status=2).stderr
    assert not Path("a.json").exists()


@pytest.mark.parametrize("base_tags", [(MODULE,), (LAYOUT, SET_LAYOUT, RENDER_PASS, MODULE)])
@pytest.mark.parametrize("base", ["base.json", "base.zst"])
def test_a_delta_reads_as_one_with_its_converted_companion(base, base_tags):
    split(*base_tags)
    fossilize("convert", "base.foz", "-o", base)
    for inputs in ((base, "delta.foz"), ("delta.foz", base)):
        fossilize("merge", *inputs, "-o", "joined.json")
        assert sorted(objects("joined.json")) == sorted(objects("whole.json"))
    assert outcomes(replay("delta.foz", base, "--jobs", 2, driver=fault_driver())) == {"created": 6}


def test_merging_deltas_that_overlap_repeats_no_entry():
    split(MODULE)
    Path("copy.foz").write_bytes(Path("delta.foz").read_bytes())
    assert "; 6 more that need" in fossilize("merge", "delta.foz", "copy.foz", "-o", "both.foz").stderr
    assert len(list(foz_entries(Path("both.foz").read_bytes()))) == len(entries("delta.foz"))


def test_diff_writes_the_new_pipelines_of_a_delta():
    split(MODULE)
    first, *rest = [hash for tag, hash in entries("delta.foz") if tag == GRAPHICS]
    fossilize("extract", "whole.foz", "--pipeline", first, "-o", "known.foz")
    fossilize("diff", "known.foz", "delta.foz", "-o", "new.foz", status=1)
    assert [hash for tag, hash in entries("new.foz") if tag == GRAPHICS] == rest
    fossilize("diff", "known.foz", "delta.foz", "-o", "new.json", status=2)
    assert not Path("new.json").exists()


def test_filters_apply_to_the_pipelines_of_a_delta():
    split(MODULE)
    first, *rest = [hash for tag, hash in entries("delta.foz") if tag == GRAPHICS]
    fossilize("prune", "delta.foz", "--drop-hash", first, "-o", "less.foz")
    assert [hash for tag, hash in entries("less.foz") if tag == GRAPHICS] == rest
    fossilize("extract", "delta.foz", "--pipeline", first, "-o", "one.foz")
    assert outcomes(replay("one.foz", "base.foz", driver=fault_driver())) == {"created": 1}


def test_repair_keeps_the_rest_of_a_damaged_delta():
    split(MODULE)
    before = entries("delta.foz")
    Path("delta.foz").write_bytes(Path("delta.foz").read_bytes()[:16] + b"junk" + b"".join(before.values()))
    fossilize("repair", "delta.foz", "-o", "delta.foz", status=1)
    assert set(entries("delta.foz")) == set(before)


def write_folder():
    fossilize("convert", capture_workload("whole.json", 6), "-o", "whole.foz")
    Path("loose").mkdir()
    for (tag, hash), entry in entries("whole.foz").items():
        Path(f"loose/{tag:02x}.{hash}.json").write_bytes(zlib.decompress(entry[56:]) if entry[44] == 2 else entry[56:])


def test_a_folder_of_entries_is_one_archive():
    write_folder()
    assert sorted(objects("loose")) == sorted(objects("whole.json"))
    assert outcomes(replay("loose", driver=fault_driver())) == {"created": 6}
    fossilize("verify", "loose")
    fossilize("convert", "loose", "-o", "again.foz")
    assert set(entries("again.foz")) == set(entries("whole.foz"))


def test_the_folder_that_valves_tool_writes_is_read():
    fossilize("convert", capture_workload("whole.json", 6), "-o", "whole.foz")
    Path("loose").mkdir()
    run(peer("fossilize-convert-db"), "whole.foz", "loose")
    assert sorted(objects("loose")) == sorted(objects("whole.json"))
