"""SPIR-V's numbers, from the grammar in SPIRV-Headers."""

import json
from pathlib import Path

from . import choices
from .registry import Registry


class Grammar:
    def __init__(self, registry: Path) -> None:
        """Reads the grammar that is installed under the same prefix as share/vulkan/registry/vk.xml."""
        self.path = registry.resolve().parents[3] / "include/spirv/unified1/spirv.core.grammar.json"
        self._json = json.loads(self.path.read_text(encoding="utf-8"))

    def check_is_as_new_as(self, registry: Registry) -> None:
        named = {item.attrib["name"] for item in registry.root.findall("spirvcapabilities/*")}
        if missing := named - self.values("Capability").keys() - choices.UNNUMBERED_CAPABILITIES:
            raise SystemExit(f"{self.path} lacks capabilities that the registry names: {', '.join(sorted(missing))}. "
                             "Install SPIRV-Headers as new as the registry.")

    def values(self, kind: str) -> dict[str, int]:
        """The enumerants of an operand kind, under all their names. The bits of a mask are hexadecimal text."""
        enumerants = next(item for item in self._json["operand_kinds"] if item["kind"] == kind)["enumerants"]
        return {name: int(str(item["value"]), 0)
                for item in enumerants for name in [item["enumerant"], *item.get("aliases", [])]}

    def result_words(self) -> dict[int, int]:
        """For each opcode that has a result id, which word of the instruction holds it."""
        return {item["opcode"]: word for item in self._json["instructions"]
                for word, operand in enumerate(item.get("operands", []), 1) if operand["kind"] == "IdResult"}

    def header(self) -> list[str]:
        lines = ["/* FzSpvFoo has the value of SpvFoo in spirv.h, on which the library does not depend. */",
                 f"#define FzSpvMagicNumber {self._json['magic_number']}u", ""]
        lines += [f"#define FzSpv{item['opname']} {item['opcode']}u" for item in self._json["instructions"]]
        for kind in choices.SPIRV_OPERAND_KINDS:
            lines += ["", *(f"#define FzSpv{kind}{name} {value}u" for name, value in self.values(kind).items())]
        return lines
