import os
import shutil
import signal
import subprocess
from pathlib import Path

import pytest
from conftest import best, counts, records, settings, start, udg, wait_for

pytestmark = pytest.mark.skipif(
    os.environ.get("UDG_MPI") == "0" or not shutil.which("mpirun"), reason="built without MPI"
)


def launch(ranks, *words, command="search"):
    loopback = "--mca btl self,tcp --mca btl_tcp_if_include lo --mca oob_tcp_if_include lo".split()
    launcher = ["mpirun", "--allow-run-as-root", "--oversubscribe", "--host", "localhost", *loopback, "-n", str(ranks)]
    return start(command, *(() if "--check" in words else ("--out", "run")), *words, launcher=launcher)


def finish(process, status=0):
    try:
        errors = process.communicate(timeout=200)[1].decode()
    except subprocess.TimeoutExpired:
        process.terminate()
        raise
    assert process.returncode == status, errors
    return errors


@pytest.mark.parametrize("ranks", [2, 4])
def test_rank_0_gathers_everyones_work_and_records(ranks):
    words = ["--lattice", "moser", "--strategy", "anneal", "-n", 90, "--runs", 1, "--threads", 1]
    finish(launch(ranks, *words))
    udg("search", *words, "--out", "alone")
    assert settings("run")["ranks"] == settings("run")["work"]["runs"] == ranks
    assert settings("run")["traffic"]["records"] > 0
    assert dict(counts("run")) == best("run")
    assert sum(best("run").values()) > sum(best("alone").values())


def test_ranks_share_a_constraint():
    finish(launch(2, "--lattice", "moser", "--triangle-free", "-n", 30, "--runs", 1, "--threads", 1))
    assert {record["constraint"] for record in records("run")} == {"triangle-free"}
    assert dict(counts("run")) == best("run")


def test_a_proof_does_not_depend_on_the_ranks():
    udg("prove", "-n", 19, "--all", "--out", "alone")
    udg("prove", "-n", 19, "--all", "--threads", 1, "--time", 0.05, "--out", "run", status=1)
    finish(launch(3, "--resume", "--threads", 1, command="prove"))
    for name in ("table.csv", "records.jsonl", "graphs.jsonl", "parts.csv", "proof.json"):
        assert Path("run", name).read_bytes() == Path("alone", name).read_bytes()


def test_ranks_replay_a_proof_together():
    udg("prove", "-n", 19, "--out", "run")
    words = ["--check", "run", "--all", "--threads", 1]
    finish(launch(3, *words, command="prove"))
    *rows, last = Path("run/parts.csv").read_text().splitlines()
    Path("run/parts.csv").write_text("\n".join([*rows, last.rpartition(",")[0] + ",1"]))
    assert "but its replay has" in finish(launch(3, *words, command="prove"), status=1)


def test_until_stops_every_rank():
    finish(launch(4, "--lattice", "moser", "-n", 30, "--until", "published", "--time", 1000))
    assert best("run")[27] == 81


def test_a_killed_rank_loses_nothing_and_the_run_resumes_on_other_ranks():
    process = launch(4, "-n", 60, "--time", 150)
    try:
        wait_for(Path("run/records.jsonl"))
        before = best("run")
        ranks = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
        os.kill(int(ranks[-1]), signal.SIGKILL)
        process.communicate(timeout=100)
    finally:
        process.terminate()
    assert process.returncode != 0
    assert len(counts("run")) == len(records("run"))
    finish(launch(2, "--resume", "--time", 0.5))
    assert settings("run")["ranks"] == 2
    assert all(best("run")[n] >= edges for n, edges in before.items())


def test_ranks_share_a_large_graph():
    finish(launch(2, "--at", "13000,100000", "--runs", 1, "--threads", 1, "--compact"))
    assert settings("run")["traffic"]["records"] > 0
    assert [n for n, _ in counts("run")] == [13000, 100000]
    assert counts("run")[1][1] > 2_110_000


def test_an_error_on_rank_0_ends_the_job():
    assert "degenerate" in finish(launch(2, "--lattice", "l:7"), status=2)


def test_bound_threads_still_get_every_core(monkeypatch):
    udg("search", "-n", 9, "--runs", 1, "--out", "alone")
    monkeypatch.setenv("OMP_PROC_BIND", "true")
    monkeypatch.setenv("OMPI_MCA_hwloc_base_binding_policy", "none")
    finish(launch(1, "-n", 9, "--runs", 1))
    assert settings("run")["threads"] == settings("alone")["threads"]


@pytest.mark.parametrize("budget", [("--runs", 24), ("--time", 1)])
def test_ranks_search_for_many_colours_together(budget):
    finish(launch(2, "--lattice", "moser", "--chromatic", 4, "--threads", 1, *budget, command="colour"))
    assert len(counts("run")) == 1 and "chromatic number: 4" in udg("colour", "run").text


@pytest.mark.parametrize(("lattice", "status"), [("sqrt2", 1), ("nowhere", 2)])
def test_no_rank_waits_for_a_colour_search_that_never_starts(lattice, status):
    finish(launch(2, "--lattice", lattice, "--chromatic", 4, command="colour"), status)
    assert not Path("run").exists()
