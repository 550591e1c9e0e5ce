"""fossilize synth. The validation layer judges each pipeline, and RADV's code shows what was kept alive."""

import base64
import re
import struct
from pathlib import Path

import pytest

from archives import counts, objects
from harness import (BUILD, fossilize, fossilize_json, modern_lavapipe, modern_radv, modern_vulkan, peer, real_data,
                     run, shader)
from modules import compile_glsl, spirv_cross  # noqa: F401
from replaying import outcomes, replay

pytestmark = pytest.mark.usefixtures("spirv_cross")

TYPES = "#extension GL_EXT_shader_explicit_arithmetic_types : require\n"
MESH = "#extension GL_EXT_mesh_shader : require\n"
RAYS = "#extension GL_EXT_ray_tracing : require\n"
COLOR = "layout(location = 0) out vec4 color;"
VARYINGS = """
    struct Pair {{ vec2 a; int b[2]; }};
    layout(location = 0) {0} mat2x3 matrix;
    layout(location = 2) {0} float first;
    layout(location = 2, component = 2) {0} vec2 last;
    layout(location = 3) flat {0} dvec3 wide;
    layout(location = 5) flat {0} Pair pair;
    {0} Block {{ layout(location = 12) vec4 late; layout(location = 11) flat uint early; }};"""
CONSTANTS = """
    layout(constant_id = 3) const uint count = 1;
    layout(constant_id = 5) const float scale = 1;
    layout(constant_id = 7) const int bias = 1;
    layout(binding = 0) buffer Result { float value; } results[count];
    void main() { results[0].value = scale + bias; }"""

# Each is compiled alone. The value has the partners that it gets.
SHADERS = {
    "varyings.vert": (["frag"], VARYINGS.format("out") + """
        layout(location = 0) in mat2 m; layout(location = 2) in ivec2 i; layout(location = 3) in uint u[2];
        layout(location = 5) in float x; layout(location = 5, component = 1) in float y;
        void main() { gl_Position = vec4(m[1], i) + u[1] + x + y; first = x; wide = dvec3(y); late = vec4(y); }"""),
    "varyings.frag": (["vert"], VARYINGS.format("in") + COLOR + """
        void main() { color = late + early + matrix[1].z + first + last.y + float(wide.z) + pair.b[1]; }"""),
    "attachments.frag": (["vert"], """
        layout(set = 2, binding = 1, input_attachment_index = 1) uniform usubpassInput inputs[2];
        layout(set = 2, binding = 2, input_attachment_index = 4) uniform subpassInputMS samples;
        layout(location = 1) out ivec2 whole; layout(location = 3) out vec4 colors[2];
        void main() { whole = ivec2(subpassLoad(inputs[1])); colors[1] = subpassLoad(samples, gl_SampleID); }"""),
    "blend.frag": (["vert"], COLOR + """
        layout(location = 0, index = 1) out vec4 factor;
        void main() { color = gl_FragCoord; factor = -gl_FragCoord; gl_FragDepth = 0.5; }"""),
    "primitive.frag": (["mesh"], MESH + COLOR + """
        layout(location = 0) perprimitiveEXT in vec4 tint; layout(location = 1) in vec4 base;
        void main() { color = base * tint; }"""),
    "aliases.comp": ([], """#extension GL_EXT_nonuniform_qualifier : require
        layout(binding = 0) uniform texture2D images[];
        layout(binding = 0) buffer Buffers { vec4 value; } buffers[];
        layout(binding = 1) uniform texture2D image; layout(binding = 1) uniform sampler linear;
        layout(push_constant) uniform Pushed { layout(offset = 8) uint i; };
        void main() { buffers[i].value = textureLod(sampler2D(images[i], linear), vec2(0), 0) +
                                         textureLod(sampler2D(image, linear), vec2(0), 0); }"""),
    "patch.tesc": (["vert", "tese", "frag"], """
        layout(vertices = 4) out; layout(location = 0) in vec2 uv[];
        layout(location = 0) out vec2 corner[]; layout(location = 1) patch out vec4 plane[2];
        void main() { corner[gl_InvocationID] = uv[gl_InvocationID]; plane[1] = gl_in[0].gl_Position; }"""),
    "patch.tese": (["vert", "tesc", "frag"], """
        layout(quads, fractional_odd_spacing, cw) in; layout(location = 0) in vec2 corner[];
        layout(location = 1) patch in Patch { vec4 plane; }; layout(location = 0) out vec2 uv;
        void main() { uv = corner[3]; gl_Position = plane; }"""),
    "lines.geom": (["vert", "frag"], """
        layout(lines_adjacency) in; layout(line_strip, max_vertices = 2) out;
        layout(location = 0) in vec2 ends[][2]; layout(location = 0) out vec2 uv;
        void main() { uv = ends[3][1]; gl_Position = gl_in[0].gl_Position; EmitVertex(); }"""),
    "launch.task": (["mesh", "frag"], MESH + "void main() { EmitMeshTasksEXT(1, 1, 1); }"),
    "one.mesh": (["frag"], MESH + """
        layout(triangles, max_vertices = 3, max_primitives = 1) out;
        layout(location = 0) out vec2 uv[]; layout(location = 1) perprimitiveEXT out int material[];
        void main() { SetMeshOutputsEXT(3, 1); uv[0] = vec2(1); material[0] = 2; }"""),
    "payload.mesh": (["task", "frag"], MESH + """
        layout(points, max_vertices = 1, max_primitives = 1) out;
        struct Payload { uint ids[32]; bool is_shown; mat2 turn; }; taskPayloadSharedEXT Payload payload;
        void main() { SetMeshOutputsEXT(payload.ids[3], 1); gl_MeshVerticesEXT[0].gl_PointSize = 1; }"""),
    "rays.rgen": ([], RAYS + "void main() {}"),
    "rays.rmiss": (["rgen"], RAYS + "layout(location = 0) rayPayloadInEXT float hit; void main() { hit = 0; }"),
    "rays.rchit": (["rgen"], RAYS + "layout(location = 0) rayPayloadInEXT float hit; void main() { hit = 1; }"),
    "rays.rint": (["rgen"], RAYS + "void main() { reportIntersectionEXT(1, 0); }"),
}


