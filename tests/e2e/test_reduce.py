"""fossilize reduce."""

import signal
from pathlib import Path

import pytest

from archives import hashes, objects
from captures import run_program
from harness import (FOSSILIZE, capture_workload, fault_driver, fossilize, fossilize_json, installed, lavapipe,
                     real_data, run, start, workload)
from modules import module_codes, opcodes, spirv_tools

pytestmark = pytest.mark.usefixtures(spirv_tools.__name__)

OP_FWIDTH, OP_LOOP_MERGE = 209, 246
NO_VALIDATION = {"VK_LAYER_PATH": "no-layers"}


def only_pipeline(archive, kind="graphicsPipelines"):
    hash, = hashes(archive, kind)
    return fossilize_json("show", archive, hash)


def shader_with(opcode, archive):
    return min((code for code in module_codes(archive).values() if opcode in dict(opcodes(code)).values()), key=len)


def problems(archive, driver, *options):
    report = fossilize_json("replay", archive, *options, driver=driver, status=1)
    return [(problem["outcome"], problem["reason"]) for problem in report["problems"]]


def test_500_pipelines_become_one_tiny_valid_crash_that_exports():
    driver = fault_driver(f"segv@pipeline,opcode={OP_FWIDTH},cull=2")
    capture_workload("a.json", 500, "--first", 9)
    result = fossilize("reduce", "a.json", "-o", "small.json", driver=driver, timeout=600)
    assert "SIGSEGV while creating a graphics pipeline" in result.stderr and "warning" not in result.stderr

    pipeline = only_pipeline("small.json")
    assert len(shader_with(OP_FWIDTH, "small.json")) * 10 < len(shader_with(OP_FWIDTH, "a.json"))
    assert pipeline["rasterizationState"]["cullMode"] == "VK_CULL_MODE_BACK_BIT"
    assert pipeline["rasterizationState"]["frontFace"] == "VK_FRONT_FACE_COUNTER_CLOCKWISE"
    assert not pipeline["vertexInputState"]["attributes"] and not objects("small.json", "setLayouts")
    assert not any("specializationInfo" in stage for stage in pipeline["stages"])
    assert fossilize_json("replay", "small.json", "--enable-validation", driver=lavapipe())["created"] == 1

    fossilize("export", "--format", "c", "small.json", "-o", "out")
    run(installed("cc"), "out/repro.c", "-lvulkan", "-o", "repro")
    run("./repro", driver=driver, status=-signal.SIGSEGV)
    run("./repro", driver=lavapipe(), validation=True, capture="again.json")
    assert only_pipeline("again.json")["id"] == pipeline["id"]


def test_the_unfinished_pipeline_keeps_its_own_failure_and_spirv_reduce_trims_its_loop():
    installed("spirv-reduce")
    driver = fault_driver(f"abort@pipeline,spec=7,opcode={OP_LOOP_MERGE}", "exit=9@pipeline,spec=7",
                          "exit=9@pipeline,spec=2")
    workload("--count", 5, "--first", 5, driver=driver, capture="a.json", status=-signal.SIGABRT)
    capture_workload("a.json", 3)
    result = fossilize("reduce", "a.json", "-o", "small.json", driver=driver, env=NO_VALIDATION, timeout=600)
    assert "cannot validate" in result.stderr and "\nspirv-reduce: " in result.stderr
    assert problems("small.json", driver) == [("crashed", "SIGABRT")]
    assert fossilize_json("info", "small.json")["unfinished"] == [only_pipeline("small.json")["hash"]]
    assert fossilize_json("replay", "small.json", "--enable-validation", driver=lavapipe())["created"] == 1


def test_the_reduced_archive_fails_with_the_same_vkresult():
    driver = fault_driver("fail=-3@pipeline,spec=1", "fail=-1@pipeline")
    capture_workload("a.json", 2, "--compute")
    selected = hashes("a.json", "computePipelines")[1]
    fossilize("reduce", "a.json", "--pipeline", selected, "-o", "small.foz", driver=driver, env=NO_VALIDATION)
    (outcome, reason), = problems("small.foz", driver)
    assert outcome == "failed" and "VK_ERROR_INITIALIZATION_FAILED" in reason


def test_a_hang_is_reduced_until_the_time_limit():
    driver = fault_driver("hang@pipeline,spec=1")
    capture_workload("a.json", 3)
    result = fossilize("reduce", "a.json", "-o", "small.json", "--timeout", 1, "--time-limit", 5, driver=driver,
                       env=NO_VALIDATION)
    assert "Out of time" in result.stderr and only_pipeline("small.json")
    assert problems("small.json", driver, "--timeout", 0.5)[0][0] == "timedOut"


def test_a_test_command_decides_and_may_need_two_pipelines():
    capture_workload("a.json", 16, "--compute")
    Path("my test.sh").write_text(f"'{FOSSILIZE}' replay --in-process \"$1\"; test $? = 9\n")
    driver = fault_driver("exit=9@pipeline,spec=11,nth=2-99")
    fossilize("reduce", "a.json", "-o", "small.json", "--test", "sh 'my test.sh'", driver=driver, env=NO_VALIDATION)
    assert len(objects("small.json", "computePipelines")) == 2
    run("sh", "my test.sh", "small.json", driver=driver)


