import json
import random
import resource
import shutil
import signal
import time
from pathlib import Path

import pytest
from conftest import best, counts, records, settings, start, udg, wait_for


def snapshot(directory):
    return {path.name: path.read_bytes() for path in Path(directory).iterdir()}


def catches(process, number):
    assert process.poll() is None
    mask = Path(f"/proc/{process.pid}/status").read_text().partition("SigCgt:")[2].split()[0]
    return int(mask, 16) >> (number - 1) & 1


@pytest.mark.parametrize(("strategy", "n", "runs"), [("auto", 60, 150), ("sweep", 40, 150), ("paper", 20, 500)])
def test_kills_at_random_times_change_nothing(strategy, n, runs):
    words = ["search", "--strategy", strategy, "-n", n, "--runs", runs, "--threads", 1, "--visitation-bits", 18]
    udg(*words, "--out", "whole")
    chance = random.Random(strategy)
    seconds = settings("whole")["work"]["seconds"]
    reached = {}
    for kill in [signal.SIGKILL, signal.SIGTERM, signal.SIGKILL, signal.SIGINT]:
        process = start(*words, "--out", "broken", "--resume")
        time.sleep(chance.uniform(0, seconds / 2))
        process.send_signal(kill)
        process.communicate()
        if Path("broken/records.jsonl").exists() and records("broken"):
            now = dict(counts("broken"))
            assert all(now[size] >= edges for size, edges in reached.items())
            reached = now
    udg(*words, "--out", "broken", "--resume")
    assert records("broken") == records("whole")


def test_a_finished_search_continues_from_its_checkpoint():
    udg("search", "-n", 40, "--runs", 30, "--out", "whole")
    udg("search", "-n", 40, "--runs", 20, "--out", "parts")
    udg("search", "--runs", 30, "--out", "parts", "--resume")
    assert records("parts") == records("whole")
    assert settings("parts")["work"]["moves"] == settings("whole")["work"]["moves"]


def test_an_unfinished_choice_of_lattices_is_made_again():
    words = ["search", "--triangle-free", "--at", "30,300", "--runs", 2, "--threads", 1, "--resume"]
    udg(*words, "--out", "whole")
    assert settings("whole")["choice_cut_after"] is None
    # The signal comes as soon as the program listens for it, which is just before it chooses.
    with start(*words, "--out", "broken") as process:
        while not catches(process, signal.SIGTERM):
            time.sleep(0.001)
        process.send_signal(signal.SIGTERM)
    assert settings("broken")["choice_cut_after"] is not None
    assert settings("broken")["lattices"] != settings("whole")["lattices"]
    udg("search", "--resume", "--out", "broken")
    assert settings("broken")["lattices"] == settings("whole")["lattices"]
    assert records("broken") == records("whole")


def test_records_outlast_the_lattices_of_an_unfinished_choice():
    udg("search", "--triangle-free", "--lattice", "triangular", "-n", 12, "--race", "--runs", 1, "--out", "run")
    Path("run/run.json").write_text(json.dumps(settings("run") | {"choice_cut_after": 0.1}))
    for _ in range(2):
        before = best("run")
        udg("search", "--resume", "--time", 1000, "--runs", 2, "--out", "run")
        assert settings("run")["lattices"] != ["triangular"]
        assert all(best("run")[n] >= edges for n, edges in before.items())
    udg("search", "--resume", "--time", 0.1, "--out", "run")


def test_a_stored_record_that_breaks_its_constraint_is_refused(small_run):
    udg("search", "--triangle-free", "--lattice", "moser", "-n", 20, "--runs", 1, "--out", "run")
    dense = records(small_run)[-1]
    false = records("run")[-1] | {"edges": dense["edges"], "points": dense["points"]}
    Path("run/records.jsonl").write_text(json.dumps(false))
    assert "form a triangle" in udg("search", "--resume", "--out", "run", status=1).errors


def test_records_reach_the_disk_while_it_runs_and_the_directory_is_locked():
    process = start("search", "-n", 30, "--time", 250, "--out", "run")
    try:
        wait_for(Path("run/records.jsonl"))
        assert "in use" in udg("search", "--resume", "--out", "run", status=2).errors
    finally:
        process.send_signal(signal.SIGINT)
        process.communicate()
    assert process.returncode == 0
    assert settings("run")["stopped_by"] == "requested"
    assert dict(counts("run"))[12] == 27


def test_refusals_leave_the_directory_as_it_was(small_run):
    def refused(cause, *words, **options):
        before = snapshot("run")
        assert cause in udg("search", "--out", "run", *words, status=2, **options).errors
        assert snapshot("run") == before

    shutil.copytree(small_run, "run")
    refused("already holds results")
    refused('"seed"', "--resume", "--seed", 2)
    refused('"lattices"', "--resume", "--lattice", "sqrt2")
    refused(
        "cannot write",
        "--resume",
        "--runs",
        20,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
    )
    Path("run/run.json").write_text(json.dumps(settings("run") | {"width": 9}))
    refused("differs in its settings", "--resume")
    data = bytearray(Path("run/checkpoint.bin").read_bytes())
    data[len(data) // 2] ^= 1
    Path("run/checkpoint.bin").write_bytes(data)
    refused("damaged", "--resume")
    Path("run/run.json").write_text("{")
    refused("damaged", "--resume")


def test_a_disk_that_fills_later_leaves_the_records_whole(small_run):
    shutil.copytree(small_run, "run")
    limit = (2000, 2000)
    result = udg(
        "search",
        "--out",
        "run",
        "--resume",
        "--runs",
        20,
        status=2,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, limit),
    )
    assert "cannot write" in result.errors
    assert records("run") == records(small_run)


def test_an_unusable_directory_is_named():
    Path("file").write_text("")
    assert "file/run" in udg("search", "--out", "file/run", status=2).errors


def test_merge_takes_the_best_and_never_lowers_a_book(small_run):
    udg("search", "--lattice", "triangular", "-n", 25, "--runs", 3, "--out", "weak")
    udg("merge", "weak", small_run, "--out", "both")
    expected = best("weak") | best(small_run)
    assert best("both") == expected
    for run in ["weak", small_run, "weak"]:
        udg("merge", run, "--book", "book")
    assert sorted(counts("book")) == sorted(expected.items())
    lines = Path("book/moser.jsonl").read_text().splitlines()
    assert len(lines) == 20
    assert "--runs 10" in json.loads(lines[0])["command"]

    before = snapshot("book")
    Path("false.jsonl").write_text(json.dumps(records(small_run)[-1] | {"edges": 99}))
    assert "claims 99" in udg("merge", "false.jsonl", "--book", "book", status=1).errors
    assert snapshot("book") == before
