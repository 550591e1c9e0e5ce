"""fossilize export --format vulkan-sc, checked against Khronos's schema and for errors that it does not catch."""

import base64
import json
import re
import struct
from pathlib import Path

import pytest

from archives import objects
from captures import run_program
from handmade import Handmade, binding, rasterization, sampler
from harness import CONFIG, fossilize, real_data, run

EMPTY = "void main() {}"
SPIRV_MAGIC = b"\x03\x02\x23\x07"
# Where an array's name does not follow from its count's.
COUNTS = {"pDependencies": "dependencyCount", "pMapEntries": "mapEntryCount", "pSubpasses": "subpassCount",
          "pResolveAttachments": "colorAttachmentCount", "pImmutableSamplers": "descriptorCount",
          "pBindingFlags": "bindingCount", "pViewMasks": "subpassCount", "pViewOffsets": "dependencyCount"}


@pytest.fixture
def khronos_schema():
    return json.loads(real_data("vulkan-sc/vksc_pipeline_schema.json").read_text())


@pytest.fixture(params=["without schema", "with schema"])
def schema(request):
    """Khronos's schema is kept with the real data. The other checks run without it too."""
    return request.getfixturevalue("khronos_schema") if request.param == "with schema" else None


def structs(value):
    if isinstance(value, dict):
        yield value
    for inner in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        yield from structs(inner)


def check_members(struct, known_names):
    for key, value in struct.items():
        assert value is not None and (value != [] or key == "EnabledExtensions"), key
        if isinstance(value, list) and re.match("p[A-Z]", key) and key != "pSampleMask":
            assert len(value) == struct[COUNTS.get(key, key[1].lower() + key[2:-1] + "Count")], key
        if known_names and re.search("([Ff]lags|Mask|cullMode)$", key) and isinstance(value, str) and value != "NULL":
            assert set(value.split(" | ")) <= known_names, value
    if "dataSize" in struct:
        assert struct["dataSize"] == (0 if struct["pData"] == "NULL" else len(base64.b64decode(struct["pData"])))


def check(path, schema, known_names):
    document = json.loads(path.read_text())
    if schema:
        validator = pytest.importorskip("jsonschema").Draft7Validator(schema)
        assert [error.message[:300] for error in validator.iter_errors(document)] == [], path
    kind = "Compute" if "ComputePipelineState" in document else "Graphics"
    state = document[f"{kind}PipelineState"]
    pipeline = state[f"{kind}Pipeline"]
    for struct_ in structs(document):
        check_members(struct_, known_names)
        for key, list_key in ("pSetLayouts", "DescriptorSetLayouts"), ("pImmutableSamplers", "ImmutableSamplers"):
            if struct_.get(key, "NULL") != "NULL":
                assert set(struct_[key]) <= {name for entry in state[list_key] for name in entry}
        if "conversion" in struct_:
            assert any(struct_["conversion"] in entry for entry in state["YcbcrSamplers"])
    assert pipeline["basePipelineIndex"] == 0 and "DERIVATIVE" not in str(pipeline["flags"])
    stages = pipeline["pStages"] if kind == "Graphics" else [pipeline["stage"]]
    assert [file["stage"] for file in state["ShaderFileNames"]] == [stage["stage"] for stage in stages]
    for file in state["ShaderFileNames"]:
        assert set(file) == {"stage", "filename"} and (path.parent / file["filename"]).read_bytes()[:4] == SPIRV_MAGIC
    return document


def export(*arguments, folder="sc", **options):
    return fossilize("export", "--format", "vulkan-sc", *arguments, "-o", folder, **options).stdout


def check_all(schema):
    """The documents, by the hash in their names."""
    known_names = set(re.findall(r"VK_\w+", json.dumps(schema)))
    documents = {path.stem.removeprefix("pipeline_"): check(path, schema, known_names)
                 for path in Path("sc").glob("*.json")}
    assert len({tuple(document["PipelineUUID"]) for document in documents.values()}) == len(documents) > 0
    return documents


def read(hash, folder="sc"):
    return json.loads(Path(folder, f"pipeline_{hash}.json").read_text())


def test_the_samples_of_sascha_willems_all_pass(khronos_schema):
    source = real_data("foz/sascha-willems")
    assert "0 skipped" in export(source)
    assert len(check_all(khronos_schema)) == len({id for type, _, id in objects(source) if type.endswith("Pipelines")})


@pytest.mark.parametrize("name", ["foz/pyrowave.foz", "foz/vkd3d-gears.foz", "v1/ffmpeg.json"])
def test_other_real_captures_pass(name, khronos_schema):
    export(real_data(name))
    check_all(khronos_schema)


def test_device_features_are_exported_and_each_skip_has_a_reason(schema):
    run_program("scenes", "dynamic-rendering", "render-pass2", "libraries", "mesh", "raytracing", "ycbcr",
                "derivatives")
    reasons = set(re.findall("skipped: (.*)", export("a.json")))
    assert reasons == {"Vulkan SC has no pipeline libraries", "Vulkan SC has no mesh shaders",
                       "Vulkan SC has no ray tracing",
                       "Vulkan SC needs a render pass, and this pipeline uses dynamic rendering"}
    states = [value for document in check_all(schema).values()
              for key, value in document.items() if key.endswith("State")]
    assert all("PhysicalDeviceFeatures" in state for state in states)
    assert any("Renderpass2" in state for state in states) and any("YcbcrSamplers" in state for state in states)


