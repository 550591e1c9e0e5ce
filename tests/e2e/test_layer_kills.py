"""kill -9 at any moment leaves a capture that opens and is complete.

ctest-labels: unsanitized slow
"""

import os
import random
import shutil
import subprocess
import time
from pathlib import Path

from captures import files, pipelines
from harness import compiled, fault_driver, program, start, wait_until


def test_two_hundred_kills_lose_nothing(hashes):
    """Four threads create and destroy devices, so most moments fall inside some fold."""
    rng = random.Random(3)
    kills_while_folding = 0
    for number in range(200):
        if number % 4 == 0:  # The others extend what a kill left.
            shutil.rmtree("run", ignore_errors=True)
            os.mkdir("run")
            reached = set()
        log = Path(f"run/{number}.log")
        driver = fault_driver(log=log)
        with start(program("process_scenarios"), "short-lived-devices", 2000, driver=driver, capture="run/a.json",
                   stderr=subprocess.DEVNULL):
            size = rng.randrange(700, 7000)
            wait_until(lambda: log.exists() and log.stat().st_size > size, pause=0.0002)
            time.sleep(rng.random() / 500)
        log.write_bytes(log.read_bytes().rpartition(b"\n")[0])
        reached |= {hashes[spec] for spec in compiled(log)}
        assert reached <= set(pipelines("run/a.json")), f"kill {number}"
        others = [name for name in files("run") if name != "a.json" and not name.endswith(".log")]
        assert len(others) <= 1 and "a.1.json" not in others
        kills_while_folding += len(others)
    assert kills_while_folding > 0
