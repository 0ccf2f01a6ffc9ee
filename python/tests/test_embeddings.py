import networkx as nx
import numpy as np
import pytest
import sympy

import udg

PETERSEN = nx.petersen_graph()


@pytest.mark.parametrize(
    "graph",
    [
        PETERSEN,
        PETERSEN.edges,
        list(PETERSEN.edges),
        np.array(PETERSEN.edges),
        "IheA@GUAo",
        nx.to_graph6_bytes(PETERSEN),
    ],
)
def test_a_graph_comes_in_any_form(graph):
    found = udg.embed(graph)
    assert found and (found.verdict, found.nodes, found.graph) == ("yes", list(range(10)), None)
    assert np.allclose([np.hypot(*(found.plane[a] - found.plane[b])) for a, b in PETERSEN.edges], 1)
    assert udg.verify(found.plane, edges=list(PETERSEN.edges)).edges == 15
    assert "15 unit distances" in udg.draw(found)


def test_a_refutation_names_the_nodes():
    found = udg.embed((a, b) for a in ("left", "right") for b in "xyz")
    assert not found and (found.verdict, found.plane, found.exact, found.pos) == ("no", None, None, None)
    assert "left and right" in found.reason


def test_a_graph_on_a_lattice_can_start_a_search():
    grid = nx.grid_2d_graph(2, 3)
    found = udg.embed(list(grid.edges))
    assert found.graph.lattice.name == "moser" and found.exact == found.graph.exact()
    assert all(np.hypot(*np.subtract(found.pos[a], found.pos[b])) == pytest.approx(1) for a, b in grid.edges)
    assert udg.search(at=6, start=found.graph, runs=1, progress=False)[6].edges >= 7


def test_sympy_confirms_exact_coordinates_off_the_lattices():
    graph = nx.from_graph6_bytes(b"G?qbew")
    found = udg.embed(graph)
    assert found.graph is None
    points = [sympy.sympify(x) + sympy.I * sympy.sympify(y) for x, y in found.exact]
    assert np.allclose(list(map(complex, points)), found.plane @ [1, 1j])
    assert all(abs(abs((points[a] - points[b]).evalf(60)) - 1) < 1e-50 for a, b in graph.edges)
    assert udg.verify(found.exact, edges=list(graph.edges)).exact


def test_pairs_that_cannot_be_edges_are_points():
    for points in ([(0, 0), (1, 0)], [(-1, 0), (-2, 0)], [(0.0, 1.0), (0.0, 2.0)], udg.PointSet([(0, 1), (0, 2)])):
        assert udg.embed(points).edges == 1


def test_limits():
    assert udg.embed(PETERSEN, time=0).verdict == "undecided"
    with pytest.raises(udg.LimitError, match="1000"):
        udg.embed(nx.path_graph(1001))
    with pytest.raises(udg.InputError):
        udg.embed("not graph6")
