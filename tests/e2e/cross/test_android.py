"""What android_build.sh makes with the stand-in NDK, under the stand-in for Android's loader.

The folder "device" stands for the device's root, and variables for its properties.
"""

import json
import os
import re
import signal
from pathlib import Path

import pytest

from captures import files, is_folded, pipelines, unfinished
from harness import capture_workload, fossilize, installed, run
from targets import Linux, built, built_targets, ids
from traces import created_ids, read_trace

ABIS = {"aarch64": "arm64-v8a", "armhf": "armeabi-v7a"}
PACKAGE = "com.example.game"
SHARED = "device/sdcard/fossilize.json"
EXTERNAL = f"device/sdcard/Android/data/{PACKAGE}/files"
PRIVATE = f"device/data/user/{os.getuid() // 100000}/{PACKAGE}"


class Android:
    def __init__(self, name):
        self.linux = Linux(name)
        self.build = built("android") / ABIS[name]
        self.layer = self.build / "layer/libVkLayer_fossilize.so"

    def run(self, program, *arguments, process=PACKAGE, properties=(), driver=None, **options):
        libraries = [self.linux.build / "tests/cross/android", *self.linux.root.glob("usr/lib/*/android")]
        variables = {"LD_LIBRARY_PATH": ":".join(map(str, libraries)), "STAND_IN_APP_LIBRARIES": self.layer.parent,
                     "debug.vulkan.layers": "VK_LAYER_fossilize", **dict(properties)}
        # Through qemu's -E, as a shell drops variables with dots in their names.
        settings = [word for name, value in variables.items() for word in ("-E", f"{name}={value}")]
        return run(self.linux.build / "tests/cross/emulate", *settings, "-0", process, program, *arguments,
                   driver=driver or self.linux.fault_driver(), **options)

    def run_workload(self, *arguments, faults=(), **options):
        options.setdefault("driver", self.linux.fault_driver(*faults))
        return self.run(self.linux.build / "tests/programs/workload", "--count", 5, *arguments, **options)


@pytest.fixture(params=built_targets(*ABIS))
def android(request):
    Path("device/sdcard").mkdir(parents=True)
    return Android(request.param)


def logcat(result):
    """The level and the text of each line with our tag."""
    return [(level, text) for level, text in re.findall(r"^Fossilize +([EWI]) [-\d :.]+ (.*)", result.stderr, re.M)]


@pytest.mark.short
def test_app_on_lavapipe_is_captured_to_the_sdcard(android):
    result = android.run_workload(driver=android.linux.lavapipe())
    assert ids(SHARED) == ids(capture_workload("host.json", 5))
    assert is_folded(SHARED) and files("device/sdcard") == ["fossilize.json"]
    assert logcat(result) == [("I", f'Serialized to "{Path(SHARED).resolve()}".')]


def test_layer_survives_being_closed_and_opened_between_instances(android):
    android.run(android.linux.build / "tests/programs/scenes", "derivatives", "render-pass2", "libraries")
    assert files("device/sdcard") == ["fossilize.json"] and is_folded(SHARED)
    assert len(pipelines(SHARED)) > 3


@pytest.mark.parametrize("prefix", ["debug.fossilize", "debug.vulkan.fossilize"])
def test_dump_path_property(android, prefix):
    result = android.run_workload(properties={f"{prefix}.dump_path": "chosen.json"})
    assert len(pipelines("chosen.json")) == 5 and not files("device/sdcard")
    assert ("I", 'Overriding serialization path: "chosen.json".') in logcat(result)


def test_trace_path_property(android):
    android.run_workload(properties={"debug.fossilize.dump_path": "a.json", "debug.fossilize.trace_path": "t.json"})
    assert created_ids(read_trace("t.json")) == pipelines("a.json")


def test_folder_as_dump_path_gets_the_package_name(android):
    android.run_workload(process=f"{PACKAGE}:render", properties={"debug.fossilize.dump_path": "device/sdcard"})
    assert files("device/sdcard") == [f"{PACKAGE}.json"]


def test_environment_is_not_read(android):
    android.run_workload(properties={"FOSSILIZE_DUMP_PATH": "chosen.json"})
    assert files("device/sdcard") == ["fossilize.json"]


