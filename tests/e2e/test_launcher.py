"""fossilize-replay --master-process under a launcher."""

import os
import signal
import socket
import struct
import time
from pathlib import Path

import pytest

from archives import FOZ_HEADER
from captures import pipelines
from harness import (capture_workload, compiled, driver_log, fault_driver, fossilize, fossilize_json, radv, run,
                     wait_until)
from launcher import REPLAY, Block, launch, launch_and_wait

SLOW = "sleep=10@pipeline"


def module_hashes(path):
    return [row["hash"] for row in fossilize_json("list", path, "--type", "shaderModules")]


def test_a_clean_run_counts_each_hash_once():
    capture_workload("a.json", 30)
    capture_workload("b.json", 30, "--first", 20, "--application", "other")
    capture_workload("c.json", 5, "--compute")
    block = launch_and_wait("a.json", "a.json", "b.json", "c.json", "--disable-rate-limiter", driver=fault_driver())
    for name in ("planned", "queued", "parsed", "created"):
        assert block.values(name, 3) == [50, 5, 0]
    assert block["modules queued"] == block["modules created"] >= 3
    assert (block["clean deaths"], block["dirty deaths"], block["running"], block.take_records()) == (0, 0, 0, [])


def test_a_crash_and_a_hang_cost_one_pipeline_each_and_are_named():
    listed = pipelines(capture_workload("a.json", 1000))
    driver = fault_driver("segv@pipeline,spec=100", "hang@pipeline,spec=500")
    block = launch_and_wait("a.json", "--timeout-seconds", 1, driver=driver)
    assert block.outcomes() == {"planned": 1000, "created": 998, "skipped": 2}
    assert (block["clean deaths"], block["dirty deaths"]) == (2, 0)
    culprits = [f"GRAPHICS {sorted(listed).index(listed[number])} {listed[number]}" for number in (100, 500)]
    assert sorted(block.take_records()) == sorted(culprits + [f"MODULE {hash}" for hash in module_hashes("a.json")])

    index = int(culprits[0].split()[1])
    block = launch_and_wait("a.json", "--graphics-pipeline-range", index, index + 1, "--compute-pipeline-range", 0,
                            2**32 - 1, driver=driver)
    assert (block["planned"], block.take_records()[0]) == (1, culprits[0])


def test_a_module_that_crashes_is_named_once():
    capture_workload("a.json", 10, "--modules", 5)
    block = launch_and_wait("a.json", "--num-threads", 1, driver=fault_driver("segv@module,word=0x5a170003"))
    assert (block.outcomes(), block["clean deaths"]) == ({"planned": 10, "created": 8, "skipped": 2}, 1)
    assert [record.split()[0] for record in block.take_records()] == ["GRAPHICS", "MODULE"]


def test_records_wait_for_the_lock_and_for_room_in_the_ring():
    capture_workload("a.json", 30, "--compute")
    driver = fault_driver("segv@pipeline,spec=0-5", "hang@pipeline,spec=29")
    with launch("a.json", "--num-threads", 1, driver=driver, commands=["RUNNING_TARGET 0"], ring_size=128) as launcher:
        block, records = launcher.block, []
        block["lock"] = 1
        launcher.send("RUNNING_TARGET -1")
        wait_until(lambda: block["clean deaths"] == 6)
        assert block["written"] == 0
        block["lock"] = 0
        wait_until(lambda: records.extend(block.take_records()) or len(records) == 7)
    assert {record.split()[2] for record in records if "COMPUTE" in record} == set(pipelines("a.json")[:6])


def test_a_pause_stops_all_work_and_is_no_hang():
    capture_workload("a.json", 80)
    with launch("a.json", "--timeout-seconds", 1, driver=fault_driver(SLOW, log="log")) as launcher:
        block = launcher.block
        wait_until(lambda: block["created"])
        launcher.send("RUNNING_TARGET 0")
        wait_until(lambda: set(launcher.states()) == {"T"} and block["running"] == 0)
        before, heartbeat = len(compiled("log")), block["heartbeats"]
        time.sleep(1.5)
        assert len(compiled("log")) == before < 80
        master, worker = block.values("heartbeats", 2)
        assert master > heartbeat and worker == 0 and min(block.values("resident", 2)) > 0
        launcher.send("RUNNING_TARGET -1")
        assert launcher.wait() == 0
    assert (block["created"], block["clean deaths"], block["dirty deaths"]) == (80, 0, 0)
    assert sorted(compiled("log")) == list(range(80))


