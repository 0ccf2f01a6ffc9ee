"""Exact counts with nested roots, higher roots and roots of polynomials."""

import itertools
import math
import random

import pytest
from conftest import counts, udg
from reading import line_of, verify

NESTED = "sqrt(1+sqrt(2))/2"
HUGE = 10**40


def unit_vector(cosine):
    return cosine, f"sqrt(1-({cosine})^2)"


def sums(*cosines):
    """All the sums of some unit vectors. Unless the vectors are special, the graph is a cube."""
    vectors = [unit_vector(cosine) for cosine in cosines]
    return [
        ["+".join(["0", *(vector[axis] for vector in itertools.compress(vectors, chosen))]) for axis in (0, 1)]
        for chosen in itertools.product((0, 1), repeat=len(vectors))
    ]


def as_vtx(points):
    return "".join(f"{{{x}, {y}}}\n" for x, y in points)


def count(points, *words):
    line = line_of(verify(as_vtx(points), *words))
    return line["edges"], line["exact"]


@pytest.mark.parametrize(
    "cosines",
    [
        [NESTED, "3/5", "sqrt(2-sqrt(2))"],
        ["2^(1/3)/2", "3^(-1/5)", "3/5"],
        ["Root[-1 + #1 + #1^3 & , 1, 0]", "CRootOf(x**3 - 3*x + 1, 1)", "5/13"],
        ["cos(2*pi/5)", "2^(-1/3)", "3/5"],
        [f"{HUGE + 1}/{3 * HUGE}", f"sqrt({HUGE + 7}/{2 * HUGE})", "1/2"],
        [f"({HUGE}*CRootOf({HUGE + 1}*x**8 - 3*x**3 - {HUGE}, 1)**7 + 1)/{3 * HUGE}", "3/5", "5/13"],
        [f"sqrt({p})/9" for p in (2, 3, 5, 7, 11, 13)],
    ],
)
def test_sums_of_unit_vectors_make_a_cube(cosines):
    assert count(sums(*cosines)) == (len(cosines) * 2 ** (len(cosines) - 1), True)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("sqrt(5+sqrt(5))*sqrt(5-sqrt(5))", "sqrt(20)"),
        ("(2^(1/3)-1)^(1/3)", "(1/9)^(1/3)-(2/9)^(1/3)+(4/9)^(1/3)"),
        ("(2+sqrt(5))^(1/3)", "(1+sqrt(5))/2"),
        ("4*sin(2*pi/5)", "sqrt(10+2*sqrt(5))"),
        ("2*cos(2*pi/7)+2^(1/3)", "CRootOf(x**3+x**2-2*x-1, 2)+Root[#^3-2&, 1]"),
        ("CRootOf(x**3-3*x+1, 0)+CRootOf(x**3-3*x+1, 1)", "-CRootOf(x**3-3*x+1, 2)"),
        ("Root[Function[t, t^3-2], 1]+Root[z^3-3, z, 1]", "ComplexRootOf(_y**3-2, 0)+3^(1/3)"),
        ("Root[(#-1)^2 (#^3-2)&, 3]+Root[(#-1)^2 (#^3-2)&, 2]", "2^(1/3)+1"),
        ("Im[Root[#^3-2&, 2]]", "-2^(1/3)*sqrt(3)/2"),
        ("im(CRootOf(x**3-2, 2))", "2^(1/3)*sqrt(3)/2"),
        ("im(sqrt(1-sqrt(2)))", "sqrt(sqrt(2)-1)"),
        ("re((-2)^(1/3))", "2^(-2/3)"),
        (f"({HUGE}+{NESTED})^2-{HUGE}^2-2*{HUGE}*{NESTED}", "(1+sqrt(2))/4"),
        (f"1/(1+{NESTED})", f"(1-{NESTED})*4/(3-sqrt(2))"),
    ],
)
def test_equal_numbers_are_told_from_nearly_equal_ones(one, other):
    assert count([(one, 0), (other, 1)]) == (1, True)
    assert count([(one, 0), (f"{other}+1/10^100", 1)]) == (0, True)
    assert count([(one, 0), (f"{other}+1/10^100", 0)]) == (0, True)
    assert "coincide" in verify(as_vtx([(one, 0), (other, 0)]), status=1).errors


@pytest.mark.parametrize("seed", range(3))
def test_the_exact_count_agrees_with_floats(seed):
    # The vertices of a regular 16-gon, in nested roots, have many sums at distance 1.
    cosines = ["1", "sqrt(2+sqrt(2))/2", "sqrt(2)/2", "sqrt(2-sqrt(2))/2", "0"]
    vectors = [unit_vector(cosine) for cosine in cosines]
    rows = random.Random(seed).sample(list(itertools.product((-1, 0, 1), repeat=5)), 80)
    points = [
        ["+".join(f"({k})*{v[axis]}" for k, v in zip(row, vectors, strict=True)) for axis in (0, 1)] for row in rows
    ]
    floats = [[sum(k * f(j * math.pi / 8) for j, k in enumerate(row)) for f in (math.cos, math.sin)] for row in rows]
    expected = sum(abs(math.dist(a, b) - 1) < 1e-9 for a, b in itertools.combinations(floats, 2))
    assert expected > 40
    assert count(points) == (expected, True)


