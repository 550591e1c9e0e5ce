"""Runs the tools, the layer and Vulkan programs for the end-to-end tests.

    workload("--count", 10, driver=fault_driver("segv@pipeline,spec=7"), capture="a.json", status=-SIGSEGV)
    assert fossilize_json("info", "a.json")["unfinished"]
    fossilize("replay", "a.json", driver=radv(), validation=True)

Each test starts in an empty folder of its own. A helper that needs a driver, program or file which this
machine lacks skips the test, with the reason.
"""

import contextlib
import json
import os
import re
import shutil
import signal
import subprocess
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Callable, Iterator, Mapping, Optional, Sequence, Union

import pytest

__tracebackhide__ = True  # Failures and skips are reported at the line of the test.

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("FOSSILIZE_BUILD_DIR", ROOT / "build")).resolve()
CONFIG = dict(line.split("=", 1) for line in (BUILD / "tests/config.txt").read_text().splitlines())
SANITIZED = bool(CONFIG["sanitize"])
FOSSILIZE = BUILD / "cli/fossilize"
LAYER_DIR = BUILD / "layer"
TEST_DATA = os.environ.get("FOSSILIZE_TEST_DATA") and Path(os.environ["FOSSILIZE_TEST_DATA"]).resolve()
SYSTEM_LAYERS = "/usr/share/vulkan/explicit_layer.d"

AnyPath = Union[str, Path]
Result = subprocess.CompletedProcess[str]


def skip_unless_exists(path: Path, reason: str) -> Path:
    if not path.exists():
        pytest.skip(reason)
    return path


def installed(name: str) -> Path:
    """A program on PATH."""
    return Path(shutil.which(name) or pytest.skip(f"{name} is not installed"))


def strace() -> Path:
    path = installed("strace")
    if run(path, "true", status=None).returncode:
        pytest.skip("strace is not permitted to trace here")
    return path


def real_data(name: str = "") -> Path:
    """A file or folder of real captures, which are kept outside the repository."""
    path = Path(TEST_DATA or pytest.skip("FOSSILIZE_TEST_DATA is not set"), name)
    assert path.exists(), f"FOSSILIZE_TEST_DATA is set, but {path} does not exist"
    return path


def modern_vulkan() -> Path:
    """The conda prefix with Vulkan 1.4."""
    return Path(CONFIG["modern_vulkan"] or pytest.skip("FOSSILIZE_MODERN_VULKAN is not set"))


def program(name: str) -> Path:
    """One of tests/programs or tests/programs/modern."""
    if (ROOT / f"tests/programs/modern/{name}.c").exists():
        modern_vulkan()
    return BUILD / "tests/programs" / name


def shader(name: str) -> Path:
    """The SPIR-V of a file in tests/programs/shaders."""
    return BUILD / f"tests/test_shaders/{name}.spv"


def _peer_file(variable: str, name: str) -> Path:
    return Path(os.environ.get(variable) or pytest.skip(f"{variable} names no build of Valve's Fossilize")) / name


def peer(tool: str) -> Path:
    return _peer_file("FOSSILIZE_PEER", f"cli/{tool}")


def peer_layer_dir() -> Path:
    return _peer_file("FOSSILIZE_PEER", "layer")


def peer_2018(tool: str = "fossilize-replay") -> Path:
    return _peer_file("FOSSILIZE_PEER_2018", f"cli/{tool}")


@dataclass(frozen=True)
class Driver:
    """`a + b` offers both drivers."""

    manifests: str
    env: Mapping[str, str] = field(default_factory=dict)
    layers: str = SYSTEM_LAYERS

    def __add__(self, other: "Driver") -> "Driver":
        return Driver(f"{self.manifests}:{other.manifests}", {**other.env, **self.env}, self.layers)


def _mesa_manifest(name: str, prefix: AnyPath = "/usr") -> str:
    found = sorted(Path(prefix, "share/vulkan/icd.d").glob(f"{name}_icd*.json"), reverse=True)
    return ":".join(map(str, found))


def _mesa(name: str, prefix: AnyPath = "/usr") -> str:
    return _mesa_manifest(name, prefix) or pytest.skip(f"Mesa's {name} driver is not installed in {prefix}")


