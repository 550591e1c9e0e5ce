"""fossilize bench, on lavapipe."""

from pathlib import Path

import pytest

from archives import hashes
from captures import run_program
from handmade import Handmade, binding, depth_test, rasterization
from harness import (capture_workload, fault_driver, fossilize, fossilize_json, lavapipe, modern_lavapipe,
                     radv, real_data)
from modules import spirv_tools
from samples import sample

SIZE = 32
COLOR = "layout(location = 0) out vec4 color;"
ORANGE = COLOR + "void main() { color = vec4(1, 0.5, 0, 1); }"
LOOP = """
    layout(local_size_x = 64) in;
    layout(constant_id = 0) const int count = 1;
    layout(binding = 0) buffer Values { float values[]; };
    void main() {
        float value = values[gl_GlobalInvocationID.x];
        for (int i = 0; i < count; i++)
            value = sin(value) + cos(value * 3);
        values[gl_GlobalInvocationID.x] = value;
    }"""
FRAGMENT_LOOP = COLOR + """
    layout(constant_id = 0) const int count = 1;
    void main() {
        color = gl_FragCoord;
        for (int i = 0; i < count; i++)
            color.x = sin(color.x) + cos(color.x * 3);
    }"""
STORAGE = [binding(0, "STORAGE_BUFFER")]


def bench(*arguments, size=SIZE, runs=1, **options):
    """The rows by hash."""
    words = ("--enable-validation", "--size", size, "--runs", runs, *arguments)
    document = fossilize_json("bench", *words, **{"driver": lavapipe(), **options})
    return {row["hash"]: row for row in document["pipelines"]}


def pixels(hash, folder="drawn"):
    data = Path(folder, f"{hash}.ppm").read_bytes()
    header = f"P6\n{SIZE} {SIZE}\n255\n".encode()
    assert data.startswith(header) and len(data) == len(header) + SIZE * SIZE * 3
    return [tuple(data[at:at + 3]) for at in range(len(header), len(data), 3)]


def is_filled_with(hash, color):
    return all(abs(got - wanted) <= 2 for pixel in set(pixels(hash)) for got, wanted in zip(pixel, color))


def loops(count):
    archive = Handmade()
    return archive, [archive.compute(LOOP, STORAGE, count), archive.graphics(FRAGMENT_LOOP, constant=count)]


def test_ten_times_the_loop_count_measures_clearly_slower():
    archive, created = loops(300)
    archive.save("short.json")
    loops(3000)[0].save("long.json")
    rows = bench("--compare", "short.json", "long.json", runs=9, size=64)
    for hash in created:
        # The fastest run is the one that other processes disturbed least.
        assert rows[hash]["fastestNs"] > 3 * rows[hash]["before"]["fastestNs"]
        assert rows[hash]["ratio"] == pytest.approx(rows[hash]["runNs"] / rows[hash]["before"]["runNs"], rel=0.01)
        assert 0 < rows[hash]["fastestNs"] <= rows[hash]["runNs"] <= rows[hash]["slowestNs"]
        assert rows[hash]["compileNs"] > 0
    assert rows[created[0]]["invocations"] == rows[created[1]]["samples"] == 64 * 64


def test_every_pixel_is_shaded_whatever_the_state():
    archive = Handmade()
    vertex = """
        layout(location = 0) in vec3 position;
        layout(binding = 0) uniform Camera { float unused; layout(row_major) mat4 view; };
        layout(push_constant) uniform Object { mat4 model; };
        void main() { gl_Position = view * model * vec4(position, 1); }"""

    def mesh(format="R32G32B32_SFLOAT", **state):
        attribute = {"location": 0, "binding": 3, "format": f"VK_FORMAT_{format}", "offset": 4}
        input = {"flags": 0, "bindings": [{"binding": 3, "stride": 20, "inputRate": 0}], "attributes": [attribute]}
        return archive.graphics(ORANGE, vertex, [binding(0, "UNIFORM_BUFFER_DYNAMIC")], vertexInputState=input, **state)

    created = [mesh(rasterizationState=rasterization(cullMode=side)) for side in (1, 2)]
    created += [mesh(topology=topology) for topology in ("TRIANGLE_STRIP", "TRIANGLE_FAN")]
    created += [mesh(format) for format in ("R16G16B16A16_SFLOAT", "R16G16B16A16_SNORM")]
    created += [mesh(depthStencilState=depth_test("GREATER"))]
    created += [archive.graphics(ORANGE, format=format)
                for format in ("B8G8R8A8_UNORM", "A2B10G10R10_UNORM_PACK32", "B10G11R11_UFLOAT_PACK32")]
    multisampled = archive.graphics(ORANGE, samples=4)
    rows = bench(archive.save(), "--save-images", "drawn")
    assert [hash for hash in created + [multisampled] if not is_filled_with(hash, (255, 127, 0))] == []
    assert {rows[hash]["samples"] for hash in created} == {SIZE * SIZE}


