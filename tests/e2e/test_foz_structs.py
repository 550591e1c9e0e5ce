"""A .foz with every struct that the format can hold, in our reader and in Valve's."""

import re
import zlib
from pathlib import Path

import pytest

from archives import foz_entries, objects
from harness import BUILD, ROOT, fossilize, peer, run


@pytest.fixture
def foz():
    run(BUILD / "tests/compatibility/random_archive", "foz", 80, "random.json")
    fossilize("convert", "random.json", "-o", "random.foz")
    return Path("random.foz")


def test_a_foz_stores_all_44_structs_and_reads_back_the_same(foz):
    data = foz.read_bytes()
    payloads = b"".join(zlib.decompress(data[start + 56:end]) if data[start + 44] == 2 else data[start + 56:end]
                        for _, _, start, end in foz_entries(data))
    found = set(re.findall(rb'"sType":(\d+)', payloads)) - {b"1000109004"}  # That one is VkRenderPassCreateInfo2.
    assert len(found) == 44 == (ROOT / "src/format/foz/structs.c").read_text().count("] = true")
    assert not re.search(rb"\\ud[c-f]", payloads) and rb"\udc" in Path("random.json").read_bytes()  # Not UTF-8.
    assert sorted(objects(foz)) == sorted(objects("random.json"))


@pytest.mark.parametrize("tag", [6, 7, 9])
def test_valves_list_parses_each_pipeline(foz, tag):
    result = run(peer("fossilize-list"), "--tag", tag, "--connectivity", foz)
    assert len(result.stdout.splitlines()) == 80
    assert not re.search("ERROR|WARN", result.stderr)


def test_valves_prune_parses_it(foz):
    result = run(peer("fossilize-prune"), "--input-db", foz, "--output-db", "pruned.foz")
    assert "Compute Pipeline entries: 80 -> 80" in result.stderr
    assert not re.search("ERROR|WARN", result.stderr)
