"""Archives of each format replay in full, and real ones at least as fully as under Valve's replayers."""

import csv

import pytest

from captures import replays_in_full
from harness import fossilize, lavapipe, peer, radv, real_data, run, validation_messages
from replaying import outcomes, replay
from samples import sample


def pipeline_count(prefix):
    with open(real_data("expected.tsv")) as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if row["file"].startswith(prefix)]
    return sum(int(count) for row in rows for kind, count in row.items() if kind.endswith("Pipelines"))


@pytest.mark.parametrize("driver", [lavapipe, radv])
@pytest.mark.parametrize("name", ["own/2018.json", "own/portable.foz", "own/portable.zst"])
def test_each_format_replays_in_full_with_no_validation_message(name, driver):
    assert replays_in_full(sample(name), driver=driver(), validation=True) >= 8


def test_libraries_in_a_foz_are_created_where_the_device_has_them_and_skipped_elsewhere():
    total = replays_in_full(sample("own/libraries.foz"), driver=lavapipe())
    portable = replays_in_full(sample("own/portable.foz"), driver=radv())
    report = replay(sample("own/libraries.foz"), driver=radv())
    assert outcomes(report) == {"created": portable, "skipped": total - portable}


@pytest.mark.parametrize("driver", [lavapipe, radv])
@pytest.mark.parametrize("name", ["v1/vkcube.json", "v1/vkd3d-triangle.json", "v1/ffmpeg.json", "foz/vkcube.foz",
                                  "foz/vkd3d-gears.foz", "foz/sascha-willems"])
def test_real_archives_replay_in_full(name, driver):
    assert outcomes(replay(real_data(name), driver=driver())) == {"created": pipeline_count(name)}


@pytest.mark.parametrize("name", ["foz/glmark2-zink.foz", "foz/glmark2-zink-libraries.foz", "foz/piglit-zink.foz"])
def test_zinks_archives_replay_in_full_on_lavapipe(name):
    assert outcomes(replay(real_data(name))) == {"created": pipeline_count(name)}


def test_what_a_device_lacks_is_skipped():
    report = replay(real_data("foz/pyrowave.foz"))
    assert report["created"] >= 7 and report["created"] + report["skipped"] == pipeline_count("foz/pyrowave.foz")


@pytest.mark.parametrize("driver", [lavapipe, radv])
@pytest.mark.parametrize("name", ["v1/vkcube.json", "foz/vkcube.foz"])
def test_vkcube_causes_no_validation_message(name, driver):
    assert not validation_messages(fossilize("replay", real_data(name), "--enable-validation", driver=driver()))


@pytest.mark.parametrize("name", ["vkd3d-gears.foz", "pyrowave.foz", "glmark2-zink-libraries.foz"])
def test_validation_finds_nothing_that_it_does_not_find_in_the_peers_replay(name):
    valve, archive = peer("fossilize-replay"), real_data(f"foz/{name}")
    theirs = validation_messages(run(valve, archive, validation=True, status=None))
    assert set(validation_messages(fossilize("replay", archive, "--enable-validation", status=None))) <= set(theirs)
