"""The formats and views of udg draw, and the table of udg report. tests/docs/test_latex.py compiles them."""

import json
import math
import re
import struct
import zlib
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from conftest import BOOK, udg


def svg(*words, **options):
    return ElementTree.fromstring(udg("draw", *words, **options).text)


def dots(picture):
    return np.array([complex(float(dot.get("cx")), float(dot.get("cy"))) for dot in picture.findall("{*}circle")])


def lengths(picture):
    ends = [[float(line.get(key)) for key in ("x1", "y1", "x2", "y2")] for line in picture.findall(".//{*}line")]
    return np.array([math.dist(row[:2], row[2:]) for row in ends])


def shape(picture):
    """The distances from the first vertex, in units. Turning or reflecting the picture keeps them."""
    return abs(dots(picture) - dots(picture)[0]) / lengths(picture).min()


def png_chunks(data):
    assert data.startswith(b"\x89PNG")
    chunks, at = {}, 8
    while at < len(data):
        end = at + 8 + int.from_bytes(data[at : at + 4])
        assert zlib.crc32(data[at + 4 : end]) == int.from_bytes(data[end : end + 4])
        chunks[data[at + 4 : at + 8].decode()], at = data[at + 8 : end], end + 4
    return chunks


def test_a_png_has_its_size_resolution_and_title():
    chunks = png_chunks(udg("draw", BOOK, "-n", 27, "-f", "png", "--size", "2in", "--dpi", 254, "--title", "é").stdout)
    assert max(struct.unpack(">II", chunks["IHDR"][:8])) == 508
    assert struct.unpack(">IIB", chunks["pHYs"]) == (10_000, 10_000, 1)
    assert chunks["iTXt"].endswith("é".encode())
    assert "16384" in udg("draw", BOOK, "-n", 3, "-f", "png", "--size", 20_000, status=2).errors


def test_a_pdf_has_its_size_and_is_the_same_each_time():
    udg("draw", BOOK, "-n", 27, "--size", "2in", "--out", "a.pdf")
    data = Path("a.pdf").read_bytes()
    assert max(map(float, re.search(rb"/MediaBox \[(.*?)\]", data)[1].split())) == pytest.approx(144)
    assert b"CreationDate" not in data
    assert "only writes" in udg("verify", input=data, status=2).errors


@pytest.mark.parametrize("format", ["svg", "tikz", "pdf", "png"])
def test_every_option_changes_every_format(format):
    options = ["", "--colour", "--size 300", "--edge-width 5", "--edge-opacity 0.3", "--vertex-size 3", "--labels"]
    options += ["--label-file values.txt", "--vertex-colours values.txt", "--title t", "--view layers"]
    udg("export", BOOK, "-n", 14, "--out", "g.jsonl")
    Path("values.txt").write_text("\n".join("12" * 7))
    pictures = {udg("draw", "g.jsonl", "-f", format, *words.split()).stdout for words in options}
    assert len(pictures) == len(options)


@pytest.mark.parametrize("format", ["pdf", "png"])
def test_a_very_large_graph_gives_a_small_file(format):
    result = udg("draw", BOOK, "-n", 65536, "-f", format, "--size", "8cm")
    assert "density" in result.errors and 1000 < len(result.stdout) < 200_000


def test_the_layers_stand_side_by_side_in_the_colours_of_the_whole_graph():
    picture = svg(BOOK, "-n", 123, "--view", "layers")
    fills = np.array([dot.get("fill") for dot in picture.findall("{*}circle")])
    whole, alone = np.split(dots(picture), 2)
    assert Counter(fills[:123]) == Counter(fills[123:])
    assert [text.text for text in picture.findall("{*}text")] == ["46 points", "41 points", "36 points"]
    assert len(lengths(picture)) == 583 + 384
    right = whole.real.max()
    for (colour, count), size in zip(Counter(fills[:123]).most_common(), (46, 41, 36), strict=True):
        layer = alone[fills[123:] == colour]
        assert count == size and layer.real.min() > right
        right = layer.real.max()
    assert right < float(picture.get("width"))


def test_only_the_largest_of_very_many_layers_stand_alone():
    result = udg("draw", BOOK, "-n", 8000, "--view", "layers")
    sizes = json.loads(udg("analyze", BOOK, "-n", 8000, "--json").text.splitlines()[0])["layers"]
    assert len(sizes) > 64 and "64 largest" in result.errors
    assert result.text.count("<circle") == 8000 + sum(sizes[:64])


def test_one_layer_is_drawn_once():
    result = udg("draw", BOOK, "-n", 3, "--view", "layers")
    assert "1 layer" in result.errors and result.text == udg("draw", BOOK, "-n", 3).text


