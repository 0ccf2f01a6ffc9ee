"""The files that give `udg draw` a label or a colour for each vertex."""

import json
import subprocess
import xml.etree.ElementTree as ElementTree
from pathlib import Path

import pytest
from conftest import udg
from reading import INPUTS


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
