"""Reading and changing the shader modules of an archive, through `unpack` and `pack`."""

import struct
import tempfile
from pathlib import Path
from typing import Callable, Iterator

import pytest

from harness import BUILD, AnyPath, fossilize


def _skip_unless_built_with(definition: str, library: str) -> None:
    if f"-D{definition}=0" in (BUILD / "compile_commands.json").read_text():
        pytest.skip(f"this build lacks {library}")


@pytest.fixture(scope="session")
def spirv_tools() -> None:
    _skip_unless_built_with("CLI_HAVE_SPIRV_TOOLS", "SPIRV-Tools")


@pytest.fixture(scope="session")
def spirv_cross() -> None:
    _skip_unless_built_with("CLI_HAVE_SPIRV_CROSS", "SPIRV-Cross")


def _unpack_modules(archive: AnyPath, folder: str) -> list[Path]:
    fossilize("unpack", archive, "-o", folder)
    return sorted(Path(folder, "shaderModules").glob("*.spv"))


def module_codes(archive: AnyPath) -> dict[str, bytes]:
    """By hash, which ends the name of each file."""
    with tempfile.TemporaryDirectory() as folder:
        return {path.stem[-16:]: path.read_bytes() for path in _unpack_modules(archive, folder)}


def replace_module(archive: AnyPath, output: AnyPath, index: int, edit: Callable[[bytes], bytes]) -> str:
    """Gives the hash that the module has in the output."""
    with tempfile.TemporaryDirectory() as folder:
        path = _unpack_modules(archive, folder)[index]
        code = edit(path.read_bytes())
        path.write_bytes(code)
        fossilize("pack", folder, "-o", output)
    return next(name for name, found in module_codes(output).items() if found == code)


def opcodes(code: bytes) -> Iterator[tuple[int, int]]:
    """The position in words and the opcode of each instruction."""
    words = struct.unpack(f"<{len(code) // 4}I", code)
    at = 5
    while at < len(words):
        yield at, words[at] & 0xffff
        at += words[at] >> 16
