import json
import runpy
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import sympy
from conftest import ROOT

import udg

TRIANGLE = ["0", "1", "(1+i*sqrt(3))/2"]


def test_heules_graph(capsys):
    runpy.run_path(ROOT / "examples/heule.py")
    assert capsys.readouterr().out == "<PointSet of 3877 points and 26814 edges>\n"


def test_a_set_goes_wherever_points_do():
    triangle = udg.PointSet(TRIANGLE)
    hamming = triangle + triangle * "(5+i*sqrt(11))/6"
    assert (len(hamming), hamming.edges, hamming.plane.shape, hamming.edge_list.shape) == (9, 18, (9, 2), (18, 2))
    assert udg.verify(hamming).exact and udg.embed(hamming, "moser").edges == 18
    assert udg.search(at=10, start=hamming, runs=2)[10].edges >= 19
    for name in ("set.jsonl", "set.vtx", "set.csv"):
        udg.write(name, hamming)
        assert udg.read(name)[0].edges == 18
    assert udg.PointSet(udg.read("set.vtx")[0]).edges == 18
    udg.write("set.json", hamming, format="certificate")
    assert len(json.loads(Path("set.json").read_text())["basis"]) == 4
    udg.write("set.cnf", hamming, colours=3)
    assert "p cnf 27 63" in Path("set.cnf").read_text()
    assert hamming.to_svg().count("<line") == 18


def test_exact_numbers_come_in_many_forms():
    book = udg.PointSet(udg.record(27))
    assert (book | book * sympy.I).n == (book | book * "i").n < 55
    assert (np.int64(2) * book * Fraction(1, 2) + 3).edges == 81
    assert udg.PointSet([(0, 0), (1, 0), (1, 1)])[[0, 1]].edges == 1
    assert (book.core(6).n, book[1:].core(6).n, book[book.plane[:, 0] > 99].edges) == (27, 0, 0)
    for rounded in (lambda: book * 0.5, lambda: book * 1j, lambda: udg.PointSet(book.plane)):
        with pytest.raises(udg.InputError, match="exact"):
            rounded()


def test_a_picture_takes_arrays():
    graph = udg.record(7)
    picture = udg.draw(graph, "wheel.svg", size="4cm", labels=True, vertex_colours=np.arange(7) > 2)
    assert Path("wheel.svg").read_text() == picture and picture.count('fill="#e69f00"') == 4 and ">6</text>" in picture
    assert "{$z$}" in udg.draw(graph, format="tikz", labels=["$z$"] * 7, vertex_colours=graph.plane[:, 0])
    assert 'stroke-opacity="0.5"' in graph.to_svg(edge_opacity=0.5)
    with pytest.raises(udg.InputError, match="2 labels or colours for 7"):
        udg.draw(graph, vertex_colours=["red", "blue"])


def test_a_sum_never_holds_all_its_pairs():
    script = """
import resource, udg
a = udg.PointSet([(x, y) for x in range(25) for y in range(25)])
before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(len(a + a), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before)
"""
    n, kilobytes = map(int, subprocess.check_output([sys.executable, "-c", script]).split())
    assert n == 49**2 and kilobytes < 20_000  # the 390,625 pairs would take five times that


def test_a_picture_too_large_for_tex_is_not_written():
    graph = udg.record(4321)
    with pytest.raises(udg.LimitError, match="TeX lacks the memory"):
        udg.draw(graph, "large.tex")
    assert not Path("large.tex").exists()
    assert udg.draw(graph, "large.tex", full=None).count("\n") < 3000


def test_differences_and_reflections():
    triangle = udg.PointSet(TRIANGLE)
    wheel = triangle - triangle
    assert (wheel.n, wheel.edges) == (7, 12)
    assert np.allclose((triangle - "i").plane, triangle.plane - [0, 1])
    assert np.allclose((1 - triangle).plane, [1, 0] - triangle.plane)
    assert np.allclose((-triangle).plane, -triangle.plane)
    assert np.allclose(triangle.conjugate().plane, triangle.plane * [1, -1])


def test_a_set_comes_back_from_its_text_and_from_networkx():
    triangle = udg.PointSet(TRIANGLE)
    assert triangle.exact() == [("0", "0"), ("1", "0"), ("1/2", "sqrt(3)/2")]
    turned = triangle * "zeta(5)" | triangle
    assert (udg.PointSet(turned.exact()) | turned).n == turned.n == 5
    assert np.allclose(np.array(sympy.Matrix(sympy.sympify(turned.exact())), float), turned.plane)
    network = turned.to_networkx()
    assert (len(network), network.size(), udg.verify(network).edges) == (5, 6, 6)


def test_verify_counts_other_distances():
    wheel = udg.PointSet(TRIANGLE) - udg.PointSet(TRIANGLE)
    for points in (wheel, wheel.exact(), wheel.plane, udg.embed(wheel, "moser")):
        assert udg.verify(points, distances="1,sqrt(3)", edges=18).edges == 18
        assert udg.verify(points, distances=[2]).edges == 3
    assert udg.verify([(0, 0), (1, 1), (0, 1)], distances=["sqrt(2)"]).edge_list.tolist() == [[0, 1]]
    with pytest.raises(udg.CheckError):
        udg.verify(wheel, distances=[2], edges=12)
