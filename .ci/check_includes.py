#!/usr/bin/env python3
"""Checks that each #include of the given files is one that docs/architecture.md allows for its folder."""

import re
import sys
from pathlib import Path
from typing import Optional

CORE = ["src/record"]
TOOLS = ["cli/results", "cli/gpu", "cli/spirv"]

# A folder may include those that it names here, and whatever they may include.
DEPENDENCIES: dict[str, list[str]] = {
    "src/base": [],
    "src/schema": ["src/base"],
    "src/object": ["src/schema"],
    "src/encoding": ["src/base"],
    "src/json": ["src/object", "src/encoding"],
    "src/archive": ["src/json"],
    "src/container": ["src/archive"],
    "src/trace": ["src/json"],
    "src/record": ["src/container", "src/trace"],
    "src/spirv": ["src/schema"],
    "src/format": ["src/record", "src/spirv"],
    "src/device": ["src/object", "src/spirv"],
    "src/replay": ["src/device", "src/record"],
    "src/engine": ["src/replay", "src/format"],
    "layer": CORE,
    "cli/os": ["src/base"],
    "cli/common": ["cli/os", "src/json"],
    "cli/archive": ["cli/common", "src/format", "src/device"],
    "cli/spirv": ["cli/pool", "src/spirv"],
    "cli/pool": ["cli/archive"],
    "cli/gpu": ["cli/pool", "src/replay"],
    "cli/results": ["cli/archive"],
    "cli/commands": TOOLS,
    "cli/commands/stats": ["cli/commands/replay"],  # stats is built on replay.
    "cli/main": ["cli/common"],
}


def folder_of(path: str) -> Optional[str]:
    """Each command counts as a folder of its own. None is a file outside the tree, such as a test."""
    match = re.match(r"cli/commands/\w+|(src|cli)/\w+|layer(?=/)", path)
    return match.group() if match else None


def allowed_in(folder: str) -> set[str]:
    direct = DEPENDENCIES.get(folder, TOOLS if folder.startswith("cli/commands/") else [])
    return {folder}.union(*map(allowed_in, direct))


def violations(path: Path) -> list[str]:
    folder = folder_of(path.as_posix())
    if not folder:
        return []
    if folder not in DEPENDENCIES and not folder.startswith("cli/commands/"):
        return [f"{path}: {folder} is not a folder of the tree; add it to {__file__} and docs/architecture.md"]
    found = []
    for number, line in enumerate(path.read_text().splitlines(), 1):
        match = re.match(r'\s*#\s*include\s*["<](.+)[">]', line)
        candidates = [root / match[1] for root in (path.parent, Path("src"), Path())] if match else []
        header = next((candidate.resolve() for candidate in candidates if candidate.is_file()), None)
        target = header and folder_of(header.relative_to(Path.cwd()).as_posix())
        if target and target not in allowed_in(folder):
            found.append(f"{path}:{number}: {folder} may not include from {target}")
    return found


if __name__ == "__main__":
    sys.exit("\n".join(line for name in sys.argv[1:] for line in violations(Path(name))) or None)