def test_values_keep_their_meaning(schema):
    archive = Handmade()
    border = {"sType": "VK_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT", "format": 0,
              "customBorderColor": list(struct.unpack("<4I", struct.pack("<4f", 0.5, -2, 0, 1)))}
    custom = sampler(addressModeU=3, borderColor="VK_BORDER_COLOR_FLOAT_CUSTOM_EXT", pNext=[border])
    fixed = archive.add("samplers", custom)
    hash = archive.graphics(EMPTY, bindings=[binding(4, "SAMPLER", 2, immutableSamplers=[fixed, fixed])], constant=7,
                            flags=0x200303,  # Only the lowest bit means something to Vulkan SC.
                            rasterizationState=rasterization(cullMode=3, depthBiasEnable=1, depthBiasClamp=-0.1))
    export(archive.save())
    document = check_all(schema)[hash]
    state = document["GraphicsPipelineState"]
    pipeline = state["GraphicsPipeline"]
    assert pipeline["flags"] == "VK_PIPELINE_CREATE_DISABLE_OPTIMIZATION_BIT"
    assert pipeline["pRasterizationState"]["depthBiasClamp"] == pytest.approx(-0.1)
    assert pipeline["pViewportState"]["pScissors"][0]["extent"] == {"width": 1, "height": 1}
    assert base64.b64decode(pipeline["pStages"][1]["pSpecializationInfo"]["pData"]) == b"\7\0\0\0"
    chained = state["ImmutableSamplers"][0]["ImmutableSampler1"]["pNext"]
    assert chained["customBorderColor"]["float32"] == [0.5, -2, 0, 1]
    assert document["EnabledExtensions"] == ["VK_EXT_custom_border_color"]
    assert Path("sc", state["ShaderFileNames"][1]["filename"]).read_bytes() == Path("shader.spv").read_bytes()


def test_state_and_shaders_beyond_vulkan_sc_are_skipped():
    archive = Handmade()
    provoking = {"sType": "VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_PROVOKING_VERTEX_STATE_CREATE_INFO_EXT",
                 "provokingVertexMode": 1}
    expected = {
        archive.graphics(EMPTY, rasterizationState=rasterization(pNext=[provoking])): "ProvokingVertex",
        archive.graphics(EMPTY, rasterizationState=rasterization(polygonMode=1000153000)): "FILL_RECTANGLE_NV",
        archive.graphics("#extension GL_EXT_fragment_shader_barycentric : require\nlayout(location = 0) out vec3 color;"
                         "void main() { color = gl_BaryCoordEXT; }"): "fragment_shader_barycentric",
    }
    reasons = dict(re.findall(r"(\w+) skipped: (.*)", export(archive.save(), status=1)))
    assert all(word in reasons[hash] for hash, word in expected.items())
    assert not Path("sc").exists()


def test_an_identifier_depends_on_nothing_but_the_pipeline():
    archive = Handmade()
    archive.compute(EMPTY, constant=1)
    hash = archive.compute(EMPTY, constant=2)
    export(archive.save())
    fossilize("extract", "a.json", "--pipeline", hash, "-o", "one.foz")
    export("one.foz", folder="one")
    assert read(hash, "one") == read(hash)
    id = next(id for _, other, id in objects("a.json") if other == hash)
    assert bytes(read(hash)["PipelineUUID"][:8]).hex() == id


def test_the_header_compiles_and_gives_identifiers_and_counts():
    archive = Handmade()
    fixed = archive.add("samplers", sampler())
    archive.add("samplers", sampler(magFilter=1))
    bindings = [binding(number, "SAMPLER", 2, immutableSamplers=[fixed] * 2) for number in (0, 6)]
    hashes = [archive.compute(EMPTY, bindings), archive.compute(EMPTY, bindings), archive.graphics(EMPTY + " ")]
    export(archive.save())
    expected = {
        "graphicsPipelineRequestCount": 1, "computePipelineRequestCount": 1, "pipelineLayoutRequestCount": 2,
        "descriptorSetLayoutRequestCount": 1, "descriptorSetLayoutBindingRequestCount": 2,
        "descriptorSetLayoutBindingLimit": 7, "maxImmutableSamplersPerDescriptorSetLayout": 4,
        "samplerRequestCount": 2, "samplerYcbcrConversionRequestCount": 0, "renderPassRequestCount": 1,
        "subpassDescriptionRequestCount": 1, "attachmentDescriptionRequestCount": 2,
    }
    Path("user.c").write_text(f"""
        #include <stdio.h>
        #define VKSC_API_VERSION_1_0 1
        #define VK_STRUCTURE_TYPE_DEVICE_OBJECT_RESERVATION_CREATE_INFO 1
        typedef struct {{ int sType, {", ".join(expected)}; }} VkDeviceObjectReservationCreateInfo;
        #include "sc/pipelines.h"
        int main(void) {{
            VkDeviceObjectReservationCreateInfo counts = {{0}};
            fossilize_sc_reserve_objects(&counts);
            {"".join(f'printf("%d ", counts.{name});' for name in expected)}
            for (size_t i = 0; i < FOSSILIZE_SC_PIPELINE_COUNT; i++) {{
                printf("\\n%016llx ", (unsigned long long)fossilize_sc_pipelines[i].hash);
                for (int k = 0; k < 16; k++)
                    printf("%02x", fossilize_sc_pipelines[i].identifier[k]);
            }}
        }}""")
    run(CONFIG["c_compiler"], "-std=c99", "-Wall", "-Wextra", "-Werror", "user.c", "-o", "user")
    counts, *rows = run("./user").stdout.splitlines()
    assert list(map(int, counts.split())) == list(expected.values())
    files = {hashes[0]: hashes[0], hashes[1]: hashes[0], hashes[2]: hashes[2]}  # The second is a duplicate.
    assert dict(map(str.split, rows)) == {hash: bytes(read(file)["PipelineUUID"]).hex() for hash, file in files.items()}
    text = Path("sc/pipelines.h").read_text()
    assert "lower bounds" in text and "commandBufferRequestCount" in text
