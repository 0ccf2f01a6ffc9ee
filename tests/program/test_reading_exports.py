"""What udg exports, it reads back with the same count, or it names the option that is missing."""

import csv
import io
import json
import random
from pathlib import Path

import networkx
import numpy
import pytest
from conftest import counts, udg

LATTICES = ["triangular", "eisenstein:7", "gauss:5", "moser", "sqrt2", "cyclotomic:5", "cyclotomic:7", "zeta24"]


@pytest.mark.parametrize(("seed", "lattice"), list(enumerate(LATTICES)))
def test_what_is_written_is_read_back_or_refused(seed, lattice):
    chance = random.Random(seed)
    n = chance.randrange(8, 40)
    for number, question in enumerate([[], ["--distances", "1,2"], ["--triangle-free"]]):
        if lattice == "zeta24" and "--distances" in question:
            continue  # too many vectors
        run = f"run{number}"
        udg("search", "--lattice", lattice, *question, "--at", n, "--runs", 1, "--max-classes", 1, "--out", run)
        truth = counts(run)
        for form in ["jsonl", "compact", "csv", "csv --plane", "npy", "npy --plane", "npz", "vtx", "graphml"]:
            exported = udg("export", run, "-f", *form.split(), "--out", "out", "--force")
            options = [["--lattice", lattice]] * ("--lattice" in exported.errors)
            options += [question] * ("--distances" in exported.errors)
            assert counts("out", *(word for option in options for word in option)) == truth, form
            for option in options:
                others = [word for other in options if other != option for word in other]
                assert option[0] in udg("verify", "out", *others, status=2).errors, form
            if form in ("npy", "npy --plane"):
                assert len(numpy.load("out")) == n
            if form == "graphml":
                assert networkx.read_graphml("out").number_of_edges() == truth[0][1]


@pytest.mark.parametrize("question", ["--lattice sqrt2", "--lattice triangular --distances 1,sqrt(3)"])
@pytest.mark.parametrize("plane", [[], ["--plane"]])
def test_an_exported_table_survives_any_csv_library(question, plane):
    udg("search", *question.split(), "--at", 20, "--runs", 1, "--max-classes", 1, "--out", "run")
    rows = list(csv.reader(io.StringIO(udg("export", "run", "-f", "csv", *plane).text)))
    for options in [{"quoting": csv.QUOTE_ALL}, {"delimiter": ";"}]:
        with open("again.csv", "w") as again:
            csv.writer(again, **options).writerows(rows)
        assert counts("again.csv") == counts("run")


def test_a_table_on_ones_own_lattice_asks_for_it():
    Path("own.json").write_text(json.dumps({"basis": ["1", "(3+4*i)/5"]}))
    udg("search", "--lattice", "own.json", "--at", 9, "--runs", 1, "--max-classes", 1, "--out", "run")
    assert "--lattice FILE" in udg("export", "run", "--out", "own.csv").errors
    assert "--lattice FILE" in udg("verify", "own.csv", status=2).errors
    assert counts("own.csv", "--lattice", "own.json") == counts("run")


@pytest.mark.parametrize("form", ["csv", "npy", "graphml"])
def test_exact_points_that_look_rounded_keep_their_count(form):
    udg("export", "-f", form, "--out", "out", input=b"0,0\n1,0\n3/5,81/100\n")
    assert counts("out") == [(3, 1)]
