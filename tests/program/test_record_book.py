import csv
import itertools
import re
import shutil

from conftest import ROOT, counts, json_lines, udg

BOOK = ROOT / "docs/records"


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
    assert all((tmp_path / "book" / path.name).read_bytes() == path.read_bytes() for path in BOOK.iterdir())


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
