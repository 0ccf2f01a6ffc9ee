import os
import signal
import threading
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import udg

RHOMBUS = ["0", "1", "(1+i*sqrt(3))/2", "(3+i*sqrt(3))/2"]


def spindle():
    rhombus = udg.PointSet(RHOMBUS)
    return rhombus | rhombus * "(5+i*sqrt(11))/6"


def test_every_kind_of_graph_is_coloured():
    points = spindle()
    network = nx.relabel_nodes(points.to_networkx(), "v{}".format)
    for graph, edges in [
        (points, points.edge_list),
        (udg.embed(points), points.edge_list),
        (points.edge_list, points.edge_list),
        (network, network.edges),
        (iter(network.edges), network.edges),
    ]:
        found = udg.chromatic_number(graph)
        assert (found.chromatic_number, found.lower, found.upper, len(found.colouring)) == (4, 4, 4, 7)
        assert all(found.colouring[a] != found.colouring[b] for a, b in edges)
    assert udg.draw(points, vertex_colours=udg.chromatic_number(points).colouring).count("<circle") == 7
    assert udg.chromatic_number([]).chromatic_number == 0
    assert udg.chromatic_number(nx.empty_graph(3)).colouring == {0: 0, 1: 0, 2: 0}


def test_bad_graphs_and_times_are_refused():
    for graph, time, words in [([(1, 1)], None, "loop"), (spindle().plane, None, "points"), ([(1, 2)], -1, "time")]:
        with pytest.raises(udg.InputError, match=words):
            udg.chromatic_number(graph, time)


def test_a_hard_graph_obeys_the_time_and_ctrl_c():
    hard = nx.mycielski_graph(9)
    found = udg.chromatic_number(hard, time=0.1)
    assert found.chromatic_number is None and 2 <= found.lower < 9 <= found.upper
    # The timer's thread can run only if the solver has released the GIL.
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        udg.chromatic_number(hard)


def test_a_formula_can_break_the_symmetry():
    udg.write("spindle.cnf", spindle(), colours=3, break_symmetry=True)
    assert f"p cnf 21 {7 + 3 * 11 + 3}" in Path("spindle.cnf").read_text()
    with pytest.raises(udg.InputError, match="cnf"):
        udg.write("spindle.g6", spindle(), break_symmetry=np.True_)
