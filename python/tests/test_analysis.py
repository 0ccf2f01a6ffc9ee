import math
from decimal import Decimal

import networkx
import numpy as np
import pytest

import udg


def test_a_record_is_explained():
    graph = udg.record(123)
    found = udg.analyze(graph)
    assert found.layers == [46, 41, 36] == np.bincount(found.layer_of).tolist()
    first, second = found.layer_of[graph.edge_list.T]
    assert (found.edges_inside, found.edges_between) == ((first == second).sum(), (first != second).sum())
    assert found.degrees.tolist() == np.bincount(graph.edge_list.ravel()).tolist()
    assert (found.lattice, found.layer_shape, found.automorphisms) == ("sqrt2", "triangular", 1)
    assert str(found).endswith(found.summary)
    steps = graph.points[graph.edge_list[:, 0]] - graph.points[graph.edge_list[:, 1]]
    for each in found.directions:
        assert each.edges == ((steps == each.vector).all(axis=1) | (-steps == each.vector).all(axis=1)).sum()


def test_summands_are_graphs_that_add_up():
    parts = udg.analyze(udg.record(9)).minkowski
    assert (parts.is_sum, parts.disjoint, parts.complete) == (True, True, True)
    first, second = parts.summands
    assert (udg.PointSet(first) + udg.PointSet(second)).edges == 18
    assert not udg.analyze(udg.record(100), budget=1).minkowski.complete


def test_exact_and_rounded_points_agree():
    graph = udg.record(49)
    for points, is_exact in [(udg.PointSet(graph) * "(3+4*i)/5", True), (graph.plane + 0.25, False)]:
        found = udg.analyze(points)
        assert (found.exact, found.layers, found.isometries.count) == (is_exact, [7] * 7, 12)
        assert (found.lattice is None) == (found.directions[0].vector is None) == is_exact
    assert udg.analyze(graph.plane, lattice="triangular").layers is None


def test_a_network_needs_positions_for_its_layers():
    assert udg.analyze(udg.record(49).to_networkx()).layers == [7] * 7
    found = udg.analyze(networkx.petersen_graph())
    assert (found.automorphisms, found.layers, found.isometries, found.minkowski) == (120, None, None, None)
    order = udg.analyze(networkx.star_graph(200)).automorphisms
    assert abs(order / math.factorial(200) - 1) < Decimal("1e-5")


def test_bad_arguments_are_refused():
    with pytest.raises(udg.InputError, match="loop"):
        udg.analyze(networkx.Graph([(0, 0)]))
    with pytest.raises(udg.InputError, match="already counted"):
        udg.analyze(udg.record(3), tolerance=0.1)
    with pytest.raises(udg.InputError, match="budget"):
        udg.analyze(udg.record(3), budget=-1)
