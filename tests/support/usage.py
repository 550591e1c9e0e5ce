"""Traces of made-up runs, for the commands that count what was played. Times are microseconds from the start."""

import json
from pathlib import Path
from typing import Any, Sequence

from archives import objects
from harness import AnyPath

Event = dict[str, Any]
START = 5_000_000


def ids_of(archive: AnyPath) -> list[str]:
    return [id for _, _, id in objects(archive, "graphicsPipelines")]


def create(ids: Sequence[str], **arguments: Any) -> Event:
    return {"ph": "X", "cat": "create", "ts": START, "dur": 1, "args": {"ids": list(ids), "result": 0, **arguments}}


def bind(id: str, time: int) -> Event:
    return {"ph": "i", "cat": "bind", "ts": START + time, "args": {"id": id}}


def scene(name: str, time: int) -> Event:
    return {"ph": "i", "cat": "scene", "ts": START + time, "name": name}


def write_run(path: AnyPath, run: int, *events: Event) -> Path:
    first = {"ph": "M", "name": "fossilize_run", "args": {"version": 1, "run": f"{run:016x}", "startUs": START}}
    Path(path).write_text("[\n" + ",\n".join(json.dumps({"pid": 1, "tid": 1, **event}) for event in (first, *events)))
    return Path(path)