def lavapipe() -> Driver:
    return Driver(_mesa("lvp"))


def radv(family: str = "navi21") -> Driver:
    """RADV's null device: a real compiler and pipeline cache, which runs nothing."""
    return Driver(_mesa("radeon"), {"RADV_FORCE_FAMILY": family})


def modern_radv(family: str = "navi21", disk_cache: Optional[AnyPath] = None) -> Driver:
    """RADV 25's null device, with the loader and validation layer of 1.4. Its disk cache is off, or in a folder."""
    prefix = Path(os.environ.get("FOSSILIZE_MODERN_RADV") or pytest.skip("FOSSILIZE_MODERN_RADV is not set"), "usr")
    libraries = [next(prefix.glob("lib/*/libvulkan_radeon.so")).parent, modern_vulkan() / "lib"]
    env = {"RADV_FORCE_FAMILY": family, "LD_LIBRARY_PATH": ":".join(map(str, libraries)),
           "DRIRC_CONFIGDIR": str(prefix / "share/drirc.d")}
    if disk_cache:
        env.update(MESA_SHADER_CACHE_DISABLE="false", MESA_SHADER_CACHE_DIR=str(Path(disk_cache).resolve()))
    return Driver(_mesa("radeon", prefix), env, str(modern_vulkan() / "share/vulkan/explicit_layer.d"))


def swiftshader() -> Driver:
    return Driver(str(skip_unless_exists(Path("/usr/lib/chromium/vk_swiftshader_icd.json"),
                                         "SwiftShader is not installed")))


def modern_lavapipe() -> Driver:
    """Vulkan 1.4, with the loader and validation layer to match."""
    prefix = modern_vulkan()
    layers = str(prefix / "share/vulkan/explicit_layer.d")
    return Driver(_mesa("lvp", prefix), {"LD_LIBRARY_PATH": str(prefix / "lib")}, layers)


def fault_driver(*faults: str, **settings: object) -> Driver:
    """See tests/fault_driver/README.md. A setting such as cache=1 stands for FAULT_DRIVER_CACHE=1."""
    env = {"FAULT_DRIVER_FAULTS": ";".join(faults)}
    for name, value in settings.items():
        env[f"FAULT_DRIVER_{name.upper()}"] = str(int(value) if isinstance(value, bool) else value)
    return Driver(str(BUILD / "tests/fault_driver/fault_driver.json"), env)


def driver_log(path: AnyPath, event: Optional[str] = None) -> list[dict[str, Any]]:
    """The lines of the fault driver's log or counts file; all, or those of one event."""
    lines = Path(path).read_text().splitlines() if Path(path).exists() else []
    return [entry for entry in map(json.loads, lines) if event is None or entry["event"] == event]


def compiled(path: AnyPath) -> list[int]:
    """The numbers of the workload's pipelines that reached the fault driver's compiler, in order."""
    return [entry["spec"] for entry in driver_log(path, "compile")]


def environment(
    driver: Optional[Driver] = None,
    capture: Optional[AnyPath] = None,
    layer: bool = False,
    validation: bool = False,
    env: Optional[Mapping[str, object]] = None,
) -> dict[str, str]:
    """An environment free of the user's own Vulkan settings.

    `driver` defaults to lavapipe. `layer` loads our layer, and `capture` does so with that dump path.
    `validation` loads the validation layer below it. `env` overrides all of this; None removes a variable.
    """
    driver = driver or Driver(_mesa_manifest("lvp"))
    ours = ("VK_", "FOSSILIZE", "DISABLE_FOSSILIZE", "FAULT_DRIVER_", "RADV_", "MESA_", "WAYLAND_")
    result = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    result.update({name: value for name, value in CONFIG.items() if name.isupper()})
    result.update(VK_ICD_FILENAMES=driver.manifests, VK_LAYER_PATH=driver.layers, NODEVICE_SELECT="1")
    result.update({"MESA_SHADER_CACHE_DISABLE": "true", **driver.env})

    layers = []
    if layer or capture is not None:
        layers.append("VK_LAYER_fossilize")
        result["VK_LAYER_PATH"] = f"{LAYER_DIR}:{driver.layers}"
    if capture is not None:
        result["FOSSILIZE_DUMP_PATH"] = str(capture)
    if validation:
        skip_unless_exists(Path(driver.layers, "VkLayer_khronos_validation.json"),
                           "the validation layer is not installed")
        layers.append("VK_LAYER_KHRONOS_validation")
    if layers:
        result["VK_INSTANCE_LAYERS"] = ":".join(layers)

    changed = {**result, **(env or {})}
    return {name: str(value) for name, value in changed.items() if value is not None}


