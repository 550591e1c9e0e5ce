"""Each way of giving the layer a setting, and of switching it on."""

import json
import os
import shutil
from pathlib import Path

import pytest

from captures import files, is_folded, layer_warnings, pipelines, run_program
from harness import BUILD, LAYER_DIR, fault_driver, installed, program, run, workload

SETTINGS = "vk_layer_settings.txt"


def captures():
    return [name for name in files() if name.endswith(".json")]


def write_settings(folder, path):
    Path(folder).mkdir(parents=True, exist_ok=True)
    Path(folder, SETTINGS).write_text(f"fossilize.dump_path = {path}\n")


def test_each_source_of_settings_overrides_the_earlier_ones():
    env = {}

    def chosen_path():
        run_program("process_scenarios", "layer-settings", "extension.json", capture=None, layer=True, env=env)
        name, = captures()
        os.remove(name)
        return name

    assert chosen_path() == "extension.json"
    write_settings(".", "here.json")
    assert chosen_path() == "here.json"
    write_settings("chosen", "chosen.json")
    for env["VK_LAYER_SETTINGS_PATH"] in ("chosen", f"chosen/{SETTINGS}"):
        assert chosen_path() == "chosen.json"
    write_settings("home/.local/share/vulkan/settings.d", "home.json")
    env.update(HOME=Path("home").resolve(), XDG_DATA_HOME=None)
    assert chosen_path() == "home.json"
    write_settings("data/vulkan/settings.d", "data.json")
    env["XDG_DATA_HOME"] = Path("data").resolve()
    assert chosen_path() == "data.json"
    env["VK_FOSSILIZE_DUMP_PATH"] = "khronos.json"
    assert chosen_path() == "khronos.json"
    env["FOSSILIZE_DUMP_PATH"] = ""
    assert chosen_path() == "khronos.json"
    env["FOSSILIZE_DUMP_PATH"] = "own.json"
    assert chosen_path() == "own.json"


def test_instances_may_name_different_files():
    run_program("process_scenarios", "layer-settings", "a.json", "b.json", "a.json", capture=None, layer=True)
    assert [len(pipelines(name)) for name in captures()] == [2, 1]


def test_each_variable_of_valves_layer_that_is_ignored_gets_one_warning():
    ignored = [f"FOSSILIZE_{name}" for name in (
        "DUMP_PATH_READ_ONLY", "APPLICATION_INFO_FILTER_PATH", "LAST_USE_TAG", "IDENTIFIER_DUMP_PATH",
        "PIPELINE_USE_DUMP_PATH", "PRECOMPILE_QA")]
    env = dict.fromkeys([*ignored, "FOSSILIZE_DUMP_SYNC"], "1")
    lines = layer_warnings(run_program("process_scenarios", "short-lived-devices", 40, env=env))
    assert [line.split()[1].rstrip(",") for line in lines] == ignored
    assert "fossilize capture --baseline" in lines[0]
    assert not layer_warnings(workload(layer=True, env={**env, "FOSSILIZE_RECORD": 0}))


def test_every_struct_of_the_chain_is_read():
    run_program("process_scenarios", "layer-settings", "a.json", capture=None, layer=True,
                driver=fault_driver("segv@pipeline"),
                status=-11)
    assert is_folded("a.json")


@pytest.mark.parametrize("text, name", [
    ("\ufefffossilize.dump_path=a.json\r\nfossilize.paranoid_mode=1\r\n", "a.json"),
    ("# mine\rFossilize.Dump_Path\t=\tA b.json \rFOSSILIZE.PARANOID_MODE = True", "A b.json"),
    ('other.dump_path = x.json\n\n  fossilize.dump_path = "a #1.json" # why\nfossilize.paranoid_mode=on', "a #1.json"),
    ("fossilize.dump_path = c#é.json # why\n#fossilize.dump_path = x.json\nfossilize.paranoid_mode = yes", "c#é.json"),
    ("fossilize.dump_path =\nfossilize.paranoid_mode = 1\n", "fossilize.json"),
    ("fossilize.dump_path\xa0=\xa0a\xa0b.json\xa0# why\n\xa0fossilize.paranoid_mode\u202f=\u30001\u200b",
     "a\xa0b.json"),
    ("# one\n\ufefffossilize.dump_path = \u201cà b.json\u201d\nfossilize.paranoid_mode = '1'", "à b.json"),
])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_settings_file_may_vary_in_bom_line_ends_case_and_comments(text, name, encoding):
    Path(SETTINGS).write_bytes(text.encode(encoding))
    assert not layer_warnings(workload(layer=True, driver=fault_driver("kill@pipeline"), status=-9))
    assert captures() == [name] and is_folded(name)


