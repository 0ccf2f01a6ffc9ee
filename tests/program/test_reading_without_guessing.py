"""A file gives the right graph, or a true message. Each case is also varied as people vary their files."""

import csv
import io
import json
import math
import random
import subprocess
import xml.etree.ElementTree as ElementTree
from pathlib import Path

import numpy
import pytest
from conftest import ROOT, counts, udg
from test_inputs import INPUTS, RHOMBUS, SIDES, line_of, verify

BOOK = ROOT / "docs/records"


def strip(n):
    """A strip of triangles: n points, and their 2n - 3 edges."""
    points = [(k / 2, k % 2 * math.sqrt(3) / 2) for k in range(n)]
    return points, [(a, b) for a in range(n) for b in (a + 1, a + 2) if b < n]


@pytest.mark.parametrize(
    ("words", "n", "edges", "exact"),
    [
        ("empty_cell.tsv", 4, 4, True),
        ("rows_of_another_lattice.csv --lattice cyclotomic:12", 31, 72, True),
        ("pixels_one_decimal.csv --unit 100", 7, 12, False),
        ("pixels_one_decimal.csv --unit auto", 7, 12, False),
        ("pixels_one_decimal.csv --distances 100", 7, 12, False),
        ("points.csv --edges neighbours_unsorted.csv", 5, 7, False),
        ("points.csv --edges neighbours_header_edges.csv", 5, 7, False),
        ("points.csv --edges subgraph_edges.json --subgraph", 5, 7, False),
        ("coefficients_other_keys.json --columns a,b --basis 1/2,sqrt(3)/2", 4, 5, True),
        ("quoted_header.csv", 2, 1, True),
        ("dict_17_tuples.py", 17, 36, False),
        ("complex_under_other_key.json", 4, 5, True),
        ("rank_10.txt", 12, 11, True),
    ],
)
def test_files_that_pass(words, n, edges, exact):
    line = line_of(udg("verify", "--json", *words.split(), cwd=INPUTS))
    assert (line["n"], line["edges"], line["exact"]) == (n, edges, exact)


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
def test_files_that_do_not(words, status, message):
    assert message in udg("verify", *words.split(), cwd=INPUTS, status=status).errors


def test_graphs_on_lines_may_have_a_comment():
    assert counts(input=udg("embed", INPUTS / "graph_lines_comment.txt").stdout) == [(3, 3), (4, 5)]


@pytest.mark.parametrize("seed", range(40))
def test_a_table_reads_the_same_however_it_was_saved(seed):
    chance = random.Random(seed)
    points, edges = strip(chance.choice([4, 17, 170]))
    chance.shuffle(points)
    delimiter = chance.choice(",;\t|")
    decimal = "," if delimiter != "," and chance.random() < 0.5 else "."
    columns = ["X", "y", *chance.sample(["name", "note", "weight", ""], chance.randrange(5))]
    chance.shuffle(columns)
    notes = ["", "", "first", "a, b; c", 'a "word"', "two\nlines", "7"]
    rows = [["My points"]] * chance.randrange(2) + [[]] * chance.randrange(2) + [columns]
    for number, (x, y) in enumerate(points):
        cells = {"X": f"{x:.9f}".replace(".", decimal), "y": f"{y:.9f}".replace(".", decimal), "": ""}
        cells |= {"name": f"P{number}", "note": chance.choice(notes), "weight": chance.choice(["", "5"])}
        rows += [[cells[column] for column in columns]] + [[""] * len(columns)] * (chance.random() < 0.1)
    text = io.StringIO()
    quoting = chance.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    csv.writer(text, delimiter=delimiter, quoting=quoting, lineterminator=chance.choice(["\n", "\r\n"])).writerows(rows)
    name = chance.choice(["points.csv", "points.txt"])
    Path(name).write_bytes(text.getvalue().encode(chance.choice(["utf-8", "utf-8-sig"])))
    assert counts(name) == [(len(points), len(edges))], text.getvalue()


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


