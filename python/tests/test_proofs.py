import json
import os
import signal

import pytest

import udg


def test_a_proof_has_the_best_graphs_and_their_classes():
    proof = udg.prove(14, all=True)
    assert [proof[n].edges for n in proof] == [udg.record(n).edges for n in range(1, 15)]
    assert (proof.is_finished, proof.classes[6], proof.classes[14]) == (True, 4, 2)
    assert all(graph.edges == proof[graph.n].edges for graph in proof.graphs)
    assert {graph.n for graph in proof.graphs} == set(proof)


def test_graphs_come_in_a_list_or_one_by_one():
    question = {"lattice": "cyclotomic:5", "at": 6, "min_edges": 6, "triangle_free": True, "min_distance": 0.5}
    each = []
    assert udg.prove(**question, on_graph=each.append).graphs == []
    assert each and each == udg.prove(**question).graphs
    assert {graph.constraint for graph in each} == {"triangle-free; min-distance 1/2"}


def test_an_unfinished_proof_is_saved_however_it_stops(tmp_path):
    stopped = udg.prove(40, out=tmp_path, progress=lambda now: now.settled < 10)
    assert not stopped.is_finished and 10 <= len(stopped) < 40
    with pytest.raises(KeyboardInterrupt):
        udg.prove(
            out=tmp_path, resume=True, progress=lambda _: os.kill(os.getpid(), signal.SIGINT), on_interrupt="raise"
        )
    with pytest.raises(ZeroDivisionError):
        udg.prove(at=12, min_edges=15, out=tmp_path / "list", on_graph=lambda _: 1 / 0)
    assert json.loads((tmp_path / "list/proof.json").read_text())["finished"] is False


def test_what_cannot_be_proven_is_refused():
    with pytest.raises(udg.InputError, match="infinitely many"):
        udg.prove(5, lattice="alpha:2")
    with pytest.raises(udg.LimitError):
        udg.prove(100)
