"""udg prove --check accepts a true proof, and notices every edit that would change what it claims."""

import csv
import json
import re
import shutil
from pathlib import Path

import pytest
from conftest import ROOT, udg


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("proofs")
    udg("prove", "-n", 17, "--all", "--out", folder / "run")
    return folder / "run"


@pytest.fixture
def run(made):
    return Path(shutil.copytree(made, "run"))


def check(*words, status=0):
    return udg("prove", "--check", *words, status=status)


def parts(run):
    return [{key: int(cell) for key, cell in row.items()} for row in csv.DictReader((run / "parts.csv").open())]


def write_parts(run, rows):
    with (run / "parts.csv").open("w") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def edit(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new))


def edit_summary(run, change):
    summary = json.loads((run / "proof.json").read_text())
    change(summary)
    (run / "proof.json").write_text(json.dumps(summary))


def settles_17(row):
    return (row["n"], row["least_edges"]) == (17, 44)


@pytest.mark.parametrize(
    "words",
    [
        "-n 18",
        "-n 14 --all",
        "--at 12 --min-edges 25",
        "-n 9 --all --triangle-free",
        "-n 9 --min-distance 0.6",
        "-n 10 --all --lattice triangular --distances 1,sqrt(3)",
        "-n 1",
    ],
)
def test_a_true_proof_passes_and_is_left_as_it_was(words):
    udg("prove", *words.split(), "--out", "run")
    before = {path: path.read_bytes() for path in Path("run").iterdir()}
    assert "100% of the work" in check("run", "--all").text
    assert "100% of the work" in check("run", "--threads", 1).text
    assert before == {path: path.read_bytes() for path in Path("run").iterdir()}


def test_the_parts_add_up_to_the_tree_and_name_their_commit(run):
    size = json.loads((run / "proof.json").read_text())["sizes"][16]
    own = [row for row in parts(run) if settles_17(row)]
    assert [row["part"] for row in own] == list(range(size["parts"]))
    assert sum(row["visited"] for row in own) == size["visited"]
    assert sum(row["visited"] > 0 for row in own) > 2
    [commit] = size["commits"]
    assert re.fullmatch("[0-9a-f]{40}(-dirty)?" if (ROOT / ".git").exists() else "unknown", commit)


@pytest.mark.parametrize("row", ["17,44,6,", "17,42,6,", "17,43,7,"])
def test_an_edited_table_fails(run, row):
    edit(run / "table.csv", "\n17,43,6,", "\n" + row)
    assert "table.csv: line 18" in check(run, status=1).errors


def test_a_table_that_claims_one_more_size_fails(run):
    with (run / "table.csv").open("a") as table:
        table.write("18,46,16,16,moser,46,16,1,\n")
    assert "table.csv" in check(run, status=1).errors


def test_a_missing_or_repeated_part_fails(run):
    rows = parts(run)
    gone = next(row for row in rows if settles_17(row) and row["part"] == 2)
    write_parts(run, [row for row in rows if row is not gone])
    assert "part 2 is missing, for n = 17" in check(run, status=1).errors
    write_parts(run, [*rows, gone])
    assert "comes twice" in check(run, status=1).errors
    write_parts(run, [row for row in rows if not settles_17(row)])
    assert "no parts for n = 17" in check(run, status=1).errors
    (run / "parts.csv").unlink()
    assert "parts.csv: cannot open" in check(run, status=1).errors


@pytest.mark.parametrize("part", [0, 2])
@pytest.mark.parametrize("column", ["visited", "digest"])
def test_a_changed_count_fails_even_if_the_summary_agrees(run, part, column):
    rows = parts(run)
    next(row for row in rows if settles_17(row) and row["part"] == part)[column] += 1
    write_parts(run, rows)
    if column == "visited":
        assert "proof.json" in check(run, status=1).errors
        edit_summary(run, lambda summary: summary["sizes"][16].update(visited=summary["sizes"][16]["visited"] + 1))
    assert f"part {part} for n = 17" in check(run, status=1).errors


