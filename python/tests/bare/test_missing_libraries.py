"""For a package that was built with a compiler alone. `.ci/run python` builds one."""

import subprocess
import sys
from pathlib import Path

import pytest

import udg


def test_the_book_searches_and_databases_work():
    assert udg.record(2000).edges > 17_000
    best = udg.search(8, lattice="moser", runs=2, out="run", database="all.npz", progress=False)
    assert udg.read("run") == list(best.values())
    assert udg.search(out="run", resume=True, runs=3, progress=False)[8].edges == 14
    assert udg.read_database("all.npz")[8].edges.max() == best[8].edges


def test_a_call_names_the_library_that_it_lacks():
    udg.search(4, lattice="moser", runs=1, database="all.npz", progress=False)
    Path("a.graphml").write_text("<graphml></graphml>")
    for library, call in {
        "nauty": lambda: udg.search(5, max_classes=2),
        "libzip": lambda: udg.read("all.npz"),
        "Expat": lambda: udg.read("a.graphml"),
        "CaDiCaL": lambda: udg.chromatic_number([(v, (v + 1) % 5) for v in range(5)]),
        "Calcium": lambda: udg.embed("IheA@GUAo"),
        "Cairo": lambda: udg.draw(udg.record(7), "seven.pdf"),
        "GMP": lambda: udg.verify([("0", "0"), ("1/3^50", "1")]),
    }.items():
        with pytest.raises(udg.InputError, match=library):
            call()
    command = subprocess.run([Path(sys.executable).with_name("udg")], capture_output=True, text=True, check=False)
    assert (command.returncode, "CLI11" in command.stderr) == (2, True)
