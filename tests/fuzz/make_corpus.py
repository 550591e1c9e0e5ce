#!/usr/bin/env python3
"""Writes the seeds of the fuzz corpus, with the tools and test programs of a build folder."""

import base64
import json
import os
import re
import struct
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path
from typing import Iterator

CORPUS = Path(__file__).resolve().parent / "corpus"
BUILD = Path(sys.argv[1]).resolve()
SEPARATOR = b"\n--\n"
SCENES = {
    "libraries": "scenes", "raytracing": "scenes", "ycbcr": "scenes", "derivatives": "scenes",
    "render-pass2": "scenes", "linked-shaders": "recent_scenes",
}


def fossilize(*arguments: str) -> None:
    subprocess.run([BUILD / "cli/fossilize", *arguments], check=True)


def capture(path: str, program: str, *arguments: str, faults: str = "") -> None:
    subprocess.run([BUILD / "tests/programs" / program, *arguments], check=not faults, env={
        "VK_ICD_FILENAMES": str(BUILD / "tests/fault_driver/fault_driver.json"), "FAULT_DRIVER_FAULTS": faults,
        "VK_LAYER_PATH": str(BUILD / "layer"), "VK_INSTANCE_LAYERS": "VK_LAYER_fossilize", "FOSSILIZE_DUMP_PATH": path,
    })


def save(target: str, name: str, *pieces: bytes) -> None:
    (CORPUS / target).mkdir(parents=True, exist_ok=True)
    (CORPUS / target / name).write_bytes(SEPARATOR.join(pieces))


def chunks_without_checks(container: bytes) -> tuple[bytes, bytes]:
    """With its ids and checksum, nearly every mutation would be refused at once."""
    end = 40 + struct.unpack_from("<Q", container, 32)[0]
    return re.sub(rb'"(id|checksum)":"\w+",', b"", container[40:end]), container[end + 16:]


def increments(live: bytes) -> Iterator[bytes]:
    start = struct.unpack_from("<Q", live, 16)[0]
    while start < len(live):
        end = start + 40 + sum(struct.unpack_from("<2I", live, start + 20))
        yield live[start:end]
        start = end


def foz_pieces(foz: bytes) -> Iterator[bytes]:
    start = 16
    while start < len(foz):
        size, method = struct.unpack_from("<2I", foz, start + 40)
        payload = foz[start + 56:start + 56 + size]
        yield foz[start:start + 40] + (zlib.decompress(payload) if method == 2 else payload)
        start += 56 + size


def unpacked_files(folder: Path) -> Iterator[bytes]:
    for path in sorted(folder.rglob("*.*")):
        content = path.read_bytes()
        yield f"{path.relative_to(folder)}\n".encode() + (content[:40] if path.suffix == ".spv" else
                                                          re.sub(rb"\n +", b"", content))


def save_scene(name: str) -> None:
    capture(name, SCENES[name], name)
    save("container", name, *chunks_without_checks(Path(name).read_bytes()))
    if name in ("raytracing", "ycbcr", "render-pass2"):
        fossilize("convert", name, "-o", "scene.foz")
        save("foz", name, *foz_pieces(Path("scene.foz").read_bytes()))
    if name in ("libraries", "linked-shaders"):
        fossilize("unpack", name, "-o", f"{name}.unpacked")
        save("pack", name, *unpacked_files(Path(f"{name}.unpacked")))


def save_killed_workload() -> None:
    capture("live", "workload", "--count", "2", "--compute", faults="kill@pipeline,spec=1")
    live = Path("live").read_bytes()
    save("container", "live", live)
    save("increments", "killed", *increments(live))
    for target, name in [("container", "folded"), ("container", "folded.zst"), ("foz", "whole.foz")]:
        fossilize("convert", "live", "-o", name)
        save(target, name, Path(name).read_bytes())
    fossilize("unpack", "live", "-o", "unpacked")
    save("pack", "killed", *unpacked_files(Path("unpacked")))


def save_released_forms() -> None:
    """These keep their ids, which a module without code and the usage need."""
    released = CORPUS.parents[1] / "compatibility"
    without_code = (released / "format-3/folded.json").read_bytes()
    end = 40 + struct.unpack_from("<Q", without_code, 32)[0]
    save("container", "without-code", re.sub(rb'"checksum":"\w+",', b"", without_code[40:end]), b"")
    save("container", "without-code.zst", (released / "format-3/shipped.zst").read_bytes())
    save("foz", "usage", *foz_pieces((released / "format-usage/stream.foz").read_bytes()))
    save("increments", "names", *increments((released / "format-names/live.json").read_bytes()))
    save("increments", "misses", *increments((released / "format-usage/live.json").read_bytes()))


def save_small_seeds() -> None:
    text, code = chunks_without_checks(Path("folded").read_bytes())
    save("scanner", "document", text)
    save("scanner", "escapes", rb'{"a":"}\"{\\","b":[{},{"c":"' + b"\\\\" * 40 + b'"}]} {')
    save("varint", "module", code)
    save("varint", "long-forms", b"\xff\xff\xff\xff\x0f\x80\x80\x00\x80\x80\x80\x80\x80\x01")
    save("pack", "utf-16", b"pipelineLayouts/a.json\n" + '{"name":"\U0001f3ae",\r\n"flags":0}'.encode("utf-16"))
    for size in (10, 11, 12):
        save("base64", f"{size}-bytes", base64.b64encode(code[:size]))


def save_traces() -> None:
    events = [
        {"ph": "M", "name": "fossilize_run", "args": {"version": 1, "run": "1f", "startUs": 0}},
        {"ph": "M", "name": "fossilize_device", "args": {"device": "\U0001f3ae", "driver": "b"}},
        *({"ph": "X", "cat": "frame", "ts": start, "dur": length, "args": {"number": start, "threads": [1, 2]}}
          for start, length in [(10, 10), (20, 50), (70, 10), (80, 10), (90, 40), (130, 10)]),
        {"ph": "X", "cat": "create", "name": "water", "tid": 1, "ts": 21.5, "dur": 30,
         "args": {"ids": ["a", "b"], "result": -1, "failed": ["b"], "libraries": ["c"], "unrecorded": 1}},
        {"ph": "X", "cat": "create", "tid": 3, "ts": 60, "dur": 5,
         "args": {"ids": ["d"], "libraries": ["c"], "optimized": True, "prewarm": False}},
        {"ph": "X", "cat": "wait", "tid": 2, "ts": 30, "dur": 5, "args": {"ids": ["e"]}},
        {"ph": "i", "cat": "bind", "ts": 91, "args": {"id": "d"}},
        {"ph": "i", "cat": "scene", "name": "loading", "ts": 135},
    ]
    save("trace", "killed", ("[\n" + "".join(json.dumps(event) + ",\n" for event in events))[:-9].encode())
    save("trace", "object", json.dumps({"unit": "ms", "traceEvents": events[::-1], "more": None}).encode())
    save("trace", "utf-16", json.dumps(events[:3], indent=1, ensure_ascii=False).encode("utf-16"))


with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    for scene in SCENES:
        save_scene(scene)
    save_killed_workload()
    save_released_forms()
    save_small_seeds()
    save_traces()
