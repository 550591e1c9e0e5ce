"""What a shader needs beyond its capabilities. Where a pipeline is created, the validation layer must accept it."""

import json
import struct
from pathlib import Path

import pytest

from archives import FOZ_HEADER, foz_dependencies, write
from handmade import WHOLE_SCREEN, Handmade, binding
from harness import (fossilize, fossilize_json, installed, lavapipe, modern_lavapipe, modern_radv, modern_vulkan, radv,
                     run, validation_messages)
from modules import spirv_tools

BINDINGS = [binding(0, "STORAGE_BUFFER"), binding(1, "COMBINED_IMAGE_SAMPLER"), binding(2, "STORAGE_IMAGE")]
WHITE = "layout(location = 0) out vec4 color; void main() { color = vec4(1); }"
UNUSED = 0xFFFFFFFF


def glsl(body, declarations="", extensions="", buffer="uint n; float f;"):
    enabled = "".join(f"#extension GL_{name} : require\n" for name in extensions.split())
    return f"{enabled}layout(binding = 0) buffer B {{ {buffer} }}; {declarations} void main() {{ {body} }}"


def reasons(archive, driver):
    """The reason for each skipped pipeline, by hash. All others must be created."""
    result = fossilize("replay", "--json", "--enable-validation", archive.save(), driver=driver, status=None)
    report = json.loads(result.stdout)
    assert not validation_messages(result) and report["created"] + report["skipped"] == report["total"], result.stdout
    return {problem["hash"]: problem["reason"] for problem in report["problems"]}


def assert_skips(archive, driver, expected):
    """`expected` has a word of the reason for each pipeline that must be skipped."""
    found = reasons(archive, driver)
    assert {hash: expected[hash] if expected.get(hash, "?") in reason else reason
            for hash, reason in found.items()} == expected


FLOAT_ATOMICS = "EXT_shader_atomic_float"
INT64 = "EXT_shader_explicit_arithmetic_types_int64"
# Each shader needs its feature, although the features in SIBLINGS give it all its capabilities.
SHADERS = {
    "shaderDeviceClock": glsl("n = clockRealtime2x32EXT().x;", extensions="EXT_shader_realtime_clock"),
    "shaderBufferFloat32AtomicAdd": glsl("atomicAdd(f, 1);", extensions=FLOAT_ATOMICS),
    "shaderBufferFloat32Atomics": glsl("atomicExchange(f, 1);", extensions=FLOAT_ATOMICS),
    "shaderImageFloat32AtomicAdd": glsl("imageAtomicAdd(i, ivec2(0), 1);",
                                        "layout(binding = 2, r32f) uniform image2D i;", FLOAT_ATOMICS),
    "shaderSharedInt64Atomics": glsl("n = uint(atomicAdd(s, 1ul));", "shared uint64_t s;",
                                     f"{INT64} EXT_shader_atomic_int64"),
    "shaderSubgroupExtendedTypes": glsl("n = uint(subgroupAdd(uint64_t(n)));", "", f"{INT64} "
                                        "KHR_shader_subgroup_arithmetic EXT_shader_subgroup_extended_types_int64"),
    "subgroupBroadcastDynamicId": glsl("f = subgroupBroadcast(f, n);", extensions="KHR_shader_subgroup_ballot"),
}
SIBLINGS = ["shaderSubgroupClock", "shaderSharedFloat32AtomicAdd", "shaderBufferInt64Atomics", "shaderInt64"]


def test_each_feature_behind_a_capability_is_required_and_listed():
    archive = Handmade("vulkan1.2")
    expected = {archive.compute(code, BINDINGS): feature for feature, code in SHADERS.items()}
    expected[archive.graphics(glsl("n = 1;"), bindings=BINDINGS)] = "fragmentStoresAndAtomics"
    expected[archive.graphics(WHITE, glsl("n = 1; gl_Position = vec4(1);"), BINDINGS)] = \
        "vertexPipelineStoresAndAtomics"
    reader = glsl("color = vec4(f);", "layout(location = 0) out vec4 color;")
    archive.graphics(reader.replace("buffer", "readonly buffer"), bindings=BINDINGS)
    extensions = ["VK_KHR_shader_clock", "VK_EXT_shader_atomic_float"]
    archive.set_environment(3, SIBLINGS, extensions)
    assert_skips(archive, modern_lavapipe(), expected)

    listed = fossilize_json("info", archive.save())["needs"]["features"]
    assert set(listed) == {*expected.values(), "shaderInt64"}
    archive.set_environment(3, listed, extensions)
    assert_skips(archive, modern_lavapipe(), {})


