import json
import os
import random
import resource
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


@pytest.mark.parametrize(
    ("seed", "question"), list(enumerate([{"max_vertices": 12, "all": True}, {"at": 8, "min_edges": 13}]))
)
def test_resuming_delivers_each_graph_once_however_often_on_graph_fails(seed, question, tmp_path):
    chance = random.Random(seed)
    whole = udg.prove(**question).graphs
    failing = set(chance.sample(range(len(whole)), 5)) | {0, len(whole) - 1}
    taken = []

    def take(graph):
        if len(taken) in failing:
            failing.remove(len(taken))
            raise ZeroDivisionError
        taken.append(graph)

    while failing:
        with pytest.raises(ZeroDivisionError) as failure:
            udg.prove(**question, on_graph=take, out=tmp_path, resume=True)
        assert not failure.value.records.is_finished
    assert udg.prove(on_graph=take, out=tmp_path, resume=True).is_finished
    assert udg.prove(on_graph=take, out=tmp_path, resume=True).is_finished
    assert taken == whole


@pytest.mark.parametrize("error", [ZeroDivisionError, KeyboardInterrupt])
def test_an_error_carries_what_the_proof_had_found(error):
    def watch(now):
        if now.settled >= 10 and error is KeyboardInterrupt:
            os.kill(os.getpid(), signal.SIGINT)
        elif now.settled >= 10:
            raise error

    with pytest.raises(error) as failure:
        udg.prove(40, all=True, progress=watch, on_interrupt="raise")
    found = failure.value.records
    assert (found.is_finished, found[10].edges, found.classes[6]) == (False, 20, 4)
    assert {graph.n for graph in found.graphs} >= set(found)


def test_a_graph_that_a_second_ctrl_c_abandons_is_delivered_on_resuming(tmp_path):
    taken = []

    def stuck(graph):
        if graph.n == 5:
            signal.raise_signal(signal.SIGINT)
            signal.raise_signal(signal.SIGINT)
        taken.append(graph)

    assert len(udg.prove(8, all=True, on_graph=stuck, out=tmp_path)) == 4
    assert udg.prove(on_graph=taken.append, out=tmp_path, resume=True).is_finished
    assert taken == udg.prove(8, all=True).graphs


def test_a_full_disk_loses_nothing_of_a_proof(tmp_path):
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (3000, limits[1]))
    try:
        with pytest.raises(OSError, match="graphs.jsonl") as failure:
            udg.prove(14, all=True, out=tmp_path, progress=False)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    found, whole = failure.value.records, udg.prove(14, all=True)
    assert len(found) > 4 and found.graphs and found.graphs == whole.graphs[: len(found.graphs)]
    assert udg.prove(out=tmp_path, resume=True).graphs == whole.graphs


def test_what_cannot_be_proven_is_refused():
    with pytest.raises(udg.InputError, match="infinitely many"):
        udg.prove(5, lattice="alpha:2")
    with pytest.raises(udg.LimitError):
        udg.prove(100)
