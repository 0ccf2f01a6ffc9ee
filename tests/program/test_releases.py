"""What earlier releases stored still opens and resumes, and their options are still there."""

import hashlib
import re
import shutil
from pathlib import Path

import pytest
from conftest import ROOT, best, counts, settings, udg


def test_data_of_format_version_1_still_opens():
    shutil.copytree(ROOT / "tests/data/version1", "run")
    before = best("run")
    assert len(counts("run/all.npz")) > 10
    udg("lattice", "run/lattice.json")
    udg("search", "--resume", "--out", "run", "--runs", 3)
    assert settings("run")["work"]["runs"] == 3
    assert all(best("run")[n] >= edges for n, edges in before.items())


def test_a_default_search_of_version_1_resumes_on_its_own_lattices():
    shutil.copytree(ROOT / "tests/data/version1-auto", "run")
    moves = settings("run")["work"]["moves"]
    udg("search", "--resume", "--out", "run", "--runs", 4)
    after = settings("run")
    assert (after["lattices"], after["choice"], after["work"]["runs"]) == (["moser", "sqrt2"], "in_turn", 4)
    assert after["work"]["moves"] > moves
    assert best("run")[12] == 27


@pytest.mark.parametrize("name", ["race", "sweep"])
def test_a_search_with_state_of_version_2_resumes(name):
    shutil.copytree(ROOT / "tests/data/version2" / name, "run")
    before, stored = dict(counts("run")), settings("run")
    udg("search", "--resume", "--out", "run", "--runs", stored["work"]["runs"] + 2)
    after = settings("run")
    assert (after["lattices"], after["choice"]) == (stored["lattices"], stored["choice"])
    assert after["work"]["runs"] == stored["work"]["runs"] + 2
    assert after["work"]["moves"] + after["work"]["graphs"] > stored["work"]["moves"] + stored["work"]["graphs"]
    found = dict(counts("run"))
    assert len(before) > 1 and all(found[n] >= edges for n, edges in before.items())


@pytest.mark.parametrize("name", ["field", "distances", "constraint"])
def test_a_search_of_another_question_resumes(name):
    shutil.copytree(ROOT / "tests/data/28be720", "old")
    before, question = best(f"old/{name}"), udg("verify", f"old/{name}", "-n", 8).text.partition(";")[2]
    udg("search", "--resume", "--out", name, "--runs", 5, cwd="old")
    assert settings(f"old/{name}")["work"]["runs"] == 5
    assert all(best(f"old/{name}")[n] >= edges for n, edges in before.items())
    assert udg("verify", f"old/{name}", "-n", 8).text.partition(";")[2].startswith(question.splitlines()[0])


def test_a_resumed_search_ends_with_the_records_that_its_own_release_ends_with():
    shutil.copytree(ROOT / "tests/data/28be720/field", "run")
    udg("search", "--resume", "--out", "run", "--runs", 5)
    assert hashlib.sha256(Path("run/records.jsonl").read_bytes()).hexdigest().startswith("f52a5f5052fbd773")


def test_files_of_version_2_open():
    assert "16 unit vectors" in udg("lattice", ROOT / "tests/data/28be720/field.json").text
    lines = udg("verify", ROOT / "tests/data/28be720/constrained.npz").text.splitlines()
    assert len(lines) == 130
    assert all("triangle-free; min-distance 3/10" in line for line in lines)


@pytest.mark.parametrize(
    "line", (ROOT / "tests/released/options.txt").read_text().splitlines(), ids=lambda line: line.split()[0]
)
def test_no_option_has_gone(line):
    command, *options = line.split()
    listed = re.findall(r"^  (-\S+)", udg(command, "--help").text, re.MULTILINE)
    assert set(options) <= set(",".join(listed).split(","))