@pytest.mark.parametrize("value", [0, 1])
def test_paranoid_mode_property(android, value):
    android.run_workload(faults=["kill@pipeline,spec=3"], properties={"debug.fossilize.paranoid_mode": value},
                         status=-signal.SIGKILL)
    assert unfinished(SHARED) == pipelines(SHARED)[3:] != []
    assert is_folded(SHARED) == bool(value)


@pytest.mark.parametrize("value", [0, 1])
def test_dump_sigsegv_property(android, value):
    """The status is not checked, as qemu 7 aborts when the handler passes the signal on."""
    android.run_workload(faults=["segv@pipeline,spec=3"], properties={"debug.fossilize.dump_sigsegv": value},
                         status=None)
    assert unfinished(SHARED) == pipelines(SHARED)[3:] != []
    assert is_folded(SHARED) == ("SIGSEGV" in fossilize("info", SHARED).stdout) == bool(value)


def test_bad_property_is_a_warning(android):
    result = android.run_workload(properties={"debug.fossilize.paranoid_mode": "maybe",
                                              "debug.fossilize.log_level": "warning"})
    assert [level for level, text in logcat(result) if "maybe" in text] == ["W"] == [*dict(logcat(result))]


def make_sdcard_unwritable():
    """As scoped storage does, and for root too: nothing can be made in /proc."""
    Path("device/sdcard").rmdir()
    Path("device/sdcard").symlink_to("/proc")


@pytest.mark.short
@pytest.mark.parametrize("process, folder", [
    (PACKAGE, PRIVATE), (f"{PACKAGE}:render", PRIVATE), ("./vkcube", "device/data/local/tmp")])
def test_own_folder_is_the_fallback(android, process, folder):
    make_sdcard_unwritable()
    Path(folder).mkdir(parents=True)
    result = android.run_workload(process=process)
    assert files(folder) == ["fossilize.json"] and len(pipelines(f"{folder}/fossilize.json")) == 5
    assert any(f'Recording to "{folder}/fossilize.json"' in text for _, text in logcat(result))


def test_folder_that_adb_can_pull_is_the_first_fallback(android):
    for folder in (EXTERNAL, PRIVATE, SHARED):  # A folder at SHARED blocks that file.
        Path(folder).mkdir(parents=True)
    android.run_workload()
    assert (files(EXTERNAL), files(PRIVATE)) == (["fossilize.json"], [])


def test_app_keeps_running_without_a_writable_folder(android):
    make_sdcard_unwritable()
    result = android.run_workload()
    assert "created 5 of 5" in result.stdout
    assert [level for level, text in logcat(result) if "sdcard/fossilize.json" in text or "/proc/" in text] == ["E"]


def test_tools_replay(android):
    result = android.run(android.build / "cli/fossilize-replay", "--json", capture_workload("a.json", 5),
                         properties={"debug.vulkan.layers": ""})
    assert json.loads(result.stdout)["created"] == 5


def readelf(option, path):
    return run(installed("readelf"), "-W", option, path).stdout


def test_layer_exports_what_the_loader_looks_up(android):
    symbols = re.findall(r"GLOBAL +DEFAULT +\d+ (\w+)", readelf("--dyn-syms", android.layer))
    kinds = ("Instance", "Device")
    assert set(symbols) - {"vkNegotiateLoaderLayerInterfaceVersion"} == {
        *(f"vkGet{kind}ProcAddr" for kind in kinds),
        *(f"vkEnumerate{kind}{what}Properties" for kind in kinds for what in ("Layer", "Extension"))}
    needed = set(re.findall(r"NEEDED.*\[(lib\w+)", readelf("--dynamic", android.layer)))
    assert needed == {"libc", "liblog"}


def test_segments_are_aligned_for_16_kb_pages(android):
    for path in (android.layer, android.build / "cli/fossilize"):
        assert set(re.findall(r"LOAD .* (\w+)\n", readelf("--segments", path))) == {"0x4000"}


def test_tools_link_only_what_api_level_24_exports(android):
    """That is Vulkan 1.0. The rest must be looked up."""
    first_release = Path("/usr/include/vulkan/vulkan_core.h").read_text().partition("#define VK_VERSION_1_1")[0]
    imported = set(re.findall(r"UND (vk\w+)", readelf("--dyn-syms", android.build / "cli/fossilize")))
    assert imported and not imported - set(re.findall(r"VKAPI_CALL (vk\w+)", first_release))
