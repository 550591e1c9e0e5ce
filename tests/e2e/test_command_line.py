"""What all commands share: options, help, manuals, selectors and output."""

import json
import os
import re
import shlex
import subprocess
from pathlib import Path

import pytest

from archives import FIRST_PIPELINE_HASH, container, counts, sample_document, write
from harness import BUILD, FOSSILIZE, ROOT, fossilize, fossilize_json, installed, run

MANUALS = BUILD / "cli/manuals"


@pytest.fixture
def sample():
    return write("a.json", container(*sample_document()))


def command_names():
    listing = fossilize("--help").stdout.split("Exit status:")[0]
    names = re.findall(r"^  (\w+)", listing, re.M)
    assert {"info", "convert", "pack"} <= set(names)
    return names


def options_in(help_text):
    return re.findall(r"^  (?:-\w, )?(--[\w-]+)", help_text, re.M)


def test_each_command_has_help_with_an_example_that_uses_its_own_options():
    for name in command_names():
        text = fossilize(name, "--help").stdout
        assert text == fossilize("help", name).stdout
        examples = re.findall(rf"^  .*fossilize[ -]{name}\b(.*)", text.split("\nExample")[1], re.M)
        assert examples, name
        for example in examples:
            ours = shlex.split(example.split(" -- ")[0])
            assert {word.split("=")[0] for word in ours if word.startswith("--")} <= set(options_in(text)), example


def test_each_command_is_in_the_docs_and_has_a_man_page_with_all_its_options():
    docs = (ROOT / "docs/commands.md").read_text()
    for name in command_names():
        assert f"`{name}" in docs
        page = (MANUALS / f"fossilize-{name}.1").read_text().replace("\\-", "-")
        for option in options_in(fossilize(name, "--help").stdout):
            assert option in page


def test_man_pages_format_without_a_warning():
    result = run(installed("groff"), "-man", "-ww", "-Tutf8", *sorted(MANUALS.glob("*.1")))
    assert result.stderr == ""
    assert "Compare the content of two archives" in result.stdout


@pytest.mark.parametrize("words, expected", [
    (["fossilize", "conv"], ["convert"]),
    (["fossilize", "convert", "a.foz", "--d"], ["--drop-unsupported"]),
    (["fossilize", "list", "--type", "sha"], ["shaderModules", "shaderObjects"]),
    (["fossilize", "list", "--type", "=", "sam"], ["samplers"]),
    (["fossilize", "extract", "--pipeline", "u"], ["unfinished"]),
    (["fossilize", "convert", "-o", "--"], []),
])
def test_bash_completes_commands_options_and_choices(words, expected):
    script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _fossilize "$1"; echo "${COMPREPLY[@]}"'
    assert run("bash", "-c", script, MANUALS / "fossilize.bash", *words).stdout.split() == expected


@pytest.mark.parametrize("spelling", [["--output", "b.foz"], ["--output=b.foz"], ["-o", "b.foz"], ["-ob.foz"]])
def test_an_option_is_accepted_in_every_form_and_position(sample, spelling):
    fossilize("convert", *spelling, "--", sample)
    assert counts("b.foz") == counts(sample)