@pytest.mark.parametrize("family, stage, code, reason", [
    ("bonaire", "comp", SHADERS["shaderDeviceClock"], "shaderDeviceClock"),
    ("navi21", "comp", SHADERS["shaderBufferFloat32AtomicAdd"], "shaderBufferFloat32AtomicAdd"),
    ("navi21", "frag", "#extension GL_NV_conservative_raster_underestimation : require\n"
     + WHITE.replace("(1)", "(gl_FragFullyCoveredNV)"), "fullyCoveredFragmentShaderInputVariable"),
], ids=["clock", "atomic", "covered"])
def test_what_crashes_radv_is_skipped(family, stage, code, reason):
    archive = Handmade("vulkan1.1")
    hash = archive.compute(code, BINDINGS) if stage == "comp" else archive.graphics(code)
    assert_skips(archive, radv(family), {hash: reason})


@pytest.mark.parametrize("target", ["vulkan1.1", "vulkan1.2"])  # Only the second lists shared variables.
def test_shared_memory_is_measured_after_specialization(target):
    archive = Handmade(target)
    use = "s[n] = vec4(f); t[n] = f; barrier(); f = s[1].x + t[1];"
    expected = {}
    # Lavapipe has 32 KiB. Each shader takes exactly that with the first number.
    for declarations, fits in [("layout(constant_id = 0) const int N = 1; shared vec4 s[N / 2 + 24];", 2000),
                               ("layout(local_size_x_id = 0) in; shared vec4 s[gl_WorkGroupSize.x * 2];", 512)]:
        code = glsl(use, declarations + "shared float t[4096];")
        archive.compute(code, BINDINGS, constant=fits)
        expected[archive.compute(code, BINDINGS, constant=fits + 2)] = "maxComputeSharedMemorySize"
    assert_skips(archive, modern_lavapipe(), expected)


