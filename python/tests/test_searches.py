import io
import os
import pickle
import signal
import subprocess
import sys
import threading

import numpy
import pytest

import udg


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"max_vertices": 50, "lattice": "moser", "runs": 40, "seed": 3}, "-n 50 --lattice moser --runs 40 --seed 3"),
        ({"at": [90, 2000], "runs": 3, "threads": 1}, "--at 90,2000 --runs 3"),
        (
            {"max_vertices": 15, "lattice": ["moser", "sqrt2"], "strategy": "paper", "width": 7, "runs": 2},
            "-n 15 --lattice moser --lattice sqrt2 --strategy paper --width 7 --runs 2",
        ),
    ],
)
def test_it_finds_what_the_program_finds(options, words, program):
    subprocess.run([program, "search", *words.split(), "--max-classes", "1", "--out", "run"], check=True)
    before = udg.backend()
    best = udg.search(**options)
    assert list(best.values()) == udg.read("run")
    assert (best.stopped_by, best.runs, udg.backend()) == ("runs", options["runs"], before)


def test_a_start_graph_is_kept():
    start = udg.record(700)
    assert udg.search(at=700, start=start, runs=1)[700].edges >= start.edges


def test_ctrl_c_returns_the_records():
    def interrupt(progress):
        if progress.n == 30 and progress.edges == 93:
            os.kill(os.getpid(), signal.SIGINT)

    best = udg.search(30, time=200, progress=interrupt)
    assert (best.stopped_by, best[30].edges) == ("requested", 93)
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_other_threads_run_during_a_search():
    # With this interval, a thread that waits for the GIL gets it only if the search gives it up.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    searching, answered = threading.Event(), threading.Event()
    other = threading.Thread(target=lambda: searching.wait() and answered.set())
    other.start()
    try:
        best = udg.search(20, time=30, progress=lambda _: searching.set() or not answered.is_set())
    finally:
        sys.setswitchinterval(interval)
        other.join()
    assert best.stopped_by == "requested"


def test_an_error_in_the_progress_function_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        udg.search(20, time=200, progress=lambda _: 1 / 0)


def test_a_terminal_gets_a_live_line(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    udg.search(9, time=1)
    assert "\r" in (shown := capsys.readouterr().err) and "u(9) >= 18" in shown
    udg.search(9, time=0.3, progress=False)
    assert capsys.readouterr().err == ""


def test_a_lost_terminal_costs_no_records(monkeypatch):
    class LostTerminal(io.StringIO):
        def isatty(self):
            return True

        def write(self, text):
            if "runs" in text:
                raise BrokenPipeError

    monkeypatch.setattr(sys, "stderr", LostTerminal())
    assert udg.search(9, time=0.5)[3].edges == 3


def test_a_step_keeps_the_best_children():
    stepper = udg.Stepper("moser", width=5)
    start = udg.record(8)
    points = set(map(tuple, start.points.tolist()))
    sites = {tuple(p + unit) for p in start.points for unit in start.lattice.units} - points
    beam = stepper.up(stepper.start(start))
    assert beam.edges[0] == beam.best().edges == max(udg.Graph("moser", [*points, site]).edges for site in sites)
    assert beam.graphs().edges.tolist() == beam.edges.tolist()
    assert stepper.visits(beam.hashes).tolist() == [1] * 5
    assert beam.join(beam).take([9, 0]).hashes.tolist() == beam.hashes[[4, 0]].tolist()
    assert len(beam.take([])) == 0
    assert stepper.down(beam, stepper.start(start)).best().edges == start.edges


def test_annealing_improves_a_path():
    path = udg.Graph("moser", [[x, 0, 0, 0] for x in range(12)])
    batch = udg.Annealer("moser").anneal([path] * 8)
    assert batch.plane.shape == (8, 12, 2)
    assert batch.edges.min() > 2 * path.edges


def test_the_papers_database_needs_its_lattice():
    triangle = udg.record(3).points.astype("i1")
    numpy.savez("paper.npz", **{"0_3": [triangle], "1_3": [triangle, 2 * triangle], "2": [triangle[:2]]})
    with pytest.raises(udg.InputError, match="names no lattice"):
        udg.read_database("paper.npz")
    database = udg.read_database("paper.npz", "moser")
    assert {n: batch.edges.tolist() for n, batch in database.items()} == {2: [1], 3: [3, 3, 0]}
    assert pickle.loads(pickle.dumps(database))[3].edges.tolist() == [3, 3, 0]
    assert database.get(4) is None


def test_a_damaged_database_is_refused():
    triangle = udg.record(3).points
    for key, array, cause in [
        ("4", [triangle], "have 3 points, and not 4"),
        ("3", [triangle + 0.5], "whole|integer"),
        ("points", [triangle], "not keyed"),
    ]:
        numpy.savez("bad.npz", **{key: array})
        with pytest.raises(udg.InputError, match=f"bad.npz: .*({cause})"):
            dict(udg.read_database("bad.npz", "moser"))


def test_a_question_stays_with_its_graphs(tmp_path):
    found = udg.search(at=40, runs=2, triangle_free=True, min_distance=0.3, progress=False)[40]
    assert found.constraint == pickle.loads(pickle.dumps(found)).constraint == "triangle-free; min-distance 3/10"
    gaps = numpy.linalg.norm(found.plane[:, None] - found.plane, axis=2) + numpy.eye(40)
    edges = (abs(gaps - 1) < 1e-9) * (1 - numpy.eye(40))
    assert gaps.min() >= 0.3
    assert numpy.trace(edges @ edges @ edges) == 0
    two = udg.search(at=9, runs=3, lattice="gauss:1", distances=[1, "sqrt(2)"], progress=False)[9]
    assert (two.edges, two.lattice.distances) == (20, ["1", "sqrt(2)"])
    udg.write(tmp_path / "both.jsonl", [found, two])
    assert [(each, each.constraint) for each in udg.read(tmp_path / "both.jsonl")] == [
        (found, found.constraint),
        (two, ""),
    ]


def test_a_model_scores_or_filters_all_children():
    stepper = udg.Stepper("moser", width=5)
    beam = stepper.start(udg.record(9))
    assert set(stepper.up_by(beam, lambda children: -0.5 * children.edges).edges) == {19}
    assert set(stepper.up_by(beam, lambda children: children.edges == 19).edges) == {19}
    assert stepper.up_by(beam, lambda children: children.edges).edges[0] == 20
    assert len(stepper.up_by(beam, lambda children: numpy.full(len(children), numpy.nan))) == 0
    with pytest.raises(udg.InputError, match="must return"):
        stepper.up_by(beam, lambda children: [1])
