"""What earlier releases stored still opens and resumes."""

import hashlib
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


def test_a_search_that_called_sweep_beam_resumes_as_sweep():
    shutil.copytree(ROOT / "tests/data/version1", "run")
    assert settings("run")["strategy"] == "beam"
    checkpoint = Path("run/checkpoint.bin").read_bytes()
    udg("search", "--resume", "--out", "run", "--runs", 3, "--strategy", "sweep")
    assert settings("run")["strategy"] == "sweep"
    # A kill may leave the new run.json beside the old checkpoint.
    Path("run/checkpoint.bin").write_bytes(checkpoint)
    udg("search", "--resume", "--out", "run", "--runs", 4)
    assert settings("run")["work"]["runs"] == 4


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
    ("name", "words"), [("proof", "-n 20"), ("proof-all", "-n 20 --all"), ("proof-at", "--at 18 --min-edges 45")]
)
def test_an_unfinished_proof_of_version_1_ends_as_a_new_one_does(name, words):
    shutil.copytree(ROOT / "tests/data/bd4f412" / name, "old")
    udg("prove", "--resume", "--out", "old")
    udg("prove", *words.split(), "--out", "new")
    assert counts("old") == counts("new")
    assert Path("old/table.csv").read_bytes() == Path("new/table.csv").read_bytes()
    # The sizes that the earlier release settled have no parts, and it may have listed their graphs in another order.
    assert Path("new/parts.csv").read_text().endswith(Path("old/parts.csv").read_text().partition("\n")[2])
    if name != "proof":
        assert counts("old/graphs.jsonl") and sorted(counts("old/graphs.jsonl")) == sorted(counts("new/graphs.jsonl"))
    assert "100% of the work" in udg("prove", "--check", "old", "--all", status=1).text


@pytest.mark.parametrize(
    "name", ["docs/proofs/moser", "docs/proofs/moser-all", "docs/proofs/sqrt2", "tests/data/bd4f412/proof-finished"]
)
def test_a_finished_proof_opens_whole(name):
    stored = ROOT / name
    shutil.copytree(stored, "run")
    udg("prove", "--resume", "--out", "run")
    for path in [stored / "table.csv", *stored.glob("*.jsonl")]:
        assert Path("run", path.name).read_bytes() == path.read_bytes()


@pytest.mark.parametrize("damage", ["point", "repeat"])
def test_a_list_that_was_stored_without_a_checksum_is_checked(damage):
    shutil.copytree(ROOT / "tests/data/bd4f412/proof-all", "run")
    lines = Path("run/graphs.jsonl").read_text().splitlines(keepends=True)
    if damage == "point":
        lines[30] = lines[30].replace("[0,0,0,0]", "[0,0,0,9]")
    else:
        i, j = next((i, j) for j in range(len(lines)) for i in range(j) if len(lines[i]) == len(lines[j]))
        lines[j] = lines[i]
    Path("run/graphs.jsonl").write_text("".join(lines))
    assert "graphs.jsonl is damaged" in udg("prove", "--resume", "--out", "run", status=2).errors


@pytest.mark.parametrize("is_half_saved", [False, True])
def test_a_book_whose_table_names_no_files_takes_more(is_half_saved, small_run):
    shutil.copytree(ROOT / "tests/data/bd4f412/book", "book")
    if is_half_saved:
        Path("book/.saving").write_text("/moser.jsonl/triangular.jsonl/")
        Path("book/moser.jsonl").write_text(2 * Path("book/moser.jsonl").read_text())
    assert len(dict(counts("book"))) == 10
    udg("merge", small_run, "--book", "book")
    assert counts("book") == sorted(best(small_run).items())
    assert {path.name for path in Path("book").iterdir()} == {".lock", "moser.jsonl", "table.csv"}


def test_a_book_of_another_question_keeps_it(small_run):
    shutil.copytree(ROOT / "tests/data/bd4f412/constrained-book", "book")
    assert "different questions" in udg("merge", small_run, "--book", "book", status=2).errors
    udg("search", *"--lattice moser --triangle-free --min-distance 1/5 -n 8 --runs 1 --out more".split())
    udg("merge", "more", "--book", "book")
    assert counts("book") == sorted(best("more").items())


@pytest.mark.parametrize("path", sorted((ROOT / "tests/data/bd4f412/exports").iterdir()), ids=lambda path: path.name)
def test_exports_of_release_0_3_keep_their_notes(path):
    options = ["--lattice", "sqrt2", "--distances", "1,2"] if path.suffix == ".csv" else []
    assert counts(path, *options) == [(9, 23) if path.name.startswith("distances") else (3, 1)]
