"""Constraints and other distances, from the shell."""

import csv
import io
import itertools
import json
import math
import random
from pathlib import Path

import pytest
from conftest import BOOK, best, counts, json_lines, records, settings, udg

SQUARE = "x,y\n0,0\n1,0\n0,1\n1,1\n"


def distances_in(run, n):
    _, *rows = csv.reader(io.StringIO(udg("export", run, "-n", n, "--plane", "-f", "csv").text))
    return [math.dist(a, b) for a, b in itertools.combinations([(float(x), float(y)) for x, y in rows], 2)]


@pytest.mark.parametrize(
    ("question", "n", "edges", "lattice"),
    [
        ("--triangle-free", 50, 160, "cm:784-16"),
        ("--min-distance 0.2", 100, 435, "moser"),
        ("--lattice moser --distances 1,sqrt(3)", 50, 306, "moser"),
        ("--distances 1,(1+sqrt(5))/2", 50, 252, None),
    ],
)
def test_a_search_finds_a_lattice_that_suits_the_question(question, n, edges, lattice):
    Path("goal.csv").write_text(f"n,edges\n{n},{edges}\n")
    udg("search", *question.split(), "--at", n, "--until", "goal.csv", "--runs", 300, "--out", "run")
    [line, *_] = json_lines(udg("verify", "run", "--json").text)
    assert line["lattice"] == (lattice or line["lattice"])
    assert "record_book" not in line
    assert all(record["version"] == 2 for record in records("run"))


def test_records_and_reports_carry_the_question_and_a_search_resumes_with_it():
    words = ["search", "--lattice", "sqrt2", "--triangle-free", "--min-distance", "0.3", "-n", 30]
    udg(*words, "--runs", 4, "--out", "whole")
    udg(*words, "--runs", 2, "--out", "run", "--database", "kept.npz")
    assert "constraint" in udg("search", "--resume", "--out", "run", "--min-distance", "0.4", status=2).errors
    udg("search", "--resume", "--runs", 4, "--out", "run")
    assert records("run") == records("whole")
    name = "triangle-free; min-distance 3/10"
    assert (settings("run")["version"], settings("run")["constraint"]) == (2, name)
    assert min(distances_in("run", 30)) >= 0.3
    for text in ("report.html", "table.csv"):
        assert name in Path("run", text).read_text()
    for source in ("run", "kept.npz"):
        for form in ("jsonl", "compact"):
            exported = udg("export", source, "-n", 20, "-f", form).stdout
            assert json_lines(udg("verify", "--json", input=exported).text)[0]["constraint"] == name


def test_different_questions_never_merge(small_run):
    for name, question in [("free", "--triangle-free"), ("two", "--distances=1,2")]:
        udg("search", "--lattice", "moser", question, "-n", 12, "--runs", 1, "--out", name)
        assert "different questions" in udg("merge", small_run, name, status=2).errors
        udg("merge", name, name)
    assert "unit distances alone" in udg("merge", "two", "--book", "book", status=2).errors
    assert "published" in udg("search", "--distances", "1,2", "--until", "published", status=2).errors
    assert all(not row["published"] for row in csv.DictReader(Path("two/table.csv").read_text().splitlines()))


def test_drawings_and_exports_follow_the_distances():
    Path("two.json").write_text('{"basis": ["1", "i"], "distances": [1, "sqrt(2)"]}')
    udg("search", "--lattice", "two.json", "-n", 9, "--runs", 3, "--out", "run")
    assert best("run")[9] == sum(d < 1.5 for d in distances_in("run", 9)) == 20
    assert udg("export", "run", "-n", 9, "-f", "dimacs").text.count("\ne ") == 20
    assert "20 edges" in udg("draw", "run", "-n", 9).text
    exported = udg("export", "run", "-n", 9, "-f", "vtx")
    assert counts(input=exported.stdout) == [(9, 20)]
    assert counts("--distances", "1,sqrt(2)", input=exported.stdout) == [(9, 20)]


@pytest.mark.parametrize("text", [SQUARE, SQUARE.replace("1", "1.000000")])
def test_verify_asks_the_question_of_any_points(text):
    Path("square.csv").write_text(text)
    udg("verify", "square.csv", "--triangle-free", "--min-distance", 1)
    assert "points 1 and 2 are 1 apart" in udg("verify", "square.csv", "--min-distance", 1.01, status=1).errors
    assert counts("square.csv", "--distances", "1,sqrt(2)") == [(4, 6)]
    assert "triangle" in udg("verify", "square.csv", "--distances", "1,sqrt(2)", "--triangle-free", status=1).errors


def test_a_false_claim_and_a_bad_start_are_refused(small_run):
    line = json.dumps(records(small_run)[-1] | {"version": 2, "constraint": "triangle-free"}).encode()
    assert "form a triangle" in udg("verify", input=line, status=1).errors
    assert "form a triangle" in udg("search", "--start", small_run, "--triangle-free", "--out", "o", status=2).errors
    assert not Path("o/run.json").exists()
    Path("square.csv").write_text(SQUARE)
    udg("search", "--start", "square.csv", "--distances", "1,sqrt(2)", "-n", 9, "--runs", 3, "--out", "run")
    assert best("run")[9] == 20


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--min-distance 0", "positive"),
        ("--min-distance near", "expected"),
        ("--distances 1,,2", "expected"),
        ("--distances 1,-1", "positive"),
        ("--lattice moser --distances 1,sqrt(2)", "no vector"),
        ("--triangle-free --at 10001", "under a constraint"),
    ],
)
def test_bad_questions(words, cause):
    assert cause in udg("search", *words.split(), status=2).errors


@pytest.mark.parametrize(
    ("question", "n"),
    [
        ("--lattice alpha:3 --triangle-free --distances 1,2", 30),
        ("--min-distance 0.2000000001", 30),
        ("--strategy paper --lattice gauss:65 --min-distance 1 --visitation-bits 20", 30),
        ("--lattice zeta24 --min-distance 1 --batch 2", 600),
    ],
)
def test_hard_questions_end_with_a_table(question, n):
    udg("search", *question.split(), "-n", n, "--runs", 1, "--out", "run")
    assert dict(counts("run")) == best("run")
    assert best("run")[n] >= n - 1


@pytest.mark.parametrize("seed", [1, 2])
def test_a_table_of_pennies_has_the_values_that_harborth_proved(seed):
    n = random.Random(seed).randrange(200, 300)
    udg("search", "--min-distance", 1, "-n", n, "--runs", 2, "--seed", seed, "--out", "run")
    assert best("run") == {k: math.floor(3 * k - math.sqrt(12 * k - 3)) for k in range(1, n + 1)}


def test_a_start_may_have_other_distances():
    udg("search", "--lattice", "sqrt2", "--distances", "2,sqrt(8)", "-n", 9, "--runs", 2, "--out", "first")
    udg("export", "first", "-n", 9, "--out", "start.graphml")
    udg("search", "--start", "start.graphml", "--distances", "2,sqrt(8)", "-n", 9, "--runs", 1, "--out", "second")
    assert best("second")[9] >= best("first")[9]


def test_published_values_answer_only_their_own_question():
    assert "no constraint" in udg("search", "--triangle-free", "--until", "published", status=2).errors
    [line] = json_lines(udg("verify", "--json", input=udg("export", BOOK, "-n", 27, "-f", "jsonl").stdout).text)
    assert "record_book" in line
