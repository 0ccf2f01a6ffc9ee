import csv
import itertools
import json
import pickle
import sys
from xml.etree import ElementTree

import networkx
import numpy
import pytest
import sympy
from conftest import ROOT

import udg


def unit_pairs(plane):
    pairs = itertools.combinations(range(len(plane)), 2)
    return [[a, b] for a, b in pairs if abs(numpy.hypot(*(plane[a] - plane[b])) - 1) < 1e-9]


@pytest.mark.parametrize("n", [1, 7, 100, 441, 1001, 9999, 65536])
def test_the_book_has_its_tables_counts(n):
    table = {int(row["n"]): int(row["edges"]) for row in csv.DictReader((ROOT / "docs/records/table.csv").open())}
    g = udg.record(n)
    assert (len(g), g.edges, len(g.edge_list)) == (n, table[n], table[n])
    assert g.points.shape == (n, g.lattice.rank)
    assert udg.verify(g.plane).edges == g.edges
    assert len(g._repr_svg_()) < 3_000_000
    assert ElementTree.fromstring(g._repr_svg_()).tag.endswith("svg")


def test_every_form_of_a_graph_has_the_same_edges():
    g = udg.record(60)
    assert g.edge_list.tolist() == unit_pairs(g.plane)
    assert sorted(map(list, g.to_networkx().edges)) == g.edge_list.tolist()
    assert networkx.get_node_attributes(g.to_networkx(), "pos")[5] == tuple(g.plane[5])
    forms = [g, g.plane, g.plane.astype("f4"), g.plane @ [1, 1j], g.plane.tolist(), numpy.asfortranarray(g.plane)]
    for points in forms:
        assert udg.verify(points, edges=g.edge_list[::-1, ::-1]).edge_list.tolist() == g.edge_list.tolist()
    assert udg.verify(g.points, g.lattice).exact
    assert udg.verify([[0, 0], [0, 1], [3, 4]], edges=1).exact
    assert udg.verify(g, edges=float(g.edges)).exact


@pytest.mark.parametrize("name", ["moser", "sqrt2", "zeta24", "eisenstein:7+4"])
def test_exact_coordinates_are_at_unit_distance(name):
    g = udg.search(at=6, lattice=name, runs=1)[6]
    exact = g.to_sympy()
    assert numpy.allclose(numpy.array(exact.evalf(), dtype=float), g.plane)
    for a, b in g.edge_list.tolist():
        step = exact.row(a) - exact.row(b)
        assert sympy.simplify(sympy.expand(step.dot(step))) == 1


def test_graphs_survive_files_and_pickles():
    graphs = [udg.record(30), udg.Graph(udg.Lattice("eisenstein:7").with_leg([2, 0]), [[0] * 4, [0, 0, 1, 0]])]
    assert graphs[1].edges == 1
    udg.write("a.jsonl", graphs)
    assert udg.read("a.jsonl") == pickle.loads(pickle.dumps(graphs)) == graphs
    assert udg.read(".", 2) == graphs[1:]
    assert len(udg.read(ROOT / "tests/data/version1")) == 6
    assert udg.read_database(ROOT / "tests/data/version1/all.npz")[3].edges.max() == 2


@pytest.mark.parametrize(
    ("action", "kind", "message"),
    [
        (lambda: udg.Lattice("mozer"), udg.InputError, "unknown lattice"),
        (lambda: udg.Lattice("eisenstein:7+3"), udg.InputError, "dependent"),
        (lambda: udg.Graph("moser", [[0, 0]]), udg.InputError, "rank 4"),
        (lambda: udg.Graph("triangular", [[0.5, 0]]), udg.InputError, "whole numbers"),
        (lambda: udg.Graph("triangular", [[2**32, 0]]), udg.LimitError, "overflow"),
        (lambda: udg.Graph("triangular", [[1, 0], [1, 0]]), udg.CheckError, "repeated point"),
        (lambda: udg.verify([[0, 0, 0, 0]]), udg.InputError, "need their lattice"),
        (lambda: udg.verify([[0, numpy.nan]]), udg.LimitError, "overflow"),
        (lambda: udg.verify(udg.record(30).plane * (1 + 1e-7)), udg.CheckError, "ambiguous"),
        (lambda: udg.verify([[0, 0], [2, 0]], edges=[[0, 1]]), udg.CheckError, "not unit distances"),
        (lambda: udg.verify([[0, 0], [2, 0]], edges=1), udg.CheckError, "claims 1 edges and has 0"),
        (lambda: udg.record(10_001), udg.InputError, "at=10001"),
        (lambda: udg.search(at=3_000_000), udg.LimitError, "over the limit of 2000000"),
        (lambda: udg.search(at=-1), udg.InputError, "at least 1"),
        (lambda: udg.search(strategy="best"), udg.InputError, "unknown strategy"),
        (lambda: udg.search(strategy="beam"), udg.InputError, "unknown strategy"),
        (lambda: udg.search(lattice="sqrt2", start=udg.record(9)), udg.InputError, "not among"),
        (lambda: udg.Stepper("sqrt2").start(udg.record(9)), udg.InputError, "where sqrt2 is expected"),
        (lambda: udg.read(ROOT / "LICENSE"), udg.InputError, "LICENSE: line"),
        (lambda: udg.read_database(ROOT / "LICENSE"), udg.InputError, "zip"),
    ],
)
def test_errors_name_their_cause(action, kind, message):
    with pytest.raises(kind, match=message):
        action()


def test_a_false_certificate_is_refused(tmp_path):
    line = json.loads((ROOT / "docs/records/eisenstein_1729.jsonl").read_text().splitlines()[0])
    for key, message in [("edges", "claims"), ("n", "wrong point count")]:
        (tmp_path / "false.jsonl").write_text(json.dumps(line | {key: line[key] + 1}))
        with pytest.raises(udg.CheckError, match=message):
            udg.read("false.jsonl")


def test_a_missing_library_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "networkx", None)
    with pytest.raises(ImportError, match="pip install networkx"):
        udg.record(3).to_networkx()


@pytest.mark.parametrize("name", ["cyclotomic:7", "alpha:2", "cm:309123-36"])
def test_sympy_reads_the_points_of_any_field(name):
    graph = udg.Graph(name, udg.Lattice(name).units[-3:])
    assert numpy.allclose(numpy.array(graph.to_sympy().evalf(), dtype=float), graph.plane, rtol=0, atol=1e-12)


def test_a_field_survives_files_and_pickles(tmp_path):
    field = {"polynomial": "x^4-x^3-x^2-x+1", "root": (-0.65, 0.76)}
    with pytest.raises(udg.InputError, match="infinitely many"):
        udg.Lattice.from_basis(["1", "x", "x^2", "x^3"], **field)
    own = udg.Lattice.from_basis(["1", "x", "x^2", "x^3"], **field, bound=2)
    assert own == udg.Lattice("alpha:2") == pickle.loads(pickle.dumps(own))
    found = udg.search(12, lattice=own, runs=1, progress=False)
    udg.write(tmp_path / "found.jsonl", found)
    assert udg.read(tmp_path / "found.jsonl") == list(found.values())
