import csv
import io
import json
import resource
import struct
import subprocess
import xml.etree.ElementTree as ElementTree
import zipfile
from html.parser import HTMLParser
from pathlib import Path

import networkx
import numpy
import pytest
from conftest import ROOT, counts, json_lines, measures_memory, records, udg

OMEGA = numpy.exp(1j * numpy.pi / 3)
OMEGA3 = numpy.exp(1j * numpy.arccos(5 / 6))
MOSER = numpy.array([1, OMEGA, OMEGA3, OMEGA * OMEGA3])
TRIANGLE = numpy.array([[0, 0, 0, 0], [1, 0, 0, 0], [0, 1, 0, 0]], dtype=numpy.int8)


def unit_pairs(points):
    return {(a, b) for b in range(len(points)) for a in range(b) if abs(abs(points[a] - points[b]) - 1) < 1e-9}


def test_verify_names_each_fault(small_run):
    good = records(small_run)[3]
    for change, status, cause in [
        ({"edges": 6}, 1, "claims 6 edges and has 5"),
        ({"n": 5}, 1, "wrong point count"),
        ({"points": good["points"][:3] + good["points"][:1]}, 1, "repeated point"),
        ({"points": [[2**64, 0, 0, 0]] * 4}, 2, "overflow"),
        ({"lattice": "unknown"}, 2, "unknown lattice"),
    ]:
        errors = udg(
            "verify", input=f"{json.dumps(good)}\n{json.dumps(good | change)}\n".encode(), status=status
        ).errors
        assert cause in errors
        assert "line 2" in errors
    assert (
        "line 1" in udg("verify", "-", input=f"{json.dumps(good)[:-9]}\n{json.dumps(good)}\n".encode(), status=2).errors
    )


def test_numerical_counts_say_so_and_fail_when_ambiguous():
    assert "numerical" in udg("verify", input=b"0,0\n1,0\n0.5,0.866\n").text
    assert "ambiguous" in udg("verify", input=b"0,0\n1,0\n0.5,0.869\n", status=1).text


@pytest.mark.parametrize("name", ["graph6", "sparse6"])
def test_nauty_and_networkx_read_our_graphs_and_we_theirs(small_run, name):
    ours = udg("export", small_run, "--format", name).stdout
    read = networkx.from_graph6_bytes if name == "graph6" else networkx.from_sparse6_bytes
    for line, record in zip(ours.splitlines(), records(small_run), strict=True):
        assert {tuple(sorted(edge)) for edge in read(line).edges} == unit_pairs(numpy.array(record["points"]) @ MOSER)
    for flag, form in [("-g", "graph6"), ("-s", "sparse6")]:
        theirs = subprocess.run(["nauty-copyg", "-q", flag], input=ours, capture_output=True, check=True).stdout
        assert udg("export", "--format", form, input=ours).stdout == theirs
    classes = subprocess.run(["nauty-labelg", "-q"], input=ours, capture_output=True, check=True).stdout.splitlines()
    assert len(set(classes)) == len(classes)


def test_small_graphs_match_nauty_byte_for_byte():
    for n in (1, 2, 4, 6):
        graphs = subprocess.run(["nauty-geng", "-q", str(n)], capture_output=True, check=True).stdout
        sparse = subprocess.run(["nauty-copyg", "-qs"], input=graphs, capture_output=True, check=True).stdout
        assert udg("export", "-f", "s6", input=graphs).stdout == sparse
        assert udg("export", "-f", "g6", input=sparse).stdout == graphs


def test_exports_keep_the_points(small_run):
    points = numpy.array(records(small_run)[-1]["points"])
    for name in ["a.csv", "a.npy", "a.vtx", "a.dimacs"]:
        udg("export", small_run, "--out", name)
        assert "exists" in udg("export", small_run, "--out", name, status=2).errors
    udg("export", small_run, "--plane", "--out", "plane.npy")
    assert (numpy.load("a.npy") == points).all()
    assert (numpy.loadtxt("a.csv", delimiter=",", skiprows=1) == points).all()
    assert numpy.allclose(numpy.load("plane.npy") @ [1, 1j], points @ MOSER)
    assert counts("a.vtx", "--edges", "a.dimacs") == [(20, 54)]
    assert "." not in Path("a.vtx").read_text()
    udg("export", small_run, "--out", "all.npz")
    assert sorted(counts("all.npz")) == counts(small_run)


def test_reads_what_numpy_writes():
    plane = TRIANGLE @ MOSER
    pairs = numpy.column_stack([plane.real, plane.imag])
    for array in [
        TRIANGLE.astype(">i4"),
        numpy.asfortranarray(-TRIANGLE.astype(int)),
        plane,
        pairs.astype("f4"),
        numpy.asfortranarray(pairs),
    ]:
        numpy.save("a.npy", array)
        assert counts("a.npy", "--lattice", "moser") == [(3, 3)]
    for save in (numpy.savez, numpy.savez_compressed):
        save("paper.npz", **{"0_3": numpy.stack([TRIANGLE, 2 * TRIANGLE]), "2": TRIANGLE[None, :2]})
        assert "--lattice moser" in udg("verify", "paper.npz", status=2).errors
        piped = counts("--lattice", "moser", input=Path("paper.npz").read_bytes())
        assert counts("paper.npz", "--lattice", "moser") == piped == [(3, 3), (3, 0), (2, 1)]


