"""Whatever ends a search, its records are kept, and none of them is false."""

import functools
import json
import os
import random
import resource
import signal
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from multiprocessing import Pool
from pathlib import Path

import numpy as np
import pytest

import udg

SMALL = {"max_vertices": 9, "lattice": "moser", "progress": False}


def top(graph):
    return int(np.bincount(graph.edge_list.ravel(), minlength=1).max())


def snapshot(directory):
    return {path.name: path.read_bytes() for path in Path(directory).iterdir()}


def press_ctrl_c():
    os.kill(os.getpid(), signal.SIGINT)


def question(most, weight):
    objective = {"objective": lambda graph: weight * top(graph) + graph.edges} if weight else {}
    return {"constraint": lambda graph: top(graph) <= most, **objective}


@pytest.mark.parametrize("seed", range(12))
def test_resuming_tests_what_was_stored(seed):
    chance = random.Random(seed)
    most, weight = chance.choice([2, 3]), chance.choice([0, 1, 2])
    udg.search(**SMALL, **question(most, weight), seed=seed, evaluations=300, out="hunt", compact=seed % 2 == 0)
    others = [(most - 1, weight), *([(most, weight + 1)] if weight else [])]
    if seed % 3 == 0:
        Path("hunt/checkpoint.bin").unlink()
    else:
        others.append((most + 1, weight))  # the records pass, but the checkpoint remembers graphs as refused
    before = snapshot("hunt")
    for other in others:
        with pytest.raises(udg.InputError, match="has changed"):
            udg.search(**question(*other), out="hunt", resume=True, evaluations=400)
        assert snapshot("hunt") == before
    best = udg.search(**question(most, weight), out="hunt", resume=True, evaluations=400)
    assert all(top(graph) <= most and graph.value == weight * top(graph) + graph.edges for graph in best.values())


def test_a_value_changed_in_the_file_is_not_believed():
    udg.search(**SMALL, objective=top, evaluations=200, out="hunt")
    *others, last = Path("hunt/records.jsonl").read_text().splitlines(keepends=True)
    value = json.loads(last)["value"]
    Path("hunt/records.jsonl").write_text("".join([*others, last.replace(f'"value":{value}', '"value":99.0')]))
    with pytest.raises(udg.InputError, match="was given the value 99"):
        udg.search(objective=top, out="hunt", resume=True)


