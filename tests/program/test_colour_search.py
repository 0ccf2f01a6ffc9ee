"""`udg colour --chromatic`, the search for small graphs that need many colours."""

import json
import os
import shutil
import signal
from pathlib import Path

import pytest
from conftest import ROOT, counts, records, start, udg, wait_for

MOSER = ("--lattice", "moser", "--chromatic", 4)
GOLDEN = "1,(1+sqrt(5))/2"
TRIANGLE = "{0, 0}\n{1, 0}\n{1/2, Sqrt[3]/2}\n"
SPINDLE = TRIANGLE + (
    "{3/2, Sqrt[3]/2}\n{5/6, Sqrt[11]/6}\n"
    "{(5 - Sqrt[33])/12, (5*Sqrt[3] + Sqrt[11])/12}\n{(15 - Sqrt[33])/12, (5*Sqrt[3] + 3*Sqrt[11])/12}\n"
)


def colour(*words, out="run", **options):
    return udg("colour", "--out", out, *words, **options)


def chromatic_number(directory="run"):
    return json.loads(udg("colour", "--json", directory).text)["chromatic_number"]


def summary(directory="run"):
    return json.loads(Path(directory, "colour.json").read_text())


def contents(directory):
    return {path.name: path.read_bytes() for path in Path(directory).iterdir() if path.name != ".lock"}


@pytest.fixture(autouse=True)
def start_graphs(in_scratch_directory):
    Path("triangle.vtx").write_text(TRIANGLE)
    Path("spindle.vtx").write_text(SPINDLE)


@pytest.mark.parametrize("chromatic", [2, 3, 4])
def test_a_search_gives_one_record_with_its_picture_and_proof(chromatic):
    text = colour("--lattice", "moser", "--chromatic", chromatic, "--runs", 32, "--proof", "run/proof.drat").text
    assert "smallest graph found" in text
    assert len(counts("run")) == 1 and chromatic_number() == chromatic
    assert chromatic != 4 or counts("run") == [(7, 11)]
    assert set(contents("run")) == {
        "checkpoint.bin",
        "colour.json",
        "graph.svg",
        "records.jsonl",
        "proof.drat",
        "proof.cnf",
    }


@pytest.mark.parametrize(
    ("words", "chromatic", "constraint"),
    [
        (["--lattice", "moser", "--triangle-free"], 3, "triangle-free"),
        (["--lattice", "moser", "--min-distance", "1/2"], 4, "min-distance 1/2"),
        (["--lattice", "triangular", "--distances", "1,sqrt(3)"], 4, None),
        (["--lattice", "cyclotomic:5", "--distances", GOLDEN], 5, None),
    ],
)
def test_constraints_and_distances_hold_for_the_result(words, chromatic, constraint):
    colour(*words, "--chromatic", chromatic, "--runs", 24)
    assert records("run")[0].get("constraint") == constraint
    udg("verify", "run")
    assert chromatic_number() == chromatic
    colour(*words, "--resume", "--runs", 25)
    colour("--start", "run", "--lattice", words[1], "--chromatic", chromatic, "--runs", 1, out="again")
    assert chromatic_number("again") == chromatic


def test_a_search_on_a_lattice_file_resumes_without_that_file():
    lattice = {"version": 1, "name": "own", "basis": ["1", "(1+i*sqrt(3))/2"]}
    Path("own.json").write_text(json.dumps(lattice))
    found = json.loads(colour("--lattice", "own.json", "--chromatic", 3, "--runs", 16, "--json").text)
    assert counts("run") == [(found["n"], found["edges"])] and (found["runs"], found["directory"]) == (16, "run")
    os.remove("own.json")
    colour("--resume", "--runs", 17)
    assert chromatic_number() == 3


def test_a_periodic_colouring_ends_the_search_and_leaves_no_directory():
    text = colour("--lattice", "sqrt2", "--chromatic", 4, "--proof", "run/proof.drat", status=1).text
    assert "No graph on this lattice needs 4 colours" in text and "3 colours suffice" in text
    assert "3 colours suffice" in udg("colour", "--start", "triangle.vtx", "--chromatic", 4, status=1).text
    assert sorted(os.listdir()) == ["spindle.vtx", "triangle.vtx"]


def test_a_start_graph_is_shrunk_or_grown():
    Path("tail.vtx").write_text(SPINDLE + "{-1, 0}\n")
    # Eight runs begin side by side, so the ninth is the first that shrinks.
    colour("--start", "tail.vtx", "--chromatic", 4, "--runs", 9)
    assert counts("run") == [(7, 11)]
    Path("short.vtx").write_text(SPINDLE.split("\n", 1)[1])
    colour("--start", "short.vtx", "--chromatic", 4, "--runs", 16, out="grown")
    assert chromatic_number("grown") == 4


def test_a_lattice_with_too_many_unit_vectors_is_searched_along_the_edges_of_the_start():
    # The lattice has 1620 unit vectors with rational coordinates alone.
    triples = [(7, 24, 25), (5, 12, 13), (8, 15, 17), (20, 21, 29), (12, 35, 37)]
    leaves = [f"{{{x}/{z}, {sign * y}/{z}}}\n" for x, y, z in triples for sign in (1, -1)]
    Path("many.vtx").write_text(SPINDLE + "{0, 1}\n" + "".join(leaves))
    words = ("--start", "many.vtx", "--chromatic", 4)
    assert "too many unit vectors" in colour(*words, "--triangle-free", status=2).errors
    colour(*words, "--runs", 9)
    colour("--resume", "--runs", 18)
    assert [(record["n"], record["edges"]) for record in records("run")] == [(7, 11)]


