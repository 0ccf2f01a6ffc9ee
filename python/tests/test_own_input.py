"""Lattice files, anyone's points, stopping early, and the database."""

import json
import os
import stat
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from conftest import ROOT

import udg

QUIET = {"progress": False}


def test_lattice_files(program):
    subprocess.run([program, "lattice", "alpha:2", "--out", "saved.json"], capture_output=True, check=True)
    assert udg.Lattice("saved.json") == udg.Lattice(Path("saved.json")) == udg.Lattice("alpha:2")
    Path("knight.json").write_text(json.dumps({"basis": [1, "i"], "unit_squared": 5}), encoding="utf-8-sig")
    best = udg.search(16, lattice=Path("knight.json"), runs=5, **QUIET)[16]
    assert (best.edges, best.lattice.name) == (32, "knight")
    for text, cause in [
        ('{"basis": ["1", "i"], "units": 5}', "unknown key"),
        ('{"basis": ["1", "i"], "basis": ["1"]}', "twice"),
        ("[1, 2]", "needs a .basis"),
    ]:
        Path("bad.json").write_text(text)
        with pytest.raises(udg.InputError, match=cause):
            udg.Lattice("bad.json")


@pytest.mark.parametrize("lattice", ["sqrt2", "cyclotomic:5", "zeta24", "alpha:2"])
def test_verify_takes_exact_coordinates(lattice):
    g = udg.search(at=12, lattice=lattice, runs=2, **QUIET)[12]
    for points in (g.exact(), g.to_sympy()):
        found = udg.verify(points)
        assert found.exact and found.edge_list.tolist() == g.edge_list.tolist()


def test_numerical_counts_can_be_trusted():
    assert udg.verify([(0, 0), (Fraction(3, 5), Fraction(4, 5)), (1 + Fraction(1, 10**9), 0)]).edges == 1
    with pytest.raises(udg.CheckError, match="points 1 and 2|stacked"):
        udg.verify([(k * 2e-5 + 1 / 3, y) for y in (0.0, 1.0) for k in range(50)])
    g = udg.record(96)
    for points in (g.plane.round(5), g.plane.astype(np.float32).astype(float)):
        assert udg.verify(points).edges == g.edges


def test_a_search_starts_from_anyones_points():
    turned = (udg.record(30).plane @ [1, 1j]) * np.exp(0.3j)
    assert udg.embed(turned).edges == 93
    assert udg.search(at=30, start=turned, lattice=["triangular", "moser"], runs=1, **QUIET)[30].edges == 93
    knights = [(f"{x}/sqrt(5)", f"{y}/sqrt(5)") for x in range(5) for y in range(5)]
    best = udg.search(at=25, start=knights, runs=3, **QUIET)[25]
    assert len(best.lattice.units) == 8
    assert best.edges >= udg.verify(knights).edges == 48
    with pytest.raises(udg.InputError, match="triangular"):
        udg.embed(turned, "triangular")


def test_until_and_race():
    assert udg.search(30, until="published", time=100, **QUIET).stopped_by == "until"
    assert udg.search(at=9, until={9: 19, 10: 0}, runs=3, **QUIET).stopped_by == "runs"
    with pytest.raises(udg.InputError, match="no count at the sizes"):
        udg.search(at=101, until="published")
    both = {"at": 50, "lattice": ["triangular", "moser"], "runs": 20, **QUIET}
    assert udg.search(**both, race=True).moves < udg.search(**both).moves


def test_the_database_is_the_programs(program):
    words = "search --lattice moser --strategy sweep -n 14 --runs 3 --max-classes 1 --triangle-free --database its.npz"
    subprocess.run([program, *words.split()], capture_output=True, check=True)
    settings = {"lattice": "moser", "strategy": "sweep", "runs": 3, "triangle_free": True, **QUIET}
    udg.search(14, database="ours.npz", **settings)
    ours, its = udg.read_database("ours.npz"), udg.read_database("its.npz")
    assert list(ours) == list(its) != []
    for n in ours:
        assert np.array_equal(ours[n].points, its[n].points)
    checked = subprocess.run([program, "verify", "ours.npz"], capture_output=True, text=True, check=True)
    assert "triangle-free" in checked.stdout
    with pytest.raises(udg.InputError, match="exists"):
        udg.search(14, database="ours.npz", **settings)
    with pytest.raises(udg.InputError, match="one lattice"):
        udg.search(14, database="other.npz")


def test_batches_and_beams_are_sequences():
    points = np.array([[[0, 0], [1, 0]], [[0, 0], [2, 0]], [[0, 0], [0, 1]]], dtype=np.int32)
    batch = udg.Batch("triangular", points)
    points[0, 1] = 5
    assert batch[0].edges == batch.edges[0] == 1
    assert batch[1:].edges.tolist() == [0, 1]
    assert len(batch[batch.edges > 0]) == 2
    stepper = udg.Stepper("moser", width=5)
    beam = stepper.up(stepper.start(udg.record(9)))
    assert list(beam) == list(beam.graphs())
    assert beam[-1] == beam[1:][-1] == beam.graphs()[len(beam) - 1]


def test_writing_keeps_a_mode_and_follows_a_link():
    Path("target").write_text("old")
    Path("target").chmod(0o640)
    Path("link.jsonl").symlink_to("target")
    udg.write("link.jsonl", udg.record(5))
    assert udg.read("target") == [udg.record(5)]
    assert stat.S_IMODE(os.stat("target").st_mode) == 0o640
    assert sorted(os.listdir()) == ["link.jsonl", "target"]


def test_the_example_fits_a_model():
    words = [sys.executable, ROOT / "examples/train_a_score.py", "--samples", "20", "--seeds", "1"]
    lines = subprocess.run(words, capture_output=True, text=True, check=True).stdout.splitlines()
    assert [0 <= float(line.split(": ")[1].split()[0]) < 40 for line in lines] == [True] * 3
