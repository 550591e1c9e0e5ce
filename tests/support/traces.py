"""Reads the traces that the layer writes, without the product's help."""

import json
from pathlib import Path
from typing import Any

from harness import AnyPath

Event = dict[str, Any]


def read_trace(path: AnyPath, is_closed: bool = True) -> list[Event]:
    """Also checks that the events of each track nest, and that the frames are numbered in order."""
    text = Path(path).read_text()
    assert text.endswith("\n]\n") == is_closed
    trace: list[Event] = json.loads(text if is_closed else text[:text.rindex(",\n")] + "]")
    open_ends: dict[int, list[int]] = {}
    spans = [(round(event["ts"] * 1000), -round(event["dur"] * 1000), event["tid"])
             for event in trace if event["ph"] == "X"]
    for start, negative_length, track in sorted(spans):
        ends = open_ends[track] = [end for end in open_ends.get(track, []) if end > start]
        assert all(start - negative_length <= end for end in ends)
        ends.append(start - negative_length)
    numbers = [frame["args"]["number"] for frame in events(trace, "frame")]
    assert numbers == list(range(1, len(numbers) + 1))
    return trace


def events(trace: list[Event], category: str) -> list[Event]:
    return [event for event in trace if event.get("cat") == category]


def created_ids(trace: list[Event]) -> list[str]:
    return [id for event in events(trace, "create") for id in event["args"]["ids"]]
