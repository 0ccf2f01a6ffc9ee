"""Other people's files, which are not part of the project. They are looked for in ../shared."""

import json
import subprocess

import pytest
from conftest import ROOT, counts, json_lines, udg

DATA = ROOT.parent / "shared/data"
pytestmark = pytest.mark.skipif(not DATA.exists(), reason="the shared folder is absent")


def test_parts_graph_needs_five_colours():
    [line] = json_lines(udg("colour", DATA / "pointsets/parts_509.vtx", "--json").text)
    assert (line["chromatic_number"], len(line["colouring"])) == (5, 509)


@pytest.mark.parametrize(
    ("name", "n", "edges", "exact", "lattice"),
    [
        ("moser_spindle.vtx", 7, 11, True, "moser"),
        ("parts_509.vtx", 509, 2442, True, None),
        ("heule_S199.vtx", 199, 888, True, "moser-ring:2"),
        ("heule_510.vtx", 510, 2504, True, None),
        ("nakli_udg40_137edges.json", 40, 137, True, "moser"),
        ("nakli_udg100_439edges.csv", 100, 439, False, "moser"),
        ("nakli_udg40_133edges_nonML.csv", 40, 133, False, None),
        ("nakli_udg40_132edges.npy", 40, 132, False, None),
        ("mathmarket_example_star.json", 7, 6, True, None),
    ],
)
def test_point_sets(name, n, edges, exact, lattice):
    path = DATA / "pointsets" / name
    [line] = json_lines(udg("verify", path, "--json").text)
    assert (line["n"], line["edges"], line["exact"]) == (n, edges, exact)
    if lattice:
        assert counts(input=udg("embed", path, "--lattice", lattice).stdout) == [(n, edges)]
    else:
        assert "no coordinates" in udg("embed", path, "--lattice", "moser", status=1).errors
        if exact:
            assert counts(input=udg("embed", path).stdout) == [(n, edges)]


@pytest.mark.parametrize(("name", "n", "edges"), [("heule_S199.vtx", 199, 888), ("heule_510.vtx", 510, 2504)])
def test_exact_points_start_a_search(name, n, edges):
    udg("search", "--start", DATA / "pointsets" / name, "--at", n, "--runs", 2, "--out", "run")
    assert counts("run/start.jsonl") == [(n, edges)]
    assert counts("run")[0][1] > edges


def test_dimacs_file_lists_the_same_edges():
    udg("verify", DATA / "pointsets/heule_S199.vtx", "--edges", DATA / "pointsets/heule_S199.edge")


def test_classes_to_21_are_the_extremal_graphs_that_embed():
    def classes(graphs):
        return set(subprocess.run(["nauty-labelg", "-q"], input=graphs, capture_output=True, check=True).stdout.split())

    lines = (DATA / "extremal_n0-21.g6").read_bytes().splitlines(keepends=True)
    result = udg("embed", "--lattice", "moser", input=b"".join(lines[1:]), status=1)
    assert "Graph 24 (n = 17, 43 edges): no: there are no coordinates" in result.errors
    assert len(result.text.splitlines()) == 54
    udg("search", "--lattice", "moser", "-n", 21, "--runs", 400, "--out", "run")
    udg("prove", "--lattice", "moser", "-n", 21, "--all", "--out", "proof")
    for found in ("run", "proof/graphs.jsonl"):
        assert classes(udg("export", found, "-f", "g6").stdout) == classes(b"".join(lines[1:24] + lines[25:]))


def test_the_extremal_graphs_have_exact_coordinates():
    found = json_lines(udg("embed", DATA / "extremal_n0-21.g6", "--json").text)
    assert [(each["verdict"], len(each["exact"])) for each in found] == [("yes", each["n"]) for each in found]
    [off_lattice] = (each for each in found if "lattice" not in each)
    [recount] = json_lines(udg("verify", "--json", input=json.dumps(off_lattice["exact"]).encode()).text)
    assert (recount["n"], recount["edges"], recount["exact"]) == (17, 43, True)
