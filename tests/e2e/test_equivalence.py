"""What `coverage` calls equivalent, RADV 25 does not compile again. The program itself reports its cache hits."""

import pytest

from harness import fossilize_json, modern_radv, program, run


@pytest.mark.parametrize("family", ["vega10", "navi21", "navi31"])
def test_an_equivalent_pipeline_is_warm(family):
    pairs = program("warmth_pairs")

    def probe():
        lines = run(pairs, "probe", driver=modern_radv(family, "cache")).stdout.splitlines()
        return dict(map(str.split, lines))

    assert set(probe().values()) == {"miss"}
    run(pairs, "first", driver=modern_radv(family, "cache"), capture="first.json")
    results = probe()
    run(pairs, "second", driver=modern_radv(family, "cache"), capture="second.json")

    misses = fossilize_json("coverage", "first.json", "second.json", "--strict")["misses"]
    assert len(misses) == len(results) == 60
    assert [name for name, miss in zip(results, misses) if not name.startswith(f"{miss['verdict']}/")] == []
    assert [name for name, result in results.items() if name.startswith("equivalent/") and result != "hit"] == []
    if family == "navi21":
        assert [name for name, result in results.items()
                if name.startswith("state/dynamic-") and "libraries" not in name and result != "miss"] == []