@pytest.mark.parametrize("text, expected", [
    (b"\r\nfossilize.paranoid_mode = maybe", f'{SETTINGS}:2: ignoring "maybe" for paranoid_mode: expected 0 or 1.'),
    (b"fossilize.dump_pat = x", f'{SETTINGS}:1: ignoring "dump_pat": there is no such setting.'),
    (b"fossilize.dump_path x", f"{SETTINGS}:1: ignoring this line: expected fossilize.NAME = VALUE."),
    (b"fossilize.dump_path = x\0", f"Ignoring the settings file: {SETTINGS}:1:24: a zero byte: save the file as UTF-8 "
     "or UTF-16."),
])
def test_bad_setting_is_named_and_ignored(text, expected):
    Path(SETTINGS).write_bytes(text)
    assert layer_warnings(workload(layer=True)) == [expected]
    assert captures() == ["fossilize.json"]


@pytest.mark.parametrize("level, shown", [
    ("off", set()), ("error", {"ERROR"}), ("WARNING", {"ERROR", "WARNING"}), ("info", {"ERROR", "WARNING", "INFO"})])
def test_log_level(level, shown):
    result = workload(capture="missing/a.json", env={"FOSSILIZE_LOG_LEVEL": level, "FOSSILIZE_PARANOID_MODE": "?"})
    assert {line.split()[1].rstrip(":") for line in result.stderr.splitlines()} == shown


def test_manifest_describes_settings_that_the_layer_takes():
    settings = json.loads((LAYER_DIR / "VkLayer_fossilize.json").read_text())["layer"]["features"]["settings"]
    assert {"dump_path", "paranoid_mode", "dump_sigsegv", "log_level"} <= {each["key"] for each in settings}
    values = [(each["key"], flag["key"]) for each in settings for flag in each.get("flags", [])]
    values += [(each["key"], each["default"]) for each in settings]
    Path(SETTINGS).write_text("".join(f"fossilize.{key} = {value}\n" for key, value in values))
    assert not layer_warnings(workload(layer=True))
    for each in settings:
        if each["type"] != "SAVE_FILE":
            assert each["key"] in layer_warnings(workload(layer=True, env={each["env"]: "?"}))[0]


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """An installed tree that has since been moved."""
    folder = tmp_path_factory.mktemp("installed")
    run(installed("cmake"), "--install", BUILD / "layer", "--prefix", folder / "first")
    (folder / "first/bin").mkdir()
    shutil.copy(BUILD / "cli/fossilize", folder / "first/bin")
    return (folder / "first").rename(folder / "moved")


@pytest.mark.parametrize("env, is_on", [
    ({}, False),
    ({"FOSSILIZE": 1}, True),
    ({"FOSSILIZE": 1, "DISABLE_FOSSILIZE": 1}, False),
    ({"VK_INSTANCE_LAYERS": "VK_LAYER_fossilize"}, True),
    ({"FOSSILIZE": 1, "VK_INSTANCE_LAYERS": "VK_LAYER_fossilize"}, True),
])
def test_installed_layer_is_switched_by_the_environment(prefix, env, is_on):
    result = workload(env={"XDG_DATA_DIRS": prefix / "share", "VK_LAYER_PATH": None, **env})
    assert captures() == ["fossilize.json"] * is_on and result.stderr.count("\n") == is_on


@pytest.mark.parametrize("is_on_the_search_path", [False, True])
def test_installed_capture_command_finds_its_layer(prefix, is_on_the_search_path):
    env = {"VK_LAYER_PATH": None, "XDG_DATA_DIRS": prefix / "share" if is_on_the_search_path else "/nowhere"}
    run(prefix / "bin/fossilize", "capture", "--", program("workload"), driver=fault_driver(), env=env)
    assert len(pipelines("fossilize.json")) == 1
