"""The model as C source."""

from . import choices
from .model import C_TYPES, Model, Row, Struct, mirror_name
from .registry import Origin, Registry

TERM_EXTENSIONS = 5  # FZ_TERM_EXTENSIONS


def constant(name: str) -> str:
    return "FZ_" + name.removeprefix("VK_")


def struct_id(name: str) -> str:
    return "FZ_STRUCT_" + name.removeprefix("Vk")


def enum_id(name: str) -> str:
    return "FZ_ENUM_" + name.removeprefix("Vk")


def extension_id(name: str) -> str:
    return "FZ_EXTENSION_" + name.removeprefix("VK_")


def minor_version(name: str) -> int:
    return int(name.rpartition("_")[2]) if name.startswith("VK_VERSION") else 0


def array(declaration: str, items: list[str]) -> list[str]:
    return [f"{declaration} = {{", *(f"    {item}," for item in items), "};", ""]


def enumeration(name: str, items: list[str]) -> list[str]:
    return [f"typedef enum {name} {{", *(f"    {item}," for item in items), f"}} {name};", ""]


class Origins:
    """Numbers the distinct origins. 0 is plain Vulkan 1.0."""

    def __init__(self, registry: Registry) -> None:
        self._registry = registry
        self._numbers: dict[tuple[tuple[int, tuple[str, ...]], ...], int] = {((0, ()),): 0}

    def number(self, origin: Origin) -> int:
        known = self._registry.extensions
        terms = {(max(map(minor_version, term), default=0), tuple(sorted(set(term) & known.keys())))
                 for term in origin if all(part in known or part.startswith("VK_VERSION") for part in term)}
        needed = [term for term in terms if not any(
            other != term and other[0] <= term[0] and set(other[1]) <= set(term[1]) for other in terms)]
        return self._numbers.setdefault(tuple(sorted(needed)), len(self._numbers))

    def of(self, name: str) -> int:
        return self.number(self._registry.origins[name])

    def source(self) -> list[str]:
        terms: list[str] = []
        origins = []
        for origin in self._numbers:
            origins.append(f"{{terms + {len(terms)}, {len(origin)}}}")
            for minor, extensions in origin:
                assert len(extensions) <= TERM_EXTENSIONS, extensions
                names = ", ".join(map(extension_id, extensions)) or "0"
                terms.append(f"{{{minor}, {len(extensions)}, {{{names}}}}}")
        return array("static const fz_term terms[]", terms) + array("const fz_origin fz_origins[]", origins)


def named_values(model: Model, enum: str) -> list[tuple[str, int]]:
    return sorted(model.registry.enum_values[enum].items(), key=lambda item: item[1] % 2**64)


def feature_names(model: Model) -> list[str]:
    return sorted({feature for struct in model.feature_structs for feature in struct.features})


def mirror_header(model: Model) -> list[str]:
    lines = ["#include <stddef.h>", "#include <stdint.h>", ""]
    stypes = {struct.stype for struct in model.mirrors.values() if struct.stype}
    stypes |= {struct.stype for struct in model.feature_structs}
    lines += [f"#define {constant(name)} {model.stype_value(name)}u" for name in sorted(stypes)] + [""]
    for enum in sorted(model.enums):
        for name, value in named_values(model, enum):
            literal = f"({value})" if enum == "VkResult" else f"{value}u" if value < 2**32 else f"{value}ull"
            lines.append(f"#define {constant(name)} {literal}")
    for struct in model.mirrors.values():
        name = mirror_name(struct.name)
        lines += ["", f"typedef {'union' if struct.is_union else 'struct'} {name} {{"]
        lines += [f"    {declaration};" for declaration in struct.declarations] + [f"}} {name};"]
    return lines


def ids_header(model: Model) -> list[str]:
    extensions = sorted(model.registry.extensions)
    return [
        f"#define FZ_REGISTRY_VERSION {model.registry.header_version}",
        f"#define FZ_FEATURE_STRUCT_COUNT {len(model.feature_structs)}", "",
        *enumeration("fz_struct_id", [struct_id(struct.name) for struct in model.structs] + ["FZ_STRUCT_COUNT"]),
        *enumeration("fz_enum_id", [*map(enum_id, sorted(model.enums)), "FZ_ENUM_COUNT"]),
        *enumeration("fz_extension_id", [*map(extension_id, extensions), "FZ_EXTENSION_COUNT"]),
        *enumeration("fz_feature_id", [f"FZ_FEATURE_{name}" for name in feature_names(model)] + ["FZ_FEATURE_COUNT"]),
    ]


def member_row(struct: Struct, row: Row) -> str:
    target, element = "0", C_TYPES.get(row.kind, mirror_name(row.target))
    if row.kind in ("STRUCT", "UNION"):
        target = struct_id(row.target)
    elif row.kind == "HANDLE":
        target = choices.HANDLES[row.target]
    elif row.target:
        target = enum_id(row.target)
    count = row.count if row.count.isdigit() else [other.name for other in struct.rows].index(row.count)
    flags = " | ".join(f"FZ_MEMBER_{flag}" for flag in sorted(set(row.flags))) or "0"
    selection = constant(row.selection) if row.selection else "0"
    return (f'{{"{row.name}", FZ_KEY("{row.key}"), FZ_KIND_{row.kind}, FZ_SHAPE_{row.shape}, {count}, {flags}, '
            f"offsetof({mirror_name(struct.name)}, {row.name}), sizeof({element}), {target}, {selection}}}")