def test_numpy_loads_the_database_which_has_no_repeats():
    udg("search", "--lattice", "moser", "--strategy", "sweep", "-n", 12, "--runs", 4, "--database", "all.npz")
    seen = []
    with numpy.load("all.npz") as database:
        for key, array in database.items():
            assert array.dtype == numpy.int8
            assert array.shape[1:] == (int(key.split("_")[1]), 4)
            seen += [frozenset(map(tuple, rows - rows.min(axis=0))) for rows in array]
    assert len(set(seen)) == len(seen) == len(counts("all.npz")) > 1000
    assert not Path("all.npz.spool").exists()


@measures_memory
def test_false_sizes_are_refused_under_a_memory_cap():
    def npy(shape):
        header = f"{{'descr': '|i1', 'fortran_order': False, 'shape': {shape}, }}\n".encode()
        return b"\x93NUMPY\x01\x00" + struct.pack("<H", len(header)) + header + TRIANGLE.tobytes()

    files = [npy(shape) for shape in [(10**15, 4), (10**8, 10, 4), (10**6, 4), (2**62, 4, 4)]]
    for method in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        archive = io.BytesIO()
        with zipfile.ZipFile(archive, "w", method) as writer:
            writer.writestr("3.npy", npy((10**8, 10, 4)))
        data = bytearray(archive.getvalue())
        struct.pack_into("<I", data, data.index(b"PK\x01\x02") + 24, 4_000_000_000)
        files += [archive.getvalue(), bytes(data)]

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))

    for data in files:
        Path("bad").write_bytes(data)
        errors = udg("verify", "bad", status=2, preexec_fn=cap).errors
        assert "limit" in errors
        assert "out of memory" not in errors
    with open("huge.csv", "wb") as huge:
        huge.truncate(2**33)
    assert "the size of huge.csv" in udg("verify", "huge.csv", status=2, preexec_fn=cap).errors


def test_names_stay_text():
    name = '=1+1,"</script><script>alert(1)</script>&\n\\input{x}'
    Path("odd.json").write_text(json.dumps({"name": name, "basis": ["1", "i"]}))
    udg("search", "--lattice", "odd.json", "-n", 4, "--runs", 1, "--out", "run")
    shown = name.replace("\n", "?")
    picture = ElementTree.fromstring(udg("draw", "run", "--colour").text)
    assert picture[0].text.endswith(shown)
    assert [len(picture.findall(f".//{{*}}{tag}")) for tag in ("circle", "line", "g")] == [4, 4, 2]
    tikz = udg("draw", "run", "--format", "tikz").text
    assert "\\input" not in tikz
    assert tikz.count("\\draw") == 4
    with open("run/table.csv") as table:
        assert {row["lattice"] for row in csv.DictReader(table)} == {"'" + shown}

    class Text(HTMLParser):
        pieces = []

        def handle_data(self, data):
            self.pieces.append(data)

    udg("report", "run")
    Text().feed(Path("run/report.html").read_text())
    assert shown in Text.pieces
    assert "alert(1)" not in Text.pieces


@pytest.mark.parametrize(
    ("n", "sizes", "disjoint"),
    [(9, [3, 3], True), (49, [2] * 6, False), (64, [2] * 6, True), (98, [2, 2, 2, 2, 7], False)],
)
def test_analyze_confirms_the_papers_sums(n, sizes, disjoint):
    [line] = json_lines(udg("analyze", ROOT / "docs/records/moser.jsonl", "-n", n, "--json").text)
    assert [summand["n"] for summand in line["minkowski"]["summands"]] == sizes
    assert line["minkowski"]["disjoint"] == disjoint
    graph = networkx.from_graph6_bytes(
        udg("export", ROOT / "docs/records/moser.jsonl", "-n", n, "-f", "g6").stdout.strip()
    )
    assert line["degrees"] == [degree for _, degree in graph.degree]
    if n == 9:
        assert (
            line["automorphisms"]
            == 72
            == len(list(networkx.isomorphism.GraphMatcher(graph, graph).isomorphisms_iter()))
        )


def test_embed_finds_or_says_why_not(small_run):
    graphs = udg("export", small_run, "-f", "g6").stdout
    assert udg("export", "-f", "g6", input=udg("embed", input=graphs).stdout).stdout == graphs
    assert "no coordinates" in udg("embed", "--lattice", "moser", input=b"C~\n", status=1).errors
    assert "budget" in udg("embed", "--lattice", "moser", "--budget", 1, input=b"C~\n", status=1).errors
