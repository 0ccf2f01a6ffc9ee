"""How a file's encoding and format are recognised."""

import gzip
import json
from pathlib import Path

import numpy
import pytest
from conftest import BOOK, counts, udg
from reading import INPUTS, RHOMBUS, SIDES, line_of, verify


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