def test_a_start_graph_is_put_on_the_lattice_that_is_named():
    colour("--start", "spindle.vtx", *MOSER, "--runs", 1)
    assert records("run")[0]["lattice"] == "moser" and counts("run") == [(7, 11)]
    colour("--start", "spindle.vtx", "--resume", "--runs", 2)
    assert "the start graph does not match" in colour("--start", "triangle.vtx", "--resume", status=2).errors


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--chromatic 4", "name a lattice"),
        ("--lattice moser", "name the number of colours"),
        ("--resume", "there is no search to resume"),
        ("--lattice moser --chromatic 1 --proof run/proof.drat", "at least 2 colours"),
        ("--lattice moser --chromatic 17", "over the limit"),
        ("--lattice moser --chromatic 4 --unit 2", "--unit says how to read a graph"),
        ("--lattice moser --chromatic 4 --force", "--proof"),
        ("--lattice moser --chromatic 4 --proof spindle.vtx", "exists"),
        ("spindle.vtx --chromatic 4", "--start FILE"),
        ("--start floats.csv --chromatic 3", "needs exact coordinates"),
        ("--start abstract.g6 --chromatic 3", "needs exact coordinates"),
        ("--start spindle.vtx --chromatic 4 --lattice sqrt2", "not on the lattice"),
        ("--start spindle.vtx --chromatic 4 --triangle-free", "breaks the constraint"),
        ("--start spindle.vtx --chromatic 4 --min-distance 0.9", "breaks the constraint"),
    ],
)
def test_a_refused_search_leaves_no_directory(words, message):
    Path("floats.csv").write_text("x,y\n0,0\n1,0\n0.5,0.8660254037844386\n")
    Path("abstract.g6").write_text("Bw\n")
    assert message in colour(*words.split(), status=2).errors
    assert not Path("run").exists()


def test_threads_stops_and_kills_do_not_change_the_result_of_runs():
    words = (*MOSER, "--min-distance", "1/2", "--seed", 5)
    colour(*words, "--runs", 30, "--threads", 1, out="whole")
    colour(*words, "--runs", 30, "--threads", 3, out="threads")
    colour(*words, "--runs", 11, "--threads", 2)
    colour("--resume", "--runs", 30, "--time", 0.01)
    for stop in (signal.SIGINT, signal.SIGKILL):
        os.remove("run/colour.json")
        process = start("colour", "--out", "run", "--resume", "--runs", 30, "--threads", 1)
        wait_for(Path("run/colour.json"))
        process.send_signal(stop)
        process.communicate()
    colour("--resume", "--runs", 30)
    for name in ("records.jsonl", "checkpoint.bin"):
        assert contents("whole")[name] == contents("threads")[name] == contents("run")[name]


def test_ctrl_c_keeps_the_graph_and_no_resumed_search_is_worse():
    process = start("colour", *MOSER, "--out", "run", "--time", 1000, "--threads", 1)
    try:
        wait_for(Path("run/records.jsonl"))
        assert "in use by another udg process" in colour("--resume", status=2).errors
    finally:
        process.send_signal(signal.SIGINT)
        process.communicate(timeout=60)
    assert process.returncode == 0 and summary()["stop_reason"] == "requested"
    for words in (["--runs", 1], ["--runs", summary()["runs"] + 9], ["--time", 0.05], ["--time", 1e-6]):
        before = summary()
        colour("--resume", *words)
        assert records("run")[0]["n"] <= before["n"] and summary()["runs"] >= before["runs"]
    assert chromatic_number() == 4


def test_a_refused_command_changes_no_file(small_run):
    colour("--start", "spindle.vtx", *MOSER, "--runs", 1)
    udg("prove", "-n", 5, "--out", "proof")
    shutil.copytree(small_run, "search")
    for name in ("damaged", "lost"):
        shutil.copytree("run", name)
    Path("damaged/checkpoint.bin").write_bytes(contents("run")["checkpoint.bin"][:-3])
    os.remove("lost/checkpoint.bin")
    os.mkdir("own")
    Path("own/graph.svg").write_text("<svg/>")
    for out, words, message in [
        ("run", "colour --lattice moser --chromatic 4", "already holds results"),
        ("run", "colour --resume --chromatic 3", "number of colours does not match"),
        ("run", "colour --resume --lattice sqrt2", "lattice or a distance does not match"),
        ("run", "colour --resume --distances 1,2", "lattice or a distance does not match"),
        ("run", "colour --resume --triangle-free", "constraint does not match"),
        ("run", "colour --resume --seed 2", "seed does not match"),
        ("run", "search --resume -n 5", "run.json"),
        ("run", "prove --resume -n 5", "not of a proof"),
        ("search", "colour --resume", "not that of a search for many colours"),
        ("proof", "colour --resume", "not that of a search for many colours"),
        ("damaged", "colour --resume", "checkpoint.bin"),
        ("lost", "colour --resume --lattice moser --chromatic 4", "has no checkpoint"),
        ("own", "colour --lattice moser --chromatic 4", "in the way"),
    ]:
        before = contents(out)
        assert message in udg(*words.split(), "--out", out, status=2).errors
        assert contents(out) == before
    assert "spindle.vtx/run" in colour(*MOSER, out="spindle.vtx/run", status=2).errors


@pytest.mark.parametrize("budget", [("--runs", 40), ("--time", 0.05)])
@pytest.mark.parametrize("name", ["finished", "unfinished"])
def test_a_stored_search_of_version_1_resumes(name, budget):
    shutil.copytree(ROOT / "tests/data/colour-version1" / name, "run")
    before = summary()
    colour("--resume", *budget)
    assert summary()["runs"] >= before["runs"] and records("run")[0]["n"] <= before["n"]
    assert chromatic_number() == 4
    if budget[0] == "--runs":
        assert summary()["runs"] == 40
