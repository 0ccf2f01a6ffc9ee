import shutil
import json
import math
import os
import pickle
import signal
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import Pool
from pathlib import Path

import numpy as np
import pytest
from conftest import ROOT

import udg


def compactness(graph):
    return -round(float(graph.plane.var(axis=0).sum()), 9)


def has_no_square(graph):
    adjacent = udg.Batch(graph.lattice, graph.points[None]).adjacency()[0].astype(int)
    return np.triu(adjacent @ adjacent, 1).max() <= 1


class Diary:
    def __init__(self, trouble=lambda count: None):
        self.graphs, self.trouble = [], trouble

    def __call__(self, graph):
        if (odd := self.trouble(len(self.graphs))) is not None:
            return odd
        self.graphs.append(graph)
        return compactness(graph)

    def expect(self, best):
        assert len(set(self.graphs)) == len(self.graphs)
        for n, graph in best.items():
            assert (graph.value, graph.edges) == max((compactness(g), g.edges) for g in self.graphs if g.n == n)


def hunt(**options):
    return udg.search(10, **{"lattice": "moser", "objective": compactness, "evaluations": 600} | options)


def test_the_best_that_was_evaluated_is_returned_and_saved(program):
    diary = Diary()
    best = hunt(objective=diary, objective_name="compactness", out="hunt", database="all.npz")
    diary.expect(best)
    assert (len(diary.graphs), best.evaluations, best.stopped_by, len(best)) == (600, 600, "evaluations", 10)
    last = pickle.loads(pickle.dumps(best[10]))
    assert (last.objective, last.value) == ("compactness", best[10].value)
    database = udg.read_database("all.npz")
    assert database.objective_values(7).tolist() == [compactness(graph) for graph in database[7]]

    def run(*words):
        return subprocess.run([program, *words], capture_output=True, text=True)

    for name in ("found.jsonl", "found.npz", "found.compact"):
        udg.write(name, best)
    Path("spaced.json").write_text(json.dumps(json.loads(Path("found.jsonl").read_text().splitlines()[-1]), indent=1))
    for name in ("hunt", "all.npz", "found.jsonl", "found.npz", "found.compact", "spaced.json"):
        assert max(graph.value for graph in udg.read(name, 10)) == best[10].value
        assert "objective compactness with the value -" in (said := run("verify", name, "-n", "10").stdout)
        assert "cannot check" in said and "record book" not in said
    assert Path("hunt/table.csv").read_text().endswith(f"objective compactness,{best[10].value}\n")
    assert "Lower bounds for u(n)" not in Path("hunt/report.html").read_text()
    assert "only its own code" in run("search", "--resume", "--out", "hunt").stderr

    other = hunt(seed=2, out="other")
    assert run("merge", "hunt", "other", "--out", "both").returncode == 0
    assert udg.read("both", 10)[0].value == max(best[10].value, other[10].value)
    hunt(objective=lambda graph: 0, out="third")
    assert "different questions" in run("merge", "hunt", "third").stderr
    with pytest.raises(udg.InputError, match="objective"):
        hunt(objective=lambda graph: 1, out="third", resume=True)


def test_a_pool_and_a_resume_change_nothing():
    hunt(out="alone")
    with Pool(2) as pool:
        hunt(out="pool", pool=pool)
    with ProcessPoolExecutor(3) as pool:
        hunt(out="parts", pool=pool, evaluations=250)
    checked, diary = Diary(), Diary()
    hunt(out="parts", objective=checked, objective_name="compactness", resume=True, evaluations=250)
    hunt(out="parts", objective=diary, objective_name="compactness", resume=True)
    assert len(diary.graphs) == len(checked.graphs) + 350 and len(checked.graphs) < 60
    assert len({Path(name, "records.jsonl").read_bytes() for name in ("alone", "pool", "parts")}) == 1


@pytest.mark.parametrize(
    ("trouble", "error"),
    [(lambda: math.nan, udg.InputError), (lambda: "3", udg.InputError), (lambda: 1 / 0, ZeroDivisionError)],
)
def test_a_failure_loses_nothing(trouble, error):
    diary = Diary(lambda count: trouble() if count == 300 else None)
    with pytest.raises(error) as caught:
        hunt(objective=diary, out="hunt")
    assert "The objective Diary failed on udg.Graph('moser', [[" in caught.value.__notes__[0]
    diary.expect(caught.value.records)
    assert udg.read("hunt", 10)[0] == caught.value.records[10]
    checked, later = Diary(), Diary()
    hunt(objective=checked, out="hunt", resume=True, evaluations=300)
    best = hunt(objective=later, out="hunt", resume=True)
    diary.graphs += later.graphs[len(checked.graphs) :]
    diary.expect(best)
    assert len(diary.graphs) == 600


