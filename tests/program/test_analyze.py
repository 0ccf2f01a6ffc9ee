"""What `udg analyze` says a graph is made of, for each kind of input."""

import json
import math
from pathlib import Path

import pytest
from conftest import BOOK, json_lines, udg

RECORD_123 = "3 layers of 46, 41 and 36 points of a triangular lattice, with 384 edges inside them and 199 between"


def analysis(*words, **options):
    [line] = json_lines(udg("analyze", "--json", *words, **options).text)
    return line


def save_points(points):
    Path("points.csv").write_text("x,y\n" + "".join(f"{x},{y}\n" for x, y in points))
    return "points.csv"


@pytest.mark.parametrize(("n", "layers"), [(49, [7] * 7), (100, [34, 33, 33]), (123, [46, 41, 36])])
def test_the_layers_of_records(n, layers):
    line = analysis(BOOK, "-n", n)
    assert line["layers"] == layers == [line["layer_of"].count(layer) for layer in range(len(layers))]
    assert sum(each["edges"] for each in line["directions"]) == line["edges"]
    assert sum(each["edges"] for each in line["directions"] if each["inside_layers"]) == line["edges_inside"]
    assert line["edges_inside"] + line["edges_between"] == line["edges"]
    assert line["automorphisms"] % line["isometries"]["count"] == 0


def test_the_text_ends_with_the_sentence():
    assert udg("analyze", BOOK, "-n", 123).text.splitlines()[-1].strip() == RECORD_123


def test_exact_points_of_the_plane_have_the_layers_of_their_record():
    udg("export", BOOK, "-n", 123, "--out", "exact.vtx")
    line = analysis("exact.vtx")
    assert (line["exact"], line["summary"], line["lattice"]) == (True, RECORD_123, None)
    assert all(each["vector"] is None for each in line["directions"])


def test_rounded_points_keep_their_own_angles_and_centre():
    turns = [math.radians(10 + 60 * k) for k in range(6)]
    wheel = save_points([(5.0, 2.0)] + [(5 + math.cos(turn), 2 + math.sin(turn)) for turn in turns])
    line = analysis(wheel)
    assert (line["exact"], line["lattice"], line["layers"]) == (False, "moser", [7])
    assert sorted(each["angle"] for each in line["directions"]) == pytest.approx([10, 70, 130])
    assert line["isometries"]["mirrors"] == pytest.approx([10, 40, 70, 100, 130, 160])
    assert line["isometries"]["centre"] == pytest.approx([5, 2])
    assert "taken as rounded points of the lattice: moser" in udg("analyze", wheel).text
    assert analysis(wheel, "--lattice", "triangular")["lattice"] == "triangular"


def test_nothing_is_made_up_for_points_on_no_lattice():
    line = analysis(save_points([(0.0, 0.0), (1.0, 0.0), (math.cos(2), math.sin(2))]))
    assert [line[key] for key in ("layers", "directions", "isometries", "minkowski")] == [None] * 4
    assert (line["automorphisms"], "no lattice was found" in line["summary"]) == (2, True)


def test_a_graph_without_coordinates_has_only_degrees_and_automorphisms():
    line = analysis(input=b"Bw\n")
    assert (line["degrees"], line["automorphisms"], line["layers"]) == ([2, 2, 2], 6, None)
    assert "no coordinates" in line["summary"]


@pytest.mark.parametrize("suffix", ["", ".000000000"])
def test_each_distance_has_its_own_directions(suffix):
    root = f"{math.sqrt(3) / 2:.9f}" if suffix else "sqrt(3)/2"
    rhombus = save_points([("0" + suffix, 0), (1, 0), ("0.5", root), ("0.5", "-" + root)])
    line = analysis(rhombus, "--distances", "1,sqrt(3)")
    assert sorted(each["length"] for each in line["directions"]) == pytest.approx([1, 1, 1, math.sqrt(3)])
    assert (line["layers"], line["automorphisms"], line["isometries"]["count"]) == ([4], 24, 4)
    assert "1 at 90° of length 1.732" in udg("analyze", rhombus, "--distances", "1,sqrt(3)").text


def test_a_wide_lattice_has_layers_and_isometries():
    """The 13th roots of unity, with their centre, have rank 12."""
    points = [[0] * 12, [-1] * 12] + [[int(i == k) for i in range(12)] for k in range(12)]
    lattice = {"name": "thirteen", "basis": [f"zeta(13)^{k}" for k in range(12)]}
    Path("wide.jsonl").write_text(json.dumps({"n": 14, "edges": 13, "lattice": lattice, "points": points}) + "\n")
    line = analysis("wide.jsonl")
    assert (line["lattice"], line["layers"], line["minkowski"]) == ("thirteen", [3] + [1] * 11, None)
    assert (line["isometries"]["rotations"], line["isometries"]["reflections"]) == (13, 13)
    assert sorted(each["vector"] for each in line["directions"]) == sorted([[1] * 12, *points[2:]])


def test_a_single_point():
    text = udg("analyze", BOOK, "-n", 1).text
    assert "isometries: infinitely many" in text
    assert text.endswith("1 point with no edges\n")
