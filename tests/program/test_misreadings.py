"""Files that could pass with a wrong answer, and ordinary ones that must be read."""

import gzip
import json

import numpy
import pytest
from conftest import ROOT, counts, udg
from test_inputs import INPUTS, RHOMBUS, SIDES, line_of, verify

WHEEL = (INPUTS / "wheel.txt").read_text()
SPOKES = "".join(f"0 {k}\n" for k in range(1, 7))


@pytest.mark.parametrize(
    ("words", "n", "edges", "exact", "remark"),
    [
        ("counts_first.txt", 7, 12, False, "two counts"),
        ("points_then_edges.txt", 7, 12, False, "edges numbered from 1"),
        ("rounded_then_saved.txt", 7, 12, False, ""),
        ("rounded_then_saved.npy", 7, 12, False, ""),
        ("double_slash.txt", 4, 2, True, ""),
        ("basis_beside_points.json", 16, 40, True, "the file's basis"),
        ("other_unit.lean", 36, 60, True, "sqrt(5), with 80 pairs"),
        ("matrix.m", 7, 12, False, ""),
        ("matrix.gp", 7, 12, False, ""),
        ("flat_xyz.csv", 7, 12, False, "z is 0"),
        ("segments.txt", 7, 12, False, "segments"),
        ("positions_by_name.json", 1089, 2112, True, ""),
        ("maple.txt", 4, 5, True, ""),
        ("coefficient_lists.json", 4, 5, True, "the file's basis"),
        ("roots_of_unity.g", 5, 5, True, ""),
        ("lattice_in_words.json --lattice triangular", 4, 5, True, 'passing over "lattice"'),
        ("rows_with_id_and_extra.json --columns 2,3", 7, 12, False, "passing over column 1, column 4"),
        ("denestable.vtx", 3, 2, True, ""),
    ],
)
def test_files_that_are_read(words, n, edges, exact, remark):
    result = udg("verify", "--json", *words.split(), cwd=INPUTS)
    line = line_of(result)
    assert (line["n"], line["edges"], line["exact"]) == (n, edges, exact)
    assert remark in result.errors


@pytest.mark.parametrize(
    ("words", "status", "cause"),
    [
        ("two_clusters.csv", 1, "points 1 and 2"),
        ("two_clusters_6dp.csv", 1, "apart"),
        ("claim_m.json", 1, "claims 13 edges and has 12"),
        ("polar.csv", 2, "is an angle"),
        ("twice_claimed.jsonl", 2, '"edges" is given twice'),
        ("rows_with_id_and_extra.json", 2, "--columns"),
        ("lattice_in_words.json", 2, "--lattice says"),
        ("four_integers_other_field.json", 2, "claims are false on moser"),
        ("coefficient_objects.json", 2, "list of 4 coefficients"),
        ("by_cases.lean", 2, "must be a plain list"),
        ("zipped.vtx.zip", 2, "zip archive"),
        ("wheel.txt --edges from_zero.col", 2, "counts from 0"),
    ],
)
def test_files_that_are_refused(words, status, cause):
    result = udg("verify", *words.split(), cwd=INPUTS, status=status)
    assert cause in result.errors
    assert not result.text


@pytest.mark.parametrize(
    ("content", "words", "n", "edges"),
    [
        ("7 6\n" + WHEEL + SPOKES, "", 7, 12),
        ("2 0\n0 0\n1 0\n", "", 3, 2),
        ("4 4\n0 0\n1 0\n0 1\n1 1\n", "--as points", 5, 4),
        ("0 0\n0 1\n\n1 0\n1 1\n\n2 0\n2 1\n", "", 6, 7),
        ("0 0 // the origin\n3//5 4//5//a remark\n", "", 2, 1),
        ("[[0, 0],\n[3//5, 4//5]\n]", "", 2, 1),
        ("[0,0;1,0]", "", 2, 1),
        ("P = [0 0\n 0.6 -0.8\n 1.6 -0.8];", "", 3, 2),
        ("P = [0 0; 1/2 -sqrt(3)/2; 1 - 1/2 sqrt(3)/2]", "", 3, 2),
        ("x1,y1,x2,y2\n0,0,1,0\n1,0,1,1\n", "", 3, 2),
        ("0 0 1 0\n1 0 1 1\n", "--as segments", 3, 2),
        ("mass,east,north\n5,0,0\n5,0.6,0.8\n", "--columns east,North", 2, 1),
        ("# mass east north\n5 0 0\n5 0.6 0.8\n", "--columns east,north", 2, 1),
        ("# any angle\n0 0\n0.6 0.8\n", "", 2, 1),
        ([{"u": 0, "v": 0, "w": 5}, {"u": 0.6, "v": 0.8, "w": 6}], "--columns u,v", 2, 1),
        ({"basis": ["1", "i"], "unit_squared": 5, "points": [[0, 0], [1, 2], [1, 1]]}, "", 3, 1),
        ({"basis": ["1", "i"], "unit_squared": 5, "points": [[0.0, 0.0], [1.0, 2.0], [1.0, 1.0]]}, "", 3, 1),
        ({"basis": ["2", "2*i"], "points": [[0, 0], [1, 0], [0.6, 0.8]]}, "", 3, 2),
        (
            {"basis": ["1", "sqrt(3)/2"], "nodes": [{"x": [0, 0], "y": [0, 0]}, {"x": ["1/2", 0], "y": [0, 1]}]},
            "",
            2,
            1,
        ),
    ],
)
def test_their_kin_are_read(content, words, n, edges):
    line = line_of(verify(content, *words.split()))
    assert (line["n"], line["edges"]) == (n, edges)


