"""`udg colour FILE`, its proofs, and its colourings in pictures."""

import os
import signal
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest
from conftest import BOOK, UDG, json_lines, udg


def graph6(*graphs):
    return b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs)


def clauses_of(path):
    lines = [line.split() for line in Path(path).read_text().splitlines()]
    return [[int(word) for word in words[:-1]] for words in lines if words[0] not in ("c", "p", "d")]


def propagates_to_conflict(clauses, true):
    while True:
        known = len(true)
        for clause in clauses:
            free = [literal for literal in clause if -literal not in true]
            if not free:
                return True
            if len(free) == 1:
                true.add(free[0])
        if len(true) == known:
            return False


def refutes(proof, formula):
    """Each clause of the proof must follow by unit propagation, and one must be empty. Deletions can be ignored."""
    follows = (
        propagates_to_conflict(formula + proof[:place], {-literal for literal in clause})
        for place, clause in enumerate(proof)
    )
    return [] in proof and all(follows)


def test_each_graph_of_a_stream_gets_its_chromatic_number():
    graphs = [nx.empty_graph(3), nx.cycle_graph(6), nx.petersen_graph(), nx.mycielski_graph(5), nx.complete_graph(20)]
    lines = json_lines(udg("color", "--json", input=graph6(*graphs)).text)
    assert [line["chromatic_number"] for line in lines] == [1, 2, 3, 5, 20]
    for graph, line in zip(graphs, lines, strict=True):
        assert set(line["colouring"]) == set(range(line["upper"])) and line["lower"] == line["upper"]
        assert all(line["colouring"][a] != line["colouring"][b] for a, b in graph.edges)


@pytest.mark.parametrize("words", [[], ["--json"]])
def test_the_output_colours_a_picture(words):
    Path("records.jsonl").write_bytes(b"".join(udg("export", BOOK, "-n", n, "-f", "jsonl").stdout for n in (5, 21)))
    Path("colours").write_bytes(udg("colour", "records.jsonl", *words).stdout)
    picture = ElementTree.fromstring(udg("draw", "records.jsonl", "--vertex-colours", "colours").text)
    fills = {(dot.get("cx"), dot.get("cy")): dot.get("fill") for dot in picture.findall("{*}circle")}
    ends = [[fills[line.get(f"x{k}"), line.get(f"y{k}")] for k in "12"] for line in picture.findall(".//{*}line")]
    assert len(ends) == 57 and all(a != b for a, b in ends)
    Path("other").write_bytes(udg("colour", *words, input=graph6(nx.empty_graph(21))).stdout)
    assert "another graph" in udg("draw", "records.jsonl", "--vertex-colours", "other", status=1).errors
    assert "of 5 vertices" in udg("draw", "records.jsonl", "-n", 5, "--vertex-colours", "other", status=2).errors


def test_the_bounds_are_given_when_the_time_runs_out():
    Path("hard.g6").write_bytes(graph6(nx.mycielski_graph(9), nx.path_graph(2)))
    result = udg("colour", "hard.g6", "--time", 0.1, "--json", status=1)
    [line] = json_lines(result.text)
    assert line["chromatic_number"] is None and 2 <= line["lower"] < 9 <= line["upper"] == max(line["colouring"]) + 1
    assert "not coloured: the time ran out" in result.errors
    assert "at least" in udg("colour", "hard.g6", "--time", 0.1, "--proof", "hard.drat", status=1).text
    assert os.listdir() == ["hard.g6"]


def test_ctrl_c_gives_the_bounds():
    Path("hard.g6").write_bytes(graph6(nx.mycielski_graph(9)))
    with subprocess.Popen([UDG, "colour", "hard.g6"], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        while process.poll() is None and not catches_ctrl_c(process):
            pass
        process.send_signal(signal.SIGINT)
        text, errors = process.communicate(timeout=60)
    assert (process.returncode, b"at least" in text, b"stopped on request" in errors) == (1, True, True)


def catches_ctrl_c(process):
    mask = Path(f"/proc/{process.pid}/status").read_text().split("SigCgt:")[1].split()[0]
    return int(mask, 16) >> (signal.SIGINT - 1) & 1


@pytest.mark.parametrize(
    ("graph", "colours"),
    [
        (nx.mycielski_graph(5), 4),
        (nx.disjoint_union(nx.wheel_graph(9), nx.mycielski_graph(4)), 3),
        (nx.complete_graph(6), 5),
    ],
)
def test_a_proof_refutes_the_exported_formula(graph, colours):
    udg("colour", "--proof", "g.drat", input=graph6(graph))
    export = ["export", "-f", "cnf", "--break-symmetry", "--colours"]
    assert Path("g.cnf").read_text() == udg(*export, colours, input=graph6(graph)).text
    assert refutes(clauses_of("g.drat"), clauses_of("g.cnf"))
    udg(*export, colours + 1, "--out", "more.cnf", input=graph6(graph))
    assert subprocess.run(["cadical", "-q", "more.cnf"], capture_output=True, check=False).returncode == 10
    assert not refutes(clauses_of("g.drat"), clauses_of("more.cnf"))


def test_a_proof_replaces_no_file_unasked():
    cycle = graph6(nx.cycle_graph(5))
    for name in ("g.drat", "g.cnf"):
        Path(name).write_text("mine")
        assert f"{name} exists" in udg("colour", "--proof", "g.drat", input=cycle, status=2).errors
        assert os.listdir() == [name] and Path(name).read_text() == "mine"
        Path(name).unlink()
    for path in ("g.cnf", "-", "missing/g.drat"):
        assert udg("colour", "--proof", path, input=cycle, status=2).text == ""
    Path("g.drat").write_text("mine")
    udg("colour", "--proof", "g.drat", "--force", input=cycle)
    assert refutes(clauses_of("g.drat"), clauses_of("g.cnf"))
    assert "cnf" in udg("export", "-f", "dimacs", "--break-symmetry", input=cycle, status=2).errors
