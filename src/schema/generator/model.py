"""The structs, rows and features that the tables describe, worked out from the registry."""

import re
from dataclasses import dataclass, field, replace
from xml.etree.ElementTree import Element

from . import choices
from .keys import Keys
from .registry import Registry

SCALARS = {  # C type: kind
    "uint16_t": "U16", "uint32_t": "U32", "int32_t": "I32", "uint64_t": "U64", "size_t": "SIZE",
    "float": "FLOAT", "VkBool32": "BOOL", "VkSampleMask": "U32", "VkDeviceSize": "U64",
    "VkDeviceAddress": "U64", "uint8_t": "BYTES", "void": "BYTES", "char": "STRING",
    "int64_t": "U64",  # Only in a property struct, where its sign does not matter.
}
C_TYPES = {  # kind: the mirror's type
    "U16": "uint16_t", "U32": "uint32_t", "I32": "int32_t", "U64": "uint64_t", "SIZE": "size_t",
    "FLOAT": "float", "BOOL": "uint32_t", "ENUM": "uint32_t", "FLAGS": "uint32_t", "FLAGS64": "uint64_t",
    "HANDLE": "uint64_t", "BYTES": "uint8_t", "STRING": "const char *",
}


@dataclass
class Row:
    """One fz_member."""
    name: str
    key: str
    kind: str
    target: str  # The struct, enum or handle type.
    shape: str = "VALUE"
    count: str = "0"  # A fixed length, or the name of the counting or selecting member.
    selection: str = ""
    flags: list[str] = field(default_factory=list)


@dataclass
class Struct:
    name: str
    is_union: bool
    stype: str
    declarations: list[str]
    uses: list[str]
    rows: list[Row] = field(default_factory=list)
    chain: list[str] = field(default_factory=list)


@dataclass
class FeatureStruct:
    name: str
    stype: str
    members: list[str]
    features: list[str]


def mirror_name(name: str) -> str:
    return "Fz" + name.removeprefix("Vk")


def default_key(name: str) -> str:
    return re.sub(r"^p+([A-Z])", lambda match: match[1].lower(), name)


def text_of(member: Element) -> str:
    parts = [member.text or ""]
    for child in member:
        parts += [child.text or "" if child.tag != "comment" else "", child.tail or ""]
    return " ".join("".join(parts).split())


