#!/usr/bin/env python3
"""Turn the Vulkan registry into the tables in generated/.

Usage: generate.py PATH/TO/vk.xml [OUTPUT_FOLDER]
"""

import sys
from pathlib import Path

from generator import emit
from generator.keys import Keys
from generator.model import Model
from generator.registry import Registry


def main(arguments: list[str]) -> int:
    if len(arguments) not in (1, 2):
        print(__doc__, file=sys.stderr)
        return 2
    checked_in = Path(__file__).parent / "generated"
    output = Path(arguments[1]) if len(arguments) == 2 else checked_in

    registry = Registry(Path(arguments[0]))
    keys = Keys(checked_in / "keys.txt", registry)
    files = emit.files(Model(registry, keys))
    files["keys.txt"] = keys.text()

    output.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (output / name).write_text(text, encoding="utf-8")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
