"""The fit check, in `rebase` and `verify --fit`. The validation layer is the second judge of each case."""

import shutil
from pathlib import Path

import pytest

from archives import counts
from handmade import Handmade, binding
from harness import (fossilize, fossilize_json, installed, modern_lavapipe, modern_radv, real_data, run,
                     validation_messages)
from modules import compile_glsl, replace_module, spirv_cross, write_builds  # noqa: F401
from samples import sample

pytestmark = pytest.mark.usefixtures("spirv_cross")

VERTEX = """
    layout(location = 0) in vec4 position;
    layout(location = 0) out vec2 uv;
    void main() { gl_Position = position; uv = position.xy; }"""
FRAGMENT = """
    layout(constant_id = 0) const uint count = 1;
    layout(binding = 0) uniform sampler2D images[2];
    layout(push_constant) uniform Pushed { vec4 tint; };
    layout(location = 0) in vec2 uv;
    layout(location = 0) out vec4 color;
    void main() { color = texture(images[1], uv) * tint * float(count); }"""
BINDINGS = [binding(0, "COMBINED_IMAGE_SAMPLER", 2), binding(1, "COMBINED_IMAGE_SAMPLER", 2, stageFlags=1),
            binding(2, "STORAGE_BUFFER"), binding(3, "INPUT_ATTACHMENT", stageFlags=16)]
VERTEX_INPUT = {"flags": 0, "bindings": [{"binding": 0, "stride": 16, "inputRate": 0}],
                "attributes": [{"location": 0, "binding": 0, "format": "VK_FORMAT_R8G8B8A8_UNORM", "offset": 0}]}


def changed(text, *pairs):
    for old, new in zip(pairs[::2], pairs[1::2]):
        assert old in text
        text = text.replace(old, new)
    return text


def fragment(*pairs):
    return "frag", changed(FRAGMENT, *pairs)


def vertex(*pairs):
    return "vert", changed(VERTEX, *pairs)


# The new shader, a part of our reason, and a part of the validation layer's identifier.
MISFITS = {
    "set": (fragment("binding = 0", "set = 1, binding = 0"), "set 1, binding 0: the layout lacks it", "07988"),
    "binding": (fragment("binding = 0", "binding = 7"), "set 0, binding 7: the layout lacks it", "07988"),
    "type": (fragment("binding = 0", "binding = 2"), "and the layout has VK_DESCRIPTOR_TYPE_STORAGE_BUFFER", "07990"),
    "count": (fragment("images[2]", "images[3]"), "it needs 3 descriptors, and the layout has 2", "07991"),
    "specialized-count": (fragment("images[2]", "images[count]", "images[1]", "images[0]"), "it needs 5 ", "07991"),
    "stage-flags": (fragment("binding = 0", "binding = 1"), "stageFlags leave this stage out", "07988"),
    "push-constants": (fragment("vec4 tint", "layout(offset = 128) vec4 tint"), "bytes 128 to 143", "10069"),
    "constant-size": (fragment("const uint", "const double"), "has 8 bytes, and the pipeline gives 4", "00776"),
    "input-attachment": (fragment("binding = 0) uniform sampler2D images[2]",
                                  "binding = 3, input_attachment_index = 0) uniform subpassInput image",
                                  "texture(images[1], uv)", "subpassLoad(image)"), "lacks input attachment 0", "06038"),
    "attribute": (vertex("0) in", "1) in"), "location 1, which has no vertex attribute", "07904"),
    "attribute-matrix": (vertex("vec4 position", "mat2x4 both", "{", "{ vec4 position = both[0] + both[1];"),
                         "location 1, which has no vertex attribute", "07904"),
    "attribute-type": (vertex("vec4 position", "ivec4 whole", "{", "{ vec4 position = vec4(whole);"),
                       "signed integer, and its attribute is VK_FORMAT_R8G8B8A8_UNORM", "08733"),
    "output": (vertex("0) out", "1) out"), "location 0, and the vert shader has no output for it", "08743"),
    "component": (fragment("vec2 uv", "vec3 uv", ", uv)", ", uv.xz)"), "some of its components", "08743"),
    "output-type": (vertex("out vec2", "out ivec2", "position.xy", "ivec2(position)"),
                    "as 32-bit float, and the vert shader writes 32-bit signed integer", "07754"),
}
FITS = {
    "fewer-descriptors": fragment("images[2]", "images[1]", "texture(images[1]", "texture(images[0]"),
    "unused-descriptor": fragment("void main", "layout(binding = 9) uniform sampler2D unused; void main"),
    "image-of-a-combined-descriptor": fragment(
        "layout(constant_id", "#extension GL_EXT_samplerless_texture_functions : require\nlayout(constant_id",
        "sampler2D", "texture2D", "texture(images[1], uv)", "texelFetch(images[1], ivec2(uv), 0)"),
    "last-push-constants": fragment("vec4 tint", "layout(offset = 112) vec4 tint"),
    "other-constant": fragment("constant_id = 0) const uint", "constant_id = 1) const double"),
    "more-outputs": vertex("void main() {", "layout(location = 1) out vec4 more; void main() { more = position;"),
    "outputs-by-component": vertex("out vec2 uv", "out float u; layout(location = 0, component = 1) out float v",
                                   "uv = position.xy", "u = position.x; v = position.y"),
    "output-block": vertex("layout(location = 0) out vec2 uv",
                           "out Block { layout(location = 3) vec4 more; layout(location = 0) vec2 uv; }"),
}