def _prepare_for_sanitizers(command: Sequence[str], env: dict[str, str]) -> None:
    """A foreign program can load an instrumented layer only after the runtime. Its leaks are not ours."""
    captures = command[1:2] == ["capture"] and "--" in command[:-1]
    target = command[command.index("--") + 1] if captures else command[0]
    loads_layer = captures or "fossilize" in env.get("VK_INSTANCE_LAYERS", "") or "FOSSILIZE" in env
    if CONFIG["sanitizer_runtime"] and loads_layer and BUILD not in Path(target).parents:
        env["LD_PRELOAD"] = f"{CONFIG['sanitizer_runtime']} {env.get('LD_PRELOAD', '')}".strip()
        env["ASAN_OPTIONS"] += ":detect_leaks=0:alloc_dealloc_mismatch=0:new_delete_type_mismatch=0"


@contextlib.contextmanager
def start(
    *command: object,
    driver: Optional[Driver] = None,
    capture: Optional[AnyPath] = None,
    layer: bool = False,
    validation: bool = False,
    env: Optional[Mapping[str, object]] = None,
    **popen: Any,
) -> Iterator["subprocess.Popen[str]"]:
    """Starts a program in a process group of its own, which is killed at the end of the `with` block."""
    words = [str(word) for word in command]
    variables = environment(driver, capture, layer, validation, env)
    _prepare_for_sanitizers(words, variables)
    streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **popen}
    with subprocess.Popen(words, env=variables, errors="replace", start_new_session=True, **streams) as process:
        try:
            yield process
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def run(*command: object, status: Optional[int] = 0, timeout: float = 120, **options: Any) -> Result:
    """Runs a program to its end, with the options of start(), and checks its status and output.

    `status` is the exit status to expect: -N for the signal N, None for any. A sanitizer's report always
    fails the test. So does a validation message under validation=True, unless `status` is None.
    """
    with start(*command, **options) as process:
        stdout, stderr = process.communicate(timeout=timeout)
    result = subprocess.CompletedProcess(process.args, process.returncode, stdout or "", stderr or "")
    details = f"{' '.join(map(str, command))}\nended with {result.returncode}\n"
    details += f"{result.stdout[-3000:]}\n{result.stderr[-6000:]}"
    assert not re.search(r"(ERROR|WARNING): \w+Sanitizer|: runtime error: ", result.stderr), details
    if status is not None:
        assert result.returncode == status, details
        assert not (options.get("validation") and validation_messages(result)), details
    return result


def wait_until(condition: Callable[[], object], pause: float = 0.005) -> None:
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, "the condition did not become true within 60 s"
        time.sleep(pause)


def validation_messages(result: Result) -> list[str]:
    """The identifier of each error and warning that the validation layer printed."""
    return re.findall(r"Validation (?:Error|Warning): \[ (\S+) \]", result.stdout + result.stderr)


def fossilize(*arguments: object, **options: Any) -> Result:
    return run(FOSSILIZE, *arguments, **options)


def fossilize_json(command: str, *arguments: object, **options: Any) -> Any:
    return json.loads(fossilize(command, "--json", *arguments, **options).stdout)


def workload(*arguments: object, **options: Any) -> Result:
    """Runs tests/programs/workload.c; on the fault driver, unless another is given."""
    return run(program("workload"), *arguments, **{"driver": fault_driver(), **options})


def capture_workload(path: AnyPath, count: int, *arguments: object) -> Path:
    """The quickest way to an archive: `count` pipelines, numbered from 0 unless --first says otherwise."""
    workload("--count", count, *arguments, capture=path)
    return Path(path).resolve()