@pytest.mark.parametrize("arguments, message", [
    ([], "no command given"),
    (["covnert"], "did you mean 'convert'?"),
    (["info"], "too few arguments"),
    (["info", "a.json", "--jsno"], "did you mean '--json'?"),
    (["info", "a.json", "--json=1"], "--json takes no value"),
    (["convert", "a.json"], "--output OUT is required"),
    (["convert", "a.json", "-o"], "--output needs a value"),
    (["convert", "a.json", "-o", "--2018"], "--output needs a value"),
    (["convert", "a.json", "-o", "b", "-o", "c"], "--output is given twice"),
    (["convert", "a.json", "-output", "b"], "did you mean '--output'?"),
    (["convert", "a.json", "b.json", "-o", "c"], "unexpected argument 'b.json'"),
    (["convert", "a.json", "--2018", "-o", "b.foz"], "read only the container"),
    (["convert", "a.json", "-o", "missing/b.json"], "missing/b.json"),
    (["list", "a.json", "--type", "teapots"], "takes one of samplers, "),
    (["show", "a.json", "xyz"], "'xyz' is not a hash"),
    (["show", "a.json", "0" * 16], "no object in a.json matches"),
    (["show", "a.json", "f1be"], "'f1be' is ambiguous"),
    (["extract", "a.json", "--pipeline", "unfinished", "-o", "b"], "no pipeline in a.json is marked unfinished"),
    (["extract", "a.json", "--pipeline", "d0de0000", "-o", "b"], "no pipeline in a.json matches"),
    (["prune", "a.json", "--drop-application", "quake", "-o", "b"], "no application is called 'quake'"),
    (["diff", "a.json", "a.json", "-o", "a.json"], "is also an input"),
])
def test_bad_usage_gets_one_line_and_status_2(sample, arguments, message):
    before = sample.read_bytes()
    result = fossilize(*arguments, status=2)
    assert message in result.stderr
    assert (result.stderr.count("\n"), result.stdout) == (1, "")
    assert (os.listdir(), sample.read_bytes()) == (["a.json"], before)


def test_a_hash_an_id_or_a_unique_prefix_selects(sample):
    row = fossilize_json("list", sample, "--type", "computepipelines")[1]
    assert row["hash"] == f"{FIRST_PIPELINE_HASH + 1:016x}" != row["id"]
    for selector in (row["hash"], row["hash"].upper(), "0x" + row["hash"], row["id"], row["id"][:7]):
        assert fossilize_json("show", sample, selector)["id"] == row["id"]


def test_a_folder_selects_its_archives_whatever_their_names(sample):
    Path("all").mkdir()
    assert "no archive in this folder" in fossilize("info", "all", status=2).stderr
    fossilize("convert", sample, "-o", "b.FOZ")
    Path("b.FOZ").rename("all/b.txt")
    sample.rename("all/a.foz")
    Path("all/notes.json").write_text('{"this is": "no archive"}')
    found = fossilize_json("info", "all")
    assert [(file["path"], file["format"]) for file in found["files"]] == [
        ("all/a.foz", "fossilize"), ("all/b.txt", "foz")]
    assert found["counts"]["computePipelines"] == 4


def test_text_from_a_capture_is_escaped_for_the_terminal_and_json():
    document, code = sample_document()
    document["computePipelines"][0]["name"] = "NAME"
    hostile = b"\\u001b[2J\\n\xc2\x9b\xe2\x80\xae\xff caf\xc3\xa9"
    write("a.json", container(json.dumps(document).encode().replace(b"NAME", hostile), code))
    for command in (["list"], ["list", "--json"], ["show", f"{FIRST_PIPELINE_HASH:016x}"]):
        printed = subprocess.run([FOSSILIZE, command[0], "a.json", *command[1:]], stdout=subprocess.PIPE, check=True)
        text = printed.stdout.decode("utf-8", errors="strict")
        assert "café" in text and not re.search("[\x1b\x9b\u202e]", text)
    assert len(fossilize("list", "a.json").stdout.splitlines()) == 4
    assert fossilize_json("list", "a.json")[2]["name"] == "\x1b[2J\n\x9b\u202e\ufffd café"


def test_a_repeated_problem_is_printed_a_few_times_and_then_counted():
    document, code = sample_document(8)
    for pipeline in document["computePipelines"]:
        pipeline["layout"] = 2
    lines = fossilize("info", write("a.json", container(document, code)), status=1).stderr.splitlines()
    assert len(lines) == 6 and "3 more problems" in lines[-1]


def test_results_that_cannot_be_written_are_an_error(sample):
    with open(sample) as read_only:
        assert "cannot write to standard output" in fossilize("list", sample, stdout=read_only, status=2).stderr
