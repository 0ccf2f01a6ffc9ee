"""Points are found in tables, code and arrays, however people have saved them."""

import csv
import io
import json
import random
from pathlib import Path

import pytest
from conftest import BOOK, counts, udg
from reading import INPUTS, SPOKES, WHEEL, line_of, strip, verify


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
def test_files_are_read_with_a_remark_on_how(words, n, edges, exact, remark):
    result = udg("verify", "--json", *words.split(), cwd=INPUTS)
    line = line_of(result)
    assert (line["n"], line["edges"], line["exact"]) == (n, edges, exact)
    assert remark in result.errors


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
def test_files_give_the_right_count(words, n, edges, exact):
    line = line_of(udg("verify", "--json", *words.split(), cwd=INPUTS))
    assert (line["n"], line["edges"], line["exact"]) == (n, edges, exact)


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
def test_short_texts_that_are_read(content, words, n, edges):
    line = line_of(verify(content, *words.split()))
    assert (line["n"], line["edges"]) == (n, edges)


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


def test_x_and_y_may_be_points():
    text = "pos = {'W': (0, 0), 'X': (1, 0), 'Y': (2, 0)}"
    assert "--as points or --columns" in verify(text, status=2).errors
    assert line_of(verify(text, "--as", "points"))["n"] == 3
    assert line_of(verify(text, "--columns", "x,y"))["n"] == 2


def test_only_the_files_own_claims_bear_out_moser():
    record = json.loads(udg("export", BOOK, "-n", 27, "-f", "jsonl").text)
    rows = record["points"]
    for claims in [{"edges": 81}, {"links": [[0, 1]], "points": [[0, 0, 0, 0], [1, 0, 0, 0]]}]:
        assert line_of(verify({"points": rows} | claims))["lattice_assumed"]
    assert line_of(verify("27 81\n" + "".join(" ".join(map(str, row)) + "\n" for row in rows)))["edges"] == 81
    for claims in [{}, {"n": 27}, {"edges": 80}, {"edges": []}, {"edges": 0, "points": [[0, 0, 0, 0], [2, 0, 0, 0]]}]:
        assert "--lattice moser" in verify({"points": rows} | claims, status=2).errors
    assert "claims 80" in verify({"points": rows, "edges": 80}, "--lattice", "moser", status=1).errors
