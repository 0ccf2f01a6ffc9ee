"""Lattices beyond the limits of a search, and the records and certificates on them."""

import cmath
import csv
import itertools
import json
import subprocess
import sys
from pathlib import Path

import pytest
from conftest import BOOK, ROOT, best, counts, json_lines, udg

FIELDS = ROOT.parent / "shared/data/four_chromatic.csv"
IDEAL = {"name": "ideal", "basis": [f"zeta(42)^{k}/(1-zeta(7))" for k in range(12)]}
UNBOUNDED = {"name": "free", "polynomial": "x^4-x^3-x^2-x+1", "root": [-0.65, 0.76], "basis": ["1", "x", "x^2", "x^3"]}


def described(*words):
    return json.loads(udg("lattice", *words, "--json").text)


def axes(rank):
    return [[int(i == k) for i in range(rank)] for k in range(-1, rank)]


def save_record(lattice, points, edges, **more):
    head = {"version": 2 if more else 1, "n": len(points), "edges": edges, "lattice": lattice}
    Path("records.jsonl").write_text(json.dumps(head | more | {"points": points}, separators=(",", ":")) + "\n")


def certificate_of(*words):
    """Exports a certificate, and has both udg and check.py check it."""
    udg("export", *words, "--format", "certificate", "--out", "certificate.json", "--force")
    certificate = json.loads(Path("certificate.json").read_text())
    assert counts("certificate.json") == [(certificate["n"], certificate["edges"])]
    subprocess.run([sys.executable, BOOK / "check.py", "certificate.json"], check=True, capture_output=True)
    return certificate


@pytest.mark.skipif(not FIELDS.exists(), reason="the shared folder is absent")
def test_the_published_fields_have_their_unit_vectors():
    for row in csv.DictReader(FIELDS.read_text().splitlines()):
        d, denominator = row["d"], row["denominator"]
        skewed = [f"7+3*sqrt({d})+i", f"2+sqrt({d})", f"i+5*i*sqrt({d})", f"i*sqrt({d})+2+sqrt({d})"]
        Path("own.json").write_text(json.dumps({"basis": [f"({each})/{denominator}" for each in skewed]}))
        for lattice in (f"quadratic:{d}-{denominator}", "own.json"):
            assert len(described(lattice)["units"]) == int(row["unit_vectors"])


def test_a_search_takes_a_quadratic_lattice_unless_it_is_too_wide():
    udg("search", "--lattice", "quadratic:443-2652", "-n", 8, "--runs", 2, "--out", "run")
    assert best("run")[8] >= 12
    assert "limit of 250" in udg("search", "--lattice", "quadratic:599-1020", status=2).errors


def test_the_basics_of_a_wide_lattice_are_shown():
    Path("ideal.json").write_text(json.dumps(IDEAL))
    assert udg("lattice", "ideal.json").text.startswith("ideal: rank 12, 126 unit vectors, 84 isometries")
    Path("points.txt").write_text("0\n" + "".join(f"zeta(11)^{k}\n" for k in range(11)))
    assert [described("points.txt")[key] for key in ("rank", "isometries", "symmetries")] == [10, 44, None]


def wheel(order, rank):
    points = [0] + [cmath.exp(2j * cmath.pi * k / order) for k in range(rank)]
    edges = sum(abs(abs(a - b) - 1) < 1e-9 for a, b in itertools.combinations(points, 2))
    return f"cyclotomic:{order}", axes(rank), edges


@pytest.mark.parametrize(
    ("lattice", "points", "edges"),
    [
        wheel(42, 12),
        wheel(60, 16),
        wheel(120, 32),
        ("quadratic:599-1020", [[0, 0, 0, 0], [1020, 0, 0, 0], [612, 0, 816, 0], [0, 1, 0, 0]], 2),
        (UNBOUNDED, axes(4), 4),
    ],
    ids=["rank-12", "rank-16", "rank-32", "many-units", "unbounded"],
)
def test_a_wide_record_is_read_and_certified(lattice, points, edges):
    name = lattice if isinstance(lattice, str) else lattice["name"]
    save_record(lattice, points, edges)
    [line] = json_lines(udg("verify", "records.jsonl", "--json").text)
    assert (line["edges"], line["exact"], line["lattice"]) == (edges, True, name)
    assert udg("draw", "records.jsonl").text.count("<circle") == len(points)
    assert json.loads(udg("analyze", "records.jsonl", "--json").text)["edges"] == edges
    assert json.loads(udg("export", "records.jsonl", "--format", "jsonl").text)["points"] == points
    certificate = certificate_of("records.jsonl")
    assert certificate["points"] == points
    assert name in json.dumps(certificate["lattice"])
    assert "too wide" in udg("merge", "records.jsonl", "--out", "merged", status=2).errors
    assert "too wide" in udg("report", "records.jsonl", "--out", "report.html", status=2).errors
    save_record(lattice, points, edges + 1)
    udg("verify", "records.jsonl", status=1)


def test_a_wide_record_keeps_its_question():
    _, points, edges = wheel(42, 12)
    save_record("cyclotomic:42", points, edges, constraint="triangle-free")
    assert "triangle" in udg("verify", "records.jsonl", status=1).errors
    udg("export", "records.jsonl", "--format", "certificate", status=1)
    lattice = described("cyclotomic:11", "--distances", "1,2")["definition"]
    save_record(lattice, [*axes(10), [2] + [0] * 9], 12, constraint="min-distance 1/2")
    certificate = certificate_of("records.jsonl")
    assert (certificate["constraint"], len(certificate["distances_squared"])) == ("min-distance 1/2", 2)


def test_exact_points_with_too_many_unit_vectors_get_a_certificate():
    Path("points.txt").write_text("0\n1\ni\n1/100003\ni/100003\nsqrt(2)/100003\ni*sqrt(2)/100003\n")
    assert certificate_of("points.txt")["edges"] == 2
