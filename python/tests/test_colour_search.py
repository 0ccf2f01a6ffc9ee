import json
import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import numpy as np
import pytest
from conftest import ROOT

import udg

RHOMBUS = ["0", "1", "(1+i*sqrt(3))/2", "(3+i*sqrt(3))/2"]


def spindle():
    rhombus = udg.PointSet(RHOMBUS)
    return rhombus | rhombus * "(5+i*sqrt(11))/6"


def test_a_search_gives_what_the_program_gives(program):
    found = udg.colour(4, lattice="moser", runs=32, seed=2, out="own", progress=False)
    assert (found.graph.n, found.runs, found.is_impossible) == (7, 32, False)
    assert "7 points and 11 edges" in str(found)
    words = "colour --lattice moser --chromatic 4 --runs 32 --seed 2 --out other"
    subprocess.run([program, *words.split()], check=True, capture_output=True)
    assert Path("own/records.jsonl").read_text() == Path("other/records.jsonl").read_text()
    assert json.loads(Path("own/records.jsonl").read_text())["points"] == found.graph.points.tolist()
    assert udg.chromatic_number(udg.read("own/records.jsonl")[0]).upper == 4
    assert udg.colour(out="own", resume=True, runs=34, progress=False).runs == 34


def test_a_search_without_a_directory_writes_nothing():
    found = udg.colour(4, start=spindle() | udg.PointSet(["-1"]), runs=10, progress=False)
    assert found.graph.n == 7 and udg.chromatic_number(found.graph).upper == 4
    assert udg.colour(3, lattice=udg.Lattice("moser"), triangle_free=True, runs=12, progress=False).graph.n > 3
    two_distances = udg.colour(4, lattice="triangular", distances=[1, "sqrt(3)"], runs=12, progress=False)
    assert udg.chromatic_number(two_distances.graph).upper == 4
    impossible = udg.colour(4, lattice="sqrt2", progress=False)
    assert impossible.is_impossible and impossible.graph is None and "3 colours suffice" in str(impossible)
    assert not os.listdir()


def test_a_result_is_written_as_a_certificate():
    found = udg.colour(3, lattice="quadratic:11-30", runs=1, progress=False).graph
    udg.write("graph.json", found, format="certificate")
    assert udg.read("graph.json")[0].n == found.n
    subprocess.run([sys.executable, ROOT / "docs/records/check.py", "graph.json"], check=True, capture_output=True)


def test_a_callback_ends_a_search_and_the_graph_is_kept():
    stopped = udg.colour(4, lattice="moser", time=1000, threads=1, progress=lambda now: now.smallest != 7)
    assert stopped.graph.n == 7

    def failing(now):
        if now.smallest == 7:
            raise ZeroDivisionError(str(now))

    with pytest.raises(ZeroDivisionError, match="smallest found: 7 points"):
        udg.colour(4, lattice="moser", time=1000, threads=1, progress=failing, out="run")
    assert udg.colour(out="run", resume=True, runs=1, progress=False).graph.n == 7


def test_ctrl_c_ends_a_search_and_a_step():
    def interrupting(now):
        if now.smallest:
            os.kill(os.getpid(), signal.SIGINT)

    assert udg.colour(3, lattice="moser", time=1000, threads=1, progress=interrupting).graph is not None
    with pytest.raises(KeyboardInterrupt):
        udg.colour(3, lattice="moser", time=1000, threads=1, progress=interrupting, on_interrupt="raise")
    # This constraint allows no edge, so this growth never ends by itself.
    stepper = udg.ColourStepper(2, lattice="moser", min_distance=2)
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.05, os.kill, [os.getpid(), signal.SIGINT]).start()
        stepper.grow()
    assert stepper.grow(time=0.01) is None


def test_steps_make_a_driver():
    stepper = udg.ColourStepper(4, lattice="moser", seed=3)
    grown = stepper.grow()
    shrunk = stepper.shrink(grown)
    assert {*map(tuple, shrunk.points)} < {*map(tuple, grown.points)}
    assert udg.chromatic_number(stepper.exchange(shrunk)).upper == 4
    assert np.array_equal(
        stepper.shrink(stepper.graph(shrunk.points + stepper.units[0])).points - stepper.units[0], shrunk.points
    )
    own = udg.ColourStepper(4, start=spindle())
    assert own.grow().n == own.shrink(own.start).n == 7


def test_bad_arguments_are_refused():
    stepper = udg.ColourStepper(4, lattice="moser")
    for call, message in [
        (lambda: udg.colour(4), "name a lattice"),
        (lambda: udg.colour(lattice="moser"), "number of colours"),
        (lambda: udg.colour(4, lattice="moser", time=0), "more than 0"),
        (lambda: udg.colour(4, lattice="moser", resume=True), "out="),
        (lambda: udg.colour(4, start=[(0, 1)]), "exact points"),
        (lambda: udg.colour(4, start=spindle(), triangle_free=True), "breaks the constraint"),
        (lambda: udg.ColourStepper(4), "either a lattice or a start"),
        (lambda: stepper.graph([[0, 1]]), "rows of 4"),
        (lambda: stepper.shrink(spindle()), "a step takes"),
        (lambda: stepper.shrink(stepper.graph([[0, 0, 0, 0]])), "can be coloured with 3"),
    ]:
        with pytest.raises(udg.InputError, match=message):
            call()