def test_commands_may_be_waiting_at_the_start():
    capture_workload("a.json", 5)
    commands = ["IO_STALL_AUTO_ADJUST OFF", "DANCE", "RUNNING_TARGET 0"]
    with launch("a.json", driver=fault_driver(log="log"), commands=commands) as launcher:
        wait_until(lambda: launcher.block["heartbeats"] > 2)
        assert (launcher.block.outcomes(), compiled("log")) == ({"planned": 5}, [])
        launcher.send("RUNNING_TARGET 1")
        assert (launcher.wait(), launcher.block["created"]) == (0, 5)
        assert "'DANCE' is unknown" in launcher.log() and "IO_STALL" not in launcher.log()


def test_under_a_limit_of_one_the_other_workers_are_paused():
    if len(os.sched_getaffinity(0)) < 2:
        pytest.skip("it needs a second core")
    capture_workload("a.json", 2000)
    with launch("a.json", "--num-threads", 2, "--on-disk-pipeline-cache", "cache",
                driver=fault_driver(SLOW, cache=True, log="log")) as launcher:
        block = launcher.block
        wait_until(lambda: block["running"] == 2)
        launcher.send("RUNNING_TARGET 1")
        wait_until(lambda: block["running"] == 1 and launcher.states().count("T") == 1)
        began, before = time.monotonic(), len(compiled("log"))
        wait_until(lambda: len(compiled("log")) >= before + 120, pause=0.05)  # Long enough for each to get a turn.
        assert time.monotonic() - began >= 110 * 0.010
        launcher.control.close()
        assert launcher.wait() == 0
    assert (block["created"], block["clean deaths"], block["dirty deaths"]) == (len(compiled("log")), 0, 0)


def test_stopping_the_whole_group_costs_nothing():
    capture_workload("a.json", 50)
    with launch("a.json", "--timeout-seconds", 1, driver=fault_driver(SLOW)) as launcher:
        wait_until(lambda: launcher.block["created"])
        os.killpg(launcher.process.pid, signal.SIGSTOP)
        time.sleep(1.5)
        os.killpg(launcher.process.pid, signal.SIGCONT)
        assert (launcher.wait(), launcher.block["created"], launcher.block["clean deaths"]) == (0, 50, 0)


@pytest.mark.parametrize("kill", [os.killpg, os.kill])
def test_a_kill_leaves_no_process(kill):
    capture_workload("a.json", 5)
    with launch("a.json", driver=fault_driver("hang@pipeline", log="log")) as launcher:
        wait_until(lambda: compiled("log"))
        launcher.send("RUNNING_TARGET 0")
        wait_until(lambda: "T" in launcher.states())
        kill(launcher.process.pid, signal.SIGKILL)
        assert (launcher.wait(), launcher.block["complete"]) == (-signal.SIGKILL, 0)
        wait_until(lambda: not launcher.states())


@pytest.mark.parametrize("stop", [lambda launcher: launcher.process.terminate(),
                                  lambda launcher: launcher.control.close()], ids=["signal", "socket"])
def test_a_stop_ends_paused_workers_and_saves_the_cache(stop):
    capture_workload("a.json", 500)
    arguments = ["a.json", "--on-disk-pipeline-cache", "cache"]
    with launch(*arguments, driver=fault_driver(SLOW, cache=True, log="log")) as launcher:
        wait_until(lambda: len(compiled("log")) > 3)
        launcher.send("RUNNING_TARGET 0")
        wait_until(lambda: "T" in launcher.states())
        stop(launcher)
        assert (launcher.wait(), launcher.block["complete"], launcher.states()) == (0, 1, [])
    assert 3 < launcher.block["created"] == len(compiled("log")) < 500
    launch_and_wait(*arguments, driver=fault_driver(cache=True, log="log"))
    assert sorted(compiled("log")) == list(range(500))


def test_after_detach_the_run_outlasts_the_socket():
    capture_workload("a.json", 20)
    with launch("a.json", driver=fault_driver(SLOW), commands=["RUNNING_TARGET 0", "DETACH"]) as launcher:
        launcher.control.close()
        assert (launcher.wait(), launcher.block["created"]) == (0, 20)


def test_archives_that_do_not_open_are_left_out_of_several():
    capture_workload("a.json", 3)
    Path("empty.foz").touch()
    Path("text.foz").write_text("no archive")
    assert launch_and_wait("missing.foz", "empty.foz", "a.json", "text.foz", driver=fault_driver())["created"] == 3
    assert launch_and_wait("missing.foz", "empty.foz", driver=fault_driver()).outcomes() == {}


@pytest.mark.parametrize("arguments", [["missing.foz"], ["a.json", "--null-device"], ["a.json", "--slave-process"],
                                       ["a.json", "--num-threads", "many"],
                                       ["a.json", "--on-disk-replay-whitelist", "missing.foz"]])
