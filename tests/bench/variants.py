"""Makes an archive like a game's, with many pipelines over few shaders, from .foz files of real programs."""

import hashlib
import itertools
import json
import struct
import zlib
from pathlib import Path
from typing import Iterator, Sequence

HEADER_SIZE = 16
ENTRY = struct.Struct("<24s16s4I")  # Tag, hash, stored size, method, CRC, size.
COMPRESSED = 2
APPLICATION, GRAPHICS_PIPELINE, COMPUTE_PIPELINE, LINK = 0, 6, 7, 8
COMPARE_OPS, FRONT_FACES = range(8), range(2)


def read_entries(path: Path) -> Iterator[tuple[int, str, bytes]]:
    """The tag, hash and payload of each whole entry."""
    data = path.read_bytes()
    start = HEADER_SIZE
    while start + ENTRY.size <= len(data):
        tag, hash, size, method, _, _ = ENTRY.unpack_from(data, start)
        start += ENTRY.size + size
        if start <= len(data):
            stored = data[start - size:start]
            yield int(tag, 16), hash.decode(), zlib.decompress(stored) if method == COMPRESSED else stored


def vary(hash: str, payload: bytes) -> Iterator[tuple[str, bytes]]:
    document = json.loads(payload.rstrip(b"\0"))
    state = document["graphicsPipelines"][hash]
    state.update(flags=0, basePipelineHandle="0" * 16, basePipelineIndex=-1)  # The base's hash changes too.
    for compare_op, front_face in itertools.product(COMPARE_OPS, FRONT_FACES):
        state.get("depthStencilState", {})["depthCompareOp"] = compare_op
        state["rasterizationState"]["frontFace"] = front_face
        new_hash = hashlib.sha256(json.dumps(state).encode()).hexdigest()[:16]
        yield new_hash, json.dumps({**document, "graphicsPipelines": {new_hash: state}}, separators=(",", ":")).encode()


def write_variants(sources: Sequence[Path], output: Path) -> int:
    """Each graphics pipeline in 16 variants, as one application's. Gives the number of pipelines.

    They are in order of hash, so that the variants of one lie far apart."""
    entries: dict[tuple[int, str], bytes] = {}
    for source in sources:
        for tag, hash, payload in read_entries(source):
            if tag == GRAPHICS_PIPELINE:
                entries.update(((tag, new_hash), variant) for new_hash, variant in vary(hash, payload))
            elif tag != LINK and (tag != APPLICATION or source == sources[0]):
                entries[tag, hash] = payload
    with open(output, "wb") as file:
        file.write(sources[0].read_bytes()[:HEADER_SIZE])
        for (tag, hash), payload in sorted(entries.items()):
            stored = zlib.compress(payload, 1)
            head = ENTRY.pack(b"%024x" % tag, hash.encode(), len(stored), COMPRESSED, zlib.crc32(stored), len(payload))
            file.write(head + stored)
    return sum(tag in (GRAPHICS_PIPELINE, COMPUTE_PIPELINE) for tag, _ in entries)