COMPACT = json.loads((INPUTS / "twice_claimed.jsonl").read_text())


@pytest.mark.parametrize(
    ("content", "status", "cause"),
    [
        ("7 11\n" + WHEEL, 1, "claims 11"),
        ("4 4\n0 0\n1 0\n0 1\n1 1\n", 2, "--as points"),
        (WHEEL + SPOKES, 2, "from line 8"),
        ("0 0\n1 0\n0 1\n1 1\n\n1 2\n1 3\n2 4\n", 2, "from line 6"),
        (WHEEL + "\n1 2\n2 5\n", 1, "wrong edges"),
        ("# r,theta\n0,0\n1,0.5\n", 2, "is an angle"),
        ("x,y,z\n0,0,0\n1,0,1\n", 2, "--columns"),
        ("east,north\n0,0\n0.6,0.8\n", 0, 'taking "east" and "north" for x and y'),
        ("x,y,mass\n0,0,1\n0.6,0.8,2\n", 0, 'passing over "mass"'),
        ({"points": [{"x": 0, "y": 0, "r": 2}], "radius": 3}, 0, 'passing over "r", "radius"'),
        ({"points": RHOMBUS.tolist(), "number_of_edges": 6}, 1, "claims 6"),
        (COMPACT | {"edges": None}, 2, 'needs "edges"'),
        (COMPACT | {"format": "dense"}, 2, "dense"),
        pytest.param("[" * 10**6, 2, "depth", id="brackets"),
        ("p edge 4000000000 0\n", 2, "the number of vertices"),
    ],
)
def test_their_kin_are_not_misread(content, status, cause):
    assert cause in verify(content, status=status).errors


def test_other_kinds_of_file():
    assert json.loads(udg("embed", INPUTS / "neighbours.csv").text)["edges"] == 12
    assert "compressed" in udg("verify", input=gzip.compress(b"0 0"), status=2).errors
    frames = numpy.stack([RHOMBUS, RHOMBUS * [1, 2]])
    numpy.savez("right.npz", points=frames, num_edges=[5, 2])
    numpy.savez("wrong.npz", points=frames, num_edges=[5, 3])
    assert counts("right.npz") == [(4, 5), (4, 2)]
    assert "claims 3" in udg("verify", "wrong.npz", status=1).errors
    numpy.save("wide.npy", numpy.column_stack([numpy.arange(4), RHOMBUS]))
    assert counts("wide.npy", "--columns", "2,3") == [(4, len(SIDES))]


def test_stacked_rows_are_no_record():
    rows = "".join(f"{k * 2e-5!r} {y}\n" for y in (0, 1) for k in range(50))
    result = udg("verify", input=rows.encode(), status=1)
    assert "points" in result.errors
    assert not result.text


@pytest.mark.parametrize("n", [96, 441, 2000, 10000])
@pytest.mark.parametrize("kind", [float, numpy.float32])
def test_true_records_pass_with_their_close_points(n, kind):
    udg("export", ROOT / "docs/records", "-n", n, "--plane", "--out", "plane.npy")
    numpy.savetxt("plane.txt", numpy.load("plane.npy").astype(kind))
    result = udg("verify", "--json", "plane.txt")
    assert line_of(result)["edges"] == line_of(result)["record_book"]


@pytest.mark.parametrize(
    ("words", "n", "edges"),
    [
        ("large_integers.npz", 3, 1),
        ("square_six_edges.json --distances 1,sqrt(2)", 4, 6),
        ("coefficients_no_basis.json --basis 1,sqrt(3)", 4, 5),
        ("complex_by_name.json", 4, 5),
        ("bare_column.txt", 3, 3),
        ("pari_printout.txt", 3, 3),
        ("strip_pair.py", 5, 7),
        ("strip.txt --edges strip_segments.txt", 5, 7),
        ("strip.txt --edges strip_neighbours.csv", 5, 7),
        ("strip.txt --edges strip_adjacency.npy", 5, 7),
        ("spindle_in_columns.txt --transpose --lattice moser", 7, 11),
    ],
)
def test_files_that_need_an_option_or_a_second_file(words, n, edges):
    assert counts(*words.split(), cwd=INPUTS) == [(n, edges)]


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        ("coefficients_no_basis.json", 2, "--basis"),
        ("spindle_in_columns.txt", 2, "--transpose"),
        ("strip.txt --edges strip_some_edges.txt", 1, "missing (the first from"),
    ],
)
def test_a_refusal_says_what_would_help(words, status, message):
    assert message in udg("verify", *words.split(), cwd=INPUTS, status=status).errors


@pytest.mark.parametrize(
    ("name", "graphs"), [("strip_neighbours.csv", 1), ("strip_adjacency.npy", 1), ("graph_on_each_line.txt", 2)]
)
def test_embed_takes_graphs_in_other_forms(name, graphs):
    assert len(counts(input=udg("embed", INPUTS / name).stdout)) == graphs
