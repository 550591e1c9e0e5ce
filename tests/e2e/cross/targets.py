"""Runs what ./dev cross has built. The host's build of the tools checks the results."""

import os
import shutil
from dataclasses import dataclass
from pathlib import Path

import pytest

from harness import Driver, fault_driver, fossilize_json, run

CROSS = Path(os.environ.get("FOSSILIZE_CROSS_DIR", ""))
BUILT = os.environ.get("FOSSILIZE_CROSS_TARGETS", "").split()


def ids(path):
    return [(entry["type"], entry["hash"]) for entry in fossilize_json("list", path)]


def built_targets(*names):
    """Those of the named targets that were built. With none, pytest skips the test."""
    return [name for name in names if name in BUILT]


def built(name):
    return CROSS / name if name in BUILT else pytest.skip(f"./dev cross {name} runs this")


@dataclass
class Linux:
    """The target's own loader and Mesa, under qemu."""

    name: str

    @property
    def build(self):
        return built(self.name)

    @property
    def root(self):
        cache = (self.build / "CMakeCache.txt").read_text().splitlines()
        return Path(next(line for line in cache if line.startswith("FOSSILIZE_TARGET_ROOT")).partition("=")[2])

    def command(self, program):
        return [self.build / "tests/cross/emulate", self.build / program]

    def lavapipe(self):
        return Driver(str(next(self.root.glob("usr/share/vulkan/icd.d/lvp_icd*.json"))))

    def fault_driver(self, *faults):
        return Driver(str(self.build / "tests/fault_driver/fault_driver.json"), fault_driver(*faults).env)

    def options(self, driver=None, env=None, **options):
        layer = {"VK_LAYER_PATH": self.build / "layer/VkLayer_fossilize.json"}
        return {"driver": driver or self.fault_driver(), "env": {**layer, **(env or {})}, **options}

    def run_program(self, program, *arguments, **options):
        return run(*self.command(f"tests/programs/{program}"), *arguments, **self.options(**options))

    def tool(self, program, *arguments, **options):
        return run(*self.command(f"cli/{program}"), *arguments, **self.options(**options))


def windows_path(path):
    return "Z:" + str(Path(path).resolve()).replace("/", "\\")


@dataclass
class Windows(Linux):
    """Under Wine, on the stand-in loader unless `own_loader` asks for Wine's."""

    def command(self, program, own_loader=False):
        """The copy's folder has letters that no single code page holds."""
        folder = Path("pröграм 程", "wine" if own_loader else "cli").resolve()
        if not folder.exists():
            folder.mkdir(parents=True)
            if not own_loader:
                shutil.copy(self.build / "tests/vulkan-1.dll", folder)
                (folder.parent / "layer").symlink_to(self.build / "layer")
        return [self.build / "tests/cross/emulate", shutil.copy(self.build / f"{program}.exe", folder)]

    def lavapipe(self):
        return Driver(":".join(map(str, Path("/usr/share/vulkan/icd.d").glob("lvp_icd*.json"))))

    def fault_driver(self, *faults):
        driver = super().fault_driver(*faults)
        return Driver("", {**driver.env, "WINEVK_DRIVER_FILES": windows_path(driver.manifests)})

    def options(self, driver=None, env=None, capture=None, layer=False, **options):
        """Wine keeps VK_NAME for the host's loader, and gives the program WINEVK_NAME under that name."""
        variables = {"FOSSILIZE_MESSAGE_BOX": 0, "LC_ALL": "C.UTF-8", "FOSSILIZE_DUMP_PATH": capture}
        if capture or layer:
            variables["WINEVK_LAYER_PATH"] = windows_path(self.build / "layer/VkLayer_fossilize.json")
            variables["WINEVK_INSTANCE_LAYERS"] = "VK_LAYER_fossilize"
        return {"driver": driver or self.fault_driver(), "env": {**variables, **(env or {})}, **options}

    def tool(self, program, *arguments, own_loader=False, **options):
        return run(*self.command(f"cli/{program}", own_loader), *arguments, **self.options(**options))


def target_named(name):
    return Windows(name) if name.startswith("windows") else Linux(name)