def save(path, vert=VERTEX, frag=FRAGMENT):
    archive = Handmade()
    hash = archive.graphics(frag, vert, BINDINGS, constant=5, vertexInputState=VERTEX_INPUT)
    archive.save(path)
    return hash


def judge(path, driver=modern_lavapipe):
    """What the validation layer says of the archive's pipelines."""
    return validation_messages(fossilize("replay", path, driver=driver(), validation=True, status=None))


def rebase_onto(kind, glsl, *options):
    save("old.json")
    compile_glsl("old/shader", kind, {"vert": VERTEX, "frag": FRAGMENT}[kind])
    compile_glsl("new/shader", kind, glsl, *options)
    return fossilize_json("rebase", "old.json", "--from", "old", "--to", "new", "-o", "new.json")


@pytest.mark.parametrize("name", MISFITS)
def test_misfit(name):
    (kind, glsl), reason, rule = MISFITS[name]
    [dropped] = rebase_onto(kind, glsl)["dropped"]
    assert reason in dropped["reason"]
    assert "graphicsPipelines" not in counts("new.json")

    save("by-hand.json", **{kind: glsl})
    fossilize("verify", "by-hand.json")
    [problem] = fossilize_json("verify", "--fit", "by-hand.json", status=1)["problems"]
    assert problem["kind"] == "misfit" and problem["message"].endswith(dropped["reason"])
    # Lavapipe has a feature that allows a missing attribute.
    driver = modern_radv if rule == "07904" else modern_lavapipe
    assert [message for message in judge("by-hand.json", driver) if rule in message]


@pytest.mark.parametrize("name", FITS)
def test_fit(name):
    report = rebase_onto(*FITS[name])
    assert report["dropped"] == [] and report["pipelines"]["rebased"] == 1 and report["unchecked"] == []
    assert judge("new.json") == []


@pytest.mark.parametrize("kind, glsl, options", [("frag", FRAGMENT, ["-e", "other", "--source-entrypoint", "main"]),
                                                 ("vert", VERTEX, [])], ids=["name", "stage"])
def test_missing_entry_point(kind, glsl, options):
    save("old.json")
    compile_glsl("old/shader", "frag", FRAGMENT)
    code = compile_glsl("new/shader", kind, glsl, *options).read_bytes()
    [dropped] = fossilize_json("rebase", "old.json", "--from", "old", "--to", "new", "-o", "new.json")["dropped"]
    assert dropped["reason"] == 'the module has no frag entry point "main"'
    for index in range(2):
        replace_module("old.json", "by-hand.json", index, lambda old: code if b"tint" in old else old)
        if fossilize("diff", "old.json", "by-hand.json", status=None).returncode:
            break
    assert dropped["reason"] in fossilize("verify", "--fit", "by-hand.json", status=1).stderr

    # Replay refuses such a pipeline before the validation layer sees it.
    fossilize("export", "--format", "c", "by-hand.json", "-o", "out")
    run(installed("cc"), "out/repro.c", "-lvulkan", "-o", "repro")
    messages = validation_messages(run("./repro", driver=modern_lavapipe(), validation=True, status=None))
    assert "VUID-VkPipelineShaderStageCreateInfo-pName-00707" in messages


