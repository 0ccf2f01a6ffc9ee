"""The edges that a file lists are found in any form, and are checked against its points."""

import json
import random
from pathlib import Path

import pytest
from conftest import counts, udg
from reading import INPUTS, RHOMBUS, line_of, strip, verify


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


def test_graphs_on_lines_may_have_a_comment():
    assert counts(input=udg("embed", INPUTS / "graph_lines_comment.txt").stdout) == [(3, 3), (4, 5)]


@pytest.mark.parametrize(
    ("name", "graphs"), [("strip_neighbours.csv", 1), ("strip_adjacency.npy", 1), ("graph_on_each_line.txt", 2)]
)
def test_embed_takes_graphs_in_other_forms(name, graphs):
    assert len(counts(input=udg("embed", INPUTS / name).stdout)) == graphs
