"""Other projects can link the library in every usual way, and an installed copy works wherever it is put.

ctest-labels: unsanitized slow
"""

import os
import shlex
import shutil
from pathlib import Path

import pytest

from harness import (BUILD, CONFIG, ROOT, capture_workload, compiled, fault_driver, fossilize, installed,
                     lavapipe, program, run)

pytestmark = pytest.mark.unsanitized("other projects cannot link an instrumented library")

CMAKE = Path(CONFIG["cmake"])
PIPELINES = 5


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """An installed tree, moved since it was installed."""
    folder = tmp_path_factory.mktemp("installed")
    run(CMAKE, "--install", BUILD, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "second place")


@pytest.fixture(scope="module")
def archives(tmp_path_factory):
    """One for each codec, as a consumer needs those linked too."""
    capture = capture_workload(tmp_path_factory.mktemp("archives") / "a.json", PIPELINES)
    for suffix in (".foz", ".zst"):
        fossilize("convert", capture, "-o", capture.with_suffix(suffix))
    return sorted(capture.parent.iterdir())


@pytest.fixture
def consumer(tmp_path):
    return Path(shutil.copytree(ROOT / "tests/e2e/consumer", tmp_path / "consumer"))


def build(source, *options):
    """Returns the output of CMake's configure step."""
    log = run(CMAKE, "-S", source, "-B", "out", *options).stdout
    run(CMAKE, "--build", "out", "-j", os.cpu_count(), timeout=500)
    return log


def check_consumers(archives):
    assert run("out/from_c").stdout == "sampler 42\n"
    assert run("out/from_cpp", *archives).stdout.split() == [str(PIPELINES)] * 3
    assert run("out/without_prototypes", archives[0], driver=fault_driver(log="log")).stdout == f"{PIPELINES}\n"
    assert sorted(compiled("log")) == list(range(PIPELINES))


def test_find_package(prefix, consumer, archives):
    build(consumer, "-DWAY=find_package", f"-DCMAKE_PREFIX_PATH={prefix}")
    check_consumers(archives)


def test_pkg_config(prefix, consumer, archives):
    (module,) = prefix.rglob("fossilize.pc")
    query = run(installed("pkg-config"), "--cflags", "--libs", "fossilize", env={"PKG_CONFIG_PATH": module.parent})
    os.mkdir("out")
    for source in consumer.glob("*.c*"):
        compiler = "c++" if source.suffix == ".cpp" else "cc"
        run(compiler, source, "-o", f"out/{source.stem}", *shlex.split(query.stdout), "-ldl")
    check_consumers(archives)


def test_add_subdirectory_builds_only_the_library_with_the_parents_targets(consumer, archives):
    log = build(consumer, "-DWAY=add_subdirectory", f"-DFROM={ROOT}")
    check_consumers(archives)
    assert "vulkan_headers from the target Vulkan::Headers" in log and "zstd from the target zstd::libzstd" in log
    assert not {"layer", "cli", "tests"} & set(os.listdir("out/fossilize"))
    assert "CMAKE_BUILD_TYPE:STRING=\n" in Path("out/CMakeCache.txt").read_text()
    run(CMAKE, "--install", "out", "--prefix", "parent")
    assert not Path("parent").exists()


@pytest.fixture
def repository(tmp_path):
    """The working tree as a tagged git repository."""
    copy = tmp_path / "repository"
    for folder in ("cmake", "include", "src"):
        shutil.copytree(ROOT / folder, copy / folder)
    shutil.copy(ROOT / "CMakeLists.txt", copy)
    git = [installed("git"), "-C", copy, "-c", "user.name=test", "-c", "user.email=test@localhost"]
    for command in (["init"], ["add", "."], ["commit", "-m", "release"], ["tag", "release"]):
        run(*git, *command, env={"GIT_CONFIG_GLOBAL": os.devnull})
    return copy.as_uri()


