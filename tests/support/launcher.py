"""A launcher for `fossilize-replay --master-process`, as docs/launchers.md describes one.

    with launch("a.foz", driver=fault_driver()) as launcher:
        launcher.send("RUNNING_TARGET 1")
        assert launcher.wait() == 0 and launcher.block["created"] == 10
"""

import contextlib
import mmap
import os
import re
import select
import socket
import struct
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator, Sequence

from harness import BUILD, start

REPLAY = BUILD / "cli/fossilize-replay"
COOKIE, RING_OFFSET = 0x19BCDE1D, 4096
OFFSETS = {
    "cookie": 0, "lock": 4, "modules created": 8, "created": 12, "skipped": 24, "cached": 36, "clean deaths": 48,
    "dirty deaths": 52, "parsed": 56, "unparsable": 68, "modules missing": 80, "queued": 84, "modules queued": 96,
    "modules banned": 100, "modules invalid": 104, "started": 108, "complete": 112, "planned": 116, "running": 128,
    "slots": 132, "resident": 140, "shared": 1164, "heartbeats": 2188, "written": 3220, "read": 3224,
    "read position": 3228, "ring offset": 3236, "ring size": 3240,
}


class Block:
    def __init__(self, ring_size: int = 65536) -> None:
        self.descriptor = os.memfd_create("block")
        os.ftruncate(self.descriptor, RING_OFFSET + ring_size)
        self.bytes = mmap.mmap(self.descriptor, 0)
        self["cookie"], self["ring offset"], self["ring size"] = COOKIE, RING_OFFSET, ring_size

    def values(self, name: str, count: int) -> list[int]:
        return list(struct.unpack_from(f"={count}i", self.bytes, OFFSETS[name]))

    def __getitem__(self, name: str) -> int:
        """For a count of pipelines, that of the graphics pipelines."""
        return self.values(name, 1)[0]

    def __setitem__(self, name: str, value: int) -> None:
        struct.pack_into("=i", self.bytes, OFFSETS[name], value)

    def take_records(self) -> list[str]:
        """Python cannot take the lock atomically. The writer adds to `written` last, so reading is safe without."""
        records = []
        while self["read"] < self["written"]:
            at = RING_OFFSET + self["read position"]
            records.append(self.bytes[at:at + 64].partition(b"\0")[0].decode().strip())
            self["read position"] = (self["read position"] + 64) % self["ring size"]
            self["read"] += 64
        return records

    def outcomes(self, column: int = 0) -> dict[str, int]:
        """The counts that are not 0. The columns are graphics, compute and ray tracing."""
        counts = {name: self.values(name, 3)[column] for name in ("planned", "created", "skipped", "cached")}
        return {name: count for name, count in counts.items() if count}


@dataclass
class Launcher:
    process: "subprocess.Popen[str]"
    block: Block
    control: socket.socket
    end_pipe: int

    def send(self, command: str) -> None:
        self.control.send(command.encode())

    def states(self) -> list[str]:
        """The state letters of the live workers in the replayer's process group."""
        found = []
        for path in Path("/proc").glob("[0-9]*/stat"):
            with contextlib.suppress(OSError):
                state, _, group = path.read_text().rpartition(")")[2].split()[:3]
                if int(group) == self.process.pid != int(path.parent.name) and state != "Z":
                    found.append(state)
        return found

    def wait(self) -> int:
        """As a real launcher does: until every process has closed its copy of a pipe."""
        assert select.select([self.end_pipe], [], [], 60)[0], "a process of the replayer is still there"
        status = self.process.wait(10)
        assert not re.search(r"(ERROR|WARNING): \w+Sanitizer|: runtime error: ", self.log()), self.log()
        return status

    def log(self) -> str:
        return Path("launcher.log").read_text()


@contextlib.contextmanager
def launch(*arguments: object, commands: Sequence[str] = (), ring_size: int = 65536,
           **options: Any) -> Iterator[Launcher]:
    """`commands` are waiting when the replayer starts. The options are those of start()."""
    block = Block(ring_size)
    ours, theirs = socket.socketpair(socket.AF_UNIX, socket.SOCK_SEQPACKET)
    ours.shutdown(socket.SHUT_RD)
    for command in commands:
        ours.send(command.encode())
    reader, writer = os.pipe()
    words = ["--master-process", "--quiet-slave", "--shmem-fd", block.descriptor, "--control-fd", theirs.fileno()]
    with ours, open(reader), open("launcher.log", "w") as log, \
            start(REPLAY, *arguments, *words, "--device-index", 0, stdout=log, stderr=log,
                  pass_fds=[block.descriptor, theirs.fileno(), writer], **options) as process:
        theirs.close()
        os.close(writer)
        os.close(block.descriptor)
        yield Launcher(process, block, ours, reader)


def launch_and_wait(*arguments: object, **options: Any) -> Block:
    """For a run that must end with the status 0, and complete."""
    with launch(*arguments, **options) as launcher:
        assert (launcher.wait(), launcher.block["started"], launcher.block["complete"]) == (0, 1, 1), launcher.log()
        return launcher.block