def test_the_conjugate_view_negates_a_square_root():
    def points(sign):
        turn = [("0", "0"), ("5/6", f"{sign}sqrt(11)/6")]
        triangle = [("0", "0"), ("1", "0"), ("1/2", "sqrt(3)/2")]
        return json.dumps({"points": [[f"{a}+({c})", f"{b}+({d})"] for a, b in triangle for c, d in turn]})

    conjugate = shape(svg("--view", "conjugate", input=points("").encode()))
    assert conjugate == pytest.approx(shape(svg(input=points("-").encode())), abs=1e-3)
    assert conjugate != pytest.approx(shape(svg(input=points("").encode())), abs=1e-3)


@pytest.mark.parametrize(("lattice", "others"), [("moser", 1), ("sqrt2", 1), ("cyclotomic:7", 2), ("zeta24", 3)])
def test_each_other_embedding_keeps_the_unit_distances(lattice, others):
    udg("search", "--lattice", lattice, "--at", 40, "--runs", 2, "--out", "run")
    views = [svg("run", "--view", "conjugate", "--embedding", k + 1) for k in range(others)]
    for view in views:
        assert lengths(view) == pytest.approx(lengths(view).mean(), abs=0.03)
    assert len({tuple(shape(view).round(2)) for view in [svg("run"), *views]}) == others + 1
    assert f"1 to {others}" in udg("draw", "run", "--view", "conjugate", "--embedding", others + 1, status=2).errors


def test_real_embeddings_give_no_picture():
    # A Salem number has one pair of conjugates on the unit circle, and all its others are real.
    salem = {"polynomial": "x^4-x^3-x^2-x+1", "root": [-0.651, 0.759], "basis": ["1", "x", "x^2", "x^3"], "bound": 1}
    Path("salem.json").write_text(json.dumps(salem))
    udg("search", "--lattice", "salem.json", "--at", 12, "--runs", 1, "--out", "run")
    assert "on one line" in udg("draw", "run", "--view", "conjugate", status=2).errors


def test_a_view_that_does_not_exist_is_explained():
    rounded = f"x,y\n0,0\n1,0\n{math.cos(1)},{math.sin(1)}\n{math.cos(2.1)},{math.sin(2.1)}\n".encode()
    assert len(dots(svg(input=rounded))) == 4
    assert "exact coordinates" in udg("draw", "--view", "conjugate", input=rounded, status=2).errors
    assert "on a lattice" in udg("draw", "--view", "layers", input=rounded, status=2).errors
    assert "rank 2" in udg("draw", BOOK, "-n", 65536, "--view", "conjugate", status=2).errors
    assert "plain, layers or conjugate" in udg("draw", "--view", "side", input=rounded, status=2).errors
    assert "conjugate" in udg("draw", "--embedding", 2, input=rounded, status=2).errors


def test_the_dots_of_a_long_path_do_not_hide_its_edges():
    picture = svg(input=("x,y\n" + "".join(f"{k}.0,0.5\n" for k in range(30))).encode())
    assert float(picture.find("{*}circle").get("r")) < lengths(picture).min() / 6


def test_a_latex_table_has_the_sizes_asked_for():
    udg("report", BOOK, "--at", "123,99-100", "--out", "t.tex")
    rows = [line.split(" & ")[:3] for line in Path("t.tex").read_text().splitlines() if line[0].isdigit()]
    assert [row[0] for row in rows] == ["99", "100", "123"]
    assert [row[2] for row in rows] == ["434", "439", "--"]
    assert rows[1][1] == str(json.loads(udg("verify", "--json", BOOK, "-n", 100).text)["edges"])
    assert "arXiv:2406.15317" in Path("t.tex").read_text()


def test_a_latex_table_refuses_what_it_cannot_hold(small_run):
    assert "n = 21" in udg("report", small_run, "--at", "19-300", status=2).errors
    assert ".tex" in udg("report", small_run, "--at", 5, "--out", "t.html", status=2).errors


@pytest.mark.parametrize("extension", ["pdf", "png", "svg", "tex"])
def test_export_writes_the_pictures_of_draw(extension):
    for subcommand in ("draw", "export"):
        udg(subcommand, BOOK, "-n", 9, "--out", f"{subcommand}.{extension}")
    assert Path(f"export.{extension}").read_bytes() == Path(f"draw.{extension}").read_bytes()
    assert "pdf, png, svg or tikz" in udg("export", BOOK, "-n", 9, "-f", "jpeg", status=2).errors
