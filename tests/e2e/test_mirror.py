"""The mirror structs and constants against real Vulkan headers. MIRROR_CC names another target's compiler."""

import os
import re
import shlex
from pathlib import Path

import pytest

from harness import CONFIG, ROOT, modern_vulkan, run

GENERATED = ROOT / "src/schema/generated"
# The EXT struct of this name has other members.
NOT_PROMOTED = "PhysicalDeviceVertexAttributeDivisorProperties"


def structs_in(text, prefix):
    """Member names by struct, without the prefix."""
    bodies = re.findall(rf"typedef (?:struct|union) {prefix}(\w+) {{(.*?)}}", text, re.S)
    return {name: re.findall(r"(\w+)(?:\[\w+\]|:\d+)*;", body) for name, body in bodies}


def find(name, real):
    """Older headers have a promoted struct under its vendor's suffix."""
    stem = re.sub(r"(KHR|EXT)$", "", name)
    return next((stem + suffix for suffix in (name[len(stem):], "KHR", "EXT") if stem + suffix in real), None)


def struct_checks(real):
    for name, members in structs_in((GENERATED / "mirror.h").read_text(), "Fz").items():
        other = find(name, real)
        if other and (other == name or name != NOT_PROMOTED):
            assert len(members) == len(real[other]), name
            pairs = [f"SAME(Fz{name}, {ours}, Vk{other}, {theirs})" for ours, theirs in zip(members, real[other])]
            yield name, " && ".join([f"sizeof(Fz{name}) == sizeof(Vk{other})", *pairs])


def feature_checks(real):
    tables = re.findall(r"members_of_Vk(\w+)\[\] = {(.*?)};", (GENERATED / "features.c").read_text(), re.S)
    for name, rows in tables:
        other = find(name, real)
        start = "0" if name == "PhysicalDeviceFeatures" else "sizeof(VkBaseInStructure)"
        members = [member for member in real.get(other, []) if member not in ("sType", "pNext")]
        # A few structs grew a member in a later revision.
        if members and members == re.findall(r'"(\w+)"', rows)[:len(members)]:
            yield name, " && ".join(f"offsetof(Vk{other}, {member}) == {start} + {4 * position}"
                                    for position, member in enumerate(members))


def constant_checks(header):
    stable = re.sub(r"#ifdef VK_ENABLE_BETA_EXTENSIONS.*?#endif", "", header, flags=re.S)
    declared = set(re.findall(r"\bVK_(\w+) = ", stable))
    for name in re.findall(r"#define FZ_(\w+) ", (GENERATED / "mirror.h").read_text()):
        if name in declared:
            yield name, f"(uint64_t)FZ_{name} == (uint64_t)VK_{name}"


def compile_checks(include, checks, status=0):
    lines = [
        "#include <vulkan/vulkan_core.h>", '#include "mirror.h"',
        "#define SAME(a, m, b, n) (offsetof(a, m) == offsetof(b, n) && sizeof(((a *)0)->m) == sizeof(((b *)0)->n))",
        "int main(void) {",
        # 64-bit flags are variables in Vulkan's headers, so a failed check becomes an undefined symbol instead.
        *(f"if (!({check})) {{ void wrong_{name}(void); wrong_{name}(); }}" for name, check in checks),
        "return 0; }",
    ]
    Path("check.c").write_text("\n".join(lines))
    for folder in ("vulkan", "vk_video"):
        if not Path(folder).exists():
            Path(folder).symlink_to(include / folder)
    compiler = shlex.split(os.environ.get("MIRROR_CC", CONFIG["c_compiler"]))
    return run(*compiler, "-O1", "-I.", f"-I{GENERATED}", "check.c", "-o", "check", status=status)


@pytest.mark.parametrize("headers", ["system", "modern"])
def test_mirrors_match_the_headers(headers):
    include = Path("/usr/include") if headers == "system" else modern_vulkan() / "include"
    header = (include / "vulkan/vulkan_core.h").read_text()
    real = structs_in(header, "Vk")
    structs, features = list(struct_checks(real)), list(feature_checks(real))
    assert len(structs) > (110 if headers == "system" else 145)
    assert len(features) > (120 if headers == "system" else 230)
    compile_checks(include, [*structs, *features, *constant_checks(header)])


def test_a_wrong_mirror_would_be_found():
    result = compile_checks(Path("/usr/include"), [("Rect", "SAME(FzRect2D, offset, VkRect2D, extent)")], status=1)
    assert "wrong_Rect" in result.stderr
