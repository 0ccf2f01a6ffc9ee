"""Files for a referee, a solver and a journal."""

import copy
import json
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from conftest import BOOK, ROOT, counts, udg

SAMPLES = ROOT / "tests/data/certificates"
SPINDLE = b"a (lattice=moser),b,c,d\n0,0,0,0\n1,0,0,0\n0,1,0,0\n0,0,1,0\n0,0,0,1\n1,1,0,0\n0,0,1,1\n"


def referee(certificate):
    Path("own.json").write_text(json.dumps(certificate))
    return subprocess.run([sys.executable, "-I", "-S", BOOK / "check.py", "own.json"], capture_output=True, text=True)


def proven(n, edges):
    return f"{n} distinct points have at least {edges} pairs at distance 1.\n"


def certificate_of(*source):
    udg("export", *source, "--format", "certificate", "--out", "certificate.json", "--force")
    return json.loads(Path("certificate.json").read_text())


@pytest.mark.parametrize("name", sorted(path.name for path in BOOK.glob("*.jsonl")))
def test_a_graph_of_each_lattice_of_the_book_stands_alone(name):
    lines = (BOOK / name).read_text().splitlines()
    Path("one.jsonl").write_text(lines[min(30, len(lines) - 1) if len(lines) > 90 else 0])
    whole = certificate_of("one.jsonl")
    assert counts("certificate.json") == [(whole["n"], whole["edges"])]
    if whole["n"] > 20_000:  # a part of it, for the time's sake
        rows = "\n".join(",".join(map(str, row)) for row in whole["points"][:20_000])
        Path("part.csv").write_text(rows)
        whole = certificate_of("part.csv", "--lattice", whole["lattice"])
    assert whole["edges"] > whole["n"]
    assert referee(whole).stdout == proven(whole["n"], whole["edges"])


@pytest.mark.parametrize(
    "question",
    ["alpha:2", "cyclotomic:7", "cyclotomic:15", "cm:1415907-24", "moser --distances 1,sqrt(3) --triangle-free"],
)
def test_other_fields_and_questions_stand_alone(question):
    udg("search", "--lattice", *question.split(), "--at", 25, "--runs", 1, "--max-classes", 1, "--out", "run")
    certificate = certificate_of("run")
    assert referee(certificate).stdout.startswith(f"25 distinct points have at least {counts('run')[0][1]} pairs")
    Path("spaced.json").write_text(json.dumps(certificate, indent=1))
    assert counts("certificate.json") == counts("spaced.json") == counts("run")


def sample(name):
    return json.loads((SAMPLES / f"certificate_{name}.json").read_text())


def test_the_referee_claims_no_more_than_it_proves():
    assert referee(sample("undercount")).stdout == proven(27, 18)
    assert referee(sample("false_constraint")).stdout == proven(27, 81) + 'Not checked: "constraint".\n'
    valued = sample("undercount") | {"version": 3, "objective": "mine", "value": 7}
    assert referee(valued).stdout == proven(27, 18) + 'Not checked: "objective".\nNot checked: "value".\n'


def test_the_referee_takes_a_field_of_high_degree():
    assert referee(sample("degree_24")).stdout == proven(3, 2)


def wheel(spokes):
    return "".join(f"E({spokes})^{k}\n" for k in range(spokes)) + "0\n"


@pytest.mark.parametrize(
    ("points", "rank", "n", "edges"),
    [
        (wheel(6), 2, 7, 12),
        (wheel(7), 6, 8, 7),
        (wheel(11), 10, 12, 11),
        (wheel(66), 20, 67, 132),
        ("0,0\n1,0\n" + "".join(f"{k - 1}/{k},sqrt({2 * k - 1})/{k}\n" for k in (2, 3, 4, 6, 7, 8, 9, 10)), 9, 10, 10),
    ],
)
def test_exact_points_of_any_rank_stand_alone(points, rank, n, edges):
    Path("points.txt").write_text(points)
    certificate = certificate_of("points.txt")
    assert len(certificate["basis"]) == rank
    assert referee(certificate).stdout == proven(n, edges)
    assert counts("certificate.json") == [(n, edges)]


def test_exact_points_of_a_high_rank_keep_their_distances():
    Path("points.txt").write_text(wheel(22))
    certificate = certificate_of("points.txt", "--distances", "1,2")
    assert referee(certificate).stdout.startswith("23 distinct points have at least 33 pairs at one of")
    assert counts(input=json.dumps(certificate).encode()) == [(23, 33)]


def test_rounded_points_give_no_certificate():
    assert "udg embed" in udg("export", "--format", "certificate", input=b"0,0\n1,0\n0.5,0.866\n", status=2).errors


def with_a_dependent_basis(certificate):
    """All else holds: the last point is new as a row, and has one edge, but it is the first again."""
    certificate["basis"].append(certificate["basis"][0])
    for row in certificate["points"] + certificate["unit_vectors"]:
        row.append(0)
    first = certificate["points"][0]
    certificate["points"].append([first[0] - 1, *first[1:-1], 1])
    certificate["n"] += 1


