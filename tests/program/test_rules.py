"""Five rules that hold for every command, each on cases drawn from a seed."""

import json
import math
import random
import signal
import time
from pathlib import Path

import networkx
import numpy
import pytest
from conftest import ROOT, best, counts, json_lines, start, udg, wait_for

BOOK = ROOT / "docs/records"
OUR_NAMES = ["records.jsonl", "compact.jsonl", "classes.jsonl", "moser.jsonl", "table.csv", "run.json", "start.jsonl"]
OUR_NAMES += ["report.html", "checkpoint.bin", "README.md", "graphs.npz", "graphs.npz.spool", "out.svg"]


@pytest.mark.parametrize("seed", range(12))
def test_no_command_touches_a_file_that_it_did_not_write(seed, small_run):
    chance = random.Random(seed)
    certificates = udg("export", BOOK, "-n", 21, "-f", "jsonl").stdout
    Path("start.jsonl").write_bytes(certificates)
    commands = [
        ["search", "-n", 8, "--runs", 1, "--out", "own"],
        ["search", "-n", 8, "--runs", 1, "--out", "own", "--resume", "--compact"],
        ["search", "-n", 8, "--runs", 1, "--out", "own", "--start", "start.jsonl"],
        ["search", "-n", 8, "--runs", 1, "--database", "own/graphs.npz"],
        ["merge", small_run, "--out", "own"],
        ["merge", small_run, "--book", "own"],
        ["export", small_run, "--out", "own/classes.jsonl"],
        ["embed", "start.jsonl", "--out", "own/moser.jsonl"],
        ["draw", small_run, "-n", 7, "--out", "own/out.svg"],
        ["report", small_run, "--out", "own/report.html"],
    ]
    for command in commands:
        Path("own").mkdir()
        theirs = {Path("own", name): chance.choice([certificates, b"mine\n"]) for name in chance.sample(OUR_NAMES, 2)}
        for path, content in theirs.items():
            path.write_bytes(content)
        assert start(*command).wait() in (0, 2), command
        assert {path: path.read_bytes() for path in theirs} == theirs, command
        Path("own").rename(f"own{commands.index(command)}")


LATTICES = ["triangular", "eisenstein:7", "gauss:5", "moser", "sqrt2", "cyclotomic:5", "cyclotomic:7", "zeta24"]


@pytest.mark.parametrize(("seed", "lattice"), list(enumerate(LATTICES)))
def test_what_is_written_is_read_back_or_refused(seed, lattice):
    chance = random.Random(seed)
    n = chance.randrange(8, 40)
    for number, question in enumerate([[], ["--distances", "1,2"], ["--triangle-free"]]):
        if lattice == "zeta24" and "--distances" in question:
            continue  # too many vectors
        run = f"run{number}"
        udg("search", "--lattice", lattice, *question, "--at", n, "--runs", 1, "--max-classes", 1, "--out", run)
        truth = counts(run)
        for form in ["jsonl", "compact", "csv", "csv --plane", "npy", "npy --plane", "npz", "vtx", "graphml"]:
            exported = udg("export", run, "-f", *form.split(), "--out", "out", "--force")
            options = [["--lattice", lattice]] * ("--lattice" in exported.errors)
            options += [question] * ("--distances" in exported.errors)
            assert counts("out", *(word for option in options for word in option)) == truth, form
            for option in options:
                others = [word for other in options if other != option for word in other]
                assert option[0] in udg("verify", "out", *others, status=2).errors, form
            if form in ("npy", "npy --plane"):
                assert len(numpy.load("out")) == n
            if form == "graphml":
                assert networkx.read_graphml("out").number_of_edges() == truth[0][1]


@pytest.mark.parametrize("seed", range(6))
def test_a_count_is_exact_only_without_floats(seed):
    chance = random.Random(seed)
    points = sorted({(chance.randrange(-2, 3), chance.randrange(-2, 3)) for _ in range(15)})
    squares = [(a - c) ** 2 + (b - d) ** 2 for a, b in points for c, d in points if (a, b) < (c, d)]
    numpy.save("whole.npy", numpy.array(points, dtype=numpy.int64))
    # The last point misses its unit distances by less than a double can tell.
    huge = chance.randrange(2**54, 2**58)
    scaled = [(x * huge, y * huge) for x, y in points] + [((points[-1][0] + 1) * huge + 1, points[-1][1] * huge)]
    numpy.savez("whole.npz", points=numpy.array(scaled, dtype=numpy.int64), denominator=huge)
    Path("whole.json").write_text(json.dumps({"points": points}))
    Path("whole.csv").write_text("x,y\n" + "".join(f"{x},{y}\n" for x, y in points))
    for name in ("whole.npy", "whole.npz", "whole.json", "whole.csv"):
        for distances, wanted in (("1", {1}), ("1,sqrt(2)", {1, 2})):
            [line] = json_lines(udg("verify", name, "--json", "--distances", distances).text)
            assert (line["edges"], line["exact"]) == (sum(square in wanted for square in squares), True), name
        words = ("verify", name, "--distances", f"1,{math.sqrt(2):.{chance.randrange(3, 9)}f}")
        assert json_lines(udg(*words, "--json").text)[0]["exact"] == ("exact" in udg(*words).text)
    Path("rounded.csv").write_text("".join(f"{x + 1 / 3},{y}\n" for x, y in points))
    assert not json_lines(udg("verify", "rounded.csv", "--json").text)[0]["exact"]


LONG_SEARCHES = [
    "--triangle-free -n 10000",
    "--min-distance 0.3 -n 10000",
    "--distances 1,sqrt(3) -n 10000",
    "--at 1000 --lattice sqrt2 --triangle-free --batch 16384",
    "--at 10000 --batch 16384",
]


@pytest.mark.parametrize("seed", range(len(LONG_SEARCHES)))
def test_long_loops_end_with_records(seed):
    """Each would take minutes to finish what it begins. benchmarks/budgets.py has the real limits."""
    chance = random.Random(seed)
    words = ["search", *LONG_SEARCHES[seed].split(), "--compact", "--quiet", "--seed", seed]
    with start(*words, "--time", 3600, "--out", "stopped") as stopped:
        wait_for(Path("stopped/run.json"))
        time.sleep(chance.random() / 2)
        stopped.send_signal(signal.SIGTERM)
        assert stopped.wait(40) == 0
    assert counts("stopped")
    if seed % 2 == 0:
        assert start(*words, "--time", chance.random(), "--out", "timed").wait(40) == 0
        assert len(Path("timed/table.csv").read_text().splitlines()) > 1


@pytest.mark.parametrize("seed", [1, 2])
def test_a_table_of_pennies_has_the_values_that_harborth_proved(seed):
    n = random.Random(seed).randrange(200, 300)
    udg("search", "--min-distance", 1, "-n", n, "--runs", 2, "--seed", seed, "--out", "run")
    assert best("run") == {k: math.floor(3 * k - math.sqrt(12 * k - 3)) for k in range(1, n + 1)}
