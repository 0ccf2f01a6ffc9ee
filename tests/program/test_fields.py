"""Any number field, and anyone's start graph."""

import cmath
import itertools
import json
import os
import shutil
from pathlib import Path

import pytest
from conftest import BOOK, ROOT, best, counts, json_lines, records, settings, udg

ALPHA = {"polynomial": "x^4-x^3-x^2-x+1", "root": [-0.65, 0.76], "basis": ["1", "x", "x^2", "x^3"], "bound": 2}


def unit_pairs(points):
    return sum(abs(abs(a - b) - 1) < 1e-9 for a, b in itertools.combinations(points, 2))


def described(*words):
    return json.loads(udg("lattice", *words, "--json").text)


@pytest.mark.parametrize("lattice", ["cyclotomic:7", "cm:309123-36", ALPHA], ids=["zeta", "ideal", "alpha"])
def test_every_strategy_and_command_takes_a_field(lattice):
    if isinstance(lattice, dict):
        Path("field.json").write_text(json.dumps(lattice))
        lattice = "field.json"
    for strategy in ("plain", "paper", "sweep", "anneal", "auto"):
        udg("search", "--lattice", lattice, "--strategy", strategy, "-n", 16, "--runs", 1, "--out", strategy)
        assert best(strategy)[16] >= 24
    udg("search", "--resume", "--runs", 2, "--out", "auto")
    count = [(16, best("auto")[16])]
    for name, *more in [("g.vtx",), ("g.jsonl",), ("g.npz",), ("plane.csv", "--plane")]:
        udg("export", "auto", "-n", 16, "--out", name, *more)
        assert counts(name)[:1] == count
    assert counts(input=udg("embed", "plane.csv", "--lattice", lattice).stdout) == count
    assert counts("auto", "-n", 16, "--unit", 1)[:1] == count
    for command in ("draw", "analyze", "report", "merge"):
        udg(command, "auto", *(["--force"] if command == "report" else []))


def test_a_field_raises_the_version_of_its_lattice():
    udg("lattice", "alpha:2", "--out", "alpha.json")
    udg("lattice", "sqrt2", "--out", "sqrt2.json")
    assert [json.loads(Path(name).read_text())["version"] for name in ("alpha.json", "sqrt2.json")] == [2, 1]
    udg("search", "--lattice", "alpha.json", "-n", 5, "--runs", 1, "--out", "run")
    assert records("run")[0]["lattice"]["version"] == 2