def test_input_follows_the_seed_and_fits_its_types():
    archive = Handmade()
    textured = archive.graphics(COLOR + """
        layout(binding = 0) uniform sampler2D map;
        void main() { color = texelFetch(map, ivec2(gl_FragCoord), 0); }""",
                                bindings=[binding(0, "COMBINED_IMAGE_SAMPLER")])
    typed = archive.graphics(COLOR + """
        struct Light { vec3 tint; int count; };
        layout(binding = 0) uniform Lights { Light lights[2][3]; };
        void main() {
            Light last = lights[1][2];
            color = vec4(last.count / 255.0, last.tint.z >= 0.25 && last.tint.z <= 1, 0, 1);
        }""", bindings=[binding(0, "UNIFORM_BUFFER")])
    for folder, seed in ("drawn", 1), ("again", 1), ("other", 2):
        bench(archive.save(), "--save-images", folder, "--seed", seed, "--integers", 200)
    assert pixels(textured) == pixels(textured, "again") != pixels(textured, "other")
    assert len(set(pixels(textured))) > 500
    assert is_filled_with(typed, (200, 255, 0))


def test_integers_stay_within_arrays_of_descriptors():
    archive = Handmade()
    hash = archive.graphics(COLOR + """
        layout(binding = 0) uniform Choices { ivec4 choices[8]; };
        void main() { color = vec4(lessThan(choices[int(gl_FragCoord.x) % 8], ivec4(3))); }""",
                            bindings=[binding(0, "UNIFORM_BUFFER"), binding(1, "SAMPLER", 3)])
    bench(archive.save(), "--save-images", "drawn")
    assert is_filled_with(hash, (255, 255, 255))


@pytest.mark.parametrize("driver", [lavapipe, modern_lavapipe])
def test_every_kind_of_descriptor_is_bound(driver):
    declarations = [
        ("COMBINED_IMAGE_SAMPLER", "uniform samplerCubeArray #", "texture(#, vec4(1)).x"),
        ("COMBINED_IMAGE_SAMPLER", "uniform sampler2DArrayShadow #", "texture(#, vec4(0))"),
        ("COMBINED_IMAGE_SAMPLER", "uniform usampler3D #", "texture(#, vec3(0)).x"),
        ("COMBINED_IMAGE_SAMPLER", "uniform sampler2DMS #", "texelFetch(#, ivec2(0), 1).x"),
        ("SAMPLER", "uniform samplerShadow #", "0"),
        ("SAMPLED_IMAGE", "uniform texture2D #[2]", "texture(sampler2DShadow(#[1], input4), vec3(0))"),
        ("STORAGE_IMAGE", "layout(rgba16f) uniform image1D #", "imageLoad(#, 1000000).x"),
        ("UNIFORM_TEXEL_BUFFER", "uniform isamplerBuffer #", "texelFetch(#, 0).x"),
        ("STORAGE_TEXEL_BUFFER", "layout(r32ui) uniform uimageBuffer #", "imageAtomicAdd(#, 0, 1u)"),
        ("STORAGE_BUFFER_DYNAMIC", "buffer Block { float #[]; }", "#[100000000]"),
        ("UNIFORM_BUFFER", "uniform Unused { float #; }", "0"),
    ]
    glsl = "".join(f"layout(binding = {i}) {text};".replace("#", f"input{i}")
                   for i, (_, text, _) in enumerate(declarations))
    total = "+".join(f"float({use})".replace("#", f"input{i}") for i, (_, _, use) in enumerate(declarations))
    bindings = [binding(i, type, 2 if "[2]" in text else 1) for i, (type, text, _) in enumerate(declarations)]
    archive = Handmade()
    hash = archive.graphics(f"{glsl} {COLOR} void main() {{ color = vec4({total}); }}", bindings=bindings)
    assert bench(archive.save(), driver=driver())[hash]["samples"] == SIZE * SIZE


def test_a_depth_compare_gets_a_depth_image_even_if_the_spirv_type_is_not_depth():
    archive = Handmade()
    hash = archive.graphics(COLOR + """
        layout(binding = 0) uniform sampler2DShadow shadow;
        void main() { color = vec4(texture(shadow, vec3(0, 0, 0.25))); }""",
                            bindings=[binding(0, "COMBINED_IMAGE_SAMPLER")])
    depth_2d, plain_2d = bytes([1, 1, 0, 0, 1, 0]), bytes([1, 0, 0, 0, 1, 0])  # The operands of OpTypeImage.
    assert archive.code.count(depth_2d) == 1
    archive.code = archive.code.replace(depth_2d, plain_2d)
    bench(archive.save(), "--save-images", "drawn")
    assert is_filled_with(hash, (255, 255, 255))


