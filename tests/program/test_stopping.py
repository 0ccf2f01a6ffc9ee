"""A search that is stopped or killed leaves its results behind."""

import os
import random
import signal
import time
from pathlib import Path

import pytest
from conftest import counts, start, udg, wait_for

LONG_SEARCHES = [
    "--triangle-free -n 10000",
    "--min-distance 0.3 -n 10000",
    "--distances 1,sqrt(3) -n 10000",
    "--at 1000 --lattice sqrt2 --triangle-free --batch 16384",
    "--at 10000 --batch 16384",
]


@pytest.mark.parametrize("seed", range(len(LONG_SEARCHES)))
def test_long_loops_end_with_records(seed):
    """Each would take minutes to finish what it begins. benchmarks/budgets.py has the real limits."""
    chance = random.Random(seed)
    words = ["search", *LONG_SEARCHES[seed].split(), "--compact", "--quiet", "--seed", seed]
    with start(*words, "--time", 3600, "--out", "stopped") as stopped:
        wait_for(Path("stopped/run.json"))
        time.sleep(chance.random() / 2)
        stopped.send_signal(signal.SIGTERM)
        assert stopped.wait(40) == 0
    assert counts("stopped")
    if seed % 2 == 0:
        assert start(*words, "--time", chance.random(), "--out", "timed").wait(40) == 0
        assert len(Path("timed/table.csv").read_text().splitlines()) > 1


def test_a_database_is_found_again_from_another_directory():
    with start(
        "search", "--lattice", "moser", "-n", 20, "--time", 600, "--database", "all.npz", "--out", "run"
    ) as killed:
        wait_for(Path("run/records.jsonl"))
        killed.send_signal(signal.SIGKILL)
    Path("elsewhere").mkdir()
    udg("search", "--resume", "--time", 0.1, "--out", "../run", cwd="elsewhere")
    assert sorted(os.listdir()) == ["all.npz", "elsewhere", "run"]
    assert os.listdir("elsewhere") == []
