"""What the package shares with the program: directories, classes, readers and the command itself."""

import json
import pickle
import subprocess
import sys
from pathlib import Path

import pytest
from conftest import ROOT

import udg

WORDS = "search --lattice moser -n 24 --seed 5 --width 3,10:5 -q"
OPTIONS = {"max_vertices": 24, "lattice": "moser", "seed": 5, "width": "3,10:5", "progress": False}


def run(program, words):
    return subprocess.run([program, *words.split()], capture_output=True, text=True, check=True).stdout


def records(directory):
    return Path(directory, "records.jsonl").read_bytes()


def test_each_writes_and_resumes_the_others_directory(program):
    run(program, f"{WORDS} --runs 40 --out whole")
    best = udg.search(**OPTIONS, runs=40, out="ours")
    assert [graph for n in best for graph in best.classes(n)] == udg.read("whole")
    assert len(best.classes(6)) > 1

    udg.search(**OPTIONS, runs=15, out="first_ours")
    run(program, "search --resume --runs 40 --out first_ours")
    run(program, f"{WORDS} --runs 15 --out first_its")
    assert udg.search(out="first_its", resume=True, runs=40, progress=False).runs == 40
    assert records("whole") == records("ours") == records("first_ours") == records("first_its")

    with pytest.raises(udg.InputError, match="already holds results"):
        udg.search(**OPTIONS, runs=1, out="ours")
    with pytest.raises(udg.InputError, match='"seed" is 5 there'):
        udg.search(out="ours", resume=True, seed=1)


def test_without_a_directory_nothing_is_written():
    assert len(udg.search(**OPTIONS, runs=20).classes(6)) == 1
    assert len(udg.search(**OPTIONS, runs=20, max_classes=2).classes(6)) == 2
    assert list(Path().iterdir()) == []


def test_a_failing_progress_function_costs_no_records():
    with pytest.raises(ZeroDivisionError):
        udg.search(9, lattice="moser", time=100, out="run", progress=lambda _: 1 / 0)
    assert udg.read("run", 3)[0].edges == 3


@pytest.mark.parametrize(
    "file",
    [*sorted(ROOT.glob("tests/data/inputs/*")), *sorted(ROOT.glob("tests/fuzz/corpus/*"))],
    ids=lambda file: file.name,
)
def test_read_agrees_with_verify(file, program):
    verdict = subprocess.run([program, "verify", "--json", file], capture_output=True, text=True, check=False)
    if verdict.returncode != 0:
        with pytest.raises(udg.CheckError if verdict.returncode == 1 else udg.InputError):
            udg.read(file)
        return
    stated = [(line["n"], line["edges"], line["exact"]) for line in map(json.loads, verdict.stdout.splitlines())]
    assert [(g.n, g.edges, udg.verify(g).exact) for g in udg.read(file)] == stated


def test_a_drawing_goes_where_points_go():
    [knights] = udg.read(ROOT / "tests/data/inputs/knights.csv", unit="sqrt(5)")
    assert (knights.n, knights.edges, knights.is_exact) == (64, 168, True)
    assert udg.embed(knights).edges == 168
    assert udg.search(at=64, start=knights, runs=1, progress=False)[64].edges >= 168


def test_pickles_of_an_earlier_release_open():
    stored = b"cudg._lattice\nlattice_from_json\n((dVname\nVown\nsVbasis\n(lV1\naVi\nasVunit_squared\nV5\nstR."
    assert pickle.loads(stored) == udg.Lattice("gauss:5")


def test_the_command_is_installed():
    assert run(Path(sys.executable).with_name("udg"), "--version").split() == ["udg", udg.__version__]