def test_a_run_that_cannot_start_gives_1(arguments):
    capture_workload("a.json", 1)
    with launch(*arguments, driver=fault_driver()) as launcher:
        assert (launcher.wait(), launcher.block["started"], launcher.block["complete"]) == (1, 0, 0)
    run(REPLAY, *arguments, driver=fault_driver(), status=2)


@pytest.mark.parametrize("fault", ["fail@instance", "segv@device", "segv@destroy-device"])
def test_a_worker_lost_without_a_culprit_is_a_dirty_death(fault):
    capture_workload("a.json", 1)
    block = launch_and_wait("a.json", driver=fault_driver(fault))
    assert (block["planned"], block["clean deaths"], block["dirty deaths"]) == (1, 0, 1)


def test_a_delta_without_its_modules_is_skipped():
    fossilize("convert", capture_workload("a.json", 3), "-o", "a.foz")
    data, kept, at = Path("a.foz").read_bytes(), [FOZ_HEADER], len(FOZ_HEADER)
    while at < len(data):
        end = at + 56 + struct.unpack_from("<I", data, at + 40)[0]
        kept += [data[at:end]] if int(data[at:at + 24], 16) != 4 else []
        at = end
    Path("a.foz").write_bytes(b"".join(kept))
    block = launch_and_wait("a.foz", driver=fault_driver())
    assert (block.outcomes(), block["parsed"], block["modules missing"]) == ({"planned": 3, "skipped": 3}, 3, 3)


def test_without_descriptors_only_the_statuses_change():
    capture_workload("a.json", 3)
    result = run(REPLAY, "a.json", "--master-process", driver=fault_driver("segv@pipeline,spec=1"))
    assert "2 created, 1 crashed" in result.stdout
    assert "need --master-process" in run(REPLAY, "a.json", "--shmem-fd", 0, status=2).stderr


def test_a_bad_descriptor_gets_a_clear_error():
    capture_workload("a.json", 1)
    no_cookie, odd_ring, long_ring = Block(), Block(), Block()
    no_cookie["cookie"], odd_ring["ring size"], long_ring["ring size"] = 7, 1000, 1 << 20
    stream, _ = socket.socketpair()
    passed = [no_cookie.descriptor, odd_ring.descriptor, long_ring.descriptor, stream.fileno()]
    for option, descriptor, cause in [
        ("--shmem-fd", 999, "not open"), ("--control-fd", 999, "not open"), ("--shmem-fd", 0, "not shared memory"),
        ("--shmem-fd", passed[0], "0x00000007"), ("--shmem-fd", passed[1], "1000 bytes"),
        ("--shmem-fd", passed[2], "1048576 bytes"), ("--control-fd", passed[3], "SOCK_SEQPACKET"),
    ]:
        stderr = run(REPLAY, "a.json", "--master-process", option, descriptor, pass_fds=passed, status=1).stderr
        assert f"{option} {descriptor}: " in stderr and cause in stderr


def test_the_pipeline_cache_is_bare_and_one_that_does_not_suit_is_replaced():
    capture_workload("a.json", 4)
    arguments = ["a.json", "--on-disk-pipeline-cache", "cache"]
    Path("cache").write_text("half a file")
    for uuid, hits in ((1, 0), (1, 4), (2, 0)):
        with launch(*arguments, driver=fault_driver(cache=True, cache_uuid=uuid, log="log")) as launcher:
            assert launcher.wait() == 0
        assert f"hits reported: {hits}\nFossilize INFO: Pipeline cache misses reported: {4 - hits}" in launcher.log()
        assert struct.unpack_from("=II", Path("cache").read_bytes()) == (32, 1)
    assert driver_log("log", "cache-rejected") == []
    run(REPLAY, *arguments, "--check", driver=fault_driver(cache=True, cache_uuid=2))


def test_a_pipeline_cache_that_cannot_be_created_does_not_stop_the_replay():
    capture_workload("a.json", 4)
    block = launch_and_wait("a.json", "--on-disk-pipeline-cache", "missing/cache", driver=fault_driver())
    assert block["created"] == 4 and "missing/cache: cannot create" in Path("launcher.log").read_text()


def test_on_a_real_driver_the_cache_warms_it_and_statistics_are_written():
    capture_workload("a.json", 3, "--modules", 3)
    launch_and_wait("a.json", "--on-disk-pipeline-cache", "cache", driver=radv())
    run(REPLAY, "a.json", "--on-disk-pipeline-cache", "cache", "--check", driver=radv())
    run(REPLAY, "a.json", "--check", driver=radv(), status=1)
    assert launch_and_wait("a.json", "--enable-pipeline-stats", "s.csv", driver=radv())["created"] == 3
    assert all(hash in Path("s.csv").read_text() for hash in pipelines("a.json"))