def test_the_table_is_sorted_by_time_and_says_that_inputs_are_synthetic():
    archive, _ = loops(1)
    blank = archive.graphics(COLOR + "void main() { discard; }")
    lines = fossilize("bench", archive.save(), "--size", SIZE, driver=lavapipe()).stdout.splitlines()
    rows = [line.split() for line in lines[1:4]]
    times = [float(row[2]) * {"us": 1, "ms": 1000}[row[3]] for row in rows]
    assert times == sorted(times, reverse=True)
    assert [line[:16] for line in lines if "nothing was shaded" in line] == [blank]
    assert "3 pipelines: 3 ran" in lines[-2] and "made up" in lines[-1]


def test_an_endless_shader_times_out_and_the_others_run():
    archive = Handmade()
    endless = archive.compute(LOOP, STORAGE, 2 ** 31 - 1)
    quick = archive.compute("layout(local_size_x = 256) in; void main() {}")
    rows = bench(archive.save(), "--timeout", 4, size=512, status=1)  # Lavapipe ends a loop after 65535 iterations.
    assert rows[endless]["outcome"] == "timedOut" and "while running" in rows[endless]["reason"]
    assert rows[quick]["outcome"] == "ran"


def test_buffer_addresses_are_skipped_with_the_reason():
    archive = Handmade()
    hash = archive.compute("""
        #extension GL_EXT_buffer_reference : require
        layout(buffer_reference) buffer Counter { uint value; };
        layout(push_constant) uniform Pushed { Counter counter; };
        void main() { counter.value++; }""")
    row = bench(archive.save(), status=3)[hash]
    assert row["outcome"] == "skipped" and "buffer addresses" in row["reason"]


def test_recent_pipelines_run_or_say_why_not():
    scenes = "dynamic-rendering", "render-pass2", "libraries", "inline-modules", "mesh", "raytracing", "ycbcr"
    run_program("scenes", *scenes, driver=modern_lavapipe())
    rows = bench("a.json", driver=modern_lavapipe()).values()
    assert {row.get("reason") for row in rows} <= {None, "ray tracing needs a scene", "a shader samples a YCbCr image",
                                                   "a library runs only in the pipelines that link it"}
    assert sum(row["outcome"] == "ran" for row in rows) >= 5


def test_a_comparison_counts_the_pipelines_without_a_counterpart():
    archive, created = loops(1)
    archive.save("before.json")
    archive.compute(LOOP, STORAGE, 2)
    output = fossilize("bench", "--compare", "before.json", archive.save(), "--size", 8, driver=lavapipe()).stdout
    assert all(hash in output for hash in created) and "0 only in the first archive, 1 only in the second" in output
    assert "two archives" in fossilize("bench", "--compare", "before.json", status=2).stderr


@pytest.mark.usefixtures(spirv_tools.__name__)
def test_a_capture_is_compared_with_the_output_of_opt():
    capture_workload("a.json", 4)
    fossilize("opt", "a.json", "-o", "b.json")
    before, after = (hashes(path) for path in ("a.json", "b.json"))
    rows = bench("--compare", "a.json", "b.json", "--save-images", "drawn")
    assert set(before).isdisjoint(after)
    assert {row["before"]["hash"]: hash for hash, row in rows.items()} == dict(zip(before, after))
    pictures = {f"{hash}-{side}.ppm" for hash in after for side in ("before", "after")}
    assert {path.name for path in Path("drawn").iterdir()} == pictures


@pytest.mark.parametrize("driver", [radv, fault_driver])
def test_a_device_that_runs_nothing_is_refused(driver):
    assert "cannot run pipelines" in fossilize("bench", loops(1)[0].save(), driver=driver(), status=3).stderr


@pytest.mark.parametrize("name", ["own/portable.foz", "own/2018.json"])
def test_every_pipeline_of_an_archive_runs_without_a_validation_error(name):
    rows = fossilize_json("bench", "--enable-validation", "--size", SIZE, "--runs", 1, sample(name),
                          driver=lavapipe())["pipelines"]
    assert {row["outcome"] for row in rows} == {"ran"}


@pytest.mark.unsanitized("it takes long, and other tests cover the same code")
def test_nine_in_ten_real_pipelines_run_without_a_validation_error():
    rows = fossilize_json("bench", "--enable-validation", "--size", SIZE, "--runs", 1,
                          real_data("foz/sascha-willems"), driver=lavapipe(), status=1, timeout=400)["pipelines"]
    worked = [row for row in rows if row["outcome"] == "ran" and row.get("samples", row.get("invocations"))]
    assert len(worked) >= 0.9 * len(rows)
    # Some of these captures hold shaders that are not valid. Nothing else may fail.
    assert all("Shader" in row["reason"] for row in rows if row["outcome"] not in ("ran", "skipped"))
