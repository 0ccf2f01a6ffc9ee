"""The program as it is built for CUDA, with the interpreter for its GPU."""

import json
import os
import subprocess
from pathlib import Path

import pytest


def udg(words, status=0, multiprocessors=2):
    environment = os.environ | {"UDG_INTERPRETER_MULTIPROCESSORS": str(multiprocessors), "OMP_NUM_THREADS": "1"}
    result = subprocess.run([os.environ["UDG"], *words.split()], capture_output=True, text=True, env=environment)
    assert result.returncode == status, result.stderr
    return result.stderr


def run_file(directory):
    return json.loads(Path(directory, "run.json").read_text())


def records(directory):
    return Path(directory, "records.jsonl").read_text()


@pytest.fixture(autouse=True)
def in_scratch_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    "question",
    [
        "--lattice moser -n 20",
        "--lattice moser -n 12 --strategy sweep",
        "--at 140",
        "--lattice moser --at 12 --triangle-free --min-distance 0.3",
    ],
)
def test_a_search_has_the_same_records_on_both_devices_and_moves_between_them(question):
    search = f"search {question} --batch 2"
    for first, second in ("gpu", "cpu"), ("cpu", "gpu"):
        assert f"Searching on the {first.upper()}" in udg(f"{search} --runs 1 --device {first} --out {first}")
        udg(f"search --resume --runs 2 --device {second} --out {first}")
        assert [run_file(first)["device"][key] for key in ("asked", "taken")] == [second, second]
        assert (run_file(first)["backend"] == "cuda") == (second == "gpu")
    udg(f"{search} --runs 2 --device cpu --out unbroken")
    assert records("gpu") == records("cpu") == records("unbroken")


def test_auto_says_which_device_it_took():
    assert "on the CPU: its batch is too small" in udg("search --lattice moser -n 8 --runs 1 --out narrow")
    assert run_file("narrow")["device"]["asked"] == "auto"
    assert "on the GPU: the work fills" in udg(
        "search --lattice moser -n 8 --strategy plain --width 40 --time 5 -o wide"
    )
    assert run_file("wide")["device"]["taken"] == "gpu"


def test_without_a_gpu_everything_runs_on_the_cpu_unless_the_gpu_is_named():
    assert "on the CPU: there is no usable GPU" in udg("search --lattice moser -n 8 --time 5", multiprocessors=0)
    udg("search --at 12 --min-distance 0.3 --runs 1", multiprocessors=0)
    udg("prove --lattice moser -n 5 --min-distance 0.3", multiprocessors=0)
    assert "no usable GPU" in udg("search --device gpu --out refused", status=2, multiprocessors=0)
    assert not Path("refused").exists()
