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


def test_a_drawing_keeps_its_tolerance_and_its_distances():
    Path("line.csv").write_text("x,y\n0,0\n1.0001000001,0\n3,0\n")
    [line] = udg.read("line.csv", tolerance=0.001, distances=[1, 2])
    assert (line.edges, udg.verify(line).edges, udg.verify(line, tolerance=0.002).edges) == (2, 2, 2)
    udg.write("copy.csv", line)
    assert udg.read("copy.csv")[0].edges == 2


def test_pickles_of_an_earlier_release_open():
    stored = b"cudg._lattice\nlattice_from_json\n((dVname\nVown\nsVbasis\n(lV1\naVi\nasVunit_squared\nV5\nstR."
    assert pickle.loads(stored) == udg.Lattice("gauss:5")


def test_the_command_is_installed():
    assert run(Path(sys.executable).with_name("udg"), "--version").split() == ["udg", udg.__version__]


def test_a_database_is_never_replaced():
    udg.search(max_vertices=9, lattice="moser", runs=1, database="all.npz", progress=False)
    first = Path("all.npz").read_bytes()
    with pytest.raises(ValueError, match="all.npz"):
        udg.search(max_vertices=12, lattice="moser", runs=1, database="all.npz", progress=False)
    assert Path("all.npz").read_bytes() == first


def test_a_pickled_graph_is_still_filled_in():
    graph = udg.search(at=[500_000], time=1e-6, progress=False)[500_000]
    assert graph.is_filled_in and pickle.loads(pickle.dumps(graph)).is_filled_in


def test_a_float_may_be_a_fraction():
    assert udg.search(max_vertices=9, min_distance=1 / 3, runs=1, progress=False)[9].constraint == "min-distance 1/3"


def test_the_extension_names_the_format():
    graph = udg.search(at=[9], distances=[1, 2], runs=1, progress=False)[9]
    udg.write("nine.svg", graph)
    assert "<svg" in Path("nine.svg").read_text() and "unit distances" not in graph.to_svg()
    udg.write("nine.npy", graph)
    assert udg.read("nine.npy") == [graph]


def test_exact_complex_numbers_are_points():
    sympy = pytest.importorskip("sympy")
    count = udg.verify([0, 1, sympy.I])
    assert (count.edges, count.exact) == (2, True)