def test_a_partial_function_resumes_in_another_process():
    script = """
import functools, udg

def measure(graph, count, tool, words):
    return count(graph)

objective = functools.partial(measure, count=lambda graph: graph.edges, tool=object(), words=set("abcdefgh"))
udg.search(6, lattice="moser", objective=objective, evaluations=50, out="hunt", resume=True)
"""
    for hash_seed in "12":
        subprocess.run([sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": hash_seed}, check=True)
    plain = functools.partial(lambda graph, k: k, k=3)
    assert udg.search(**SMALL, objective=plain, evaluations=5)[1].objective.endswith("(k=3)")


@pytest.mark.parametrize("seed", range(8))
def test_an_answer_after_ctrl_c_is_never_stored(seed):
    calls_left = random.Random(seed).randrange(5, 200)
    part, right, wrong = [("objective", top, lambda _: 99), ("constraint", lambda g: top(g) < 3, lambda g: top(g) > 2)][
        seed % 2
    ]

    def disturbed(graph):
        nonlocal calls_left
        if (calls_left := calls_left - 1) > 0:
            return right(graph)
        press_ctrl_c()
        return wrong(graph)

    options = SMALL | {f"{part}_name": "mine", "evaluations": 300, "resume": True}
    assert udg.search(**options, **{part: disturbed}, out="parts").stopped_by == "requested"
    assert calls_left == 0
    for out in ("parts", "whole"):
        udg.search(**options, **{part: right}, out=out)
    assert Path("parts/records.jsonl").read_bytes() == Path("whole/records.jsonl").read_bytes()


@pytest.mark.parametrize("part", ["objective", "constraint", "progress"])
def test_a_second_ctrl_c_abandons_a_call_that_does_not_return(part):
    def stuck(given):
        if given.n < 5:
            return True
        press_ctrl_c()
        press_ctrl_c()
        time.sleep(1000)

    best = udg.search(**SMALL | {part: stuck}, time=1000, out="hunt")
    assert best.stopped_by == "requested" and udg.read("hunt", 4)[0] == best[4]


def test_every_error_carries_the_records():
    with pytest.raises(ZeroDivisionError) as failed:
        udg.search(**SMALL | {"progress": lambda _: 1 / 0}, time=1000)
    with pytest.raises(KeyboardInterrupt) as interrupted:
        udg.search(**SMALL | {"progress": lambda _: press_ctrl_c()}, time=1000, on_interrupt="raise")
    assert failed.value.records[3].edges == interrupted.value.records[3].edges == 3


@pytest.mark.parametrize("budget", [{"time": 1000}, {"runs": 10**9, "objective": top}])
def test_a_full_disk_costs_no_records(budget):
    before = resource.getrlimit(resource.RLIMIT_FSIZE)

    def fill_the_disk(_):
        resource.setrlimit(resource.RLIMIT_FSIZE, (10, before[1]))

    try:
        with pytest.raises(OSError, match="cannot write") as caught:
            udg.search(**SMALL | {"progress": fill_the_disk}, **budget, out="hunt")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
    assert caught.value.records[3].edges == 3
    assert "saved" not in caught.value.__notes__[-1]


class TwoPartError(Exception):
    def __init__(self, solver, code):
        super().__init__(f"{solver} gave {code}")


def raise_two_parts():
    raise TwoPartError("glpk", 7)


def fail_at_6(trouble, graph):
    return trouble() if graph.n == 6 else graph.edges


@pytest.mark.parametrize("make_pool", [Pool, ProcessPoolExecutor])
@pytest.mark.parametrize(
    ("trouble", "error", "words"),
    [
        (functools.partial(os._exit, 0), BrokenProcessPool, "pool"),
        (functools.partial(signal.raise_signal, signal.SIGKILL), BrokenProcessPool, "pool"),
        (functools.partial(sys.exit, "gave up"), SystemExit, "gave up"),
        (raise_two_parts, RuntimeError, "TwoPartError: glpk gave 7"),
    ],
)
def test_trouble_in_a_worker_ends_the_search(make_pool, trouble, error, words):
    with make_pool(2) as pool, pytest.raises(error, match=words) as caught:
        udg.search(**SMALL, objective=functools.partial(fail_at_6, trouble), pool=pool, time=1000, out="hunt")
    assert udg.read("hunt", 5)[0] == caught.value.records[5]


def interrupt_the_searcher_and_hang():
    os.kill(os.getppid(), signal.SIGINT)
    time.sleep(1000)


def test_ctrl_c_does_not_wait_for_a_pool():
    with Pool(1) as pool:
        objective = functools.partial(fail_at_6, interrupt_the_searcher_and_hang)
        best = udg.search(**SMALL, objective=objective, pool=pool, time=1000)
    assert (best.stopped_by, max(best)) == ("requested", 5)


def handlers(_):
    return [signal.getsignal(signal.SIGINT), signal.getsignal(signal.SIGURG)]


def survive_ctrl_c(graph):
    press_ctrl_c()
    return graph.edges


@pytest.mark.parametrize("make_pool", [Pool, functools.partial(Pool, maxtasksperchild=1), ProcessPoolExecutor])
def test_workers_ignore_ctrl_c_only_during_the_search(make_pool):
    with make_pool(1) as pool:
        assert udg.search(**SMALL, objective=survive_ctrl_c, pool=pool, evaluations=30).evaluations == 30
        assert list(pool.map(handlers, [0])) == [[signal.default_int_handler, signal.SIG_DFL]]


def test_a_question_that_no_small_graph_passes_is_explained():
    for own in ({"constraint": lambda graph: graph.n > 4}, {"objective": lambda _: -np.inf}):
        with pytest.raises(udg.InputError, match="rules out a single point"):
            udg.search(**SMALL, **own, time=1000)
    assert 9 in udg.search(**SMALL, constraint=lambda graph: graph.n > 4, start=udg.record(5), runs=1)
    with pytest.warns(RuntimeWarning, match="reached none of its sizes"):
        assert not udg.search(at=9, lattice="moser", constraint=lambda graph: graph.n != 2, runs=1)
