import csv
import itertools
import json
import random
import re
import resource
import shutil
import subprocess
from pathlib import Path

import pytest
from conftest import BOOK, ROOT, UDG, counts, json_lines, records, udg


def column(path):
    with open(path) as table:
        return {int(row["n"]): int(row["edges"]) for row in csv.DictReader(table)}


def test_the_book_recounts_and_reaches_every_target():
    recounted = counts(BOOK)
    assert sorted(recounted) == list(column(BOOK / "table.csv").items())
    edges = dict(recounted)
    for targets in ("targets.csv", "large_targets.csv"):
        assert [n for n, target in column(ROOT / "benchmarks" / targets).items() if edges[n] < target] == []
    assert max(edges) == 2_000_000
    assert all(high <= max(1.05 * low, low + 1) for low, high in itertools.pairwise(sorted(edges)))
    with open(BOOK / "table.csv") as table:
        assert all(int(row["difference"] or 0) >= 0 for row in csv.DictReader(table))


def test_a_weaker_search_leaves_the_book_as_it_is(small_run, tmp_path):
    shutil.copytree(BOOK, "book")
    udg("merge", small_run, "--book", "book")
    files = [path.relative_to(BOOK) for path in BOOK.rglob("*") if path.is_file()]
    assert all((tmp_path / "book" / path).read_bytes() == (BOOK / path).read_bytes() for path in files)


def test_the_book_is_small_plain_to_1000_and_says_what_found_each_entry():
    assert sum(path.stat().st_size for path in BOOK.iterdir()) < 40_000_000
    for path in BOOK.glob("*.jsonl"):
        for entry in json_lines(path.read_text()):
            assert ("points" in entry) == (entry["n"] <= 1000)
            assert entry["command"].startswith("udg search")


def test_the_counts_on_the_pages_are_those_of_the_book():
    edges = column(BOOK / "table.csv")
    for page in (ROOT / "README.md", BOOK / "README.md"):
        claims = re.findall(r"u\(([\d,]+)\) ≥ ([\d,]*\d)", page.read_text())
        assert len(claims) >= 4
        for n, count in claims:
            assert edges[int(n.replace(",", ""))] == int(count.replace(",", ""))


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir() if path.is_file()}


def entries(book):
    """As a reader of the book gets them."""
    return {each["n"]: each["edges"] for each in json_lines(udg("merge", book).text)}


def lines_of(graphs):
    return "".join(json.dumps(each, separators=(",", ":")) + "\n" for each in graphs)


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    """Records of several lattices, of which none is always the best, and some of another question."""

    def search(*words):
        out = tmp_path_factory.mktemp("found")
        udg("search", "-n", 14, "--runs", 1, "--max-classes", 1, "--out", out, "--lattice", *words)
        return records(out)

    free = search("moser", "--triangle-free")
    weak = [{"version": 1} | {key: each[key] for key in ("n", "edges", "lattice", "points")} for each in free]
    return {"plain": weak + search("triangular") + search("gauss:1") + search("sqrt2") + search("moser"), "free": free}


def test_a_file_of_another_question_does_not_change_the_books_question(small_run, found):
    udg("merge", small_run, "--book", "book")
    Path("book/best-triangle-free.jsonl").write_text(lines_of(found["free"][-1:]))
    Path("free.jsonl").write_text(lines_of(found["free"]))
    before = contents("book")
    assert "different questions" in udg("merge", "free.jsonl", "--book", "book", status=2).errors
    udg("merge", small_run, "--book", "book")
    udg("report", "book", "--out", "book.html")
    assert contents("book") == before


