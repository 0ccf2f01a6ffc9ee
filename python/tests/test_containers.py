"""Points and edges in NetworkX's graphs, dicts, sets and generators."""

import networkx as nx
import numpy as np
import pytest

import udg

SQUARE = {"a": (0, 0), "b": (1, 0), "c": (1, 1), "d": (0, 1)}


def square_with(*edges):
    graph = nx.Graph(edges)
    graph.add_nodes_from((name, {"pos": position}) for name, position in SQUARE.items())
    return graph


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph])
def test_embed_places_the_nodes_of_a_graph_in_their_order(kind):
    wheel = kind(nx.relabel_nodes(nx.wheel_graph(7), dict(enumerate("gfedcba"))))
    for lattice, name in [("moser", "moser"), ([udg.Lattice.from_basis(["1", "i"]), "triangular"], "triangular")]:
        found = udg.embed(wheel, lattice)
        assert (found.n, found.edges, found.lattice.name) == (7, 12, name)
        place = dict(zip(wheel, found.plane, strict=True))
        assert np.allclose([np.hypot(*(place[a] - place[b])) for a, b in wheel.edges()], 1)


def test_embed_refuses_what_is_no_unit_distance_graph():
    for graph in (nx.complete_graph(4), nx.complete_bipartite_graph(2, 3)):
        with pytest.raises(udg.InputError, match="moser has none"):
            udg.embed(graph, "moser")
    with pytest.raises(udg.InputError, match="undecided"):
        udg.embed(nx.complete_graph(4), "alpha:2")
    with pytest.raises(udg.InputError, match="loop"):
        udg.embed(nx.Graph([(0, 0), (0, 1)]))


TAKERS = [udg.verify, udg.PointSet, lambda points: udg.search(at=5, start=points, runs=1, progress=False)]


@pytest.mark.parametrize("take", [*TAKERS, udg.draw, lambda points: udg.Graph("triangular", points)])
def test_the_names_of_nodes_are_never_points(take):
    for graph in (nx.complete_graph(4), nx.grid_2d_graph(2, 2)):
        with pytest.raises(udg.InputError, match="udg.embed"):
            take(graph)


@pytest.mark.parametrize("take", TAKERS)
def test_the_edges_of_a_graph_with_positions_are_a_claim(take):
    take(square_with("ab", "dc"))
    with pytest.raises(udg.CheckError, match="1 of the 2 listed edges.*'a', 'c'"):
        take(square_with("ab", "ac"))


def test_a_graph_comes_back_from_networkx():
    graph = udg.record(27)
    for lattice in (None, graph.lattice):
        result = udg.verify(graph.to_networkx(), lattice)
        assert np.array_equal(result.edge_list, graph.edge_list) and result.exact == (lattice is not None)


@pytest.mark.parametrize("container", [dict, dict.values, lambda d: set(d.values()), lambda d: iter(d.values())])
def test_points_come_in_any_container(container):
    numbered = dict(enumerate(SQUARE.values()))
    for take in (udg.verify, udg.embed, udg.PointSet):
        assert take(container(numbered)).edges == 4
    assert udg.Graph("triangular", container(numbered)).edges == 5


@pytest.mark.parametrize("take", TAKERS)
def test_other_mappings_are_refused(take):
    cycle = nx.cycle_graph(4)
    for mapping in (nx.to_dict_of_lists(cycle), cycle.adj, cycle.nodes, cycle.edges, {0: (0, 0), 1: (1,)}):
        with pytest.raises(udg.InputError):
            take(mapping)


def test_the_edges_of_a_dict_name_its_keys():
    from_one = dict(enumerate(SQUARE.values(), 1))
    cycle = nx.cycle_graph([1, 2, 3, 4])
    for edges in (cycle, cycle.edges, set(cycle.edges), iter(cycle.edges), 4):
        assert udg.verify(from_one, edges=edges).edges == 4
    with pytest.raises(udg.CheckError, match=r"such as \[0, 1\]"):
        udg.verify(from_one, edges=[(0, 1)])


def test_a_picture_takes_dicts_from_rows():
    graph = udg.record(7)
    colours = nx.greedy_color(graph.to_networkx())
    in_order = [colours[row] for row in range(7)]
    assert udg.draw(graph, vertex_colours=colours, labels=colours) == udg.draw(
        graph, vertex_colours=in_order, labels=in_order
    )
    with pytest.raises(udg.InputError, match="rows, from 0"):
        udg.draw(graph, labels=dict(enumerate("abcdefg", 1)))