def compiled(name, glsl, *options):
    return compile_glsl(f"{name}.spv", name.rpartition(".")[2], glsl, "--target-env", "vulkan1.2", *options)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("shaders")
    for name, (_, glsl) in SHADERS.items():
        compiled(f"{path}/sub/{name}", glsl)
    (path / "README.txt").write_text("Not a shader.")
    return path


def judge(archive, driver=modern_lavapipe):
    """The number of pipelines, all of which the validation layer must accept."""
    report = replay(archive, driver=driver(), validation=True)
    assert outcomes(report) == {"created": report["total"]}, report
    return report["total"]


def only(archive, type):
    [(_, hash, _)] = objects(archive, type)
    return fossilize_json("show", archive, hash)


def test_each_shader_of_a_folder_gets_a_valid_pipeline(folder):
    report = fossilize_json("synth", folder, "-o", "a.json")
    assert {row["name"]: row["partners"] for row in report["pipelines"]} == \
           {f"sub/{name}": partners for name, (partners, _) in SHADERS.items()}
    assert judge("a.json") == len(SHADERS)
    fossilize("verify", "--fit", "--spirv", "a.json")
    rebased = fossilize_json("rebase", "a.json", "--to", folder, "-o", "b.json")
    assert rebased["modules"]["unchanged"] == len(SHADERS)


def test_two_descriptor_types_on_one_binding(folder):
    fossilize("synth", folder / "sub/aliases.comp.spv", "-o", "a.foz")
    layout = only("a.foz", "setLayouts")
    assert [binding["descriptorType"] for binding in layout["bindings"]] == \
           ["VK_DESCRIPTOR_TYPE_MUTABLE_EXT", "VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER"]
    assert judge("a.foz") == 1


def test_files_of_different_stages_make_one_pipeline():
    stages = {kind: shader(f"warmth.{kind}") for kind in ("frag", "vert", "geom", "tese", "tesc")}
    [pipeline] = fossilize_json("synth", *stages.values(), "-o", "a.json")["pipelines"]
    assert pipeline["partners"] == [] and pipeline["name"].startswith("warmth.vert + warmth.tesc + ")
    assert judge("a.json") == 1
    options = [word for kind, path in stages.items() for word in (f"--{kind}", path)]
    run(BUILD / "cli/fossilize-synth", *options, "--output", "a.foz")
    fossilize("diff", "a.json", "a.foz")
    report = fossilize_json("synth", stages["vert"], shader("workload.vert"), shader("workload.comp"), "-o", "b.json")
    assert len(report["pipelines"]) == 3


def code_of(archive, stage):
    return fossilize("disasm", archive, "--target", "isa", "--stage", stage, driver=modern_radv()).stdout


