"""Runs test programs under the layer, and inspects the capture and the layer's log."""

import re
from pathlib import Path
from typing import Any

from harness import AnyPath, Result, fault_driver, fossilize_json, program, run

PIPELINE_TYPES = ("computePipelines", "graphicsPipelines", "raytracingPipelines", "shaderObjects")


def unfinished(path: AnyPath) -> list[str]:
    return fossilize_json("info", path)["unfinished"]


def pipelines(path: AnyPath) -> list[str]:
    """The hashes, type by type in the order of recording."""
    return [entry["hash"] for entry in fossilize_json("list", path) if entry["type"] in PIPELINE_TYPES]


def is_folded(path: AnyPath) -> bool:
    """The header gives the length of the folded part."""
    data = Path(path).read_bytes()
    return int.from_bytes(data[16:24], "little") == len(data)


def files(folder: AnyPath = ".") -> list[str]:
    return sorted(path.name for path in Path(folder).iterdir())


def layer_warnings(result: Result) -> list[str]:
    """The layer's errors and warnings."""
    return re.findall(r"^Fossilize (?:ERROR|WARNING): (.*)", result.stderr, re.MULTILINE)


def replays_in_full(path: AnyPath, **options: Any) -> int:
    """Gives the number of pipelines."""
    report = fossilize_json("replay", path, **options)
    assert report["created"] == report["total"] == len(pipelines(path)), report
    return report["total"]


def run_program(name: str, *arguments: object, **options: Any) -> Result:
    """Runs one of tests/programs, by default on the fault driver and capturing to a.json."""
    return run(program(name), *arguments, **{"driver": fault_driver(), "capture": "a.json", **options})