def test_a_crash_in_a_library_leaves_just_that_library():
    run_program("scenes", "libraries")
    driver = fault_driver("abort@pipeline,library=1,topology=0-10")
    linked = hashes("a.json")[-1]
    fossilize("reduce", "a.json", "--pipeline", linked, "-o", "small.json", driver=driver, env=NO_VALIDATION)
    assert "inputAssemblyState" in only_pipeline("small.json") and not objects("small.json", "shaderModules")


def test_an_interrupt_keeps_the_best_result_and_leaves_nothing_else():
    driver = fault_driver("sleep=200@pipeline,spec=3", "abort@pipeline,spec=3")
    capture_workload("a.json", 5)
    Path("tmp").mkdir()
    with start(FOSSILIZE, "reduce", "a.json", "-o", "small.json", driver=driver,
               env={**NO_VALIDATION, "TMPDIR": "tmp"}) as process:
        next(line for line in process.stderr if line.startswith("state: "))
        process.send_signal(signal.SIGINT)
        assert "Interrupted" in process.stderr.read() and process.wait() == 0
    assert only_pipeline("small.json")["rasterizationState"]["frontFace"] == "VK_FRONT_FACE_COUNTER_CLOCKWISE"
    assert problems("small.json", driver) == [("crashed", "SIGABRT")] and not list(Path("tmp").iterdir())


@pytest.mark.parametrize("options", [[], ["--test", "false"]], ids=["replay", "test"])
def test_without_a_failure_nothing_is_written(options):
    capture_workload("a.json", 3)
    result = fossilize("reduce", "a.json", "-o", "small.json", *options, driver=fault_driver(), status=1)
    assert "does not reproduce" in result.stderr and not Path("small.json").exists()
    fossilize("reduce", "a.json", "-o", "a.json", *options, driver=fault_driver(), status=2)


def test_errors_of_a_validation_layer_older_than_the_driver_are_not_reduced():
    archive = real_data("foz/sascha-willems/computecloth.f93c6e96adcd7946.1.foz")
    result = fossilize("reduce", archive, "-o", "small.json", "--enable-validation", driver=fault_driver(), status=1)
    assert "does not reproduce" in result.stderr


def test_a_test_command_that_is_broken_says_why():
    result = fossilize("reduce", capture_workload("a.json", 1), "-o", "small.json", "--test", "./missing.sh",
                       driver=fault_driver(), status=1)
    assert "missing.sh" in result.stderr and "exits with 127" in result.stderr


@pytest.mark.parametrize("culling, other", [("assert=1", "assert=2"), ("segv", "segv-read")])
def test_the_result_has_the_crash_that_it_began_with(culling, other):
    driver = fault_driver(f"{culling}@pipeline,cull=2", f"{other}@pipeline")
    capture_workload("a.json", 12, "--first", 9)
    culls = next(hash for hash in hashes("a.json")
                 if "BACK_BIT" in str(fossilize_json("show", "a.json", hash)["rasterizationState"]["cullMode"]))
    result = fossilize("reduce", "a.json", "--pipeline", culls, "-o", "small.json", driver=driver, env=NO_VALIDATION)
    assert "fault_driver.so+0x" in result.stderr and "from run to run" not in result.stderr
    assert ("compiler.c:1: Assertion failed for #" in result.stderr) == (culling != "segv")
    pipeline = only_pipeline("small.json")
    assert pipeline["rasterizationState"]["cullMode"] == "VK_CULL_MODE_BACK_BIT"
    assert not any("specializationInfo" in stage for stage in pipeline["stages"])
    fossilize("verify", "small.json")


def test_a_stack_overflow_is_the_same_crash_wherever_it_strikes():
    capture_workload("a.json", 1)
    driver = fault_driver("overflow@pipeline")
    result = fossilize("reduce", "a.json", "-o", "small.json", driver=driver, env=NO_VALIDATION)
    assert "runaway recursion" in result.stderr and "\nfunctions: " in result.stderr


def test_match_chooses_the_failure():
    driver = fault_driver("assert=1@pipeline,spec=1", "assert=2@pipeline,spec=3")
    capture_workload("a.json", 5, "--compute")
    options = {"driver": driver, "env": NO_VALIDATION}
    result = fossilize("reduce", "a.json", "-o", "small.json", "--match", "c:3", status=1, **options)
    assert "no failure contains" in result.stderr and not Path("small.json").exists()
    fossilize("reduce", "a.json", "-o", "small.json", "--match", "compiler.c:2", **options)
    assert "compiler.c:2" in fossilize("replay", "small.json", driver=driver, status=1).stderr


def test_an_environment_that_loses_its_last_feature_stays_intact():
    capture_workload("a.json", 1, "--compute", "--robust")
    fossilize("reduce", "a.json", "-o", "small.json", "--test", "true", driver=lavapipe())
    fossilize("verify", "small.json")
    application, = fossilize_json("info", "small.json")["applications"]
    assert application["device"].startswith("Fault driver") and not application["features"]
