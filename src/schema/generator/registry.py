"""What vk.xml says: types, enum values, and the version or extension behind each."""

import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

# A term holds when all its versions and extensions are there; an origin, when any term does.
Term = frozenset[str]
Origin = set[Term]


@dataclass
class Extension:
    name: str
    is_device: bool
    promoted_to: str
    depends: Origin


def for_vulkan(element: Element) -> bool:
    """False for what exists only in Vulkan SC."""
    return "vulkan" in element.get("api", "vulkan").split(",")


def parse_depends(text: str) -> Origin:
    """Expand 'A+(B,C)', where "+" means AND and "," means OR, both from left to right."""
    tokens = re.findall(r"[\w:]+|[+,()]", text)

    def operand() -> Origin:
        token = tokens.pop(0)
        if token == "(":
            return expression()
        # A feature bit (Struct::member) is no version or extension.
        return {frozenset() if "::" in token else frozenset([token])}

    def expression() -> Origin:
        result = operand()
        while tokens and (operator := tokens.pop(0)) != ")":
            right = operand()
            result = result | right if operator == "," else {a | b for a in result for b in right}
        return result

    return expression() if tokens else {frozenset()}


class Registry:
    def __init__(self, path: Path) -> None:
        self.root = ElementTree.parse(path).getroot()
        self.types: dict[str, Element] = {}
        self.constants: dict[str, str] = {}
        self.enum_values: dict[str, dict[str, int]] = defaultdict(dict)
        self.enum_aliases: dict[str, str] = {}
        self.origins: dict[str, Origin] = defaultdict(set)
        self.extensions: dict[str, Extension] = {}
        self.extenders: dict[str, list[str]] = defaultdict(list)
        self._read_types()
        self._read_enums()
        self._read_providers()
        self._merge_alias_origins()
        self._find_extenders()
        define = "".join(self.types["VK_HEADER_VERSION"].itertext())
        self.header_version = int(define.split()[-1])

    def resolve(self, name: str) -> str:
        """The current name of a type or enum value."""
        while True:
            alias = self.types[name].get("alias") if name in self.types else self.enum_aliases.get(name)
            if alias is None:
                return name
            name = alias

    def category(self, name: str) -> str:
        return self.types[name].get("category", "")

    def members(self, name: str) -> list[Element]:
        return [member for member in self.types[name].findall("member") if for_vulkan(member)]

    def add_type(self, xml: str) -> None:
        element = ElementTree.fromstring(xml)
        self.types[element.attrib["name"]] = element
        self.origins[element.attrib["name"]] = {frozenset()}

    def _read_types(self) -> None:
        for element in filter(for_vulkan, self.root.findall("types/type")):
            self.types[element.get("name") or element.findtext(".//name", "")] = element

    def _read_enums(self) -> None:
        for group in self.root.findall("enums"):
            for value in filter(for_vulkan, group.findall("enum")):
                if group.get("type") == "constants":
                    self.constants[value.attrib["name"]] = value.get("value", "")
                else:
                    self._add_value(group.attrib["name"], value, 0)
                    self.origins[value.attrib["name"]].add(frozenset())

    def _add_value(self, group: str, value: Element, extension_number: int) -> None:
        name = value.attrib["name"]
        if "alias" in value.attrib:
            self.enum_aliases[name] = value.attrib["alias"]
        elif "bitpos" in value.attrib:
            self.enum_values[group][name] = 1 << int(value.attrib["bitpos"])
        elif "offset" in value.attrib:
            block = int(value.get("extnumber", extension_number)) - 1
            number = 1_000_000_000 + 1000 * block + int(value.attrib["offset"])
            self.enum_values[group][name] = -number if value.get("dir") == "-" else number
        else:
            self.enum_values[group][name] = int(value.attrib["value"], 0)

    def _read_providers(self) -> None:
        for version in filter(for_vulkan, self.root.findall("feature")):
            self._read_requirements(version, "VK_VERSION_" + version.attrib["number"].replace(".", "_"), 0)
        for element in self.root.findall("extensions/extension"):
            if "vulkan" not in element.attrib["supported"].split(",") or element.get("provisional"):
                continue
            name = element.attrib["name"]
            self.extensions[name] = Extension(name, element.get("type") == "device",
                                              element.get("promotedto", ""),
                                              parse_depends(element.get("depends", "")))
            self._read_requirements(element, name, int(element.attrib["number"]))

    def _read_requirements(self, provider: Element, provider_name: str, number: int) -> None:
        for block in filter(for_vulkan, provider.findall("require")):
            origin = {term | {provider_name} for term in parse_depends(block.get("depends", ""))}
            for item in filter(for_vulkan, block):
                if item.tag == "enum" and "extends" in item.attrib:
                    self._add_value(self.resolve(item.attrib["extends"]), item, number)
                if item.tag in ("type", "enum"):
                    self.origins[item.attrib["name"]] |= origin

    def _merge_alias_origins(self) -> None:
        for name, origin in list(self.origins.items()):
            self.origins[self.resolve(name)] |= origin

    def _find_extenders(self) -> None:
        for name, element in self.types.items():
            if self.origins.get(name) and "structextends" in element.attrib:
                for parent in element.attrib["structextends"].split(","):
                    self.extenders[self.resolve(parent)].append(name)