def test_ctrl_c_returns_what_was_found():
    diary = Diary(lambda count: os.kill(os.getpid(), signal.SIGINT) if count == 200 else None)
    best = hunt(objective=diary, evaluations=10**6)
    diary.graphs.pop()  # its value came after the interrupt
    diary.expect(best)
    assert best.stopped_by == "requested" and len(diary.graphs) == best.evaluations == 200


def test_the_table_has_a_column_for_the_objective():
    best = hunt(evaluations=100)
    head, *rows = repr(best).splitlines()
    assert head.split() == ["n", "compactness", "edges", "lattice"]
    assert rows[1].split() == ["2", f"{best[2].value:.8g}", str(best[2].edges), "moser"]


def test_an_objective_obeys_the_rest_of_the_question():
    start = udg.Graph("moser", [[x, 0, 0, 0] for x in range(12)])
    diary = Diary()
    best = hunt(objective=diary, start=start, triangle_free=True, constraint=has_no_square)
    diary.expect(best)
    assert diary.graphs[0] == start and all(map(has_no_square, diary.graphs))
    assert best[10].constraint == "triangle-free; has_no_square"
    wider = hunt(lattice=None, distances="1,sqrt(3)", min_distance=0.5)[10]
    assert (wider.lattice.distances, wider.constraint) == (["1", "sqrt(3)"], "min-distance 1/2")
    with pytest.raises(udg.InputError, match="breaks the constraint"):
        hunt(start=udg.record(6), constraint=has_no_square)


def test_a_constraint_is_a_function_of_the_graph():
    best = udg.search(30, lattice="moser", constraint=has_no_square, runs=3, out="hunt")
    assert all(map(has_no_square, best.values())) and len(best) == 30
    assert best[30].edges >= 50 and best[30].value == best[30].edges
    assert udg.search(out="hunt", resume=True, constraint=has_no_square, runs=4)[30].edges >= best[30].edges
    with pytest.raises(udg.InputError, match="no kernel"):
        udg.search(9, lattice="moser", constraint=has_no_square, strategy="anneal")
    with pytest.raises(udg.InputError, match="needs an objective"):
        udg.search(9, evaluations=10)


@pytest.mark.parametrize("move", ["up_by", "down_by"])
def test_a_model_may_see_each_graph_once(move):
    def step(distinct):
        seen = []
        stepper = udg.Stepper("moser", width=5)

        def model(candidates):
            graphs = candidates.graphs()
            assert graphs.edges.tolist() == candidates.edges.tolist()
            seen.extend(candidates.hashes)
            return -graphs.edges

        return getattr(stepper, move)(stepper.start(udg.record(13)), model, distinct=distinct), seen

    (every, all_seen), (once, distinct_seen) = step(False), step(True)
    assert sorted(distinct_seen) == sorted(set(all_seen)) and len(distinct_seen) < len(all_seen)
    assert every.hashes.tolist() == once.hashes.tolist()
    assert every.edges.tolist() == sorted(every.edges) and every.n == (14 if move == "up_by" else 12)


def test_a_pickled_stepper_and_beam_go_on_as_the_originals():
    stepper = udg.Stepper("sqrt2", width=7, groups=3, triangle_free=True)
    beam = stepper.start(udg.Graph("sqrt2", [[0, 0, 0, 0]]))
    while beam.n < 10:
        beam = stepper.up(stepper.down(stepper.up(beam)))
    pairs = [pickle.loads(pickle.dumps((stepper, beam))), (stepper, beam)]
    ends = [own.up(own.down(start), start) for own, start in pairs]
    assert pairs[0][1].scores.tolist() == beam.scores.tolist()
    assert np.array_equal(*(end.graphs().points for end in ends))


def test_the_example_of_fractional_colouring():
    words = [sys.executable, ROOT / "examples/fractional_colouring.py", "-n", "6", "--evaluations", "600"]
    printed = subprocess.run(words, capture_output=True, text=True, check=True).stdout
    assert "n = 5: 3.5000" in printed and "n = 3: 3.0000" in printed


def test_a_search_that_release_0_3_stored_resumes_only_under_its_objective():
    def even_degrees(graph):
        return sum((graph.edge_list == v).sum() % 2 == 0 for v in range(graph.n))

    shutil.copytree(ROOT / "tests/data/bd4f412/objective", "old")
    before = {graph.n: graph.value for graph in udg.read("old")}
    with pytest.raises(udg.InputError, match="even_degrees"):
        udg.search(out="old", resume=True, objective=lambda graph: 0.5, objective_name="even_degrees", progress=False)
    best = udg.search(out="old", resume=True, objective=even_degrees, evaluations=200, progress=False)
    assert best.evaluations > 100
    assert all(best[n].value >= value for n, value in before.items())