@pytest.mark.parametrize(
    ("name", "text", "graphs"),
    [
        ("a.py", "pts = (0, 0), (1, 0), (2, 0)\n", [(3, 2)]),
        ("a.csv", '"","V1","V2"\n"1",0,0\n"2",1,0\n', [(2, 1)]),
        ("a.csv", "x,colour,y,near\n0,#ff0000,0,1 2\n1,#00ff00,0,0 2\n", [(2, 1)]),
        ("a.jsonl", "[0, 0]\n[1, 0]\n", [(2, 1)]),
        ("a.jsonl", '{"x": 0, "y": 0}\n{"x": 1, "y": 0}\n', [(2, 1)]),
        ("a.txt", "{0, 1}\n{0, 2}\n", [(2, 1)]),
        ("a.txt", "[[0, 0], [1, 0], [2, 0]]\n[[0, 0], [1, 0], [0.5, 0.866025]]\n", [(3, 2), (3, 3)]),
    ],
)
def test_ordinary_files(name, text, graphs):
    Path(name).write_text(text)
    assert counts(name) == graphs


@pytest.mark.parametrize("edges", ["[[0, 1, 0], [1, 0, 1], [0, 1, 0]]", "[[1], [0, 2], [1]]"])
def test_edges_may_be_a_matrix_or_neighbours(edges):
    assert line_of(verify(f"points = [(0, 0), (1, 0), (2, 0)]\nedges = {edges}"))["unlisted"] == 0
    assert "has the length 4" in verify(f"points = [(0, 0), (1, 0), (5, 0)]\nedges = {edges}", status=1).errors


@pytest.mark.parametrize(
    "form",
    [
        "id,x,y,neighbours\nA,0,0,B\nB,1,0,A C\nC,@,0,B\n",
        'x,y,adjacent\n0,0,2\n1,0,"1,3"\n@,0,2\n',
        '[{"x": 0, "y": 0, "adj": [1]}, {"x": 1, "y": 0, "adj": [0, 2]}, {"x": @, "y": 0}]',
        '{"points": [[0, 0], [1, 0], [@, 0]], "E": [0, 1, 1, 2]}',
        "[(0, 0), (1, 0), (@, 0)]\n[(0, 1), (1, 2)]\n",
    ],
)
def test_edges_in_other_places_are_checked(form):
    assert line_of(verify(form.replace("@", "2")))["unlisted"] == 0
    assert "has the length 4" in verify(form.replace("@", "5"), status=1).errors


def test_x_and_y_may_be_points():
    text = "pos = {'W': (0, 0), 'X': (1, 0), 'Y': (2, 0)}"
    assert "--as points or --columns" in verify(text, status=2).errors
    assert line_of(verify(text, "--as", "points"))["n"] == 3
    assert line_of(verify(text, "--columns", "x,y"))["n"] == 2


def test_edges_that_networkx_is_given_are_checked():
    for call in ["G = nx.Graph([(0, 1)])", "G = nx.Graph()\nG.add_edges_from([(0, 1), (1, 2)])"]:
        assert "has the length 5" in verify("pos = {0: (0, 0), 1: (5, 0), 2: (6, 0)}\n" + call, status=1).errors


def test_the_neighbours_in_a_cycle_are_no_pairs():
    cycle = json.dumps({v: [(v - 1) % 6, (v + 1) % 6] for v in range(6)})
    assert udg("export", "-f", "dimacs", input=cycle.encode()).text.startswith("p edge 6 6\ne 1 2\ne 1 6\ne 2 3")


@pytest.mark.parametrize("seed", range(12))
def test_edges_are_checked_whatever_their_key(seed):
    chance = random.Random(seed)
    n = chance.choice([4, 40])
    points, edges = strip(n)

    def file(edges):
        lists = {v: [b for a, b in edges if a == v] + [a for a, b in edges if b == v] for v in range(n)}
        forms = [edges, lists, list(lists.values()), [{"source": a, "target": b} for a, b in edges]]
        members = [(["my_graph", "G", "touching"][seed % 3], forms[seed % 4]), (["layout", "P"][seed % 2], points)]
        chance.shuffle(members)
        return dict(members) if seed < 6 else "# a comment\n" + "".join(f"{key} = {value}\n" for key, value in members)

    assert line_of(verify(file(edges)))["unlisted"] == 0
    errors = verify(file([*edges, (0, 3)]), status=1).errors
    assert "off by 0.73" in errors
    assert "--pick" in errors


