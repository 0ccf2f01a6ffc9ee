import json
import shutil
import signal
import xml.etree.ElementTree as ElementTree
from pathlib import Path

import numpy as np
import pytest
from conftest import best, counts, json_lines, records, settings, start, udg, wait_for


@pytest.fixture(scope="module")
def large_run(tmp_path_factory):
    directory = tmp_path_factory.mktemp("large") / "run"
    udg("search", "--at", "65536", "--runs", 2, "--compact", "--out", directory)
    return directory


@pytest.mark.parametrize(
    ("n", "edges", "lattice"),
    [
        (241, 1392, "zeta24"),
        (1000, 7748, "eisenstein:7+4+9"),
        (2000, 17860, "eisenstein:91"),
        (3000, 28806, "eisenstein:91+4"),
        (5000, 55211, "zeta12:13"),
        (100000, 2146826, "cm:11025-96"),
    ],
)
def test_the_search_finds_the_lattice_that_leads(n, edges, lattice):
    Path("goal.csv").write_text(f"n,edges\n{n},{edges}\n7,99\n")
    udg("search", "--at", n, "--until", "goal.csv", "--runs", 60, "--out", "run")
    assert [(record["n"], record["lattice"]) for record in records("run")] == [(n, lattice)]
    assert [row["lattice"] for row in settings("run")["tried"] if row["wins"]] == [lattice]
    assert len(settings("run")["tried"]) == 1 or "lattices were tried, and 1 won" in Path("run/report.html").read_text()


def test_only_the_sizes_asked_for_are_written_and_resumed():
    words = ["search", "--lattice", "eisenstein:91", "--lattice", "sqrt2", "--race", "--batch", 4]
    udg(*words, "--at", "1502, 20,1500-1502", "--runs", 6, "--out", "whole")
    assert list(best("whole")) == [20, 1500, 1501, 1502]
    udg(*words, "--at", "20,1500-1502", "--runs", 3, "--out", "parts")
    assert '"at"' in udg("search", "--resume", "--at", "21,1502", "--out", "parts", status=2).errors
    udg("search", "--resume", "--runs", 6, "--out", "parts")
    assert records("parts") == records("whole")


def test_a_killed_search_at_a_large_size_resumes():
    process = start("search", "--at", 30000, "--compact", "--time", 200, "--out", "run")
    wait_for(Path("run/compact.jsonl"))
    process.send_signal(signal.SIGKILL)
    process.communicate()
    [(_, before)] = counts("run")
    udg("search", "--resume", "--time", 0.2, "--out", "run")
    assert counts("run")[0][1] >= before
    assert not Path("run/records.jsonl").exists()


def test_every_subcommand_reads_a_compact_certificate(large_run):
    [(n, edges)] = counts(large_run)
    assert (large_run / "compact.jsonl").stat().st_size < 10_000
    udg("export", large_run, "--out", "points.npy")
    points = {tuple(p) for p in np.load("points.npy").tolist()}
    steps = [(a, b) for a in range(-50, 51) for b in range(-50, 51) if a * a + a * b + b * b == 1729]
    assert len(points) == n
    assert sum((x + a, y + b) in points for x, y in points for a, b in steps) == 2 * edges

    plain = udg("merge", large_run).stdout
    assert udg("export", "--compact", input=plain).stdout == (large_run / "compact.jsonl").read_bytes()
    udg("merge", large_run, "--book", "book")
    assert "--at 65536" in json.loads(Path("book/eisenstein_1729.jsonl").read_text())["command"]
    assert json.loads(udg("analyze", large_run, "--json", "--budget", 1000).text)["edges"] == edges
    assert counts(input=udg("embed", large_run, "--lattice", "eisenstein:1729").stdout) == [(n, edges)]
    udg("search", "--start", large_run, "--at", n, "--runs", 1, "--out", "again")
    assert best("again")[n] >= edges


def test_pictures_of_a_large_graph_stay_small(large_run):
    picture = udg("draw", large_run).stdout
    paths = [element.get("d") for element in ElementTree.fromstring(picture).iter() if element.get("d")]
    assert len(picture) < 1_000_000
    assert 48 < paths[-1].count("L") < 96
    assert udg("draw", large_run, "-f", "tikz").text.count("\n") < 3000
    shutil.copytree(large_run, "run")
    udg("report", "run")
    page = Path("run/report.html").read_text()
    assert len(page) < 1_000_000
    assert '"n":65536' in page


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_a_blank_line_does_not_end_the_skipping_of_other_sizes(small_run, ending):
    first, second, *_, last = (small_run / "records.jsonl").read_text().splitlines()
    unreadable = second.replace('"edges":', '"edges":?')
    Path("table.jsonl").write_bytes(ending.join([first, "", unreadable, " ", last, "", ""]).encode())
    assert counts("table.jsonl", "-n", 20) == counts(small_run, "-n", 20)
    assert "line 3" in udg("verify", "table.jsonl", status=2).errors


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_taking_one_size_skips_only_whole_records_of_others(small_run, ending):
    lines = (small_run / "records.jsonl").read_text().splitlines()
    Path("table.jsonl").write_bytes(ending.join(lines).encode())
    for n in (1, 6, 20):
        assert counts("table.jsonl", "-n", n) == [pair for pair in counts(small_run) if pair[0] == n]
    assert "no graph has the size" in udg("verify", "table.jsonl", "-n", 21, status=2).errors
    lines[-1] = lines[-1].replace('"edges":', '"edges":1')
    Path("table.jsonl").write_bytes(ending.join(lines).encode())
    assert f"line {len(lines)}:" in udg("verify", "table.jsonl", "-n", 20, status=1).errors
    Path("table.jsonl").write_text(lines[0] + lines[1])
    assert counts("table.jsonl", "-n", 2) == [(2, 1)]


@pytest.mark.parametrize(
    ("kind", "n", "name"),
    [
        ("--legs 1", 60, "moser"),
        ("--degree 4", 300, "sqrt2"),
        ("--degree 8 --largest-root 3", 241, "zeta24"),
        ("--legs 2", 1000, "eisenstein:7+4+9"),
        ("--degree 2", 2000, "eisenstein:91"),
        ("--legs 1", 3000, "eisenstein:91+4"),
        ("--degree 4", 5000, "zeta12:13"),
        ("--degree 2", 65536, "eisenstein:1729"),
        ("--degree 2", 200000, "eisenstein:12103"),
        ("--degree 2 --largest-root 3", 1000000, "eisenstein:53599"),
    ],
)
def test_scout_rediscovers_the_leaders(kind, n, name):
    found = json_lines(udg("scout", *kind.split(), "-n", n, "--top", 0, "--list", 4, "--json").text)
    assert [line.get("known_as") for line in found].count(name) == 1


def test_scout_lists_a_lattice_once():
    found = json_lines(udg("scout", "--legs", 1, "--degree", 4, "-n", 100, "--top", 0, "--json").text)
    names = [line["known_as"] for line in found if "known_as" in line]
    assert {"moser", "sqrt2"} <= set(names)
    assert len(names) == len(set(names))
