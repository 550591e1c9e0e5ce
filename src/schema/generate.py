#!/usr/bin/env python3
"""Turn the Vulkan registry into the tables in generated/.

Usage: generate.py PREFIX/share/vulkan/registry/vk.xml [OUTPUT_FOLDER]

SPIRV-Headers, as new as the registry, must be installed under the same prefix.
"""

import sys
from pathlib import Path

from generator import emit, formats, requirements, spellings
from generator.keys import Keys
from generator.model import Model
from generator.registry import Registry
from generator.spirv import Grammar


def main(arguments: list[str]) -> int:
    if len(arguments) not in (1, 2):
        print(__doc__, file=sys.stderr)
        return 2
    checked_in = Path(__file__).parent / "generated"
    output = Path(arguments[1]) if len(arguments) == 2 else checked_in

    registry = Registry(Path(arguments[0]))
    keys = Keys(checked_in / "keys.txt", registry)
    model = Model(registry, keys)
    grammar = Grammar(Path(arguments[0]))
    grammar.check_is_as_new_as(registry)
    origins = emit.Origins(registry)
    headers = {
        "mirror.h": emit.mirror_header(model),
        "ids.h": emit.ids_header(model) + requirements.ids(model),
        "spirv.h": grammar.header(),
    }
    sources = {
        "structs.c": emit.structs_source(model, origins),
        "enums.c": emit.enums_source(model, origins),
        "features.c": emit.features_source(model, origins),
        "extensions.c": emit.extensions_source(model, origins),
        "requirements.c": requirements.source(model, origins, grammar),
        "spellings.c": spellings.source(model),
        "formats.c": formats.source(model, grammar),
        "origins.c": origins.source(),  # Last, because the others add origins.
    }
    files = emit.files(model, headers, sources)
    files["keys.txt"] = keys.text()

    output.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (output / name).write_text(text, encoding="utf-8")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