def test_unrelated_roots_need_no_common_field():
    star = [("0", "0"), *(unit_vector(f"{k}/101") for k in range(1, 30)), unit_vector(NESTED)]
    assert count(star) == (30, True)


@pytest.mark.parametrize("cosine", ["cos(1)", "2^(1/397)/2", "sqrt(2+" * 9 + "1" + ")" * 9 + "/3"])
def test_numbers_that_are_too_hard_are_counted_numerically(cosine):
    assert count(sums(cosine, "1/2")) == (4, False)


def test_units_distances_and_constraints():
    length = "Root[#^3-2&, 1]"
    square = [(f"{a}*2^(1/3)", f"{b}*2^(1/3)") for a in (0, 1) for b in (0, 1)]
    assert count(square, "--unit", length) == (4, True)
    assert count(square, "--unit", "auto") == (4, True)
    assert count(square, "--unit", length, "--distances", "1,sqrt(2)") == (6, True)
    assert count(square, "--distances", "2^(1/3),2^(5/6)") == (6, True)
    assert count(square, "--unit", length, "--min-distance", "1") == (4, True)
    nearer = as_vtx([("0", "0"), unit_vector(NESTED), ("-1+2^(1/3)/10^30", "0")])
    assert "less than 1" in verify(nearer, "--min-distance", "1", status=1).errors


@pytest.mark.parametrize(
    "text",
    [
        "x,y\n0,0\nCRootOf(x**3 + x - 1, 0),sqrt(1 - CRootOf(x**3 + x - 1, 0)**2)\n",
        "0 0\nRoot[#^3+#-1&,1] Sqrt[1-Root[#^3+#-1&,1]^2]\n",
        "{{0, 0}, {Root[-1 + #1 +\n   #1^3 & , 1, 0], Sqrt[1 - Root[-1 + #1\n + #1^3 & , 1, 0]^2]}}",
        f'{{"points": ["0*I", "{NESTED} + I*sqrt(3-sqrt(2))/2"]}}',
        f"x1,y1,x2,y2\n0,0,{NESTED},sqrt(3-sqrt(2))/2\nsqrt(1/4+sqrt(2)/4),sqrt(3-sqrt(2))/2,0,0\n",
    ],
)
def test_roots_in_each_kind_of_file(text):
    line = line_of(verify(text))
    assert (line["n"], line["edges"], line["exact"]) == (2, 1, True)


@pytest.mark.parametrize(
    ("number", "message"),
    [
        ("Re[Root[#^5-#-1&, 2]]", "programs differ"),
        ("Root[#^3-2&, 4]", "no root of that number"),
        ("Root[#^3-Sqrt[2]&, 1]", "one variable"),
        ("Root[#^65-2&, 1]", "degree"),
        (f"{NESTED}+I/10^20", "not a real number"),
    ],
)
def test_bad_roots_are_refused_with_the_cause(number, message):
    assert message in verify(as_vtx([(0, 0), (number, 0), (1, 0)]), status=2).errors


def test_other_commands_take_such_points_or_say_why_not():
    text = as_vtx(sums(NESTED, "Root[#^3+#-1&, 1]")).encode()
    written = udg("export", "--format", "vtx", input=text).text
    assert line_of(verify(written))["exact"]
    assert line_of(udg("colour", "--json", input=text))["chromatic_number"] == 2
    assert line_of(udg("analyze", "--json", input=text))["exact"]
    assert "simpler numbers" in udg("export", "--format", "certificate", input=text, status=2).errors


def test_layers_are_found_after_a_turn_by_a_nested_root():
    x, y = unit_vector(NESTED)
    triangle = [("0", "0"), (x, y), (f"{x}/2-{y}*sqrt(3)/2", f"{y}/2+{x}*sqrt(3)/2")]
    line = line_of(udg("analyze", "--json", input=as_vtx(triangle).encode()))
    assert (line["exact"], line["layers"]) == (True, [3])


def test_no_record_is_written_with_a_distance_that_it_could_not_be_read_with():
    words = ["export", "--format", "certificate", "--distances", "1,2^(1/3)"]
    assert "exact" in udg(*words, input=b"{0, 0}\n{1, 0}\n{0, 1}\n", status=2).errors


def test_a_comma_within_a_root_does_not_end_a_distance():
    assert counts("--distances", "Root[#^3-2&, 1], 5", input=b"0,0\n2^(1/3),0\n0,5\n") == [(3, 2)]