def offline_releases():
    """Source trees that stand in for the releases that CMake would fetch, by dependency."""
    releases = {"xxhash": Path("/usr/include"), "vulkan_headers": Path("/usr")}
    folder = os.environ.get("FOSSILIZE_DEPENDENCY_SOURCES")
    return {**releases, **{tree.name: tree for tree in (Path(folder).glob("*") if folder else [])}}


def fetch_options(releases):
    sources = [f"-DFETCHCONTENT_SOURCE_DIR_FOSSILIZE_{name.upper()}={tree}" for name, tree in releases.items()]
    return ["-DFOSSILIZE_FETCH=" + ";".join(releases), *sources]


def test_fetch_content_from_a_git_url_with_fetched_dependencies(repository, consumer, archives):
    releases = offline_releases()
    log = build(consumer, "-DWAY=FetchContent", f"-DFROM={repository}", *fetch_options(releases))
    check_consumers(archives)
    assert f"xxhash from {releases['xxhash']}" in log
    needed = run("readelf", "-d", "out/from_cpp").stdout
    assert all((f"lib{codec}" in needed) == (codec not in releases) for codec in ("deflate", "zstd"))


def test_fetched_cjson_reads_and_prints_json():
    releases = offline_releases()
    if "cjson" not in releases:
        pytest.skip("FOSSILIZE_DEPENDENCY_SOURCES holds no cjson")
    Path("CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.18)
        project(tool C)
        set(FOSSILIZE_CLI ON)
        include("{ROOT}/cmake/Dependencies.cmake")
        add_executable(tool tool.c)
        target_link_libraries(tool fossilize_cjson)""")
    Path("tool.c").write_text("""
        #include <cjson/cJSON.h>
        #include <stdio.h>
        int main(void) { return puts(cJSON_Print(cJSON_Parse("[1.5]"))) < 0; }""")
    build(".", *fetch_options({"cjson": releases["cjson"]}))
    assert run("out/tool").stdout == "[1.5]\n"
    assert "libcjson" not in run("readelf", "-d", "out/tool").stdout


def test_nothing_installed_points_back_to_the_build(prefix):
    for file in filter(Path.is_file, prefix.rglob("*")):
        is_elf = file.read_bytes().startswith(b"\x7fELF")
        if file.suffix != ".a":
            text = run("readelf", "-d", file).stdout if is_elf else file.read_text(errors="replace")
            assert str(BUILD) not in text and f"{ROOT}/" not in text and "installed0/first" not in text, file


def test_installed_implicit_manifest_finds_the_layer(prefix):
    env = {"XDG_DATA_DIRS": prefix / "share", "FOSSILIZE": 1}
    run(program("workload"), driver=fault_driver(), env=env)
    assert Path("fossilize.json").exists()


@pytest.mark.parametrize("generator", ["TGZ", "DEB"])
def test_unpacked_package_captures_and_replays_vkcube(generator, display, tmp_path):
    unpack = [installed("dpkg-deb"), "-x"] if generator == "DEB" else ["tar", "-xf"]
    run(CMAKE.with_name("cpack"), "--config", BUILD / "CPackConfig.cmake", "-G", generator, "-B", tmp_path / "made")
    (package,) = filter(Path.is_file, Path("made").iterdir())
    run(*unpack, package, *(["unpacked"] if generator == "DEB" else ["--one-top-level=unpacked"]))
    shutil.rmtree("made")
    (tools,) = tmp_path.glob("unpacked/*/bin")

    # LD_DEBUG shows which layer is loaded. It must not be the build folder's.
    captured = run(tools / "fossilize", "capture", "-o", "cube.json", "--", installed("vkcube"), "--c", 3,
                   driver=lavapipe(), env={"LD_DEBUG": "files"})
    layers = [line for line in captured.stderr.splitlines() if "calling init" in line and "fossilize.so" in line]
    assert layers and all(str(tools.parent) in line for line in layers)
    assert str(BUILD) not in captured.stderr
    assert '"created":1,' in "".join(run(tools / "fossilize-replay", "--json", "cube.json").stdout.split())
