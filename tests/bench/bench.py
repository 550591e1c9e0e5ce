#!/usr/bin/env python3
"""Measures this build, beside Valve's Fossilize if given. docs/performance.md says how to read the result."""

import argparse
import json
import os
import random
import shutil
import statistics
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Callable, Optional

from long_trace import write_long_trace
from runner import DRIVER_CACHE, Costs, Job, Runner
from variants import write_variants

ROOT = Path(__file__).resolve().parents[2]
DATA = Path(os.environ.get("FOSSILIZE_TEST_DATA") or ROOT / "build/test-data").resolve()
COUNT = 100_000
SIZES = (10_000, COUNT, 1_000_000)
PAGE_TIMES = r"\s+".join(rf"{cost} (?P<{cost}_wall>[\d.]+) (?P<{cost}_cpu>[\d.]+)"
                         for cost in ("median", "slowest", "sort", "usable", "zoom"))


def row(measure: str, *cells: str) -> None:
    print(f"{measure:<52}" + "".join(f"{cell:>14}" for cell in cells), flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)


def compare(measure: str, costs: dict[str, Costs], cost: str, unit: str, scale: float, ours: str = "ours") -> None:
    """Prints one row. The cost of the job "baseline", if there is one, is subtracted from both sides."""
    baseline = costs["baseline"][cost] if "baseline" in costs else 0
    own = costs[ours][cost] - baseline
    cells = [f"{own * scale:.2f} {unit}", "", "", f"{baseline * scale:.2f} {unit}" if baseline else ""]
    if "peer" in costs:
        peer = costs["peer"][cost] - baseline
        cells[1:3] = [f"{peer * scale:.2f} {unit}", f"{peer / own:.2f}" if own > 0 else "-"]
    row(measure, *cells)


def radv_environment(cache: Path) -> Optional[dict[str, str]]:
    """RADV 25's null device, which compiles without a GPU."""
    radv, vulkan = os.environ.get("FOSSILIZE_MODERN_RADV"), os.environ.get("FOSSILIZE_MODERN_VULKAN")
    if not radv or not vulkan:
        return None
    prefix = Path(radv, "usr")
    return {
        "VK_ICD_FILENAMES": str(next(prefix.glob("share/vulkan/icd.d/radeon_icd*.json"))),
        "LD_LIBRARY_PATH": f"{next(prefix.glob('lib/*/libvulkan_radeon.so')).parent}:{vulkan}/lib",
        "DRIRC_CONFIGDIR": str(prefix / "share/drirc.d"),
        "RADV_FORCE_FAMILY": "navi21",
        "MESA_SHADER_CACHE_DISABLE": "false",
        "MESA_SHADER_CACHE_DIR": str(cache),
    }


