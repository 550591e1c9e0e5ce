"""Bad input, verify and repair."""

import os
import random
import re
import resource
import struct
from pathlib import Path
from signal import SIGKILL

import pytest

from archives import (FIRST_PIPELINE_HASH, FOZ_HEADER, container, container_json, counts, foz_dependencies,
                      foz_entries, foz_entry, foz_pipeline, hashes, objects, sample_document, write)
from harness import (SANITIZED, capture_workload, fault_driver, fossilize, fossilize_json, installed, real_data, run,
                     shader, workload)

TRIALS = int(os.environ.get("FOSSILIZE_DAMAGE_TRIALS", 25 if SANITIZED else 100))


def limit_memory_to_1_gb():
    if not SANITIZED:  # The sanitizers reserve terabytes.
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))


def stderr_of(path, status, command="info"):
    return fossilize(command, path, status=status, preexec_fn=limit_memory_to_1_gb).stderr


def flipped(data, bit):
    return data[:bit // 8] + bytes([data[bit // 8] ^ 1 << bit % 8]) + data[bit // 8 + 1:]


@pytest.mark.parametrize("content, cause", [
    (None, "no such file"),
    (b"", "empty"),
    (b"\x89PNG\r\n\x1a\n" + bytes(100), "is no archive"),
    (b'{"version": 1, "samplers": []}' + b" " * 100, "is no archive"),
    (FOZ_HEADER[:-1] + b"\x07", "not of version 5 or 6"),
    (FOZ_HEADER + b"5d" * 20 + struct.pack("<4I", 4, 1, 0, 4) + b"blob", "Mesa"),
    (FOZ_HEADER + b"%024x%016x" % (4, 77) + struct.pack("<4I", 0, 1, 0, 0), "only hashes"),
    (container({"version": 4}), "version 4"),
], ids=["missing", "empty", "picture", "plain-json", "later-foz", "mesa-cache", "hash-list", "later-container"])
def test_a_file_that_is_not_an_archive_gets_one_error_line(content, cause):
    if content is not None:
        write("a.foz", content)
    for command in (["info"], ["list"], ["verify"], ["convert", "-o", "out"], ["unpack", "-o", "out"]):
        [line] = fossilize(*command, "a.foz", status=2).stderr.splitlines()
        assert re.search(f"a.foz: .*{cause}", line, re.I)
    assert not Path("out").exists()


def break_module(document, **changes):
    document["shaderModules"][0].update(changes)


def break_pipeline(document, **changes):
    document["computePipelines"][1].update(changes)


def break_constants(document, **changes):
    document["computePipelines"][1]["stage"]["specializationInfo"].update(changes)


@pytest.mark.parametrize("fault, cause, intact_count", [
    (lambda d: break_pipeline(d, layout=2), "layout", 2),
    (lambda d: break_pipeline(d, layout=2**40), "layout", 2),
    (lambda d: break_pipeline(d, flags="yes"), "yes", 2),
    (lambda d: break_pipeline(d, flags=2**32), "4294967295|too large|range", 2),
    (lambda d: d["computePipelines"][1].pop("stage"), "lacks \"stage\"", 2),
    (lambda d: break_constants(d, dataSize=2**31), "disagrees", 2),
    (lambda d: break_constants(d, data="A!=="), "base64", 2),
    (lambda d: break_pipeline(d, pNext=[{"sType": 1000470005, "flags": 0}] * 100000), "twice|limit", 2),
    (lambda d: break_module(d, codeSize=2**62), "limit|codeSize", 0),
    (lambda d: break_module(d, codeSize=200 << 20), "code|varint", 0),
    (lambda d: break_module(d, codeBinaryOffset=2**64 - 1), "code", 0),
    (lambda d: break_module(d, codeBinarySize=2**40), "code", 0),
], ids=["index", "huge-index", "type", "range", "missing-key", "count", "base64", "chain", "claimed-size",
        "claimed-size-within-limit", "code-offset", "code-size"])
def test_a_bad_object_is_located_and_only_it_and_its_dependants_are_dropped(fault, cause, intact_count):
    document, code = sample_document(3)
    fault(document)
    write("a.json", container(document, code))
    first = stderr_of("a.json", 1).splitlines()[0]
    assert re.search(r"a\.json: .*byte \d+", first) and re.search(cause, first), first
    assert first.split(": ", 1)[1] in stderr_of("a.json", 1, "verify")
    fossilize("repair", "a.json", "-o", "b.json", status=1)
    assert counts("b.json").get("computePipelines", 0) == intact_count and counts("b.json")["pipelineLayouts"] == 1


def test_only_the_members_of_a_reference_cycle_are_dropped():
    first, second = (f"{FIRST_PIPELINE_HASH + number:016x}" for number in (1, 2))
    write("a.foz", FOZ_HEADER, foz_dependencies(), foz_pipeline(0), foz_pipeline(1, flags=6, basePipelineHandle=second),
          foz_pipeline(2, flags=6, basePipelineHandle=first))
    assert "cycle" in fossilize("repair", "a.foz", "-o", "b.json", status=1).stderr
    assert counts("b.json")["computePipelines"] == 1


def test_an_overlong_varint_is_damage():
    document, _ = sample_document()
    break_module(document, codeSize=4, codeBinarySize=6)
    write("a.json", container(document, b"\x80" * 5 + b"\0"))
    assert re.search(r"a\.json: .*byte \d+.*varint", stderr_of("a.json", 1))


@pytest.mark.parametrize("offset", [16, 32])
def test_nothing_is_allocated_for_a_size_that_the_header_claims(offset):
    data = container(*sample_document())
    write("a.json", data[:offset], struct.pack("<Q", 2**63), data[offset + 8:])
    assert f"a.json: byte {offset}: " in stderr_of("a.json", 1)


def test_deep_nesting_is_refused():
    document, code = sample_document()
    document["computePipelines"][1]["extra"] = "NEST"
    text = container(document)[40:-16].replace(b'"NEST"', b"[" * 10**6 + b"]" * 10**6)
    assert re.search("nest", stderr_of(write("a.json", container(text, code)), 1))


@pytest.mark.parametrize("claimed", [2**32 - 1, 200 << 20, 10])
def test_only_the_foz_entry_with_a_wrong_size_is_dropped(claimed):
    write("a.foz", FOZ_HEADER, foz_dependencies(), foz_entry(7, 99, b" " * 100000, claimed), foz_pipeline(0))
    assert re.search(r"a\.foz: .*byte \d+", stderr_of("a.foz", 1))
    fossilize("repair", "a.foz", "-o", "b.foz", status=1)
    assert counts("b.foz")["computePipelines"] == 1


def zstd_frame_of_repeats(start, blocks):
    """`start`, then 128 KiB of spaces for each 4 bytes."""
    repeat = (128 << 10 << 3 | 2).to_bytes(3, "little") + b" "
    return b"\x28\xb5\x2f\xfd\x00\x38" + (len(start) << 3).to_bytes(3, "little") + start + repeat * blocks + b"\1\0\0"


@pytest.mark.parametrize("claimed", [100, 2**40])
def test_a_zstd_bomb_is_refused_before_it_fills_the_disk(claimed):
    def limit_memory_and_file_size():
        limit_memory_to_1_gb()
        resource.setrlimit(resource.RLIMIT_FSIZE, (300 << 20, 300 << 20))

    header = b"FOSSILIZE0000001" + struct.pack("<Q", claimed) + b"JSON    " + struct.pack("<Q", claimed - 56)
    write("a.zst", zstd_frame_of_repeats(header, 1 << 18))
    result = fossilize("info", "a.zst", status=None, preexec_fn=limit_memory_and_file_size)
    assert result.returncode in (1, 2) and "limit" in result.stderr and "too large" not in result.stderr


def test_a_torn_end_is_a_warning_except_to_verify():
    write("a.foz", FOZ_HEADER, foz_dependencies(), foz_pipeline(0), foz_pipeline(1)[:-5])
    assert re.search(r"warning: a\.foz: byte \d+: .*cut short", stderr_of("a.foz", 0))
    assert fossilize_json("verify", "a.foz", status=1)["problems"][0]["kind"] == "tornEnd"
    fossilize("repair", "a.foz", "-o", "a.foz")
    assert fossilize_json("verify", "a.foz")["files"][0]["intact"] == 3


def test_only_repair_replaces_a_damaged_input():
    damaged = FOZ_HEADER + foz_dependencies() + flipped(foz_pipeline(0), 600) + foz_pipeline(1)
    write("a.foz", damaged)
    for command in ("convert", "merge", "prune"):
        assert "left as it is" in fossilize(command, "a.foz", "-o", "a.foz", status=1).stderr
        assert (os.listdir(), Path("a.foz").read_bytes()) == (["a.foz"], damaged)
    assert "1 lost" in fossilize("repair", "a.foz", "-o", "a.foz", status=1).stderr
    assert hashes("a.foz", "computePipelines") == [f"{FIRST_PIPELINE_HASH + 1:016x}"]


def test_a_flipped_tag_is_damage_but_a_new_kind_of_entry_is_not():
    write("a.foz", FOZ_HEADER, foz_dependencies(), flipped(foz_pipeline(0), 22 * 8))
    assert "tag does not fit" in stderr_of("a.foz", 1, "verify")
    write("a.foz", FOZ_HEADER, foz_dependencies(), foz_entry(0x17, 1, b'{"version":6,"teapots":{}}'))
    assert "newer than this release" in stderr_of("a.foz", 0, "verify")
    for command in ("convert", "unpack"):
        assert "--drop-unsupported" in fossilize(command, "a.foz", "-o", "out", status=2).stderr


def test_merge_goes_on_past_a_file_that_is_cut_inside_its_header():
    good = container(*sample_document())
    report = fossilize("merge", write("cut.json", good[:30]), write("a.json", good), "-o", "b.json", status=1)
    assert "cut.json: byte 30: " in report.stderr and counts("b.json") == counts("a.json")


def test_verify_goes_on_past_a_file_that_does_not_open():
    write("good.json", container(*sample_document()))
    write("bad.foz", FOZ_HEADER, foz_pipeline(0, layout="0123456789abcdef"))
    result = fossilize("verify", "good.json", "missing.json", "bad.foz", status=2)
    assert "good.json: ok" in result.stdout and "bad.foz: FAILED" in result.stdout and "missing.json" in result.stderr


def test_verify_spirv_runs_the_validator():
    installed("spirv-val")
    code = shader("workload.comp").read_bytes()
    fossilize("verify", "--spirv", write("good.foz", FOZ_HEADER, foz_dependencies(code)))
    fossilize("verify", "--spirv", write("later.foz", FOZ_HEADER, foz_dependencies(shader("scene.rgen").read_bytes())))
    fossilize("verify", write("bad.foz", FOZ_HEADER, foz_dependencies(code[:-4])))
    assert fossilize_json("verify", "--spirv", "bad.foz", status=1)["problems"][0]["kind"] == "invalidSpirv"
    unknown_capability = code[:24] + struct.pack("<I", 60000) + code[28:]
    write("newer.foz", FOZ_HEADER, foz_dependencies(unknown_capability))
    assert fossilize_json("verify", "--spirv", "newer.foz")["files"][0]["unchecked"] == 1


def folded_capture():
    return capture_workload("a.json", 8, "--modules", 4).read_bytes()


def live_capture():
    workload("--count", 9, "--modules", 4, driver=fault_driver("kill@pipeline,spec=7"), capture="a.json",
             status=-SIGKILL)
    return Path("a.json").read_bytes()


def converted(name):
    folded_capture()
    fossilize("convert", "a.json", "-o", name)
    return Path(name).read_bytes()


def all_fail_verify(variants):
    """One run for them all: containers cannot refer to each other."""
    paths = [str(write(f"variant{i}", data)) for i, data in enumerate(variants)]
    found = fossilize_json("verify", *paths, status=None)
    assert not found["ok"] and found["problemCount"] >= len(paths)
    return [file["path"] for file in found["files"] if file["ok"]] == []


@pytest.mark.parametrize("make", [folded_capture, live_capture])
def test_no_flipped_bit_passes_verify(make):
    data = make()
    bits = [*range(80 * 8), *random.Random(1).sample(range(len(data) * 8), 3 * TRIALS)]
    for start in range(0, len(bits), 100):
        assert all_fail_verify(flipped(data, bit) for bit in bits[start:start + 100])


def test_no_truncated_folded_container_passes_verify():
    data = folded_capture()
    assert all_fail_verify(data[:size] for size in [*range(60), *random.Random(2).sample(range(len(data)), TRIALS)])


def test_no_damage_to_a_zst_passes_verify_with_changed_content():
    data, rng = converted("a.zst"), random.Random(3)
    expected = objects("a.zst")
    for trial in range(TRIALS):
        write("b.zst", flipped(data, rng.randrange(len(data) * 8)) if trial % 2 else data[:rng.randrange(len(data))])
        assert fossilize("verify", "b.zst", status=None).returncode in (1, 2) or objects("b.zst") == expected


def test_truncation_is_not_also_reported_as_a_wrong_checksum():
    write("cut.json", folded_capture()[:-10])
    report = stderr_of("cut.json", 1, "verify")
    assert "cut short" in report and "checksum" not in report


def test_a_zst_with_only_its_own_checksum_damaged_loses_nothing():
    data = converted("a.zst")
    end = len(data) - 33  # The table of two frames follows.
    write("b.zst", flipped(data, end * 8 - 1))
    report = fossilize("repair", "b.zst", "-o", "repaired.json", status=1).stderr
    assert f"b.zst: byte {end - 4}: zstd: " in report and "cut short" not in report
    assert objects("repaired.json") == objects("a.json")


def test_an_offset_within_a_zst_is_labelled_as_unpacked():
    data = folded_capture()
    write("b.json", flipped(data, len(data) * 8 - 100))
    run(installed("zstd"), "b.json", "-o", "b.zst")
    assert "b.zst: unpacked byte 53: the checksum" in stderr_of("b.zst", 1, "verify")


def applications(path):
    return [(row["name"], row["pipelines"]) for row in fossilize_json("info", path, status=None)["applications"]]


def two_applications():
    capture_workload("a.json", 1, "--modules", 1, "--application", "first")
    capture_workload("a.json", 2, "--modules", 1, "--application", "second", "--first", 1)
    fossilize("convert", "a.json", "-o", "a.foz")
    return Path("a.foz").read_bytes()


def test_no_flipped_bit_in_the_tag_of_a_foz_entry_passes_verify():
    data = two_applications()
    for start in {tag: start for tag, _, start, _ in foz_entries(data)}.values():
        for bit in range(4):
            stderr_of(write("b.foz", flipped(data, (start + 23) * 8 + bit)), 1, "verify")


@pytest.mark.parametrize("make", [two_applications, lambda: real_data("foz/glmark2-zink.foz").read_bytes()])
def test_an_application_with_a_damaged_hash_is_reported_and_keeps_its_pipelines(make):
    data = make()
    expected = applications(write("a.foz", data))
    for start in [start for tag, _, start, _ in foz_entries(data) if tag == 0]:
        write("b.foz", data[:start + 30], b"0" if data[start + 30] != ord("0") else b"1", data[start + 31:])
        assert f"byte {start}: an application's hash" in stderr_of("b.foz", 1, "verify")
        assert applications("b.foz") == expected


def test_pipelines_of_a_missing_application_do_not_go_to_another():
    data = two_applications()
    _, _, start, end = next(foz_entries(data))
    write("b.foz", data[:start], data[end:])
    assert applications("b.foz") == [("second", 2)] and "unknown: 1 pipeline" in fossilize("info", "b.foz").stdout


def dependencies_of(path):
    """From each hash to the hashes of all its dependencies, and its own."""
    return {hash: {row["hash"] for row in fossilize_json("show", "--deep", path, hash)} for _, hash, _ in objects(path)}


def foz_ranges(data):
    return {hash: [(start, end)] for tag, hash, start, end in foz_entries(data) if tag not in (0, 8)}


def live_ranges(data):
    ranges, start = {}, struct.unpack_from("<Q", data, 16)[0]
    while start < len(data):
        end = start + 40 + sum(struct.unpack_from("<2I", data, start + 20))
        found = re.match(rb'{"hash":(\d+)', data[start + 40:end])
        if found:
            ranges[f"{int(found[1]):016x}"] = [(start, end)]
        start = end
    return ranges


def folded_ranges(data):
    code = 56 + struct.unpack_from("<Q", data, 32)[0]
    starts = [*re.finditer(rb'{"hash":(\d+)', data[:code])]
    ends = [found.start() for found in starts[1:]] + [code]
    ranges = {f"{int(found[1]):016x}": [(found.start(), end)] for found, end in zip(starts, ends)}
    for module in container_json("a.json")["shaderModules"]:
        start = code + module["codeBinaryOffset"]
        ranges[f"{module['hash']:016x}"].append((start, start + module["codeBinarySize"]))
    return ranges


def damaged_copies(data, first, seed):
    """Cuts, flipped bits, and holes of zeros or noise; each with the range that it touched."""
    rng = random.Random(seed)
    for trial in range(TRIALS):
        start = rng.randrange(first, len(data))
        end = min(len(data), start + rng.choice([1, 8, 100, 700]))
        if trial % 4 == 0:
            yield data[:start], start, len(data)
        elif trial % 4 == 1:
            yield flipped(data, start * 8 + rng.randrange(8)), start, start + 1
        else:
            hole = bytes(end - start) if trial % 4 == 2 else rng.randbytes(end - start)
            yield data[:start] + hole + data[end:], start, end


@pytest.mark.parametrize("make, ranges_of, header_size", [
    (lambda: converted("a.foz"), foz_ranges, 16), (live_capture, live_ranges, 56), (folded_capture, folded_ranges, 56),
], ids=["foz", "live", "folded"])
def test_repair_keeps_every_intact_object_and_invents_none(make, ranges_of, header_size):
    data = make()
    ranges, dependencies = ranges_of(data), dependencies_of("a.json")
    ids = {id for _, _, id in objects("a.json")}
    for damaged, start, end in damaged_copies(data, header_size, seed=4):
        hit = {hash for hash, parts in ranges.items() if any(first < end and start < last for first, last in parts)}
        report = fossilize("repair", write("damaged", damaged), "-o", "repaired.json", status=None)
        assert report.returncode in (0, 1), (start, end, report.stderr)
        kept = {id for _, _, id in objects("repaired.json")}
        intact = {hash for hash in dependencies if not dependencies[hash] & hit}
        assert intact <= kept <= ids, (start, end, report.stderr)
        if kept != ids and len(damaged) == len(data):
            assert re.search(r"damaged: .*byte \d+", report.stderr), (start, end)
