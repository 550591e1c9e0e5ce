"""Older names for what was promoted lately, so that exported C builds with older headers too."""

from .emit import array
from .model import Model
from .registry import for_vulkan

# Our oldest headers, 1.3.239, have Vulkan 1.3 and almost no extension with a number as high as this.
FIRST_LATE_EXTENSION = 500


def ages(model: Model) -> dict[str, int]:
    """For each name, the number of the first extension that has it; 0 for Vulkan 1.0 to 1.3."""
    root = model.registry.root
    providers = [(int(item.attrib["number"]), item) for item in root.findall("extensions/extension")
                 if item.attrib["name"] in model.registry.extensions]
    providers += [(0 if float(item.attrib["number"]) < 1.4 else 10_000, item)
                  for item in root.findall("feature") if for_vulkan(item)]
    found: dict[str, int] = {}
    for number, provider in providers:
        for item in provider.findall("require/*"):
            if item.tag in ("type", "enum") and not item.get("deprecated"):
                found[item.attrib["name"]] = min(number, found.get(item.attrib["name"], number))
    for enum, values in model.registry.enum_values.items():
        for name in values:  # An enum's own values are as old as it is.
            found.setdefault(name, found.get(enum, 0))
    return found


def source(model: Model) -> list[str]:
    registry = model.registry
    used = {name for struct in model.mirrors.values() for name in (struct.name, struct.stype)}
    used |= {name for features in model.feature_structs for name in (features.name, features.stype)}
    used |= {name for enum in model.enums for name in registry.enum_values[enum]}
    age = ages(model)
    oldest: dict[str, str] = {}
    for alias in sorted(age, key=lambda name: (age[name], name)):
        oldest.setdefault(registry.resolve(alias), alias)
    rows = [f'{{"{name}", "{oldest[name]}"}}' for name in sorted(used)
            if age.get(name, 0) >= FIRST_LATE_EXTENSION and oldest[name] != name]
    return ['#include "schema/spellings.h"', "", *array("const fz_spelling fz_older_spellings[]", rows),
            f"const size_t fz_older_spelling_count = {len(rows)};", ""]