def leads_to_handle(model: Model, row: Row) -> bool:
    if row.kind not in ("STRUCT", "UNION"):
        return row.kind == "HANDLE"
    target = model.mirrors[row.target]
    return any(leads_to_handle(model, inner)
               for name in (target.name, *target.chain) for inner in model.mirrors[name].rows)


def masks(model: Model, struct: Struct) -> str:
    """fz_struct's `words`, `branches` and `handles`."""
    word_kinds = ("U32", "BOOL", "ENUM", "FLAGS", "I32", "FLOAT")
    words = [row.shape == "VALUE" and row.kind in word_kinds for row in struct.rows]
    branches = [row.kind in ("STRUCT", "UNION") for row in struct.rows]
    assert not any(row.kind == "UNION" and leads_to_handle(model, row) for row in struct.rows), "see visit.c"
    handles = [leads_to_handle(model, row) for row in struct.rows]
    return ", ".join(hex(sum(bit << shift for shift, bit in enumerate(mask))) for mask in (words, branches, handles))


def structs_source(model: Model, origins: Origins) -> list[str]:
    lines = []
    descriptions = []
    for struct in model.structs:
        members = chain = "NULL"
        if struct.rows:
            members = f"members_of_{struct.name}"
            lines += array(f"static const fz_member {members}[]", [member_row(struct, row) for row in struct.rows])
        if struct.chain:
            chain = f"chain_of_{struct.name}"
            lines += array(f"static const uint16_t {chain}[]", [struct_id(name) for name in struct.chain])
        stype = f'"{struct.stype}", {constant(struct.stype)}' if struct.stype else "NULL, FZ_NO_STYPE"
        dropped = str(struct.name in choices.DROPPED).lower()
        descriptions.append(f'{{"{struct.name}", {stype}, sizeof({mirror_name(struct.name)}), '
                            f"{origins.of(struct.name)}, {members}, {chain}, {len(struct.rows)}, "
                            f"{len(struct.chain)}, {dropped}, {masks(model, struct)}}}")
    return lines + array("const fz_struct fz_structs[FZ_STRUCT_COUNT]", descriptions)


def enums_source(model: Model, origins: Origins) -> list[str]:
    lines = []
    descriptions = []
    for enum in sorted(model.enums):
        values = [f'{{"{name}", (uint64_t){constant(name)}, {origins.of(name)}}}'
                  for name, _ in named_values(model, enum)]
        if values:
            lines += array(f"static const fz_enum_value values_of_{enum}[]", values)
        descriptions.append(f'{{"{enum}", {f"values_of_{enum}" if values else "NULL"}, {len(values)}}}')
    return lines + array("const fz_enum fz_enums[FZ_ENUM_COUNT]", descriptions)


def features_source(model: Model, origins: Origins) -> list[str]:
    lines = array("const char *const fz_feature_names[FZ_FEATURE_COUNT]",
                  [f'"{name}"' for name in feature_names(model)])
    descriptions = []
    for struct in model.feature_structs:
        lines += array(f"static const fz_feature_member members_of_{struct.name}[]",
                       [f'{{"{member}", FZ_FEATURE_{feature}}}'
                        for member, feature in zip(struct.members, struct.features)])
        descriptions.append(f'{{"{struct.name}", "{struct.stype}", {constant(struct.stype)}, '
                            f"{origins.of(struct.name)}, {len(struct.members)}, members_of_{struct.name}}}")
    return lines + array("const fz_feature_struct fz_feature_structs[FZ_FEATURE_STRUCT_COUNT]", descriptions)


def extensions_source(model: Model, origins: Origins) -> list[str]:
    rows = [f'{{"{name}", {str(extension.is_device).lower()}, {minor_version(extension.promoted_to)}, '
            f"{origins.number(extension.depends)}}}" for name, extension in sorted(model.registry.extensions.items())]
    return array("const fz_extension fz_extensions[FZ_EXTENSION_COUNT]", rows)


def files(model: Model, headers: dict[str, list[str]], sources: dict[str, list[str]]) -> dict[str, str]:
    """The text of each file, with its notice and its include guard."""
    notice = f"/* Made by src/schema/generate.py from vk.xml revision {model.registry.header_version}. Do not edit. */"
    texts = {}
    for name, lines in headers.items():
        guard = "FZ_GENERATED_" + name.upper().replace(".", "_")
        texts[name] = "\n".join([notice, f"#ifndef {guard}", f"#define {guard}", "", *lines, "#endif", ""])
    for name, lines in sources.items():
        texts[name] = "\n".join([notice, '#include "schema/schema.h"', "", *lines])
    return texts
