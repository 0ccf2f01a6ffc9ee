"""What the tests of the readers share."""

import json
import math

import numpy
from conftest import ROOT, json_lines, udg

INPUTS = ROOT / "tests/data/inputs"
RHOMBUS = numpy.array([[0, 0], [1, 0], [0.5, math.sqrt(3) / 2], [1.5, math.sqrt(3) / 2]])
SIDES = [[0, 1], [0, 2], [1, 2], [1, 3], [2, 3]]
WHEEL = (INPUTS / "wheel.txt").read_text()
SPOKES = "".join(f"0 {k}\n" for k in range(1, 7))


def verify(content, *words, status=0):
    text = content if isinstance(content, str) else json.dumps(content)
    return udg("verify", "--json", *words, input=text.encode(), status=status)


def line_of(result):
    [line] = json_lines(result.text)
    return line


def strip(n):
    """A strip of triangles: n points, and their 2n - 3 edges."""
    points = [(k / 2, k % 2 * math.sqrt(3) / 2) for k in range(n)]
    return points, [(a, b) for a in range(n) for b in (a + 1, a + 2) if b < n]
