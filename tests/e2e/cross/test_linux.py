"""ARM and 32-bit Linux."""

import tempfile
from pathlib import Path

import pytest

from captures import is_folded, pipelines, unfinished
from harness import BUILD, CONFIG, capture_workload, run, workload
from targets import Linux, built_targets, ids


@pytest.mark.parametrize("name", built_targets("aarch64", "armhf", "i686"))
def test_crash_handler_marks_and_folds(name):
    """The status is not checked, as qemu 7 aborts when the handler passes the signal on."""
    target = Linux(name)
    target.run_program("workload", "--count", 5, driver=target.fault_driver("segv@pipeline,spec=3"), capture="a.json",
                       env={"FOSSILIZE_DUMP_SIGSEGV": 1}, status=None)
    assert unfinished("a.json") == pipelines("a.json")[3:] != []
    assert is_folded("a.json")


@pytest.fixture
def prefix():
    """In memory: under qemu, a 32-bit loader cannot list a folder on ext4."""
    with tempfile.TemporaryDirectory(dir="/dev/shm") as folder:
        yield Path(folder)


@pytest.mark.parametrize("name", built_targets("armhf", "i686"))
@pytest.mark.parametrize("switch", [{"FOSSILIZE": 1}, {"VK_INSTANCE_LAYERS": "VK_LAYER_fossilize"}])
def test_both_layers_install_side_by_side(name, switch, prefix):
    target = Linux(name)
    for build in (BUILD, target.build):
        run(CONFIG["cmake"], "--install", build, "--component", "layer", "--prefix", prefix)
    env = {"VK_LAYER_PATH": None, "XDG_DATA_DIRS": prefix / "share", **switch}
    target.run_program("workload", "--count", 4, env={**env, "FOSSILIZE_DUMP_PATH": "32.json"})
    workload("--count", 4, env={**env, "FOSSILIZE_DUMP_PATH": "64.json"})
    assert ids("32.json") == ids("64.json") == ids(capture_workload("expected.json", 4))