class Bench:
    def __init__(self, runner: Runner, peer: Optional[Path]) -> None:
        self.runner = runner
        self.peer = peer
        self.tool = runner.build / "cli/fossilize"

    def workload(self, count: int, *options: object, layer: Optional[Path] = None, name: str = "") -> Job:
        env = {"VK_LAYER_PATH": layer, "VK_INSTANCE_LAYERS": "VK_LAYER_fossilize", "FOSSILIZE_DUMP_PATH": name}
        command = [self.runner.build / "tests/programs/workload", "--count", count, "--modules", 100, *options]
        latency = r"median_ns (?P<median>\d+)\s+worst_ns (?P<worst>\d+)" if "--latency" in options else ""
        return Job(command, env if layer else {}, f"{name}*" if name else "", latency or f"created {count} of")

    def captures(self, count: int, name: str, *options: object) -> dict[str, Optional[Job]]:
        return {
            "ours": self.workload(count, *options, layer=self.runner.build / "layer", name=f"{name}.json"),
            "peer": (self.workload(count, *options, layer=self.peer / "layer", name=f"peer-{name}")
                     if self.peer else None),
            "baseline": self.workload(count, *options),
        }

    def container(self, count: int, first: int = 0) -> str:
        name = f"{count}-{first}.json"
        if not (self.runner.folder / name).exists():
            self.runner.once(self.workload(count, "--first", first, layer=self.runner.build / "layer", name=name))
        return name

    def foz(self, first: int = 0) -> str:
        """The peer's own capture, or else ours converted."""
        name = f"foz-{first}"
        if not any(self.runner.folder.glob(f"{name}*")):
            self.runner.once(self.workload(COUNT, "--first", first, layer=self.peer / "layer", name=name) if self.peer
                             else Job([self.tool, "convert", self.container(COUNT, first), "-o", f"{name}.foz"]))
        return next(self.runner.folder.glob(f"{name}*.foz")).name

    def replay(self, archive: object, count: int, env: Optional[dict[str, str]] = None) -> Job:
        return Job([self.tool, "replay", "--jobs", 2, archive], env or {}, expects=rf" {count} created\.")

    def peer_job(self, tool: str, *arguments: object, writes: str = "", expects: str = "",
                 env: Optional[dict[str, str]] = None) -> Optional[Job]:
        return Job([self.peer / "cli" / tool, *arguments], env or {}, writes, expects) if self.peer else None

    def measure_with_peer_modes(self, archive: Path, created: str, workers: Optional[int],
                                env: dict[str, str]) -> dict[str, Costs]:
        """Our costs, and those of each of the peer's modes. Without `workers` we take our default."""
        threads = ["--num-threads", workers] if workers else []
        modes: dict[str, list[object]] = {"threads": [*threads]}
        if workers:
            modes["cache file"] = [*threads, "--on-disk-pipeline-cache", f"{DRIVER_CACHE}/peer.bin"]
            modes["processes"] = [*threads, "--master-process"]
        else:
            modes["one thread"] = ["--num-threads", 1]
        return self.runner.medians({
            "ours": Job([self.tool, "replay", *threads, archive], env, expects=rf" {created} created\."),
            **{mode: self.peer_job("fossilize-replay", *options, archive, env=env, expects=r"Replayed [1-9]\d* objects")
               for mode, options in modes.items()},
        })

    def radv(self) -> None:
        def compare_with_best(measure: str, costs: dict[str, Costs]) -> None:
            best = min(set(costs) - {"ours"}, key=lambda mode: costs[mode]["cpu"], default=None)
            if best:
                measure, costs = f"{measure} (peer: {best})", {**costs, "peer": costs[best]}
            compare(f"CPU, {measure}", costs, "cpu", "ms", 1e3)
            compare(f"wall, {measure}", costs, "wall", "ms", 1e3)

        samples = sorted(DATA.glob("foz/sascha-willems/*.foz"))
        env = radv_environment(self.runner.folder / DRIVER_CACHE)
        if not samples or not env:
            print("\nRADV is skipped: it needs FOSSILIZE_TEST_DATA, FOSSILIZE_MODERN_RADV and FOSSILIZE_MODERN_VULKAN.")
            return
        archive = self.runner.folder / "variants.foz"
        count = write_variants(samples, archive)
        heading(f"{count:,} pipelines on RADV 25, empty disk cache", "ours", "peer", "peer / ours")
        for workers in (1, 16):
            compare_with_best(f"--jobs {workers}", self.measure_with_peer_modes(archive, str(count), workers, env))
        heading(f"One command for each of {len(samples)} small archives", "ours", "peer", "peer / ours")
        each = [self.measure_with_peer_modes(sample, r"\d+", None, env) for sample in samples]
        means = {mode: {cost: statistics.mean(costs[mode][cost] for costs in each) for cost in ("cpu", "wall")}
                 for mode in each[0]}
        compare_with_best("mean", means)

    def capture(self) -> None:
        heading(f"Capture of {COUNT:,} pipelines, for each", "ours", "peer", "peer / ours", "no layer")
        size = (self.runner.folder / self.container(SIZES[0])).stat().st_size // SIZES[0]
        writes = Job([self.runner.build / "tests/bench/bench_writes", COUNT, size], writes="writes.*")
        costs = self.runner.medians({**self.captures(COUNT, "capture", "--keep"), "writes": writes})
        compare("CPU added, with the final fold", costs, "cpu", "us", 1e6 / COUNT)
        costs["writes"]["cpu"] += costs["baseline"]["cpu"]  # It runs without the workload.
        compare("CPU of the writes and the fold alone", costs, "cpu", "us", 1e6 / COUNT, "writes")
        compare("memory added", costs, "memory", "B", 1 / COUNT)
        del costs["baseline"]
        compare("file size", costs, "size", "B", 1 / COUNT)
        for threads in (1, 4):
            costs = self.runner.medians(self.captures(COUNT, "capture", "--latency", "--threads", threads))
            compare(f"delay added to a call, {threads} at once: median", costs, "median", "us", 1e-3)
            del costs["baseline"]  # Maxima are too noisy to subtract.
            compare(f"slowest call, {threads} at once", costs, "worst", "ms", 1e-6)

    def trace(self) -> None:
        heading("CPU that the layer adds, with 10,000 pipelines live", "with a trace", "without", "no layer")
        env = self.workload(0, layer=self.runner.build / "layer", name="frames.json").env
        figures = r"present_ns (?P<present>\S+) first_bind_ns (?P<first>\S+) bind_ns (?P<bind>\S+)"
        for threads in (1, 4):
            job = Job([self.runner.build / "tests/bench/bench_frames", threads], expects=figures)
            traced, untraced, alone = self.runner.medians({
                "traced": replace(job, env={**env, "FOSSILIZE_TRACE_PATH": "frames.trace"}, writes="frames.trace"),
                "untraced": replace(job, env=env),
                "alone": job}).values()
            rows = {"present": "a present", "first": "a first bind"} if threads == 1 else {}
            for cost, measure in {**rows, "bind": f"a repeated bind, {threads} at once"}.items():
                row(measure, *(f"{each[cost] - alone[cost]:.1f} ns" for each in (traced, untraced)),
                    f"{alone[cost]:.1f} ns")

    def destroy(self) -> None:
        heading(f"Slowest create call after {COUNT:,} pipelines", "with", "without", "ratio")
        env = self.workload(0, layer=self.runner.build / "layer", name="fold.json").env
        commands: dict[str, list[object]] = {
            "layer: a second device is destroyed": [
                self.runner.build / "tests/programs/process_scenarios", "destroy-while-creating", COUNT],
            "library: another thread folds": [self.runner.build / "tests/bench/bench_fold", COUNT],
        }
        for measure, command in commands.items():
            job = Job(command, env, "fold.json*", r"worst_ns (?P<worst>\d+)")
            costs = self.runner.medians({"with": replace(job, command=[*command, "meanwhile"]), "without": job})
            disturbed, alone = (cost["worst"] * 1e-6 for cost in costs.values())
            row(measure, f"{disturbed:.2f} ms", f"{alone:.2f} ms", f"{disturbed / alone:.2f}")

    def replays(self) -> None:
        heading(f"Replay of {COUNT:,} pipelines, for each", "ours", "peer", "peer / ours")
        self.runner.once(Job([self.tool, "convert", self.container(COUNT), "-o", "replayed.zst"]))
        costs = self.runner.medians({
            "ours": self.replay(self.container(COUNT), COUNT),
            "peer": self.peer_job("fossilize-replay", "--num-threads", 2, self.foz(), expects=rf"graphics.*\s{COUNT}"),
            "foz": self.replay(self.foz(), COUNT),
            "zst": self.replay("replayed.zst", COUNT, {"TMPDIR": "/nonexistent"}),
        })
        for source, name in (("our container", "ours"), ("our .zst", "zst"), ("the .foz", "foz")):
            compare(f"CPU, from {source}", costs, "cpu", "us", 1e6 / COUNT, name)
            compare(f"largest process, from {source} (in all)", costs, "memory", "MB", 1e-6, name)

    def cold(self) -> None:
        archive = DATA / "foz/piglit-zink.foz"
        drivers = sorted(Path("/usr/share/vulkan/icd.d").glob("lvp_icd*.json"))
        if not archive.exists() or not drivers:
            print("\nThe cold replay is skipped: it needs lavapipe and FOSSILIZE_TEST_DATA.")
            return
        env = {"VK_ICD_FILENAMES": ":".join(map(str, drivers))}
        heading("Cold replay on lavapipe, two workers", "ours", "peer", "peer / ours")
        costs = self.runner.medians({
            "ours": self.replay(archive, 849, env),
            "peer": self.peer_job("fossilize-replay", "--num-threads", 2, archive, env=env, expects=r"graphics.*\s812"),
        })
        compare("wall time of piglit-zink.foz", costs, "wall", "s", 1)

    def tools(self) -> None:
        heading(f"Tools on {COUNT:,} pipelines, wall time", "ours", "peer", "peer / ours")
        costs = self.runner.medians({"ours": Job([self.tool, "list", self.container(COUNT)], expects=rf" {COUNT - 1} "),
                                     "peer": self.peer_job("fossilize-list", "--tag", 6, self.foz(),
                                                           expects=r"^([0-9a-f]{16}\n){1000}")})
        compare("list", costs, "wall", "ms", 1e3)
        inputs = [self.container(COUNT), self.container(COUNT, COUNT)]
        costs = self.runner.medians({
            "ours": Job([self.tool, "merge", *inputs, "-o", "merged.json"], writes="merged.json"),
            "peer": self.peer_job("fossilize-merge-db", "merged.foz", self.foz(), self.foz(COUNT), writes="merged.foz"),
        })
        compare("merge of two", costs, "wall", "ms", 1e3)

    def valve(self) -> None:
        heading(f"Valve's command lines on {COUNT:,} pipelines, wall time", "ours", "peer", "peer / ours")
        archive = self.foz()
        listed = r"^([0-9a-f]{16}.*\n){1000}"
        calls: dict[str, tuple[str, list[object], str, str]] = {
            "--tag 6": ("list", [archive, "--tag", 6], "", listed),
            "--tag 6 --connectivity": ("list", [archive, "--tag", 6, "--connectivity"], "", listed),
            "of two": ("merge-db", ["out.foz", archive, self.foz(COUNT)], "out.foz", ""),
            "without a filter": ("prune", ["--input-db", archive, "--output-db", "out.foz"], "out.foz", f"-> {COUNT} "),
        }
        for measure, (tool, arguments, writes, expects) in calls.items():
            name = f"fossilize-{tool}"
            costs = self.runner.medians({
                "ours": Job([self.runner.build / "cli" / name, *arguments], writes=writes, expects=expects),
                "peer": self.peer_job(name, *arguments, writes=writes, expects=expects)})
            compare(f"{name} {measure}", costs, "wall", "ms", 1e3)
            compare("  its CPU", costs, "cpu", "ms", 1e3)
        self.valve_extend()

    def valve_extend(self) -> None:
        folder = self.runner.folder
        self.runner.once(Job([self.tool, "convert", self.container(1000, COUNT), "-o", "delta.foz"]))
        arguments = ["target.foz", "delta.foz"]
        jobs = {"ours": Job([self.runner.build / "cli/fossilize-merge-db", *arguments]),
                "peer": self.peer_job("fossilize-merge-db", *arguments)}
        runs: dict[str, list[Costs]] = {}
        for _ in range(self.runner.rounds):
            for name, job in jobs.items():
                if job:
                    shutil.copy(folder / self.foz(), folder / "target.foz")
                    runs.setdefault(name, []).append(self.runner.mean(job))
                    if (folder / "target.foz").stat().st_size <= (folder / self.foz()).stat().st_size:
                        raise SystemExit(f"bench: {job.command[0]} added nothing")
        costs = {name: {cost: statistics.median(run[cost] for run in each) for cost in ("wall", "cpu")}
                 for name, each in runs.items()}
        compare("fossilize-merge-db of 1,000 more into it", costs, "wall", "ms", 1e3)
        compare("  its CPU", costs, "cpu", "ms", 1e3)

    def listed(self) -> None:
        archive = self.foz()
        programs = {"ours": self.runner.build, **({"peer": self.peer} if self.peer else {})}
        for name, build in programs.items():
            self.runner.once(Job([build / "cli/fossilize-replay", archive, "--replayer-cache", f"listed-{name}"]))
            [first] = self.runner.folder.glob(f"listed-{name}.*.1.foz")
            first.rename(first.with_name(first.name.replace(".1.foz", ".foz")))
        heading(f"Second replay of {COUNT:,} with a replayer cache", "ours", "peer", "peer / ours")
        env = {"FAULT_DRIVER_LOG": "listed.log"}
        modes: dict[str, list[object]] = {"alone": [], "--master-process": ["--master-process"]}
        for measure, mode in modes.items():
            costs = self.runner.medians({
                name: Job([build / "cli/fossilize-replay", archive, "--num-threads", 2, *mode,
                           "--replayer-cache", f"listed-{name}"], env,
                          expects=f" {COUNT} already warm" if name == "ours" else "")
                for name, build in programs.items()})
            compare(f"CPU, {measure}", costs, "cpu", "ms", 1e3)
            compare(f"wall, {measure}", costs, "wall", "ms", 1e3)
        log = self.runner.folder / "listed.log"
        if log.exists() and '"compile"' in log.read_text():
            raise SystemExit("bench: a pipeline in the replayer cache was compiled again")

    def rebase(self) -> None:
        """All pipelines share their vertex shader, and each of 100 fragment shaders has a hundredth of them."""
        folder = self.runner.folder
        self.runner.once(Job([self.tool, "unpack", self.container(SIZES[0]), "-o", "unpacked"]))
        for build in ("old", "shared", "all"):
            (folder / build).mkdir()
        shared = (self.runner.build / "tests/test_shaders/workload.vert.spv").read_bytes()
        for path in (folder / "unpacked/shaderModules").glob("*.spv"):
            code = path.read_bytes()
            rebuilt = code[:8] + bytes([code[8] ^ 0x80]) + code[9:]  # Another generator word.
            for build, content in {"old": code, "shared": rebuilt if code == shared else code, "all": rebuilt}.items():
                (folder / build / path.name).write_bytes(content)
        heading("Wall time of rebase by pipelines", f"{SIZES[0]:,}", f"{COUNT:,}", "step", "to merge")
        jobs = {}
        for count in SIZES[:2]:
            output = ["-o", f"out-{count}.json"]
            jobs[f"merge {count}"] = Job([self.tool, "merge", self.container(count), *output], writes=output[1])
            for build in ("shared", "all"):
                jobs[f"{build} {count}"] = Job(
                    [self.tool, "rebase", self.container(count), "--from", "old", "--to", build, *output],
                    writes=output[1], expects=f" {count} rebased, ")
        wall = {name: costs["wall"] for name, costs in self.runner.medians(jobs).items()}
        for name, measure in {"merge": "merge of one archive", "shared": "rebase: the shared shader is new",
                              "all": "rebase: every shader is new"}.items():
            small, large = (wall[f"{name} {count}"] for count in SIZES[:2])
            row(measure, f"{small:.3f} s", f"{large:.3f} s", f"{large / small:.1f}",
                f"{large / wall[f'merge {COUNT}']:.2f}")

    def played_run(self, archive: str) -> str:
        """A trace that binds every pipeline of the archive, in a shuffled order."""
        listed = self.runner.output_of(Job([self.tool, "list", "--type", "graphicsPipelines", archive]))
        ids = [line.split()[3] for line in listed.splitlines()]
        random.Random(1).shuffle(ids)
        events = [{"ph": "M", "name": "fossilize_run", "args": {"version": 1, "run": "1" * 16, "startUs": 0}},
                  *({"ph": "i", "cat": "bind", "ts": time, "args": {"id": id}} for time, id in enumerate(ids))]
        (self.runner.folder / "run.trace").write_text(json.dumps(events))
        return "run.trace"

    def shipping(self) -> None:
        def jobs(count: int, modules: int) -> dict[str, Job]:
            shipped, played = (f"shipping-{count}-{modules}-{first}.json" for first in (0, count))
            for name, first in ((shipped, 0), (played, count)):
                self.runner.once(self.workload(count, "--first", first, "--modules", modules,
                                               layer=self.runner.build / "layer", name=name))
            self.runner.once(Job([self.tool, "merge", shipped, "--trace", self.played_run(shipped), "-o", shipped]))
            half = (self.runner.folder / shipped).stat().st_size // 2

            def writing(*command: object) -> Job:
                return Job([self.tool, *command, shipped, "-o", "out.json"], writes="out.json")

            return {
                "merge": writing("merge"),
                "coverage, all exact": Job([self.tool, "coverage", shipped, shipped], expects=f"exact: {count}"),
                "coverage, all missed": Job([self.tool, "coverage", shipped, played], expects=f"state: {count}"),
                "rank": writing("rank"),
                "rank --max-size, to half": writing("rank", "--max-size", half),
            }

        for modules in (100, 1):
            heading(f"Wall time by pipelines, fragment shaders: {modules}", f"{SIZES[0]:,}", f"{COUNT:,}", "ratio",
                    "to merge", "ratio of CPU", "CPU to merge", "most memory")
            small, large = (self.runner.medians(jobs(count, modules)) for count in (SIZES[0], COUNT))
            for name, costs in large.items():
                row(name, f"{small[name]['wall']:.3f} s", f"{costs['wall']:.3f} s",
                    f"{costs['wall'] / small[name]['wall']:.1f}", f"{costs['wall'] / large['merge']['wall']:.2f}",
                    f"{costs['cpu'] / small[name]['cpu']:.1f}", f"{costs['cpu'] / large['merge']['cpu']:.2f}",
                    f"{costs['memory'] / 1e6:.0f} MB")

    def scaling(self) -> None:
        def writing(count: int, extension: str, *command: object) -> Job:
            return Job([*command, f"out-{count}.{extension}"], writes=f"out-{count}.*")

        def convert(count: int, extension: str) -> Job:
            return writing(count, extension, self.tool, "convert", self.container(count), "-o")

        jobs: dict[str, Callable[[int], Job]] = {
            "record through the library": lambda count: writing(
                count, "json", self.runner.build / "tests/bench/bench_record", count),
            "capture": lambda count: self.workload(count, layer=self.runner.build / "layer", name=f"out-{count}.json"),
            "replay": lambda count: self.replay(self.container(count), count),
            "info": lambda count: Job([self.tool, "info", self.container(count)]),
            "merge with itself": lambda count: writing(
                count, "json", self.tool, "merge", *[self.container(count)] * 2, "-o"),
            "convert to .zst": lambda count: convert(count, "zst"),
            "convert to .foz": lambda count: convert(count, "foz"),
        }
        heading("Wall time by pipelines", *(f"{size:,}" for size in SIZES), "first step", "second step", "in user CPU",
                "most memory", "B a pipeline")
        for name, job in jobs.items():
            # One short run often misses the system noise that a long one meets, so it is repeated.
            sized = {str(size): replace(job(size), repeats=10 if size == COUNT else 1) for size in SIZES}
            small, middle, large = self.runner.medians(sized, 3).values()
            growth = (middle["memory"] - small["memory"]) / (SIZES[1] - SIZES[0])
            row(name, *(f"{costs['wall']:.3f} s" for costs in (small, middle, large)),
                f"{middle['wall'] / small['wall']:.1f}", f"{large['wall'] / middle['wall']:.1f}",
                f"{large['user'] / middle['user']:.1f}" if middle["user"] > 0.01 else "-",
                f"{large['memory'] / 1e6:.0f} MB", f"{growth:.0f}" if growth > 0 else "-")

    def extend(self) -> None:
        large = self.container(SIZES[-1])
        again = self.workload(1, layer=self.runner.build / "layer", name=large)
        costs = self.runner.medians({"ours": Job(again.command, again.env), "baseline": self.workload(1)})
        heading("Opening a capture to extend it", "ours", "", "", "no layer")
        compare(f"wall time at {(self.runner.folder / large).stat().st_size / 1e9:.2f} GB", costs, "wall", "s", 1)

    def hitches(self) -> None:
        jobs = {}
        for frames in (200_000, 2_000_000):
            count = write_long_trace(self.runner.folder / f"{frames}.trace.json", frames)
            jobs[str(frames)] = Job([self.tool, "hitches", f"{frames}.trace.json"],
                                    expects=rf"{frames:,} frames.*\n{count:,} hitches")
        costs = self.runner.medians(jobs)
        heading("hitches, by frames", *(f"{int(frames):,}" for frames in costs), "ratio")
        for measure, cost, unit, scale in (("wall time", "wall", "s", 1), ("CPU", "cpu", "s", 1),
                                           ("memory", "memory", "MB", 1e-6)):
            short, long = (each[cost] * scale for each in costs.values())
            row(measure, f"{short:.2f} {unit}", f"{long:.2f} {unit}", f"{long / short:.1f}")

    def report(self) -> None:
        folder = self.runner.folder
        write_long_trace(folder / "hour.trace.json", 60 * 60 * 60)
        jobs = {}
        for count in SIZES[:2]:
            self.runner.once(Job([self.tool, "report", self.container(count), "--trace", "hour.trace.json",
                                  "--shipped", self.container(count, count // 10), "-o", f"{count}.html"]))
            jobs[str(count)] = Job([ROOT / "tests/bench/page_times.py", f"{count}.html"], expects=PAGE_TIMES)
        costs = self.runner.medians(jobs)
        heading("The report with an hour's trace, by pipelines", *(f"{int(count):,}" for count in costs), "ratio")
        for measure, cost in (("until it is usable", "usable"), ("median search", "median"),
                              ("slowest search", "slowest"), ("sorting by hash", "sort"), ("zooming out", "zoom")):
            for clock, name in (("wall", "wall time"), ("cpu", "CPU of the page's thread")):
                small, large = (each[f"{cost}_{clock}"] for each in costs.values())
                row(f"{measure}: {name}", f"{small:.0f} ms", f"{large:.0f} ms", f"{large / small:.1f}")

    def codecs(self) -> None:
        modules = sorted((DATA / "spirv").rglob("*.spv"))
        if not modules:
            print("\nThe varint codec is skipped: it needs FOSSILIZE_TEST_DATA.")
        job = Job([self.runner.build / "tests/bench/bench_codecs", self.container(SIZES[0]), *modules])
        speeds: dict[str, dict[str, float]] = {}
        for what, method, speed in map(str.split, self.runner.output_of(job).splitlines()):
            speeds.setdefault(what, {})[method] = float(speed)
        heading("Bytes of SPIR-V or JSON", "GB/s", "to the last")
        for what, methods in speeds.items():
            for method, rate in methods.items():
                row(f"{what}: {method}", f"{rate:.2f}", f"{rate / list(methods.values())[-1]:.1f}")


PARTS = {
    "radv": "CPU of replay on a real compiler with an empty disk cache",
    "capture": "CPU, memory and delay that the layer adds",
    "trace": "CPU that a trace adds to presents and binds",
    "destroy": "delay of create calls while another thread destroys a device, or folds",
    "replays": "CPU and memory of replay, on a driver that compiles nothing",
    "cold": "wall time of replaying a real archive on lavapipe",
    "tools": "list and merge",
    "valve": "fossilize-list, fossilize-merge-db and fossilize-prune",
    "listed": "a second replay with --replayer-cache, alone and under --master-process",
    "hitches": "time and memory of hitches on one hour of play, and on ten",
    "report": "opening and searching the page of 100,000 pipelines and an hour's trace, in Chromium",
    "rebase": "rebase beside merge, at 10,000 and 100,000 pipelines",
    "shipping": "coverage and rank beside merge, also when all pipelines share their shaders",
    "codecs": "each path of the varint codec and the JSON scanner; the JSON reader",
    "scaling": "capture, replay and the tools, from 10,000 to 1,000,000 pipelines",
    "extend": "opening a large capture to add to it",
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__,
                                     epilog="parts:" + "".join(f"\n  {part:<10}{text}" for part, text in PARTS.items()),
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART", help="only these parts")
    parser.add_argument("--peer", type=Path, metavar="DIR", help="a build of Valve's Fossilize, with cli/ and layer/")
    parser.add_argument("--rounds", type=int, default=5, help="runs of each job (5; for scaling at most 3)")
    parser.add_argument("--build", type=Path, default=ROOT / "build", metavar="DIR", help="our build (build/)")
    options = parser.parse_args()
    if not set(options.parts) <= set(PARTS) or options.rounds < 1:
        parser.error(f"give at least one round, and parts from: {', '.join(PARTS)}")
    if options.peer and not (options.peer / "cli/fossilize-replay").exists():
        parser.error(f"{options.peer} has no cli/fossilize-replay")
    with tempfile.TemporaryDirectory(dir=options.build) as folder:  # On a real disk, where /tmp may not be.
        runner = Runner(options.build.resolve(), Path(folder).resolve(), options.rounds)
        bench = Bench(runner, options.peer and options.peer.resolve())
        for part in options.parts or PARTS:
            getattr(bench, part)()


if __name__ == "__main__":
    main()