DAMAGE = {
    "n": (lambda c: c.update(n=c["n"] + 1), "there are"),
    "edges": (lambda c: c.update(edges=c["edges"] + 1), "join"),
    "a polynomial": (lambda c: c["field"][-1]["polynomial"].__setitem__(0, 3), "conjugate is no root|no unit vector"),
    "a root": (lambda c: c["field"][-1].update(root=[0, 0]), "conjugate|Division"),
    "a conjugate": (lambda c: c["field"][-1].update(conjugate=["1", "1"]), "no root"),
    "the basis": (lambda c: c["basis"][1][0].__setitem__(0, "1/3"), "no unit vector"),
    "the unit": (lambda c: c["unit_squared"][0].__setitem__(0, "5"), "no unit vector"),
    "a vector": (lambda c: c["unit_vectors"][0].__setitem__(0, 9), "no unit vector"),
    "a lost point": (lambda c: c["points"][3].__setitem__(0, 99), "join"),
    "a repeated point": (lambda c: c["points"].__setitem__(0, c["points"][1]), "coincide"),
    "a fraction": (lambda c: c["points"][0].__setitem__(0, 0.5), "bad row"),
    "a dependent basis": (with_a_dependent_basis, "coincide"),
    "a lost key": (lambda c: c.pop("field"), "KeyError"),
}


@pytest.mark.parametrize("lattice", ["sqrt2", "cyclotomic:5"])
def test_a_damaged_certificate_proves_nothing(lattice):
    udg("search", "--lattice", lattice, "--at", 20, "--runs", 1, "--out", "run")
    sound = certificate_of("run")
    for name, (damage, causes) in DAMAGE.items():
        damage(certificate := copy.deepcopy(sound))
        result = referee(certificate)
        assert result.returncode == 1 and any(cause in result.stderr for cause in causes.split("|")), name


def test_another_automorphism_does_not_pass_for_the_conjugate():
    """With sqrt(2) -> -sqrt(2) as the conjugate, 3 + 2 sqrt(2) would have the length 1."""
    field = [{"polynomial": [-2, 0, 1], "root": [1.41, 0], "conjugate": ["0", "-1"]}]
    false = {"n": 2, "edges": 1, "field": field, "basis": [[["3", [0]], ["2", [1]]]], "unit_squared": [["1", [0]]]}
    assert "not the complex conjugate" in referee(false | {"unit_vectors": [[1]], "points": [[0], [1]]}).stderr


def test_the_spindle_needs_four_colours():
    for colours, status in [(3, 20), (4, 10)]:
        problem = udg("export", "--format", "cnf", "--colours", colours, input=SPINDLE).stdout
        solved = subprocess.run(["cadical", "-q"], input=problem, capture_output=True)
        assert solved.returncode == status
    Path("answer.txt").write_bytes(solved.stdout)
    picture = ElementTree.fromstring(udg("draw", "--vertex-colours", "answer.txt", input=SPINDLE).text)
    fills = {(dot.get("cx"), dot.get("cy")): dot.get("fill") for dot in picture.findall("{*}circle")}
    ends = [[fills[line.get(f"x{k}"), line.get(f"y{k}")] for k in "12"] for line in picture.findall(".//{*}line")]
    assert len(ends) == 11 and all(a != b for a, b in ends) and len(set(fills.values())) == 4
    assert "--colours" in udg("export", "--format", "cnf", input=SPINDLE, status=2).errors
    assert "colouring problem" in udg("verify", input=problem, status=2).errors


def test_a_picture_takes_a_style():
    Path("colours.csv").write_text("vertex;colour\r\n" + "".join(f"{7 - v};#00000{7 - v}\r\n" for v in range(7)))
    Path("labels.txt").write_text("a b c d e f <g>")
    style = "--size 2in --edge-width 1.5pt --edge-opacity 0.25 --vertex-size 9 --vertex-colours colours.csv".split()
    picture = ElementTree.fromstring(udg("draw", *style, "--label-file", "labels.txt", input=SPINDLE).text)
    assert max(float(picture.get("width")), float(picture.get("height"))) == 192
    assert [picture.find("{*}g").get(f"stroke-{key}") for key in ("width", "opacity")] == ["2", "0.25"]
    assert [(dot.get("r"), dot.get("fill")) for dot in picture.findall("{*}circle")] == [
        ("4.5", f"#00000{v}") for v in range(1, 8)
    ]
    assert [text.text for text in picture.findall("{*}text")] == [*"abcdef", "<g>"]
    tikz = udg("draw", *style, "--labels", "--format", "tikz", input=SPINDLE).text
    assert all(part in tikz for part in ["\\coordinate (v7) at", "(v1) -- (v2)", "at (v7) {7}", "{RGB}{0,0,7}"])
    for words in ["--size 0", "--size wide", "--edge-opacity 2", "--vertex-colours labels.txt"]:
        udg("draw", *words.split(), input=SPINDLE, status=2)
    Path("empty.csv").write_text("".join(f"{v},\n" for v in range(7)))
    assert "empty" in udg("draw", "--vertex-colours", "empty.csv", input=SPINDLE, status=2).errors.split(":")[-1]
    assert "for 9 vertices" in udg("draw", BOOK, "-n", 9, "--label-file", "labels.txt", status=2).errors


def test_a_graph_too_large_for_tex_is_drawn_as_a_density():
    assert "TeX lacks the memory" in udg("draw", BOOK, "-n", 4321, "--out", "x.tex").errors
    assert Path("x.tex").read_text().count("\n") < 3000
    for option in ("--full", "--labels"):
        assert "TeX lacks the memory" in udg("draw", BOOK, "-n", 4321, option, "--out", "y.tex", status=2).errors
    assert not Path("y.tex").exists()
    assert udg("draw", BOOK, "-n", 4321).text.count("<circle") == 4321


def test_only_dense_graphs_get_faint_edges():
    def opacity(n):
        return float(ElementTree.fromstring(udg("draw", BOOK, "-n", n).text).find("{*}g").get("stroke-opacity"))

    assert opacity(27) == 1 and opacity(441) < 0.6
