"""Single cases that once lost data, gave a wrong count, or failed."""

import json
import os
import shutil
import signal
from pathlib import Path

import pytest
from conftest import ROOT, best, counts, json_lines, start, udg, wait_for

BOOK = ROOT / "docs/records"


def test_a_database_is_found_again_from_another_directory():
    with start(
        "search", "--lattice", "moser", "-n", 20, "--time", 600, "--database", "all.npz", "--out", "run"
    ) as killed:
        wait_for(Path("run/records.jsonl"))
        killed.send_signal(signal.SIGKILL)
    Path("elsewhere").mkdir()
    udg("search", "--resume", "--time", 0.1, "--out", "../run", cwd="elsewhere")
    assert sorted(os.listdir()) == ["all.npz", "elsewhere", "run"]
    assert os.listdir("elsewhere") == []


@pytest.mark.parametrize(
    ("question", "n"),
    [
        ("--lattice alpha:3 --triangle-free --distances 1,2", 30),
        ("--min-distance 0.2000000001", 30),
        ("--strategy paper --lattice gauss:65 --min-distance 1 --visitation-bits 20", 30),
        ("--lattice zeta24 --min-distance 1 --batch 2", 600),
    ],
)
def test_hard_questions_end_with_a_table(question, n):
    udg("search", *question.split(), "-n", n, "--runs", 1, "--out", "run")
    assert dict(counts("run")) == best("run")
    assert best("run")[n] >= n - 1


def test_a_lattice_file_may_have_keys_of_its_own():
    Path("own.json").write_text(json.dumps({"basis": ["1", "i"], "found_with": 3}))
    assert "found_with" in udg("search", "--lattice", "own.json", "-n", 4, "--runs", 1).errors


def test_rows_that_may_be_on_another_lattice_are_refused():
    rows = udg("export", BOOK, "-n", 441, "-f", "csv").text.splitlines()[1:]
    assert "--lattice" in udg("verify", input="\n".join(rows).encode(), status=2).errors


def test_a_start_may_have_other_distances():
    udg("search", "--lattice", "sqrt2", "--distances", "2,sqrt(8)", "-n", 9, "--runs", 2, "--out", "first")
    udg("export", "first", "-n", 9, "--out", "start.graphml")
    udg("search", "--start", "start.graphml", "--distances", "2,sqrt(8)", "-n", 9, "--runs", 1, "--out", "second")
    assert best("second")[9] >= best("first")[9]


def test_embed_finds_the_points_own_lattice():
    plane = udg("export", BOOK, "-n", 441, "-f", "vtx").stdout
    assert counts(input=udg("embed", input=plane).stdout) == [(441, 2930)]


def test_published_values_answer_only_their_own_question():
    assert "no constraint" in udg("search", "--triangle-free", "--until", "published", status=2).errors
    [line] = json_lines(udg("verify", "--json", input=udg("export", BOOK, "-n", 27, "-f", "jsonl").stdout).text)
    assert "record_book" in line


@pytest.mark.skipif(shutil.which("gp") is None, reason="there is no PARI/GP")
@pytest.mark.parametrize("field", ["x^2+1000000007", "x^4+1003*x^2+1001"])
def test_a_large_class_number_is_refused(field):
    assert "the class number is" in udg("scout", "--field", field, status=2).errors