def test_a_lone_vertex_shader_keeps_its_outputs():
    compiled("a.vert", """
        layout(location = 0) in vec4 x; layout(location = 0) out vec4 a; layout(location = 1) out vec4 b;
        layout(location = 2) flat out ivec4 c;
        void main() { gl_Position = x; a = sin(x); b = sqrt(x); c = bitCount(ivec4(x)); }""")
    fossilize("synth", "a.vert.spv", "-o", "a.json")
    code = code_of("a.json", "vert")
    assert set(re.findall(r"exp (param\d)", code)) == {"param0", "param1", "param2"}
    assert all(instruction in code for instruction in ("v_sin_f32", "v_sqrt_f32", "v_bcnt_u32"))


def test_a_lone_fragment_shader_keeps_its_inputs():
    compiled("a.frag", COLOR + """layout(location = 0) in vec4 a; layout(location = 1) in vec4 b;
        void main() { color = sin(a * b); }""")
    fossilize("synth", "a.frag.spv", "-o", "a.json")
    assert len(set(re.findall(r"attr\d\.[xyzw]", code_of("a.json", "frag")))) == 8


def test_16_bit_inputs_and_outputs():
    varyings = "layout(location = 0) {0} f16vec2 narrow; layout(location = 1) flat {0} u16vec2 small;"
    compiled("in/a.vert", TYPES + varyings.format("out") + "void main() { narrow = f16vec2(gl_VertexIndex); }")
    compiled("in/a.frag", TYPES + varyings.format("in") + COLOR + "void main() { color = vec4(narrow, small); }")
    fossilize("synth", "in", "-o", "a.json")
    assert judge("a.json", modern_radv) == 2


def test_descriptor_heaps():
    Path("a.spvasm").write_text("""
        OpCapability Shader
        OpCapability UntypedPointersKHR
        OpCapability DescriptorHeapEXT
        OpExtension "SPV_EXT_descriptor_heap"
        OpExtension "SPV_KHR_untyped_pointers"
        OpMemoryModel Logical GLSL450
        OpEntryPoint GLCompute %main "main" %heap
        OpExecutionMode %main LocalSize 1 1 1
        OpDecorate %heap BuiltIn SamplerHeapEXT
        OpDecorateId %samplers ArrayStrideIdEXT %size
        %void = OpTypeVoid
        %function = OpTypeFunction %void
        %uint = OpTypeInt 32 0
        %zero = OpConstant %uint 0
        %pointer = OpTypeUntypedPointerKHR UniformConstant
        %heap = OpUntypedVariableKHR %pointer UniformConstant
        %sampler = OpTypeSampler
        %size = OpConstantSizeOfEXT %uint %sampler
        %samplers = OpTypeRuntimeArray %sampler
        %main = OpFunction %void None %function
        %start = OpLabel
        %place = OpUntypedAccessChainKHR %pointer %samplers %heap %zero
        %first = OpLoad %sampler %place
        OpReturn
        OpFunctionEnd""")
    run(modern_vulkan() / "bin/spirv-as", "--target-env", "vulkan1.3", "a.spvasm", "-o", "a.spv")
    fossilize("synth", "a.spv", "-o", "a.json")
    assert "pipelineLayouts" not in counts("a.json") and judge("a.json") == 1


def specialization_values(archive):
    stages = (fossilize_json("show", archive, hash)["stage"] for _, hash, _ in objects(archive, "computePipelines"))
    return {struct.unpack("<Ifi", base64.b64decode(stage["specializationInfo"]["data"])) for stage in stages}


def test_specialization():
    compiled("a.comp", CONSTANTS)
    options = ["--comp", "a.comp.spv", "--spec", 3, "u32", 6, "--spec", 5, "f32", "-1.5", "--spec", 7, "i32", -9]
    fossilize("synth", *options, "--multi-spec", 2, 3, "-o", "a.json")
    assert specialization_values("a.json") == {(6, -1.5, bias) for bias in (-9, 0, 1, 2)}
    assert only("a.json", "setLayouts")["bindings"][0]["descriptorCount"] == 6
    assert judge("a.json") == 4


def test_beside_valves():
    compiled("a.comp", CONSTANTS.replace("[count]", "[2]"))
    options = ["--comp", "a.comp.spv", "--spec", 3, "u32", 6, "--spec", 5, "f32", "-1.5", "--spec", 7, "i32", -9,
               "--multi-spec", 0, 3, "--robustness", "--output"]
    run(peer("fossilize-synth"), *options, "theirs.foz")
    run(BUILD / "cli/fossilize-synth", *options, "ours.foz")
    assert specialization_values("ours.foz") == specialization_values("theirs.foz")
    replayed = run(peer("fossilize-replay"), "--num-threads", 1, "ours.foz", driver=modern_lavapipe())
    assert re.search(r"compute pipelines.*\s4\b|\b4 compute", replayed.stderr), replayed.stderr


