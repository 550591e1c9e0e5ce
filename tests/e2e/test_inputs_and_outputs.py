"""What all archive commands share: folders as inputs, and outputs that never damage another file."""

import os
import struct
import zlib
from pathlib import Path
from signal import SIGINT, SIGKILL

import pytest

from archives import (FOZ_HEADER, container, counts, foz_dependencies, foz_entries, foz_entry, foz_pipeline,
                      sample_document, write)
from harness import FOSSILIZE, capture_workload, fossilize, fossilize_json, start, wait_until


def foz(number):
    return FOZ_HEADER + foz_dependencies() + foz_pipeline(number)


@pytest.fixture(autouse=True)
def folder():
    Path("all").mkdir()
    write("all/good.foz", foz(0))


@pytest.mark.parametrize("name, content", [
    ("b.foz", lambda: bytes(100) + foz(1)[100:]),
    ("b.zst", lambda: b"\x29\xb5\x2f\xfd" + bytes(100)),
    ("b.json", lambda: b"X" + container(*sample_document())[1:]),
    ("b.json", lambda: container(*sample_document())[:7]),
    ("b", lambda: container(*sample_document())[:30]),
], ids=["zeroed-foz", "zst", "container-of-2018", "cut-in-magic", "cut-in-header"])
def test_a_file_with_a_damaged_start_is_reported_and_never_replaced(name, content):
    damaged = write(f"all/{name}", content())
    assert f"{damaged}: byte " in fossilize("merge", "all", "-o", "out.json", status=1).stderr
    assert counts("out.json")["computePipelines"] == 1
    assert [problem["file"] for problem in fossilize_json("verify", "all", status=1)["problems"]] == [str(damaged)]
    assert "left as it is" in fossilize("merge", "all", "-o", damaged, status=1).stderr
    assert "also an input" in fossilize("diff", "all", "out.json", "-o", damaged, status=2).stderr
    assert damaged.read_bytes() == content()


def test_a_damaged_magic_drops_no_object():
    write("all/b", b"\x80" + foz(1)[1:])
    fossilize("convert", "all/good.foz", "-o", "all/c")
    write("all/c", b"X" + Path("all/c").read_bytes()[1:])
    errors = fossilize("merge", "all", "-o", "out.json", status=1).stderr
    assert "all/b: byte 0: the magic is wrong" in errors and "all/c: byte 0: the magic is wrong" in errors
    assert counts("out.json")["computePipelines"] == 2


def test_steams_other_files_in_a_folder_are_skipped():
    write("all/whitelist.foz", FOZ_HEADER, b"%024x%016x" % (4, 77), struct.pack("<4I", 0, 1, 0, 0))
    write("all/empty.foz")
    Path("all/notes.json").write_text("{}", "utf-16")
    [empty, whitelist] = fossilize("verify", "all").stderr.splitlines()
    assert "left out: all/empty.foz" in empty and "only hashes" in whitelist
    os.remove("all/good.foz")
    assert "no archive in this folder" in fossilize("info", "all", status=2).stderr


def test_a_zst_that_starts_with_a_skippable_frame_is_found():
    fossilize("convert", write("b.foz", foz(1)), "-o", "b.zst")
    write("all/b", struct.pack("<2I", 0x184D2A50, 0), Path("b.zst").read_bytes())
    assert counts("all")["computePipelines"] == 2


def test_each_damaged_file_is_named_however_many_problems_come_before():
    write("all/a\nb.foz", foz(1), foz_entry(8, 1, b"no link") * 1100)
    write("all/b.foz", foz(2), foz_entry(8, 1, b"no link"))
    assert [file["ok"] for file in fossilize_json("verify", "all", status=1)["files"]] == [False, False, True]


def test_prune_does_not_replace_the_archive_that_it_compares_with():
    write("b.foz", foz(1))
    assert "also an input" in fossilize("prune", "b.foz", "--drop-known", "all", "-o", "all/good.foz", status=2).stderr
    assert Path("all/good.foz").read_bytes() == foz(0)


def is_writing_in(process, folder):
    try:
        return any(os.readlink(link).startswith(f"{Path(folder).resolve()}/") and link.stat().st_size
                   for link in Path(f"/proc/{process.pid}/fd").iterdir())
    except OSError:  # It has closed the file, or ended.
        return False


def signal_arrives_while_writing(signal):
    """On a busy machine the command may finish first."""
    with start("env", "--default-signal=INT", FOSSILIZE, "convert", "a.json", "-o", "all/b.foz") as process:
        wait_until(lambda: process.poll() is not None or is_writing_in(process, "all"))
        process.send_signal(signal)
        assert process.wait() in (0, -signal)
    has_finished = Path("all/b.foz").exists()
    Path("all/b.foz").unlink(missing_ok=True)
    return not has_finished


@pytest.mark.parametrize("signal", [SIGINT, SIGKILL])
def test_a_command_that_is_killed_while_it_writes_leaves_no_file(signal):
    try:
        os.close(os.open("all", os.O_TMPFILE | os.O_RDWR))
    except OSError:
        pytest.skip("this file system has no O_TMPFILE")
    capture_workload("a.json", 20000)
    wait_until(lambda: signal_arrives_while_writing(signal))
    assert os.listdir("all") == ["good.foz"]


def test_a_foz_of_version_5_reads_like_one_of_version_6():
    data = foz(0)
    older = b'"version":5,"application":"00000000000000a1"'
    entries = [foz_entry(tag, int(hash, 16), zlib.decompress(data[at + 56:end]).replace(b'"version":6', older))
               for tag, hash, at, end in foz_entries(data)]
    write("old.foz", FOZ_HEADER[:-1], b"\5", *entries)
    assert fossilize_json("info", "old.foz")["files"][0]["version"] == 5
    assert fossilize_json("diff", "old.foz", "all/good.foz")["pipelines"]["inBoth"] == 1


@pytest.mark.parametrize("command, option", [("convert", "-o"), ("bench", "--save-images"), ("prune", "--drop-known")])
def test_a_dash_is_not_taken_for_the_name_of_a_file(command, option):
    assert "standard output" in fossilize(command, "all", option, "-", status=2).stderr
    assert not Path("-").exists()
