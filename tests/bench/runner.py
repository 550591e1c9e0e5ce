"""Runs commands in turn, several times over, and keeps the median of each cost."""

import json
import os
import re
import shutil
import statistics
import subprocess
from dataclasses import dataclass, field
from pathlib import Path
from typing import Mapping, Optional, Sequence

Costs = dict[str, float]
MIN_WRITTEN = 100_000  # Every job that writes has at least 10,000 pipelines.
DRIVER_CACHE = "driver-cache"  # A folder for a driver's caches, empty at the start of each run.


@dataclass(frozen=True)
class Job:
    command: Sequence[object]
    env: Mapping[str, object] = field(default_factory=dict)
    writes: str = ""  # A pattern for the files that it must write. Those of an earlier run are removed.
    expects: str = ""  # A pattern that the output must have, to show that the work was done. Named groups are costs.
    repeats: int = 1  # Runs in each round. The round's cost is their mean.


class Runner:
    def __init__(self, build: Path, folder: Path, rounds: int) -> None:
        self.build = build
        self.folder = folder
        self.rounds = rounds

    def output_of(self, job: Job) -> str:
        for path in self.folder.glob(job.writes) if job.writes else ():
            path.unlink()
        shutil.rmtree(self.folder / DRIVER_CACHE, ignore_errors=True)
        (self.folder / DRIVER_CACHE).mkdir()
        ours = ("VK_", "FOSSILIZE", "FAULT_DRIVER_", "MESA_", "RADV_")
        env = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        env.update(VK_ICD_FILENAMES=str(self.build / "tests/fault_driver/fault_driver.json"), NODEVICE_SELECT="1",
                   MESA_SHADER_CACHE_DISABLE="true", TMPDIR=str(self.folder))
        env.update({name: str(value) for name, value in job.env.items()})
        command = [str(word) for word in (self.build / "tests/bench/bench_measure", "costs", *job.command)]
        with open(self.folder / "output", "w+", errors="replace") as output:
            status = subprocess.run(command, env=env, cwd=self.folder, stdout=output, stderr=output).returncode
            output.seek(0)
            text = output.read()
        if status or not re.search(job.expects, text):
            raise SystemExit(f"bench: {' '.join(command[2:8])} failed:\n{text[-2000:]}")
        return text

    def once(self, job: Job) -> Costs:
        match = re.search(job.expects, self.output_of(job))
        costs: Costs = json.loads((self.folder / "costs").read_text())
        if job.writes:
            costs["size"] = sum(path.stat().st_size for path in self.folder.glob(job.writes))
            if costs["size"] < MIN_WRITTEN:
                raise SystemExit(f"bench: {job.command[0]} wrote fewer than {MIN_WRITTEN} bytes to {job.writes}")
        return costs | {name: float(value) for name, value in (match.groupdict() if match else {}).items()}

    def mean(self, job: Job) -> Costs:
        runs = []
        for _ in range(job.repeats):
            os.sync()  # Otherwise one job would wait for another's writes.
            runs.append(self.once(job))
        return {cost: statistics.mean(run[cost] for run in runs) for cost in runs[0]}

    def medians(self, jobs: Mapping[str, Optional[Job]], max_rounds: int = 99) -> dict[str, Costs]:
        """The jobs alternate, so that system noise affects them equally. A job that is None is skipped."""
        runs: dict[str, list[Costs]] = {name: [] for name, job in jobs.items() if job}
        for _ in range(min(self.rounds, max_rounds)):
            for name, job in jobs.items():
                if job:
                    runs[name].append(self.mean(job))
        return {name: {cost: statistics.median(run[cost] for run in costs) for cost in costs[0]}
                for name, costs in runs.items()}
