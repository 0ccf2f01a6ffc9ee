"""Files as other people write them. Those of tests/data/inputs are modelled on public ones."""

import itertools
import json
import math
from pathlib import Path

import networkx
import numpy
import pytest
from conftest import ROOT, counts, udg
from reading import INPUTS, RHOMBUS, SIDES, line_of, verify


@pytest.mark.parametrize(
    ("name", "n", "edges", "exact", "reading"),
    [
        ("trailing_zeros.json", 2, 0, False, "JSON"),
        ("points_and_edges.npz", 7, 11, False, "edges numbered from 0"),
        ("complex_column.npy", 7, 11, False, "complex"),
        ("accounting.csv", 3, 2, False, "brackets for negative"),
        ("nested.json", 7, 11, False, "geometry.coordinates"),
        ("named_points.json", 7, 11, False, "edges by name"),
        ("rhombus.sage", 4, 5, True, "code"),
        ("rhombus_literal.txt", 4, 5, False, "POINTS"),
        ("fractions.csv", 4, 4, True, "denominators"),
        ("capitals.jsonl", 2, 1, True, "points of a lattice"),
        ("knights.csv", 64, 112, True, "table"),
    ],
)
def test_files_that_pass(name, n, edges, exact, reading):
    result = udg("verify", "--json", INPUTS / name)
    line = line_of(result)
    assert (line["n"], line["edges"], line["exact"]) == (n, edges, exact)
    assert reading in line["read_as"]
    assert line["read_as"] in result.errors


@pytest.mark.parametrize(
    ("name", "status", "message"),
    [
        ("edge_list.txt", 2, "udg embed"),
        ("spaced.col", 2, "udg embed"),
        ("pointer.csv", 2, "Git LFS pointer"),
        ("rough_drawing.json", 1, "11 of the 11 listed"),
    ],
)
def test_files_that_do_not(name, status, message):
    assert message in udg("verify", INPUTS / name, status=status).errors


def test_a_listed_edge_is_measured():
    drawing = json.loads((INPUTS / "rough_drawing.json").read_text())
    worst = max(abs(math.dist(drawing["nodes"][a], drawing["nodes"][b]) - 1) for a, b in drawing["edges"])
    assert f"off by {worst:.2g}" in verify(drawing, status=1).errors


def test_graphs_without_coordinates_are_read_as_graphs():
    def shape(*words, **options):
        g = networkx.from_graph6_bytes(udg("export", "-f", "g6", *words, **options).stdout.strip())
        return len(g), g.size()

    assert shape(INPUTS / "edge_list.txt") == (7, 11)
    assert shape("--as", "edges", input=b"(7,11)\n" + (INPUTS / "edge_list.txt").read_bytes()) == (7, 11)
    assert shape(INPUTS / "spaced.col") == (3, 2)
    assert counts(input=udg("embed", INPUTS / "edge_list.txt").stdout) == [(7, 11)]
    g = networkx.Graph(SIDES)
    networkx.write_edgelist(g, "edges.txt")
    networkx.write_graphml(g, "g.graphml")
    numpy.save("edges.npy", SIDES)
    numpy.savetxt("saved.txt", SIDES)
    for name in ["edges.txt", "g.graphml", "edges.npy", "saved.txt"]:
        assert shape(name) == (4, 5)
    for text in [
        "1 first\n2 second\n3\n4 last\n#\n1 2 a label\n1 3\n3 2\n2 4\n4 3\n",
        "Source,Target,Weight\nb,a,1\na,c,1\nb,c,1\nb,d,1\nc,d,1\n",
        "A B\nA C\nB C\nB D\nC D\n",
        "e 1 2\ne 1 3\ne 2 3\ne 2 4\ne 3 4\n",
        json.dumps(SIDES),
        json.dumps(networkx.node_link_data(g)),
    ]:
        assert shape(input=text.encode()) == (4, 5), text


EDGE_FORMS = {
    "pairs": lambda edges: edges,
    "from one": lambda edges: [[a + 1, b + 1] for a, b in edges],
    "flat": lambda edges: sum(edges, []),
    "objects": lambda edges: [{"source": b, "target": a} for a, b in edges],
    "names": lambda edges: [["ABCD"[a], "ABCD"[b]] for a, b in edges],
    "dashes": lambda edges: [f"{'ABCD'[a]}-{'ABCD'[b]}" for a, b in edges],
    "two rows": lambda edges: numpy.array(edges).T.tolist(),
    "segments": lambda edges: RHOMBUS[numpy.array(edges)].tolist(),
    "neighbours": lambda edges: {"ABCD"[v]: ["ABCD"[b] for a, b in edges if a == v] for v in range(4)},
}


