"""Where each channel lies in the texel of a plain color format."""

from xml.etree.ElementTree import Element

from .emit import array
from .model import Model
from .spirv import Grammar

NUMERIC_FORMATS = {"SFLOAT", "SINT", "UINT", "UNORM", "SNORM", "UFLOAT", "SSCALED", "USCALED"}


def numeric_format(element: Element) -> str:
    return element.findall("component")[0].attrib["numericFormat"].replace("SRGB", "UNORM")


def is_plain(element: Element) -> bool:
    """Not compressed, subsampled, planar, depth or stencil, and without padding or a shared exponent."""
    components = element.findall("component")
    return (not element.get("compressed") and not element.get("chroma")
            and numeric_format(element) in NUMERIC_FORMATS
            and all(component.attrib["name"] in "RGBA" for component in components)
            and sum(int(component.attrib["bits"]) for component in components) == 8 * int(element.attrib["blockSize"]))


def row(element: Element, image_formats: dict[str, int]) -> str:
    components = element.findall("component")
    channels = []
    first_bit = 0
    # The registry lists the components of a packed format from the highest bit down.
    for component in reversed(components) if element.get("packed") else components:
        channels.append(f"{{{'RGBA'.index(component.attrib['name'])}, {first_bit}, {component.attrib['bits']}}}")
        first_bit += int(component.attrib["bits"])
    image_format = next((image_formats[item.attrib["name"]] for item in element.findall("spirvimageformat")), 0)
    return (f"{{FZ_{element.attrib['name'].removeprefix('VK_')}, {image_format}, FZ_NUMERIC_{numeric_format(element)}, "
            f"{element.attrib['blockSize']}, {len(channels)}, {{{', '.join(channels)}}}}}")


def source(model: Model, grammar: Grammar) -> list[str]:
    image_formats = grammar.values("ImageFormat")
    rows = [row(element, image_formats) for element in model.registry.root.findall("formats/format")
            if element.attrib["name"] in model.registry.enum_values["VkFormat"] and is_plain(element)]
    return ['#include "schema/formats.h"', "", *array("const fz_format_layout fz_format_layouts[]", rows),
            f"const size_t fz_format_layout_count = {len(rows)};", ""]