def test_full_subgroups_need_a_width_that_they_divide():
    archive = Handmade("vulkan1.1")
    code = glsl("n = 1;", "layout(local_size_x_id = 0) in;")
    expected = {}
    required = [{"sType": 1000225001, "requiredSubgroupSize": 32}]
    # RADV's subgroups have 64 invocations, unless 32 are required.
    for changes, fits, reason in [({"flags": 2}, 64, "of subgroupSize"), ({"flags": 3}, 64, "of maxSubgroupSize"),
                                  ({"flags": 2, "pNext": required}, 32, "of requiredSubgroupSize")]:
        archive.compute(code, BINDINGS, stage={**archive.stage("comp", code, fits), **changes})
        stage = {**archive.stage("comp", code, fits * 3 // 2), **changes}
        expected[archive.compute(code, BINDINGS, stage=stage)] = reason
    assert_skips(archive, modern_radv(), expected)


def test_locations_distances_and_offsets_may_reach_their_limits():
    archive = Handmade("vulkan1.1")

    def vertex(declaration, statement):
        return archive.graphics(WHITE, declaration + WHOLE_SCREEN.replace("{", "{" + statement))

    def sample(call):
        return archive.compute(glsl(f"f = {call}.x;", "layout(binding = 1) uniform sampler2D t;"), BINDINGS)

    matrix = "layout(location = {}) out mat4 m[2];"
    vertex(matrix.format(20), "m[1] = mat4(1);")
    vertex("out float gl_ClipDistance[8];", "gl_ClipDistance[7] = 1;")
    sample("textureLodOffset(t, vec2(0), 0, ivec2(-8, 7))")
    sample("textureGatherOffset(t, vec2(0), ivec2(-32, 31))")
    assert_skips(archive, lavapipe(), {
        vertex(matrix.format(25), "m[1] = mat4(1);"): "maxVertexOutputComponents",
        vertex("layout(location = 0) out Block { vec4 a; layout(location = 32) vec4 b; };", "a = b = vec4(1);"):
            "maxVertexOutputComponents",
        vertex("out float gl_ClipDistance[5]; out float gl_CullDistance[4];",
               "gl_ClipDistance[4] = gl_CullDistance[3] = 1;"): "maxCombinedClipAndCullDistances",
        archive.graphics(WHITE.replace("location = 0", "location = 8")): "maxFragmentOutputAttachments",
        sample("textureGatherOffset(t, vec2(0), ivec2(0, 32))"): "maxTexelGatherOffset",
        sample("textureGatherOffset(t, vec2(0), ivec2(-33, 0))"): "minTexelGatherOffset",
    })


def test_a_cooperative_matrix_must_have_a_size_that_the_device_lists(monkeypatch):
    monkeypatch.setenv("PATH", str(modern_vulkan() / "bin"), prepend=":")  # For a glslang that knows them.
    archive = Handmade("vulkan1.3")
    matrix = "coopmat<float, gl_ScopeSubgroup, N, N, gl_MatrixUseAccumulator>"
    code = glsl(f"coopMatStore({matrix}(1), f, 0, N, gl_CooperativeMatrixLayoutRowMajor);",
                "layout(local_size_x = 64) in; layout(constant_id = 0) const int N = 16;",
                "KHR_cooperative_matrix KHR_memory_scope_semantics", "float f[];")
    code = "#pragma use_vulkan_memory_model\n" + code
    archive.compute(code, BINDINGS, constant=16)
    assert_skips(archive, modern_radv("navi31"), {archive.compute(code, BINDINGS, constant=24): "cooperative matrix"})


def test_without_local_read_every_input_index_must_be_unused():
    archive = Handmade()

    def pipeline(color, depth):
        rendering = {"sType": 1000044002, "viewMask": 0, "colorAttachmentFormats": [44], "depthAttachmentFormat": 0,
                     "stencilAttachmentFormat": 0}
        indices = {"sType": 1000232002, "colorAttachmentCount": 1, "colorAttachmentInputIndices": [color],
                   "depthInputAttachmentIndex": depth, "stencilInputAttachmentIndex": UNUSED}
        return archive.graphics(WHITE, renderPass=0, pNext=[rendering, indices])

    pipeline(UNUSED, UNUSED)
    expected = dict.fromkeys([pipeline(0, UNUSED), pipeline(UNUSED, 0)], "dynamicRenderingLocalRead")
    archive.set_environment(4, ["dynamicRendering"])
    assert_skips(archive, modern_lavapipe(), expected)


ASSEMBLY = """
    OpCapability Shader
    OpCapability Int64
    {extension}
    OpMemoryModel Logical GLSL450
    OpEntryPoint GLCompute %main "main"
    OpExecutionMode %main LocalSize 1 1 1
    {mode}
    %void = OpTypeVoid
    %int = OpTypeInt 32 0
    %long = OpTypeInt 64 0
    %one = OpConstant %long 1
    %function = OpTypeFunction %void
    %main = OpFunction %void None %function
    %entry = OpLabel
    {instruction}
    OpReturn
    OpFunctionEnd"""


@pytest.mark.usefixtures(spirv_tools.__name__)
@pytest.mark.parametrize("parts, version, is_newer", [
    ({"extension": 'OpExtension "SPV_KHR_of_the_future"', "mode": "OpExecutionMode %main !60023"}, 0, True),
    ({"extension": 'OpExtension "SPV_KHR_of_the_future"', "instruction": "!0x0001fff0"}, 0, True),
    ({"instruction": "%count = OpBitCount %int %one"}, 0, True),
    ({}, 9, True),
    ({"extension": 'OpExtension "SPV_KHR_storage_buffer_storage_class"', "mode": "OpExecutionMode %main !60023"}, 0,
     False),
], ids=["mode", "opcode", "maintenance9", "version", "known-extension"])
def test_spirv_that_is_newer_than_the_validator_is_unchecked(parts, version, is_newer):
    Path("a.spvasm").write_text(ASSEMBLY.format(**{"extension": "", "mode": "", "instruction": "", **parts}))
    run(installed("spirv-as"), "a.spvasm", "-o", "a.spv")
    code = Path("a.spv").read_bytes()
    write("a.foz", FOZ_HEADER, foz_dependencies(code[:4] + struct.pack("<I", 0x10000 | version << 8) + code[8:]))
    report = fossilize_json("verify", "--spirv", "a.foz", status=0 if is_newer else 1)
    assert report["files"][0]["unchecked"] == is_newer