@pytest.mark.parametrize("form", EDGE_FORMS.values(), ids=EDGE_FORMS)
def test_listed_edges_are_checked_in_any_form(form):
    def file(edges):
        return {"labels": list("ABCD"), "shape": {"points": RHOMBUS.tolist()}, "graph": {"edge_list": form(edges)}}

    assert line_of(verify(file(SIDES)))["unlisted"] == 0
    result = verify(file(SIDES[1:]))
    assert line_of(result)["unlisted"] == 1
    assert "1 pairs that are not listed" in result.errors
    assert "off by 0.73" in verify(file([*SIDES, [0, 3]]), status=1).errors


@pytest.mark.parametrize(
    ("claims", "status", "message"),
    [
        ({"num_edges": 6}, 1, "claims 6 edges"),
        ({"n_points": 5}, 1, "wrong point count"),
        ({"edges": 5, "edge_count": 4}, 1, "both 5 and 4"),
        ({"edges": [[0, 9]]}, 1, "names point 9"),
        ({"edges": [["A", "B"]]}, 1, "not one of the points"),
        ({"edges": [[1, 1]]}, 1, "off by 1"),
        ({"edges": [0, 1, 2]}, 2, "even length"),
        ({"edges": [{"what": 1}]}, 2, "two vertices"),
        ({"adjacency": numpy.ones((4, 4), int).tolist()}, 1, "not unit distances"),
        ({"edges": {"count": 1, "list": [[0.0, 3.0]]}}, 1, "off by 0.73"),
        ({"non_edges": [[0, 3], [3, 0]], "unit": 5}, 0, 'passing over "non_edges", "unit"'),
        ({"edges": [[1, 2], [1, 3]]}, 0, "numbered from 0"),
        ({"edges": SIDES[:3], "num_edges": 3}, 0, "not listed"),
    ],
)
def test_other_claims(claims, status, message):
    assert message in verify({"points": RHOMBUS.tolist()} | claims, status=status).errors