class Model:
    def __init__(self, registry: Registry, keys: Keys) -> None:
        self.registry = registry
        self.keys = keys
        self.enums: set[str] = set(choices.NAMED_ENUMS)
        self.mirrors: dict[str, Struct] = {}
        for xml in choices.OWN_TYPES:
            registry.add_type(xml)
        registry.enum_values["VkStructureType"]["VK_STRUCTURE_TYPE_SHADER_SET"] = choices.SHADER_SET_STYPE
        self.structs = self._reachable_structs()
        for name in [*choices.MIRRORED_ONLY, *choices.PROPERTIES]:
            self._mirror(name)
        self.feature_structs = self._feature_structs()

    def stype_value(self, stype: str) -> int:
        return self.registry.enum_values["VkStructureType"][self.registry.resolve(stype)]

    def _classify(self, type_name: str) -> tuple[str, str]:
        """The kind and target of a C type."""
        name = self.registry.resolve(type_name)
        if name in SCALARS:
            return SCALARS[name], ""
        element = self.registry.types[name]
        category = element.attrib["category"]
        if category == "bitmask":
            bits = self.registry.resolve(element.get("requires") or element.get("bitvalues") or name)
            self.enums.add(bits)
            return ("FLAGS64" if element.findtext("type") == "VkFlags64" else "FLAGS"), bits
        if category == "enum":
            if name != "VkStructureType":
                self.enums.add(name)
            return ("FLAGS" if "FlagBits" in name else "ENUM"), name
        return category.upper(), name

    def _declaration(self, member: Element) -> str:
        type_name = member.findtext("type", "")
        kind, target = self._classify(type_name)
        c_type = mirror_name(target) if kind in ("STRUCT", "UNION") else C_TYPES[kind]
        text = text_of(member)
        if type_name not in ("char", "void"):
            text = re.sub(rf"\b{type_name}\b", c_type, text)
        return re.sub(r"\[(VK_\w+)\]", lambda match: f"[{self.registry.constants[match[1]]}]", text)

    def _mirror(self, name: str) -> Struct:
        """Declare a struct after the ones that it uses."""
        if name not in self.mirrors:
            members = self.registry.members(name)
            types = [self.registry.resolve(member.findtext("type", "")) for member in members]
            uses = [used for used in types if self.registry.category(used) in ("struct", "union")]
            for used in uses:
                self._mirror(used)
            self.mirrors[name] = Struct(name, self.registry.category(name) == "union", members[0].get("values", ""),
                                        [self._declaration(member) for member in members], uses)
        return self.mirrors[name]

    def _row(self, struct: str, member: Element) -> Row:
        name = member.findtext("name", "")
        path = f"{struct}.{name}"
        row = Row(name, choices.RENAMED.get(path, default_key(name)), *self._classify(member.findtext("type", "")))
        row.flags = [flag for flag, paths in choices.FLAGS.items() if path in paths]
        row.selection = member.get("selection", "")
        text = text_of(member)
        pointers = text.count("*") - (row.kind == "STRING")
        if "*" in text and (member.get("optional", "").startswith("true") or member.get("noautovalidity")):
            row.flags.append("NULLABLE")
        if path in choices.AS_FOUR:
            row.name, element = choices.AS_FOUR[path]
            row.kind, row.target = self._classify(element)
            row.shape, row.count = "FIXED", "4"
        elif fixed := re.search(r"\[(\d+)\]", text):
            row.shape, row.count = "FIXED", fixed[1]
        elif pointers and "len" in member.attrib:
            row.shape, row.count = "ARRAY", choices.COUNTED_BY.get(path, member.attrib["len"])
            row.kind = "BYTES" if "CODE" in row.flags else row.kind
        elif pointers:
            row.shape = "POINTER"
        elif row.kind == "UNION":
            row.count = member.attrib["selector"]
        return row

    def _rows(self, struct: str) -> list[Row]:
        rows: list[Row] = []
        for member in self.registry.members(struct):
            name = member.findtext("name", "")
            if name in ("sType", "pNext") or f"{struct}.{name}" in choices.OMITTED:
                continue
            row = self._row(struct, member)
            if f"{struct}.{name}" in choices.FLATTENED:
                rows += [replace(inner, name=f"{name}.{inner.name}") for inner in self._rows(row.target)]
            else:
                rows.append(row)
        counts = {row.count for row in rows if row.shape == "ARRAY"}
        for row in rows:
            if row.name in counts:
                row.flags.append("COUNT")
        return rows

    def _chain(self, name: str) -> list[str]:
        """The structs that a canonical chain may hold, in canonical order."""
        extenders = list(self.registry.extenders[name])
        if name == "VkSamplerCreateInfo":  # A sampler carries its conversion's create-info, not its handle.
            conversion = "VkSamplerYcbcrConversionCreateInfo"
            extenders += [conversion, *self.registry.extenders[conversion]]
        if name == "VkPipelineShaderStageCreateInfo":  # Inline code becomes a module.
            extenders.remove("VkShaderModuleCreateInfo")
        return sorted(extenders, key=lambda extender: self.stype_value(self._mirror(extender).stype))

    def _reachable_structs(self) -> list[Struct]:
        found: dict[str, Struct] = {}
        pending = list(choices.ROOTS)
        while pending:
            name = pending.pop()
            if name in found:
                continue
            struct = found[name] = self._mirror(name)
            if name in choices.DROPPED:
                continue
            struct.rows = self._rows(name)
            assert len(struct.rows) <= 31, "FZ_MAX_MEMBERS"
            for row, key in zip(struct.rows, self.keys.extend(name, [row.key for row in struct.rows])):
                row.key = key
            chain = self._chain(name)
            struct.chain = [extender for extender in chain if extender not in choices.DROPPED]
            pending += chain + [row.target for row in struct.rows if row.kind in ("STRUCT", "UNION")]
        return sorted(found.values(), key=lambda struct: struct.name)

    def _feature_structs(self) -> list[FeatureStruct]:
        """A feature has one name wherever it is enabled: in its extension's struct or in a version's."""
        def in_core(name: str) -> bool:
            return any(all(part.startswith("VK_VERSION") for part in term) for term in self.registry.origins[name])

        names = ["VkPhysicalDeviceFeatures", *self.registry.extenders["VkPhysicalDeviceFeatures2"]]
        taken = {feature for name in names for feature in self.keys.stored(name)}
        structs = []
        for name in sorted(names, key=lambda name: (not in_core(name), not name.endswith(("KHR", "EXT")))):
            elements = self.registry.members(name)
            members = [member.findtext("name", "") for member in elements if member.findtext("type") == "VkBool32"]
            vendor = re.sub(r".*Features", "", name)
            proposed = [f"{member}{vendor}" if member in taken and not in_core(name) else member
                        for member in members]
            features = self.keys.extend(name, proposed)
            taken.update(features)
            stype = elements[0].get("values", "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2")
            structs.append(FeatureStruct(name, stype, members, features))
        return sorted(structs, key=lambda struct: self.stype_value(struct.stype))
