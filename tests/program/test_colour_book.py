"""The book of graphs that need four colours says what its certificates show."""

import csv
import json
import subprocess
import sys

from conftest import ROOT, udg

BOOK = ROOT / "docs/records/colours"


def rows(name):
    return {row["d"]: row for row in csv.DictReader((BOOK / name).read_text().splitlines())}


def test_each_certificate_has_its_counts_and_needs_four_colours():
    assert {path.stem for path in BOOK.glob("*.json")} == set(rows("table.csv"))
    for d, row in rows("table.csv").items():
        path = BOOK / f"{d}.json"
        assert json.loads(path.read_text())["lattice"] == row["lattice"]
        assert row["lattice"].startswith(f"quadratic:{d}-") and f" {row['lattice']} " in row["command"]
        found = json.loads(udg("colour", path, "--json").text)
        assert (found["n"], found["edges"], found["chromatic_number"]) == (int(row["n"]), int(row["edges"]), 4)
        assert found["exact"]
    subprocess.run([sys.executable, ROOT / "docs/records/check.py", path], check=True)


def test_the_page_has_the_values_of_the_tables():
    page, published = (BOOK / "README.md").read_text(), rows("published.csv")
    for d, row in rows("table.csv").items():
        known = published[d]["n"] if d in published else "none"
        assert f"| {d} | [{row['n']}]({d}.json) | {row['edges']} | {known} | `{row['lattice']}` |" in page