@pytest.mark.parametrize(
    ("text", "exact"),
    [
        (repr(RHOMBUS), False),
        (str(RHOMBUS), False),
        (str(RHOMBUS @ [1, 1j]), False),
        (repr(RHOMBUS @ [1, 1j]), False),
        (repr((RHOMBUS @ [1, 1j]).tolist()), False),
        ("\n".join(map(str, RHOMBUS @ [1, 1j])), False),
        (repr([tuple(row) for row in RHOMBUS.tolist()]), False),
        (repr(dict(enumerate(RHOMBUS))), False),
        (", ".join(str(tuple(row)) for row in RHOMBUS.tolist()), False),
        ("Best points " + repr(RHOMBUS.tolist()), False),
        ("p = [" + ", ".join(f"(np.float64({x}), np.float64({y}))" for x, y in RHOMBUS.tolist()) + "]", False),
        ("pts = [(0, 0),\n(1, 0),\n(1/2, np.sqrt(3)/2),\n(3/2, 3**(1/2)/2),\n]\nn = len(pts)  # isn't [\n", True),
        ("P = np.array([[0, 0], [1, 0], [Fraction(1, 2), sqrt(3)/2], [3/2, sqrt(3)/2]], dtype=float)", True),
        ("A = (0, 0)\nB = (1, 0)\nC = (1/2, sqrt(3)/2)\nE = (3/2, sqrt(3)/2)\n", True),
        ("sage: V = [0, 1, 1/2 + I*sqrt(3)/2, 3/2 + I*sqrt(3)/2]", True),
        ("M = matrix(AA, [vector([0, 0]), (1, 0), (1/2, sqrt(3)/2), (3/2, sqrt(3)/2)])", True),
        (
            "/* [ */ export const g = {\n n: 4,\n nodes: [{x: 0, y: 0}, {x: 1, y: 0}, {x: 1/2, y: Math.sqrt(3)/2},\n"
            " {x: 3/2, y: Math.sqrt(3)/2}], // it's\n links: [[0, 1]],\n};\n",
            True,
        ),
        (
            "import Mathlib\n/-- four [ points -/\nnoncomputable def pts : List (ℝ × ℝ) :=\n"
            "  [⟨0, 0⟩, ((1 : ℝ), 0), (1/2, Real.sqrt 3 / 2), -- so\n   (3/2, √3/2)]\n"
            "theorem t : pts.length = 4 := rfl\n",
            True,
        ),
        (json.dumps({"a": [{"b": {"x": RHOMBUS[:, 0].tolist(), "y": RHOMBUS[:, 1].tolist()}}]}), False),
        (json.dumps({"box": [[0, 0], [2, 1]], "coords": [{"re": x, "im": y} for x, y in RHOMBUS.tolist()]}), False),
        (json.dumps({"lattice": "hex", "nodes": [{"id": 7, "pos": row} for row in RHOMBUS.tolist()]}), False),
    ],
)
def test_a_rhombus_is_found_wherever_it_is(text, exact):
    line = line_of(verify(text))
    assert (line["n"], line["edges"], line["exact"]) == (4, 5, exact)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ([[[0, 1], [0, 1]], [[3, 5], [4, 5]]], []),
        ([{"x": {"num": x, "den": 5}, "y": {"num": y, "den": 5}} for x, y in [(0, 0), (3, 4)]], []),
        ({"denominator": 5, "points": [[0, 0], [3, 4]]}, []),
        ("xn;yn;den\n0;0;5\n3;4;5\n", []),
        ("0 1 0 1\n3 5 4 5\n", ["--as", "fractions"]),
    ],
)
def test_fractions_are_exact(content, words):
    line = line_of(verify(content, *words))
    assert (line["n"], line["edges"], line["exact"]) == (2, 1, True)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("1 0\n1 2\n2 1\n", "--as points or --as edges"),
        ("0,1,0,1\n3,5,4,5\n1,1,0,1\n", "--as fractions"),
        ({"before": RHOMBUS.tolist(), "after": RHOMBUS.tolist()}, '"before" (4 points), "after" (4 points)'),
        ("pts = [(0, 0), (1, 0)]\npts.append((2, 0))\n", "nothing is executed"),
        ("pts = [(0, 0), (1, 0)]\npts = shrink(pts)\n", "nothing is executed"),
        ("pts = np.array([(0, 0), (1, 0)]) / 2\n", "no points"),
        ("pts = [(x, 0) for x in [1, 2]]\nimport os; os.system('touch ran')\n", '"pts": point 2'),
        ("pts = [(0, 0),\n(1, 0),\n", "never closed"),
        ("pts = [(0, 0), (h, 1), (1, 0)]", "point 2"),
        ("(0, 0)\n(1, 0)\n0, oops\n(2, 2)\n", "line 3"),
        (str(numpy.arange(4000.0).reshape(-1, 2)), "leaves points out"),
        ([{"x": 0, "y": 0, "z": 0}, {"x": 1, "y": 0, "z": 1}], "not in the plane"),
        ({"points": [[[0, 0, 1, 0], [0, 1, 0, 0]], [[1, 0, 0, 0], [0, 0, 0, 0]]]}, "--basis"),
        ("\n<!DOCTYPE html>\n<html><body>0,0</body></html>", "saved web page"),
        ("<graphml><graph><node id='a'></graph>", "broken XML"),
    ],
)
def test_nothing_is_guessed(content, message):
    assert message in verify(content, status=2).errors
    assert not Path("ran").exists()


def test_edges_that_several_drawings_share():
    frames = {"frames": [{"points": RHOMBUS.tolist()}, {"points": (RHOMBUS * [1, 2]).tolist()}], "edges": SIDES}
    assert '"frames[1].points": wrong edges: 3 of the 5' in verify(frames, status=1).errors


def test_options_choose():
    assert line_of(verify("1 0\n1 2\n2 1\n", "--as", "points"))["n"] == 3
    assert "udg embed" in verify("1 0\n1 2\n2 1\n", "--as", "edges", status=2).errors
    both = {"first": {"points": RHOMBUS.tolist(), "edges": SIDES}, "second": {"points": RHOMBUS[:2].tolist()}}
    assert line_of(verify(both, "--pick", "first.points"))["edges"] == 5
    assert line_of(verify(both, "--pick", "second.points"))["edges"] == 1
    assert "first.points" in verify(both, "--pick", "third", status=2).errors
    assert counts(input=json.dumps({"results": list(both.values())}).encode()) == [(4, 5), (2, 1)]


