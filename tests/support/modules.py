"""Reading and changing the shader modules of an archive, through `unpack` and `pack`."""

import struct
import tempfile
from pathlib import Path
from typing import Callable, Iterator

import pytest

from harness import BUILD, AnyPath, fossilize, installed, run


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


def with_other_generator(code: bytes) -> bytes:
    """The same shader with other bytes, as a new release of its compiler would give."""
    return code[:8] + bytes([code[8] ^ 0x80]) + code[9:]


def write_builds(archive: AnyPath, same: AnyPath, other: AnyPath) -> None:
    """Writes the archive's modules to one folder as they are, and to another with_other_generator."""
    codes = module_codes(archive)
    for folder, edit in ((same, bytes), (other, with_other_generator)):
        Path(folder).mkdir()
        for name, code in codes.items():
            Path(folder, f"{name}.spv").write_bytes(edit(code))


def compile_glsl(path: AnyPath, kind: str, glsl: str, *options: str) -> Path:
    """`kind` is "vert", "frag" and so on. Equal text gives the same bytes as in a Handmade archive."""
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, f"shader.{kind}")
        source.write_text(f"#version 460\n{glsl}\n")
        run(installed("glslangValidator"), "-V", *options, source, "-o", path)
    return Path(path)


def opcodes(code: bytes) -> Iterator[tuple[int, int]]:
    """The position in words and the opcode of each instruction."""
    words = struct.unpack(f"<{len(code) // 4}I", code)
    at = 5
    while at < len(words):
        yield at, words[at] & 0xffff
        at += words[at] >> 16