def test_a_module_that_cannot_be_read_is_unchecked():
    save("old.json")
    code = compile_glsl("old/shader", "frag", FRAGMENT).read_bytes()
    Path("new").mkdir()
    Path("new/shader").write_bytes(code[:12] + (5).to_bytes(4, "little") + code[16:])  # Too few ids.
    report = fossilize_json("rebase", "old.json", "--from", "old", "--to", "new", "-o", "new.json")
    assert report["pipelines"]["rebased"] == report["pipelines"]["unchecked"] == 1
    [module] = report["unchecked"]
    assert module["file"] == "new/shader" and "SPIRV-Cross" in module["reason"]
    assert fossilize_json("verify", "--fit", "new.json")["files"][0]["fitUnchecked"] == 1


def test_libraries_are_checked_against_each_other():
    archive, vertex_input, pre_rasterization, fragment_shader, fragment_output = Handmade(), 1, 2, 4, 8
    archive.graphics(FRAGMENT, VERTEX, BINDINGS, vertexInputState=VERTEX_INPUT)
    whole = archive.document["graphicsPipelines"].pop()
    del whole["hash"]
    stages = {pre_rasterization: whole["stages"][:1], fragment_shader: whole["stages"][1:]}
    libraries = [archive.add("graphicsPipelines", {
        **whole, "flags": 0x800, "stages": stages.get(part, []),
        "pNext": [{"sType": "VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT", "flags": part}]})
        for part in (vertex_input, pre_rasterization, fragment_shader, fragment_output)]
    archive.add("graphicsPipelines", {
        **whole, "stages": [],
        "pNext": [{"sType": "VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR", "libraries": libraries}]})
    archive.save("old.json")
    assert judge("old.json") == []
    for name, dropped_count in (("attribute", 1), ("output", 1), ("binding", 2)):
        (kind, glsl), reason, _ = MISFITS[name]
        compile_glsl(f"{name}/old/shader", kind, {"vert": VERTEX, "frag": FRAGMENT}[kind])
        compile_glsl(f"{name}/new/shader", kind, glsl)
        report = fossilize_json("rebase", "old.json", "--from", f"{name}/old", "--to", f"{name}/new", "-o", "new.json")
        assert [reason in dropped["reason"] for dropped in report["dropped"]] == [True] * dropped_count


def rebase_onto_other_generator(archive):
    """Each pipeline that is dropped must be one that the validation layer rejects."""
    for folder in ("old", "new"):
        shutil.rmtree(folder, ignore_errors=True)
    write_builds(archive, "old", "new")
    report = fossilize_json("rebase", archive, "--from", "old", "--to", "new", "-o", "new.json")
    assert report["modules"]["replaced"] == counts(archive).get("shaderModules", 0) and report["unchecked"] == []
    for dropped in report["dropped"]:
        fossilize("extract", archive, "--pipeline", dropped["hash"], "-o", "dropped.json")
        assert judge("dropped.json"), (archive, dropped)
    fossilize("verify", "--fit", "new.json")
    return report


def test_own_archive_loses_nothing():
    archive = sample("own/libraries.json")
    report = rebase_onto_other_generator(archive)
    assert report["dropped"] == [] and report["pipelines"]["rebased"]
    fossilize("rebase", "new.json", "--from", "new", "--to", "old", "-o", "back.json")
    assert Path("back.json").read_bytes() == archive.read_bytes()


def test_real_archives_lose_nothing_that_is_valid():
    archives = [*real_data("foz").rglob("*.foz"), *real_data("v1").glob("*.json")]
    reports = [rebase_onto_other_generator(archive)["pipelines"] for archive in archives]
    totals = {key: sum(report[key] for report in reports) for key in reports[0]}
    print(len(archives), totals)
    assert totals["rebased"] > 1000
