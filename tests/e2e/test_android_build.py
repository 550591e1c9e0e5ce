"""How android_build.sh finds the NDK. ./dev cross tests what it builds."""

from pathlib import Path

import pytest

from harness import ROOT, run

TOOLCHAIN = "build/cmake/android.toolchain.cmake"


def android_build(*arguments, status, **variables):
    unset = dict.fromkeys(["ANDROID_NDK_HOME", "ANDROID_NDK_ROOT", "ANDROID_NDK", "ANDROID_HOME", "ANDROID_SDK_ROOT"])
    env = {**unset, "HOME": Path.cwd(), **variables}
    return run(ROOT / "android_build.sh", "-B", "out", *arguments, env=env, status=status)


@pytest.mark.parametrize("variables", [{}, {"ANDROID_NDK_HOME": "missing"}, {"ANDROID_HOME": "."}])
def test_without_an_ndk_it_says_what_to_set(variables):
    result = android_build(status=1, **variables)
    assert "Set ANDROID_NDK_HOME" in result.stderr and not result.stdout
    assert not Path("out").exists()


def test_newest_ndk_of_an_sdk_is_given_the_abi_and_api_level():
    for version in ("9.0.1", "27.2.1", "27.10.1"):
        toolchain = Path("my sdk/ndk", version, TOOLCHAIN)
        toolchain.parent.mkdir(parents=True)
        toolchain.write_text(f'message(FATAL_ERROR "{version} ${{ANDROID_ABI}} ${{ANDROID_PLATFORM}}")')
    assert "27.10.1 armeabi-v7a android-24" in android_build("armeabi-v7a", status=1, ANDROID_HOME="my sdk").stderr


def test_unknown_abi_is_refused():
    assert "unknown argument 'mips'" in android_build("mips", status=2).stderr
