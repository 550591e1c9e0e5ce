"""Our .zst is read in place, frame by frame. Any other is unpacked whole."""

import resource
import struct
from pathlib import Path

import pytest

from archives import container, container_json, foz_entry, objects, write
from harness import capture_workload, fault_driver, fossilize, fossilize_json, installed, run
from replaying import outcomes, replay

COUNT = 25_000  # Enough for a container of over 32 MiB, which is compressed quickly and fits no memory buffer.
NO_TEMPORARY_FOLDER = {"TMPDIR": "/nonexistent"}
limits_memory = pytest.mark.unsanitized("a sanitizer needs more address space than the limit")


@pytest.fixture(scope="module")
def large(tmp_path_factory):
    folder = tmp_path_factory.mktemp("large")
    fossilize("convert", capture_workload(folder / "a.json", COUNT), "-o", folder / "a.zst")
    return folder / "a.zst"


def frames(data):
    """The offset, size and unpacked size of each, by the table."""
    count, _, magic = struct.unpack("<IBI", data[-9:])
    assert magic == 0x8F92EAB1
    offset = 0
    for size, unpacked in struct.iter_unpack("<II", data[-9 - 8 * count:-9]):
        yield offset, size, unpacked
        offset += size


def flipped(data, bit):
    return data[:bit // 8] + bytes([data[bit // 8] ^ 1 << bit % 8]) + data[bit // 8 + 1:]


def within(megabytes):
    return lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))


def test_zstd_gives_the_container_and_each_frame_decodes_alone(large):
    plain, data = large.with_suffix(".json").read_bytes(), large.read_bytes()
    run(installed("zstd"), "-d", large, "-o", "whole")
    assert Path("whole").read_bytes() == plain
    offset, size, unpacked = list(frames(data))[-1]
    run(installed("zstd"), "-d", write("last.zst", data[offset:offset + size]))
    assert Path("last").read_bytes() == plain[-unpacked:]


@limits_memory
def test_it_is_read_without_a_temporary_file_or_its_size_in_memory(large):
    fossilize("verify", large, env=NO_TEMPORARY_FOLDER, preexec_fn=within(60))
    assert outcomes(replay(large, driver=fault_driver(), env=NO_TEMPORARY_FOLDER)) == {"created": COUNT}


def test_a_flipped_bit_costs_only_what_needs_its_frame(large):
    data = large.read_bytes()
    offset, size, unpacked = list(frames(data))[3]
    write("b.zst", flipped(data, (offset + size // 2) * 8))
    assert "zstd: " in fossilize("repair", "b.zst", "-o", "mended.json", status=1).stderr
    lost = COUNT - len(fossilize_json("list", "--type", "graphicsPipelines", "mended.json"))
    assert 0 < lost <= COUNT * unpacked / large.with_suffix(".json").stat().st_size * 1.1


def test_a_flipped_bit_in_the_table_is_reported_and_costs_nothing():
    fossilize("convert", capture_workload("a.json", 3), "-o", "a.zst")
    data = Path("a.zst").read_bytes()
    for bit in range(sum(size for _, size, _ in frames(data)) * 8, len(data) * 8, 5):
        fossilize("repair", write("b.zst", flipped(data, bit)), "-o", "mended.json", status=1)
        assert Path("mended.json").read_bytes() == Path("a.json").read_bytes()


@limits_memory
def test_nothing_is_allocated_for_what_a_table_claims():
    fossilize("convert", capture_workload("a.json", 3), "-o", "a.zst")
    data = Path("a.zst").read_bytes()
    for place in (-9, -13, -21):
        write("b.zst", data[:place], b"\xff\xff\xff\x7f", data[place + 4:])
        assert "the table of frames" in fossilize("verify", "b.zst", status=1, preexec_fn=within(100)).stderr


def test_a_container_packed_with_a_long_window_opens():
    with open(capture_workload("a.json", 3)) as plain, open("a.zst", "w") as packed:
        run(installed("zstd"), "--long=28", stdin=plain, stdout=packed)
    assert objects("a.zst") == objects("a.json")
    with open("a.json") as plain, open("a.zst", "w") as packed:
        run(installed("zstd"), "--long=30", stdin=plain, stdout=packed)
    assert "window is over the limit" in fossilize("info", "a.zst", status=2).stderr


@limits_memory
@pytest.mark.parametrize("is_ours", [True, False])
def test_many_files_take_no_more_memory_than_one(is_ours):
    capture_workload("a.json", 4000)
    if is_ours:
        fossilize("convert", "a.json", "-o", "a.zst")
    else:
        run(installed("zstd"), "a.json", "-o", "a.zst")
    Path("many").mkdir()
    for number in range(30):
        Path(f"many/{number}.zst").hardlink_to("a.zst")
    fossilize("merge", "many", "-o", "all.json", preexec_fn=within(120))
    assert objects("all.json") == objects("a.json")
    assert outcomes(replay("many", "--memory-limit", 150, driver=fault_driver())) == {"created": 120_000}


@limits_memory
def test_the_arrays_of_an_object_are_limited_together():
    subpass = b'{"flags":0,"pipelineBindPoint":0,"preserveAttachments":[' + b"0," * 6_000_000 + b"0]}"
    subpasses = b",".join([subpass] * 4)
    payload = b'{"version":6,"renderPasses":{"0000000000000001":{"flags":0,"subpasses":[%s]}}}' % subpasses
    write("a.foz", b"\x81FOSSILIZEDB\0\0\0\6", foz_entry(5, 1, payload))
    assert "arrays together are over the limit" in fossilize("verify", "a.foz", status=1, preexec_fn=within(500)).stderr


@limits_memory
def test_many_pipelines_in_many_environments_take_little_memory():
    data = capture_workload("a.json", 2000).read_bytes()
    document = container_json("a.json")
    del document["checksum"], document["environments"][0]["id"]
    document["environments"] = [{**document["environments"][0], "hash": i, "deviceID": i} for i in range(1, 2001)]
    document["uses"] = [{**document["uses"][0], "environment": i} for i in range(1, 2001)]
    write("b.json", container(document, data.partition(b"SPIR-V  ")[2][8:]))
    fossilize("convert", "b.json", "-o", "c.json", preexec_fn=within(80))
    assert container_json("c.json")["uses"] == document["uses"]
