"""What SPIR-V needs from a device, and where the device reports its limits."""

from xml.etree.ElementTree import Element

from . import choices
from .emit import Origins, array, enumeration
from .model import Model, mirror_name
from .registry import Origin, parse_depends
from .spirv import Grammar

# The registry names the structs of Vulkan 1.2; these older ones work on every device that has the property.
OLDER_PROPERTY_NAMES = {"subgroupSupportedOperations": "supportedOperations"}


def properties() -> list[tuple[str, str, str]]:
    """Struct, member and name of each property. Two structs may report the same one."""
    found = []
    for struct, members in choices.PROPERTIES.items():
        for text in members.split():
            member, _, name = text.partition("=")
            found.append((struct, member, name or member.replace("[", "_").replace("]", "").replace(".", "_")))
    return found


def provider(enable: Element) -> Origin:
    return parse_depends(enable.get("version") or enable.get("extension") or enable.attrib["requires"])


def feature_of(model: Model, enable: Element) -> tuple[str, Origin]:
    """A feature counts through any struct that enables it, not only the one that the registry names."""
    name = model.registry.resolve(enable.attrib["struct"])
    for struct in model.feature_structs:
        if struct.name == name:
            feature = struct.features[struct.members.index(enable.attrib["feature"])]
            return feature, {term for other in model.feature_structs if feature in other.features
                             for term in model.registry.origins[other.name]}
    return "COUNT", set()  # Provisional.


def capability_row(model: Model, origins: Origins, enable: Element) -> str:
    feature, origin, property_name, bits = "COUNT", provider(enable), "COUNT", 0
    if "feature" in enable.attrib:
        feature, origin = feature_of(model, enable)
    elif "property" in enable.attrib:
        property_name = OLDER_PROPERTY_NAMES.get(enable.attrib["member"], enable.attrib["member"])
        value = model.registry.resolve(enable.attrib["value"])
        bits = 1 if value == "VK_TRUE" else model.registry.enum_values["VkSubgroupFeatureFlagBits"][value]
    return f"{origins.number(origin)}, FZ_FEATURE_{feature}, FZ_PROPERTY_{property_name}, {bits}"


def ids(model: Model) -> list[str]:
    names = dict.fromkeys(name for _, _, name in properties())
    value_count = sum(len(model.registry.enum_values[enum]) for enum in model.enums)
    return [f"#define FZ_ENUM_VALUE_COUNT {value_count}", "",
            *enumeration("fz_property_id", [f"FZ_PROPERTY_{name}" for name in names] + ["FZ_PROPERTY_COUNT"])]


def counted(element: str, name: str, rows: list[str]) -> list[str]:
    return array(f"const {element} {name}[]", rows) + [f"const size_t {element}_count = {len(rows)};", ""]


def source(model: Model, origins: Origins, grammar: Grammar) -> list[str]:
    root = model.registry.root
    numbers = grammar.values("Capability")
    numbered = [item for item in root.findall("spirvcapabilities/*") if item.attrib["name"] in numbers]
    capabilities = sorted(numbered, key=lambda item: numbers[item.attrib["name"]])
    enables = [f'{{"{item.attrib["name"]}", {numbers[item.attrib["name"]]}, {capability_row(model, origins, enable)}}}'
               for item in capabilities for enable in item]
    extensions = [f'{{"{item.attrib["name"]}", {origins.number(set().union(*map(provider, item)))}}}'
                  for item in sorted(root.findall("spirvextensions/*"), key=lambda item: item.attrib["name"])]
    locations = [f"{{FZ_PROPERTY_{name}, {origins.of(struct)}, {model.stype_value(model.mirrors[struct].stype)}, "
                 f"sizeof({mirror_name(struct)}), offsetof({mirror_name(struct)}, {member})}}"
                 for struct, member, name in properties()]
    names = dict.fromkeys(name for _, _, name in properties())
    results = grammar.result_words()
    return [
        '#include "schema/requirements.h"', "",
        *counted("fz_spirv_capability", "fz_spirv_capabilities", enables),
        *counted("fz_spirv_extension", "fz_spirv_extensions", extensions),
        *array("const uint8_t fz_spirv_result_words[]", [f"[{opcode}] = {word}" for opcode, word in results.items()]),
        f"const size_t fz_spirv_result_word_count = {max(results) + 1};", "",
        *counted("fz_property_location", "fz_property_locations", locations),
        *array("const char *const fz_property_names[FZ_PROPERTY_COUNT]", [f'"{name}"' for name in names]),
    ]
