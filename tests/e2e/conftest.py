import os
import subprocess

import pytest

from captures import pipelines
from harness import SANITIZED, capture_workload, installed, start

ALL_SKIPPED = 77  # CTest's SKIP_RETURN_CODE


@pytest.fixture(autouse=True)
def own_folders(tmp_path, tmp_path_factory, monkeypatch):
    """Each test works in tmp_path, and its programs see none of the user's settings or caches."""
    monkeypatch.chdir(tmp_path)
    home = tmp_path_factory.mktemp("home")
    for name in ("XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"):
        monkeypatch.setenv(name, str(home))


@pytest.fixture(scope="session")
def xvfb():
    reader, writer = os.pipe()
    command = [installed("Xvfb"), "-displayfd", writer, "-screen", 0, "640x480x24", "-nolisten", "tcp", "-noreset"]
    with start(*command, pass_fds=[writer], stderr=subprocess.DEVNULL) as server, open(reader) as ready:
        os.close(writer)
        number = ready.readline().strip()
        assert number, "Xvfb did not start"
        yield f":{number}"
        server.terminate()  # Lets it remove its socket.
        server.wait()


@pytest.fixture
def display(xvfb, monkeypatch):
    """Gives the test's programs an X server."""
    monkeypatch.setenv("DISPLAY", xvfb)


@pytest.fixture(scope="session")
def hashes(tmp_path_factory):
    """The hashes of the workload's first 2,000 graphics pipelines, by number."""
    return pipelines(capture_workload(tmp_path_factory.mktemp("all") / "all.json", 2000))


def pytest_collection_modifyitems(config, items):
    """Deselected, not skipped: a skip means that the machine lacks something."""
    left_out = [item for item in items if SANITIZED and item.get_closest_marker("unsanitized")]
    config.hook.pytest_deselected(items=left_out)
    items[:] = [item for item in items if item not in left_out]


def pytest_sessionfinish(session, exitstatus):
    outcomes = session.config.pluginmanager.get_plugin("terminalreporter").stats
    quiet = exitstatus in (pytest.ExitCode.OK, pytest.ExitCode.NO_TESTS_COLLECTED)
    if quiet and ("skipped" in outcomes or "deselected" in outcomes) and "passed" not in outcomes:
        session.exitstatus = ALL_SKIPPED
