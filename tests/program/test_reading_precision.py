"""When a count is exact, and how close two rounded points may be."""

import json
import math
import random
from pathlib import Path

import numpy
import pytest
from conftest import ROOT, json_lines, udg
from reading import line_of


@pytest.mark.parametrize("seed", range(6))
def test_a_count_is_exact_only_without_floats(seed):
    chance = random.Random(seed)
    points = sorted({(chance.randrange(-2, 3), chance.randrange(-2, 3)) for _ in range(15)})
    squares = [(a - c) ** 2 + (b - d) ** 2 for a, b in points for c, d in points if (a, b) < (c, d)]
    numpy.save("whole.npy", numpy.array(points, dtype=numpy.int64))
    # The last point misses its unit distances by less than a double can tell.
    huge = chance.randrange(2**54, 2**58)
    scaled = [(x * huge, y * huge) for x, y in points] + [((points[-1][0] + 1) * huge + 1, points[-1][1] * huge)]
    numpy.savez("whole.npz", points=numpy.array(scaled, dtype=numpy.int64), denominator=huge)
    Path("whole.json").write_text(json.dumps({"points": points}))
    Path("whole.csv").write_text("x,y\n" + "".join(f"{x},{y}\n" for x, y in points))
    for name in ("whole.npy", "whole.npz", "whole.json", "whole.csv"):
        for distances, wanted in (("1", {1}), ("1,sqrt(2)", {1, 2})):
            [line] = json_lines(udg("verify", name, "--json", "--distances", distances).text)
            assert (line["edges"], line["exact"]) == (sum(square in wanted for square in squares), True), name
        words = ("verify", name, "--distances", f"1,{math.sqrt(2):.{chance.randrange(3, 9)}f}")
        assert json_lines(udg(*words, "--json").text)[0]["exact"] == ("exact" in udg(*words).text)
    Path("rounded.csv").write_text("".join(f"{x + 1 / 3},{y}\n" for x, y in points))
    assert not json_lines(udg("verify", "rounded.csv", "--json").text)[0]["exact"]


def test_stacked_rows_are_no_record():
    rows = "".join(f"{k * 2e-5!r} {y}\n" for y in (0, 1) for k in range(50))
    result = udg("verify", input=rows.encode(), status=1)
    assert "points" in result.errors
    assert not result.text


@pytest.mark.parametrize("n", [96, 441, 2000, 10000])
@pytest.mark.parametrize("kind", [float, numpy.float32])
def test_true_records_pass_with_their_close_points(n, kind):
    udg("export", ROOT / "docs/records", "-n", n, "--plane", "--out", "plane.npy")
    numpy.savetxt("plane.txt", numpy.load("plane.npy").astype(kind))
    result = udg("verify", "--json", "plane.txt")
    assert line_of(result)["edges"] == line_of(result)["record_book"]
