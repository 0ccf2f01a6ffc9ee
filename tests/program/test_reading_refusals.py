"""A file that could be misread is refused, and the message says what would help."""

import json

import pytest
from conftest import BOOK, udg
from reading import INPUTS, RHOMBUS, SPOKES, WHEEL, verify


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
    ("words", "status", "message"),
    [
        ("rows_of_another_lattice.csv", 2, "--lattice moser"),
        ("false_edge_in_edge_dict.py", 1, 'from "0" to "3", has the length 1.73'),
        ("coefficients_other_keys.json", 2, "--columns and --basis"),
        ("points.csv --edges subgraph_edges.json", 1, "--subgraph"),
        ("points.csv --subgraph", 2, "--edges"),
        ("mpmath_pair.txt", 2, "points = [[0, 0], [1, 0]]"),
        ("mesh.obj", 2, "line 7: 3 values, where line 2 has 4"),
        ("named_constant.wl", 2, '"h"; write each number out'),
        ("framework_repr.txt", 2, "must be a plain list such as"),
        ("points.csv --input-format json", 2, "broken JSON"),
        ("points.csv --input-format dbase", 2, "choose certificate, code,"),
        ("points.csv --encoding runes", 2, "unknown encoding"),
    ],
)
def test_files_that_fail_name_the_cause(words, status, message):
    assert message in udg("verify", *words.split(), cwd=INPUTS, status=status).errors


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
def test_a_doubtful_text_gets_an_error_or_a_remark(content, status, cause):
    assert cause in verify(content, status=status).errors


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,x,y\nA,0,0\nB,1,0\nC,0,1\nTotal,1,1\n", '"Total"'),
        ("A,0,0\nB,1,0\nC,0,1\nGrand total,1,1\n", '"Grand total"'),
        ("1;0;0\n2;1;0\n3;0;1\nSumme;1;1\n", '"Summe"'),
        ("id,x,y\n7,0,0\n8,1,0\n9,0,1\n,1,1\n", "sum up"),
        ("x,y,note\n0,0,\n1,0,\n0,1,\n1,1,sum\n", '"sum"'),
        ("name\tx\ty\nA\t0\t0\nB\t\t1\nC\t1\t0\n", 'line 3: "x" has no value'),
        ("0\t0\t5\n\t1\t5\n1\t0\t5\n", "line 2"),
        ("v 0 0\nv 1 0\nv 1 1\ne 1 2\n", "several kinds"),
        ("0 0 0\n1 1 0\n2 2 0\n", "--columns 2,3 or --columns 1,2"),
        ('x,y\n0.5,0\n"1,000",0\n', "thousands"),
        ("x,y\n0,0,5\n1,0,5\n0,1,5\n", "3 values under a header of 2"),
        ('x,y\n0,0\n"1,0\n', "never closed"),
        ('{"points": [[0, 0, 0], [1, 0, 1]]}', "not in the plane"),
        ('{"basis": [[1, 0], [0.5, 0.87]], "points": [[0, 0], [0, 1]]}', "--basis"),
        ("pts = [(0, 0), (1, 0)]\npts[1] = (2, 0)\n", "nothing is executed"),
        ("const pts = [[0, 0], [1, 0]]\n  .map(twice)\n", "nothing is executed"),
        ("pos = {0: (0, 0), 1: (1, 0), 1: (2, 0)}\n", "given twice"),
        ("[[0, 0], [1, 0], [2, 0]]\n[[0, 0], [2, 0], [4, 0]] / 2\n", "line 2"),
        ("2,1\n2,2\n3,2\n1,2\n", "--as points"),
        ("P =\n\n   1.0e+03 *\n\n 0 0\n 1.0000 0\n", "a factor"),
        ("0: 1 3\n1: 0 2\n2: 1 3\n3: 0 2\n", "lists of neighbours"),
        ("pts = {{0, 0}, {1, 0}};\nedges = {UndirectedEdge[1, 2]};\n", "two vertices"),
    ],
)
def test_what_could_be_misread_is_refused(text, message):
    assert message in verify(text, status=2).errors


def test_rows_that_may_be_on_another_lattice_are_refused():
    rows = udg("export", BOOK, "-n", 441, "-f", "csv").text.splitlines()[1:]
    assert "--lattice" in udg("verify", input="\n".join(rows).encode(), status=2).errors


@pytest.mark.parametrize(
    "text",
    [
        "0,0,0\n1,0,0\n0.5,0.289,0.816\n",
        "x,y,z\n0,0,0\n1,0,1\n",
        "1,0.5,0,1\n2,1,0,0.5\n3,0.2,0.1,0.7\n",
        '{"x": [0, 1], "y": [0, 0], "z": [0, 1]}',
        "{{0, 0, 0}, {1/2, Sqrt[3]/6, Sqrt[2/3]}}",
        "o mesh\nv 0 0 0\nv 1 0 0\nv 0.5 0.289 0.816\nvn 0 0 1\nf 1 2 3\n",
        "v 0 0 0\nv 1 0 0\nv 0 1 1\nl 1 2\n",
        "<graphml>"
        + "".join(f'<key id="{axis}" for="node" attr.name="{axis}"/>' for axis in "xyz")
        + '<graph><node id="a">'
        + "".join(f'<data key="{axis}">1</data>' for axis in "xyz")
        + "</node></graph></graphml>",
    ],
)
def test_points_in_space_are_told_that_udg_works_in_the_plane(text):
    assert "only in the plane, and not in space or on a sphere" in verify(text, status=2).errors