def test_arrays_beside_the_points():
    numpy.savez("a.npz", xy=numpy.asfortranarray(RHOMBUS), edges=SIDES, note="text", energy=numpy.arange(9.0))
    numpy.savez("b.npz", z=RHOMBUS @ [1, 1j], seed=3, extra=numpy.array([{}], dtype=object))
    numpy.savez("c.npz", x=RHOMBUS[:, 0].astype("f4"), y=RHOMBUS[:, 1].astype("f4"))
    numpy.savez("d.npz", RHOMBUS, SIDES)
    for name in "abcd":
        assert counts(f"{name}.npz") == [(4, 5)]
    numpy.savez("wrong.npz", points=RHOMBUS, edges=[[0, 3]])
    assert "off by 0.73" in udg("verify", "wrong.npz", status=1).errors


@pytest.mark.parametrize("digits", [2, 4, 6, 12])
@pytest.mark.parametrize("height", [0.87, math.sqrt(3) / 2])
def test_the_same_digits_give_the_same_count(digits, height):
    rows = [f"{x:.{digits}f}, {y:.{digits}f}" for x, y in [(0, 0), (1, 0), (0.5, height)]]
    forms = ["\n".join(rows), "\n".join(f"{{{row}}}" for row in rows)]
    forms += ["[[" + "], [".join(rows) + "]]", "p = [(" + "), (".join(rows) + ")]"]
    forms += ["\n".join(row.replace(", ", "+") + "j" for row in rows)]
    lines = [line_of(verify(text)) for text in forms]
    assert len({(line["edges"], line["tolerance"]) for line in lines}) == 1


def test_units():
    for unit in ["sqrt(5)", "auto"]:
        line = line_of(udg("verify", "--json", INPUTS / "knights.csv", "--unit", unit))
        assert (line["edges"], line["exact"]) == (168, True)
    assert counts(input=udg("export", INPUTS / "knights.csv", "--unit", "auto", "-f", "vtx").stdout) == [(64, 168)]
    nested = line_of(verify("0, 0\n1+sqrt(3)/2, 1/2\n1/2, 1+sqrt(3)/2\n", "--unit", "auto"))
    assert (nested["edges"], nested["exact"]) == (3, True)
    scaled = {"points": (40 * RHOMBUS).round(4).tolist(), "edges": SIDES}
    hint = verify(scaled, status=1).errors.split("most popular distance is ")[1]
    assert float(hint.split(", with 5 pairs")[0]) == pytest.approx(40, abs=1e-4)
    assert line_of(verify(scaled, "--unit", 40))["edges"] == line_of(verify(scaled, "--unit", "auto"))["edges"] == 5
    assert "is sqrt(13), with 1 pairs" in verify("x,y\n0,0\n2,3\n").errors
    assert "more than 0" in verify(scaled, "--unit", "1-1", status=2).errors


def test_networkx_reads_our_graphml_and_we_theirs(small_run):
    udg("export", small_run, "--out", "ours.graphml")
    g = networkx.read_graphml("ours.graphml")
    place = {v: (data["x"], data["y"]) for v, data in g.nodes(data=True)}
    units = {pair for pair in itertools.combinations(g, 2) if abs(math.dist(*map(place.get, pair)) - 1) < 1e-12}
    assert {frozenset(pair) for pair in units} == {frozenset(pair) for pair in g.edges}
    networkx.write_graphml(networkx.relabel_nodes(g, lambda v: f"<é{v}>"), "theirs.graphml")
    assert counts("ours.graphml") == counts("theirs.graphml") == [(20, 54)]
    g.add_edge(*next(networkx.non_edges(g)))
    networkx.write_graphml(g, "wrong.graphml")
    assert "1 of the 55 listed" in udg("verify", "wrong.graphml", status=1).errors


def test_verify_gives_the_record_books_count():
    assert "112 edges, exact; the record book has 252" in udg("verify", INPUTS / "knights.csv").text
    assert line_of(udg("verify", "--json", ROOT / "docs/records", "-n", 65536))["record_book"] > 10**6