@pytest.mark.parametrize("order", [21, 35, 51])
def test_verify_is_exact_up_to_degree_32(order):
    powers = [(a, b) for a in range(0, order, order // 3 if order % 3 == 0 else 7) for b in (1, 2, 4, 8)]
    points = {round(z.real, 9) + 1j * round(z.imag, 9): (a, b) for a, b in powers for z in [turn(a, b, order)]}
    edges = unit_pairs([turn(a, b, order) for a, b in points.values()])
    angle = f"2*pi/{order}"
    Path("sums.txt").write_text("".join(f"E({order})^{a} + E({order})^{b}\n" for a, b in points.values()))
    Path("plane.csv").write_text(
        "".join(f"cos({a}*{angle})+cos({b}*{angle}),sin({a}*{angle})+sin({b}*{angle})\n" for a, b in points.values())
    )
    for name in ("sums.txt", "plane.csv"):
        [line] = json_lines(udg("verify", name, "--json").text)
        assert (line["n"], line["edges"], line["exact"]) == (len(points), edges, True)


def turn(a, b, order):
    return cmath.exp(2j * cmath.pi * a / order) + cmath.exp(2j * cmath.pi * b / order)


def test_verify_takes_integer_rows_above_rank_8():
    rows = [[0] * 12] + [
        [int(k in pair) for k in range(12)] for pair in itertools.combinations_with_replacement(range(12), 2)
    ]
    edges = unit_pairs([sum(c * cmath.exp(2j * cmath.pi * k / 21) for k, c in enumerate(row)) for row in rows])
    Path("rows.txt").write_text("".join(" ".join(map(str, row)) + "\n" for row in rows))
    # The twelve powers of y = x - 1 span the same field, by a polynomial that is not cyclotomic.
    polynomial = "y^12-y^11+y^9-y^8+y^6-y^4+y^3-y+1".replace("y", "(x-1)")
    field = {"polynomial": polynomial, "root": [1.9556, 0.2948], "basis": [f"(x-1)^{k}" for k in range(12)]}
    Path("field.json").write_text(json.dumps(field))
    Path("named.json").write_text(json.dumps({"lattice": "cyclotomic:21", "points": rows}))
    for words in ("rows.txt --lattice cyclotomic:21", "rows.txt --lattice field.json", "named.json"):
        [line] = json_lines(udg("verify", *words.split(), "--json").text)
        assert (line["edges"], line["exact"]) == (edges, True)
    assert "rank 12" in udg("search", "--start", "named.json", status=2).errors


def test_a_grid_starts_a_search_on_its_own_lattice():
    turned = [complex(x, y) * cmath.exp(0.3j) for x in range(5) for y in range(5)]
    Path("turned.csv").write_text("".join(f"{z.real:.12f},{z.imag:.12f}\n" for z in turned))
    Path("scaled.csv").write_text("".join(f"{x},{y}\n" for x in range(5) for y in range(5)))
    for name, options, units, edges in [("turned", [], 4, 60), ("scaled", ["--unit", "sqrt(5)"], 8, 80)]:
        udg("search", "--start", f"{name}.csv", *options, "-n", 36, "--runs", 20, "--out", name)
        assert len(settings(name)["lattices"]) == 1
        assert best(name)[36] >= edges
        udg("lattice", f"{name}.csv", *options, "--out", f"{name}.json")
        assert len(described(f"{name}.json")["units"]) == units


def test_search_takes_the_reading_options():
    Path("pairs.csv").write_text("0,1,0,1\n1,1,0,1\n3,5,4,5\n8,5,4,5\n")
    assert "--as fractions" in udg("search", "--start", "pairs.csv", status=2).errors
    udg("search", "--start", "pairs.csv", "--as", "fractions", "-n", 9, "--runs", 2, "--out", "run")
    assert counts("run/start.jsonl") == [(4, 4)]


@pytest.mark.parametrize("n", [50, 241, 700, 1211, 3000, 5000])
def test_records_come_back_from_their_exports(n):
    book = ROOT / "docs/records"
    for name, *more in [("g.vtx",), ("g.csv", "--plane")]:
        udg("export", book, "-n", n, "--out", name, *more)
        udg("search", "--start", name, "--at", n, "--runs", 1, "--strategy", "anneal", "--out", f"{name}-run")
        assert counts(f"{name}-run/start.jsonl") == counts(book, "-n", n)


def test_a_graph_without_a_lattice_gets_what_was_tried():
    Path("free.csv").write_text("0,0\n1,0\n0.2674988286,0.9635581854\n")
    errors = udg("lattice", "free.csv", status=2).errors
    assert "small fractions" in errors
    assert "moser, sqrt2" in errors


def test_the_scout_knows_class_groups_and_every_even_degree():
    found = json_lines(udg("scout", "--degree", 4, "-n", 500000, "--top", 0, "--list", 2, "--json").text)
    assert "cm:11025-120" in [line.get("known_as") for line in found]
    assert [
        line["rank"] for line in json_lines(udg("scout", "--degree", 6, "--top", 0, "--list", 2, "--json").text)
    ] == [6, 6]
    assert "2, 4, 6 or 8" in udg("scout", "--degree", 5, status=2).errors
    assert "PARI/GP" in udg("scout", "--field", "x^2+1", env=os.environ | {"PATH": "/nowhere"}, status=2).errors


@pytest.mark.skipif(shutil.which("gp") is None, reason="PARI/GP is absent")
def test_the_scout_takes_any_cm_field():
    words = ["scout", "--top", 1, "--list", 1, "--time", 0.1, "--json", "--field"]
    [line] = json_lines(udg(*words, "x^4 + 76x^2 + 1024", "-n", 100000).text)
    assert (line["known_as"], len(described(line["file"])["units"])) == ("cm:11025-96", 96)
    assert "no CM field" in udg(*words, ALPHA["polynomial"], status=2).errors
    assert "reducible" in udg(*words, "x^4+x^2+1", status=2).errors
    assert "polynomial" in udg(*words, 'system("ls")', status=2).errors


def test_a_lattice_file_may_have_keys_of_its_own():
    Path("own.json").write_text(json.dumps({"basis": ["1", "i"], "found_with": 3}))
    assert "found_with" in udg("search", "--lattice", "own.json", "-n", 4, "--runs", 1).errors


def test_embed_finds_the_points_own_lattice():
    plane = udg("export", BOOK, "-n", 441, "-f", "vtx").stdout
    assert counts(input=udg("embed", input=plane).stdout) == [(441, 2930)]


@pytest.mark.skipif(shutil.which("gp") is None, reason="there is no PARI/GP")
@pytest.mark.parametrize("field", ["x^2+1000000007", "x^4+1003*x^2+1001"])
def test_a_large_class_number_is_refused(field):
    assert "the class number is" in udg("scout", "--field", field, status=2).errors