def test_a_pick_passes_over_lists_that_only_look_like_edges():
    file = {"points": RHOMBUS.tolist(), "orbits": [[0, 3], [1, 2]]}
    assert "--pick" in verify(file, status=1).errors
    assert 'passing over "orbits"' in verify(file, "--pick", "points").errors


@pytest.mark.parametrize("seed", range(8))
def test_vertices_are_matched_by_their_names_and_not_by_order(seed):
    chance = random.Random(seed)
    points, edges = strip(chance.choice([5, 50]))
    names = [f"P{v}" if seed % 2 else str(v + seed // 2 % 2) for v in range(len(points))]
    rows = [f"{name},{x},{y}\n" for name, (x, y) in zip(names, points, strict=True)]
    lists = [
        f"{name}," + ";".join(names[b] for a, b in edges if a == v) + "\n"
        for v, name in enumerate(names[: -1 - seed % 2])
    ]
    lists += [f"{names[-2]},{names[-1]}\n"]
    pairs = [f"{names[b]} {names[a]}\n" for a, b in edges]
    for lines in (rows, lists, pairs):
        chance.shuffle(lines)
    Path("points.csv").write_text("id,x,y\n" + "".join(rows))
    Path("lists.csv").write_text("# who is next to whom\nvertex,neighbors\n" + "".join(lists))
    Path("pairs.txt").write_text("".join(pairs))
    Path("some.txt").write_text("".join(pairs[:2]))
    Path("wrong.txt").write_text("".join(pairs[:2]) + f"{names[0]} {names[3]}\n")
    for words in ["lists.csv", "pairs.txt", "some.txt --subgraph"]:
        udg("verify", "points.csv", "--edges", *words.split())
    assert "1 extra" in udg("verify", "points.csv", "--edges", "wrong.txt", "--subgraph", status=1).errors


def test_only_the_files_own_claims_bear_out_moser():
    record = json.loads(udg("export", BOOK, "-n", 27, "-f", "jsonl").text)
    rows = record["points"]
    for claims in [{"edges": 81}, {"links": [[0, 1]], "points": [[0, 0, 0, 0], [1, 0, 0, 0]]}]:
        assert line_of(verify({"points": rows} | claims))["lattice_assumed"]
    assert line_of(verify("27 81\n" + "".join(" ".join(map(str, row)) + "\n" for row in rows)))["edges"] == 81
    for claims in [{}, {"n": 27}, {"edges": 80}, {"edges": []}, {"edges": 0, "points": [[0, 0, 0, 0], [2, 0, 0, 0]]}]:
        assert "--lattice moser" in verify({"points": rows} | claims, status=2).errors
    assert "claims 80" in verify({"points": rows, "edges": 80}, "--lattice", "moser", status=1).errors


@pytest.mark.parametrize("encoding", ["UTF-16", "UTF-16LE", "UTF-32", "CP1252"])
def test_other_encodings_take_an_option(encoding):
    for name, text in [("a.csv", "Größe\nx;y\n0;0\n1;0\n"), ("a.json", '{"é": 1, "points": [[0, 0], [1, 0]]}')]:
        Path(name).write_bytes(text.encode(encoding))
        assert "--encoding" in udg("verify", name, status=2).errors
        piped = counts("--encoding", encoding, input=Path(name).read_bytes())
        assert counts(name, "--encoding", encoding) == piped == [(2, 1)]


def test_the_format_is_chosen_once():
    assert "--input-format" not in udg("verify", INPUTS / "named_constant.wl", status=2).errors
    Path("points.json").write_text("{'points': [(0, 0), (1, 0)]}")
    assert "--input-format code" in udg("verify", "points.json", status=2).errors
    assert counts("points.json", "--input-format", "code") == counts(input=Path("points.json").read_bytes()) == [(2, 1)]
    numpy.save("array.npy", RHOMBUS)
    assert counts(Path("array.npy").rename("array.csv")) == [(4, len(SIDES))]


@pytest.mark.parametrize("form", ["jsonl", "compact", "certificate"])
def test_our_records_are_known_by_their_keys(form):
    udg("search", "--lattice", "sqrt2", "--triangle-free", "--at", 12, "--runs", 1, "--max-classes", 1, "--out", "run")
    line = udg("export", "run", "-f", form).text
    expected = line_of(verify(line))
    reordered = line_of(verify(json.dumps(json.loads(line), sort_keys=True, indent=2)))
    assert "passing over" not in reordered["read_as"]
    assert reordered | {"read_as": ""} == expected | {"read_as": ""}
    assert expected["constraint"] == "triangle-free"


@pytest.mark.parametrize("key", ["field", "basis", "unit_vectors"])
@pytest.mark.parametrize("separators", [(",", ":"), (", ", ": ")])
def test_a_damaged_certificate_fails(key, separators):
    certificate = json.loads(udg("export", BOOK, "-n", 27, "-f", "certificate").text)
    certificate[key].pop()
    assert f'"{key}"' in verify(json.dumps(certificate, separators=separators), status=1).errors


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


def drawn(*words, status=0):
    result = udg("draw", INPUTS / "triangle.csv", *words, status=status)
    if status != 0:
        return result.errors
    return [label.text for label in ElementTree.fromstring(result.text).findall(".//{*}text")]


@pytest.mark.parametrize("name", ["labels_with_primes.txt", "labels_in_tex.txt"])
def test_a_label_is_its_whole_line(name):
    assert drawn("--label-file", INPUTS / name) == (INPUTS / name).read_text().split()


@pytest.mark.parametrize(
    "text",
    [
        "a b\nc, d\n[e]\n",
        '# names\r\nlabel\r\na b\r\n"c, d"\r\n\r\n[e]',
        'Ecke,Text\n3,[e]\n1,a b\n2,"c, d"\n',
        json.dumps(["a b", "c, d", "[e]"]),
        json.dumps(["a b", "c, d", "[e]"], indent=1),
    ],
)
def test_labels_in_other_forms(text):
    Path("labels.txt").write_text(text)
    assert drawn("--label-file", "labels.txt") == ["a b", "c, d", "[e]"]


@pytest.mark.parametrize("text", ["label,vertex\nA,1\nB,2\nC,3\n", "vertex,label,note\n1,A,a\n2,B,b\n3,C,c\n"])
def test_a_row_of_a_table_is_no_label(text):
    Path("labels.csv").write_text(text)
    assert "two columns" in drawn("--label-file", "labels.csv", status=2)


def test_no_value_is_lost_as_a_header():
    for option in ("--vertex-colours", "--label-file"):
        assert "4 values, for 3 vertices" in drawn(option, INPUTS / "four_colours.txt", status=2)


def test_a_solvers_answer_must_fit_the_edges():
    problem = udg("export", "-f", "cnf", "--colours", 3, input=b"0,0\n5,0\n9,0\n").stdout
    Path("answer.txt").write_bytes(subprocess.run(["cadical"], input=problem, capture_output=True, check=False).stdout)
    assert "another graph" in drawn("--vertex-colours", "answer.txt", status=1)


def test_an_extension_is_obeyed_or_refused():
    assert ".tex" in udg("draw", INPUTS / "triangle.csv", "-f", "svg", "--out", "a.tex", status=2).errors
    assert ".csv" in udg("embed", INPUTS / "triangle.csv", "--out", "a.csv", status=2).errors
    assert ".csv" in udg("search", "--lattice", "moser", "-n", 4, "--database", "a.csv", status=2).errors
