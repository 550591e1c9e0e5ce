"""Writes and takes apart archives without the product's help, so that a test can put any fault in one."""

import json
import struct
import zlib
from pathlib import Path
from typing import Any, Iterator, Optional

from harness import AnyPath, fossilize_json, shader

FOZ_HEADER = b"\x81FOSSILIZEDB\0\0\0\6"
FOZ_TAGS = {"samplers": 1, "setLayouts": 2, "pipelineLayouts": 3, "shaderModules": 4, "computePipelines": 7}
MODULE_HASH, LAYOUT_HASH, FIRST_PIPELINE_HASH = 0xD0DE000000000001, 0x1A70000000000001, 0xF1BE000000000000


def varints(code: bytes) -> bytes:
    coded = bytearray()
    for (word,) in struct.iter_unpack("<I", code):
        while word >= 0x80:
            coded.append(word & 0x7F | 0x80)
            word >>= 7
        coded.append(word)
    return bytes(coded)


def compute_pipeline(number: int, layout: Any, module: Any, none: Any = 0) -> dict[str, Any]:
    """`number`, from 0 to 7, makes it distinct."""
    constants = {"dataSize": 4, "data": "A" + "AQgw"[number % 4] + "A" + "AB"[number // 4] + "AA==",
                 "mapEntries": [{"offset": 0, "size": 4, "constantID": 0}]}
    stage = {"flags": 0, "stage": 32, "module": module, "name": "main", "specializationInfo": constants}
    return {"flags": 0, "layout": layout, "basePipelineHandle": none, "basePipelineIndex": 0, "stage": stage}


def sample_document(count: int = 2) -> tuple[dict[str, Any], bytes]:
    """The JSON and the code block of a 2018 container with `count` compute pipelines."""
    code = shader("workload.comp").read_bytes()
    coded = varints(code)
    module = {"flags": 0, "codeSize": len(code), "codeBinaryOffset": 0, "codeBinarySize": len(coded)}
    return {
        "version": 1,
        "pipelineLayouts": [{"hash": LAYOUT_HASH, "flags": 0, "pushConstantRanges": [], "setLayouts": []}],
        "shaderModules": [{"hash": MODULE_HASH, **module}],
        "computePipelines": [{"hash": FIRST_PIPELINE_HASH + i, **compute_pipeline(i, 1, 1)} for i in range(count)],
    }, coded


def container(document: Any, code: bytes = b"") -> bytes:
    text = document if isinstance(document, bytes) else json.dumps(document).encode()
    chunks = b"JSON    " + struct.pack("<Q", len(text)) + text + b"SPIR-V  " + struct.pack("<Q", len(code)) + code
    return b"FOSSILIZE0000001" + struct.pack("<Q", 24 + len(chunks)) + chunks


def container_json(path: AnyPath) -> Any:
    data = Path(path).read_bytes()
    return json.loads(data[40:40 + struct.unpack_from("<Q", data, 32)[0]])


def foz_entry(tag: int, hash: int, payload: bytes, size: Optional[int] = None) -> bytes:
    """Compressed and with a CRC. `size` is what it claims to inflate to."""
    stored = zlib.compress(payload)
    sizes = struct.pack("<4I", len(stored), 2, zlib.crc32(stored), len(payload) if size is None else size)
    return f"{tag:024x}{hash:016x}".encode() + sizes + stored


def foz_object(type: str, hash: int, state: Any, code: bytes = b"") -> bytes:
    text = json.dumps({"version": 6, type: {f"{hash:016x}": state}}, separators=(",", ":")).encode()
    return foz_entry(FOZ_TAGS[type], hash, text + (b"\0" + code if code else b""))


def foz_pipeline(number: int, **changes: Any) -> bytes:
    state = compute_pipeline(number, f"{LAYOUT_HASH:016x}", f"{MODULE_HASH:016x}", "0" * 16)
    return foz_object("computePipelines", FIRST_PIPELINE_HASH + number, {**state, **changes})


def foz_dependencies(code: Optional[bytes] = None) -> bytes:
    """The layout and the module that foz_pipeline refers to."""
    code = shader("workload.comp").read_bytes() if code is None else code
    module = {"varintOffset": 0, "varintSize": len(varints(code)), "codeSize": len(code), "flags": 0}
    layout = foz_object("pipelineLayouts", LAYOUT_HASH, {"flags": 0, "pushConstantRanges": [], "setLayouts": []})
    return layout + foz_object("shaderModules", MODULE_HASH, module, varints(code))


def foz_entries(data: bytes) -> Iterator[tuple[int, str, int, int]]:
    """The tag, hash, start and end of each entry."""
    start = len(FOZ_HEADER)
    while start < len(data):
        end = start + 56 + struct.unpack_from("<I", data, start + 40)[0]
        yield int(data[start:start + 24], 16), data[start + 24:start + 40].decode(), start, end
        start = end


def write(path: AnyPath, *parts: bytes) -> Path:
    Path(path).write_bytes(b"".join(parts))
    return Path(path)


def counts(path: AnyPath) -> dict[str, int]:
    """The number of objects of each type that the archive has any of."""
    return {type: count for type, count in fossilize_json("info", path)["counts"].items() if count}


def objects(path: AnyPath, type: Optional[str] = None) -> list[tuple[str, str, str]]:
    """The type, hash and id of each, in the order of `fossilize list`."""
    rows = fossilize_json("list", path)
    return [(row["type"], row["hash"], row["id"]) for row in rows if type in (None, row["type"])]


def hashes(path: AnyPath, type: str = "graphicsPipelines") -> list[str]:
    return [hash for _, hash, _ in objects(path, type)]