def test_multiview_and_robustness():
    compiled("a.vert", "#extension GL_EXT_multiview : require\nvoid main() { gl_Position = vec4(gl_ViewIndex); }")
    for output, options in {"plain.json": [], "a.json": ["--multiview", 3, "--robustness"]}.items():
        fossilize("synth", "a.vert.spv", *options, "-o", output)
        [application] = fossilize_json("info", output)["applications"]
        assert ("robustBufferAccess2" in application["features"]) == bool(options)
        assert ("'viewMasks': [7]" in str(only(output, "renderPasses"))) == bool(options)
        assert judge(output) == 1


def test_entry_points():
    compiled("a.comp", "void main() {}", "-e", "blur", "--source-entrypoint", "main")
    for options in (["a.comp.spv"], ["--comp", "a.comp.spv"], ["--comp", "a.comp.spv", "--comp-entry-point", "blur"]):
        assert fossilize_json("synth", *options, "-o", "a.json")["pipelines"][0]["name"] == "a.comp:blur"
    assert judge("a.json") == 1


def test_stages_that_do_not_fit_get_a_warning(folder):
    result = fossilize("synth", shader("workload.vert"), folder / "sub/varyings.frag.spv", "-o", "a.json")
    assert "is not a valid pipeline: the frag shader reads location" in result.stderr


def test_a_bad_shader_in_a_folder_costs_only_itself():
    code = compiled("shaders/good.comp", "void main() {}").read_bytes()
    Path("shaders/cut.spv").write_bytes(code[:-6])
    Path("shaders/ids.spv").write_bytes(code[:12] + struct.pack("<I", 2) + code[16:])
    report = fossilize_json("synth", "shaders", "-o", "a.json", status=1)
    assert [problem["name"] for problem in report["problems"]] == ["cut.spv", "ids"]
    assert counts("a.json")["computePipelines"] == 1


def test_a_spv_file_that_is_no_spirv_gets_a_warning():
    compiled("shaders/good.comp", "void main() {}")
    Path("shaders/empty.spv").touch()
    Path("shaders/notes.txt").touch()
    log = fossilize("synth", "shaders", "-o", "a.json").stderr
    assert "empty.spv: skipping it: the file is empty" in log and "notes.txt" not in log


def test_no_shader_is_overwritten():
    path = compiled("shaders/good.comp", "void main() {}")
    code = path.read_bytes()
    for inputs in ([path], ["--comp", path], ["shaders"]):
        assert "is also an input" in fossilize("synth", *inputs, "-o", path, status=2).stderr
    assert path.read_bytes() == code


def test_help_lists_it_beside_stats():
    assert any("  synth " in group and "  stats " in group for group in fossilize("--help").stdout.split("\n\n"))


def test_bad_usage():
    comp, vert = shader("workload.comp"), shader("workload.vert")
    Path("text.frag").write_text("#version 460\n")
    for arguments, message in [
        ([], "name a SPIR-V file"), (["absent"], "absent: "), (["text.frag"], "text.frag: not a SPIR-V binary"),
        (["."], "no file in this folder"), (["--vert", comp], "it is a comp shader, not a vert shader"),
        (["--comp", comp, "--vert", vert], "cannot be in one pipeline"),
        (["--comp", comp, "--comp-entry-point", "other"], 'no comp entry point "other"'),
        ([comp, "--spec", 0, "u32"], "needs three values"), ([comp, "--spec", 0, "u8", 1], "f32, u32 or i32"),
        ([comp, "--spec", 0, "u32", -1], "not a value"), ([comp, "--multi-spec", 0, 2], "position of a --spec"),
        ([comp, *["--spec", 0, "u32", 1] * 2], "twice"),
    ]:
        assert message in fossilize("synth", *arguments, "--output", "a.foz", status=2).stderr
    run(BUILD / "cli/fossilize-synth", "--frag", "text.frag", "--output", "a.foz", status=1)
    assert not Path("a.foz").exists()


def test_real_shaders():
    """Lavapipe has no tensors, data graphs or invocation reordering."""
    report = fossilize_json("synth", real_data("spirv"), "-o", "a.json", status=1)
    assert [row for row in report["problems"] if not re.search("tensor|invocation_reorder", row["name"])] == []
    replayed = replay("a.json", driver=modern_lavapipe(), validation=True)
    assert set(outcomes(replayed)) == {"created", "skipped"} and replayed["created"] > 500
    assert all(row["reason"].startswith("the SPIR-V capability") for row in replayed["skipReasons"])
