"""How `./run gpu` reports, with small scripts in place of the GPU's tools and programs."""

import os
import subprocess
from pathlib import Path

import pytest
from conftest import ROOT, settings, udg

SEARCH = """case "$*" in
  machine) echo '{"teams": 4, "memory_bytes": 1000, "udg": "1", "fmt": 9}' ;;
  *[0-9]s\\ *) echo '{"work": %d, "seconds": 1, "edges": 7, "first_record": 0.1, "most_bytes": 10}' ;;
  *) echo "records of $*" ;;
esac"""
SANITIZER = 'tool=$2; shift 6; echo "========= COMPUTE-SANITIZER"; "$@"; echo "========= %s"'


def install(name, script):
    Path(name).write_text(f"#!/bin/sh\n{script}\n")
    Path(name).chmod(0o755)


def run_gpu(*words):
    environment = os.environ | {"PATH": f"{Path.cwd()}:{os.environ['PATH']}", "CUDACXX": str(Path("nvcc").resolve())}
    words = [ROOT / "run", "gpu", *words, "--out", "out", "--programs", "on_gpu", "on_host"]
    return subprocess.run(words, capture_output=True, text=True, env=environment, timeout=300)


@pytest.fixture(autouse=True)
def pretended_node(in_scratch_directory):
    install("nvidia-smi", "echo 'Some card, 9.0, 81559 MiB, 580.1'")
    install("nvcc", "echo release 13.0")
    install("compute-sanitizer", SANITIZER % "ERROR SUMMARY: 0 errors")
    install("on_gpu", SEARCH % 6_000_000)
    install("on_host", SEARCH % 2_000_000)


def test_without_a_gpu_the_status_is_2():
    install("nvidia-smi", "exit 9")
    result = run_gpu()
    assert (result.returncode, "there is no GPU" in result.stderr) == (2, True)


def test_the_table_has_the_card_the_versions_and_the_ratios():
    result = run_gpu()
    assert result.returncode == 0, result.stdout
    assert all(f"ok     {word} " in result.stdout for word in ("compare", "memcheck", "racecheck", "synccheck"))
    table = Path("out/speed.md").read_text()
    assert all(fact in table for fact in ("Some card", "driver 580.1", "release 13.0"))
    assert (table.count("| 6 | 2 | 3 | 10, missed |"), table.count("| 6 | 2 | 3 | 1, met |")) == (2, 3)


def test_every_failure_is_reported_and_the_rest_still_runs():
    install("on_gpu", f'case "$*" in *zeta24\\ 7*) echo other; exit ;; *sqrt2\\ @70*) exit 3 ;; esac\n{SEARCH % 1}')
    install("compute-sanitizer", SANITIZER % "RACECHECK SUMMARY: 2 hazards displayed (0 errors, 2 warnings)")
    result = run_gpu()
    assert result.returncode == 1
    verdict = result.stdout.split(" failed:\n")[1]
    assert all(sign in verdict for sign in ("line 1 is 'other'", "status 3", "2 hazards"))
    assert "2 hazards" in Path("out/gpu.log").read_text()
    assert "65,536" in Path("out/speed.md").read_text()


def test_a_case_that_hangs_is_stopped():
    install("on_gpu", f'case "$*" in *65536*) sleep 1000 ;; esac\n{SEARCH % 1}')
    result = run_gpu("compare", "--time", "5")
    assert result.returncode == 1
    assert "65536 1 16: stopped at its limit" in result.stdout
    assert "memcheck" not in result.stdout


def test_the_device_is_checked_and_recorded():
    assert "tpu not in {auto,cpu,gpu}" in udg("search", "--device", "tpu", status=2).errors
    udg("search", "-n", 8, "--runs", 1, "--device", "cpu", "--out", "run")
    assert [settings("run")["device"][key] for key in ("asked", "taken")] == ["cpu", "cpu"]