def test_a_wrong_threshold_fails(run):
    write_parts(run, [row | {"least_edges": 45} if settles_17(row) else row for row in parts(run)])
    assert "threshold" in check(run, status=1).errors


def test_a_false_bound_fails_even_if_every_file_agrees_with_it():
    udg("prove", "-n", 12, "--out", "run")
    udg("prove", "--at", 12, "--min-edges", 26, "--out", "worse")
    run = Path("run")
    worse = next(line for line in Path("worse/graphs.jsonl").open() if '"edges":26' in line)
    (run / "records.jsonl").write_text("".join([*(run / "records.jsonl").open()][:-1]) + worse)
    edit(run / "table.csv", "\n12,27,", "\n12,26,")
    write_parts(run, [row | {"least_edges": 27} if row["n"] == 12 else row for row in parts(run)])
    edit_summary(run, lambda summary: summary["sizes"][11].update(edges=26))
    assert "the proof is false" in check(run, status=1).errors

    # Without its parts, the false proof looks like one of an earlier release.
    (run / "parts.csv").unlink()
    edit_summary(run, lambda summary: [size.pop("parts") for size in summary["sizes"]])
    assert "no parts for n = 1-12" in check(run, "--all", status=1).text


@pytest.mark.parametrize("change", [{"all": True}, {"max_vertices": 9}])
def test_a_summary_that_calls_a_larger_question_finished_fails(change):
    udg("prove", "-n", 8, "--out", "run")
    edit_summary(Path("run"), lambda summary: summary.update(change))
    assert "only a part of its question" in check("run", status=1).errors


def test_a_record_without_its_count_fails(run):
    edit(run / "records.jsonl", '"n":17,"edges":43', '"n":17,"edges":44')
    assert "records.jsonl" in check(run, status=1).errors


@pytest.mark.parametrize("damage", ["drop", "repeat", "add"])
def test_a_list_with_other_graphs_fails(run, damage):
    lines = (run / "graphs.jsonl").read_text().splitlines(keepends=True)
    changed = {"drop": lines[:-1], "repeat": [*lines[:-1], lines[-2]], "add": [*lines, lines[-1]]}[damage]
    (run / "graphs.jsonl").write_text("".join(changed))
    assert "graphs.jsonl" in check(run, status=1).errors


def test_another_lattice_in_the_summary_fails(run):
    edit_summary(run, lambda summary: summary.update(lattice="sqrt2"))
    assert "another lattice" in check(run, status=1).errors


def test_files_with_other_line_ends_pass(run):
    for name in ("table.csv", "parts.csv", "proof.json", "records.jsonl", "graphs.jsonl"):
        mark = b"\xef\xbb\xbf" if name.endswith("csv") else b""
        (run / name).write_bytes(mark + (run / name).read_bytes().replace(b"\n", b"\r\n"))
    assert "100% of the work" in check(run).text


def test_an_unfinished_proof_is_checked_as_far_as_it_claims():
    udg("prove", "-n", 40, "--all", "--time", 1, "--out", "run", status=1)
    settled = json.loads(Path("run/proof.json").read_text())["settled"]
    assert f"the {settled} records" in check("run").text


def test_a_whole_replay_that_runs_out_of_time_does_not_pass(run):
    assert "is incomplete" in check(run, "--all", "--time", 1e-9, status=1).text


def test_sizes_of_an_earlier_release_are_named_and_later_ones_are_replayed():
    shutil.copytree(ROOT / "tests/data/bd4f412/proof-all", "run")
    settled = json.loads(Path("run/proof.json").read_text())["settled"]
    assert f"no parts for n = 1-{settled}," in check("run").text
    udg("prove", "--resume", "--out", "run")
    text = check("run", "--all", status=1).text
    assert "no parts for n = 1-" in text and "100% of the work" in text


def test_a_check_takes_no_question_and_needs_a_proof(run, small_run):
    assert "--check" in check(run, "-n", 5, status=2).errors
    assert "--check" in udg("prove", "-n", 5, "--seed", 1, status=2).errors
    for folder in (small_run, "nowhere"):
        assert "holds no proof" in check(folder, status=2).errors