@pytest.mark.parametrize("name", ["_moser.jsonl", "moser_.jsonl", "moser .jsonl"])
@pytest.mark.parametrize("is_from_release", [False, True])
def test_a_backup_in_the_books_directory_stays(name, is_from_release, small_run):
    shutil.copytree(ROOT / "tests/data/bd4f412/book", "book")
    if not is_from_release:
        udg("merge", "book", "--book", "book")
    backup = Path("book/moser.jsonl").read_bytes()
    Path("book", name).write_bytes(backup)
    udg("merge", small_run, "--book", "book")
    assert Path("book", name).read_bytes() == backup
    assert len(counts("book/moser.jsonl")) == 20


def test_a_book_that_has_lost_an_entry_is_not_saved(small_run, found):
    udg("merge", small_run, "--book", "book")
    Path("book/moser.jsonl").write_text(lines_of(json_lines(Path("book/moser.jsonl").read_text())[:-1]))
    Path("more.jsonl").write_text(lines_of(found["plain"]))
    before = contents("book")
    assert "lost the entry for n = 20" in udg("merge", "more.jsonl", "--book", "book", status=2).errors
    assert contents("book") == before


def test_a_file_of_the_book_that_someone_has_edited_stays(small_run, found):
    Path("weak.jsonl").write_text(lines_of(found["plain"][:10]))
    udg("merge", "weak.jsonl", "--book", "book")
    edited = lines_of(each | {"note": "mine"} for each in json_lines(Path("book/moser.jsonl").read_text()))
    Path("book/moser.jsonl").write_text(edited)
    udg("merge", small_run, "--book", "book")
    assert Path("book/moser.jsonl").read_text() == edited
    assert entries("book") == dict(counts(small_run))


OTHER_NAMES = ["moser", "moser_", "_moser", "sqrt2", "triangular", "triangular_", "gauss_1", "a", "records", "start"]


@pytest.mark.parametrize("seed", range(8))
def test_a_book_never_gets_worse(seed, found):
    chance = random.Random(seed)
    question, other = ("plain", "free") if seed % 4 else ("free", "plain")
    Path("book").mkdir()
    theirs, best = {}, {}

    def some(kind):
        return chance.sample(found[kind], chance.randrange(1, 9))

    def add_a_file():
        name = chance.choice(OTHER_NAMES) + ".jsonl"
        copies = [text.decode() for name, text in sorted(contents("book").items()) if name.endswith(".jsonl")]
        false = lines_of(each | {"edges": 99} for each in some(question))
        texts = [lines_of(some(question)), lines_of(some(other)), false, '{"version":1,"n', "mine", "", *copies]
        if not Path("book", name).exists():
            theirs[name] = chance.choice(texts).encode()
            Path("book", name).write_bytes(theirs[name])

    def merge(graphs, largest_file=resource.RLIM_INFINITY):
        """A limit on the size of files ends the save between two of them."""
        Path("new.jsonl").write_text(lines_of(graphs))
        return subprocess.run(
            [UDG, "merge", "new.jsonl", "--book", "book"],
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (largest_file, largest_file)),
            capture_output=True,
            check=False,
        ).returncode

    for step in range(16):
        add_a_file()
        graphs, action = some(question), chance.choice(["merge", "fail", "fail", "other"]) if step % 5 else "merge"
        if action == "merge":
            assert merge(graphs) == 0
            for each in graphs:
                best[each["n"]] = max(each["edges"], best.get(each["n"], 0))
        elif action == "fail":
            assert merge(graphs, chance.randrange(200, 1500)) in (0, 2)
        else:
            assert merge(some(other)) == 2
        now = entries("book")
        assert all(now[n] >= edges for n, edges in best.items()), (step, action)
        assert theirs.items() <= contents("book").items(), (step, action)
        best = now
    own = {row["file"] for row in csv.DictReader(Path("book/table.csv").read_text().splitlines())}
    assert set(contents("book")) == own | set(theirs) | {"table.csv", ".lock"} and not own & set(theirs)
    assert sorted(pair for name in own for pair in counts(f"book/{name}")) == list(column("book/table.csv").items())
    assert column("book/table.csv") == best
    udg("report", "book", "--out", "book.html")
