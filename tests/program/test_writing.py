"""Files are replaced whole, by one writer at a time, and read back whatever their size."""

import os
import random
import stat
import subprocess
from pathlib import Path

import pytest
from conftest import BOOK, UDG, counts, json_lines, measures_memory, start, udg, wait_for
from reading import INPUTS


def piped_export(*words):
    return subprocess.Popen([UDG, "export", "-", "-f", "jsonl", *words], stdin=subprocess.PIPE)


def test_two_writers_keep_to_their_own_drafts():
    lines = [udg("export", BOOK, "-n", n, "-f", "jsonl").stdout for n in (50, 9)]
    writers = []
    for number in (1, 2):
        writers.append(piped_export("--out", "both.jsonl"))
        wait_for(Path(f".both.jsonl.{number}.part"))
    for writer, line, status in zip(writers, lines, (0, 2), strict=True):
        writer.communicate(line)
        assert writer.returncode == status
        assert Path("both.jsonl").read_bytes() == lines[0]
    assert os.listdir() == ["both.jsonl"]


def test_the_draft_of_a_killed_writer_is_cleared_away():
    with piped_export("--out", "out.jsonl") as killed:
        wait_for(Path(".out.jsonl.1.part"))
        killed.kill()
    udg("export", BOOK, "-n", 9, "--out", "out.jsonl")
    assert os.listdir() == ["out.jsonl"]


@pytest.mark.parametrize("ending", ["csv", "npz"])
def test_force_keeps_the_mode_and_writes_through_a_link(ending):
    target = Path("elsewhere/private")
    target.parent.mkdir()
    target.write_text("old")
    target.chmod(0o640)
    Path(f"link.{ending}").symlink_to(target)
    udg("export", BOOK, "-n", 9, "--out", f"link.{ending}", "--force")
    assert Path(f"link.{ending}").is_symlink()
    assert stat.S_IMODE(target.stat().st_mode) == 0o640
    assert counts(target) == [(9, 18)]


def test_records_are_read_in_pieces_and_keep_their_lines():
    line = udg("export", BOOK, "-n", 900, "-f", "jsonl").stdout
    copies = (3 << 20) // len(line)
    Path("long.jsonl").write_bytes(line * copies + line.replace(b'"edges":', b'"edges":1'))
    result = udg("verify", "long.jsonl", status=1)
    assert f"line {copies + 1}: wrong edge count" in result.errors
    assert f"{copies} of {copies + 1} graphs passed" in result.errors


def test_the_largest_table_is_read_back():
    udg("export", BOOK, "-n", 2_000_000, "--out", "largest.csv")
    [line] = json_lines(udg("verify", "--json", BOOK, "-n", 2_000_000).text)
    assert counts("largest.csv", "--lattice", line["lattice"]) == [(2_000_000, line["edges"])]


@pytest.mark.parametrize(
    "words",
    [
        "report {} --out t.tex",
        "report {} --out t.txt",
        "report {} --out t.pdf",
        "export {} --format csv --out t.svg",
        "export {} --format sparse6 --out t.G6",
        "export {} --format jsonl --out t.jsonl.gz",
        "export {} --compact --format jsonl --out t.npz",
        "lattice moser --out t.csv",
    ],
)
def test_an_extension_that_would_mislead_is_refused(words, small_run):
    result = udg(*words.format(small_run).split(), status=2)
    assert words[words.rindex(".") :].lower() in result.errors.lower()
    assert os.listdir() == []


@pytest.mark.parametrize(
    ("words", "start"),
    [
        ("report {} --out t.HTM", "<!"),
        ("report {} --out t", "<!"),
        ("report {} --out t.svg", "<svg"),
        ("export {} --format dimacs --out t.txt", "p edge 20 "),
        ("export {} --format cnf --colours 3 --out t.dimacs", "c Can 3 "),
        ("export {} --format certificate --out t.json", "{"),
        ("export {} --format graphml --out t.xml", "<?xml"),
    ],
)
def test_an_extension_that_fits_is_obeyed(words, start, small_run):
    udg(*words.format(small_run).split())
    assert Path(words.split()[-1]).read_text().startswith(start)


@measures_memory
def test_a_colouring_problem_is_never_whole_in_memory():
    def peak(colours):
        words = [UDG, "export", BOOK, "-n", "1000", "--colours", str(colours), "--out", f"{colours}.cnf"]
        _, status, usage = os.wait4(os.posix_spawn(UDG, words, os.environ), 0)
        assert status == 0
        return usage.ru_maxrss * 1024

    assert peak(250) - peak(2) < Path("250.cnf").stat().st_size / 2


def test_an_extension_is_obeyed_or_refused():
    assert ".tex" in udg("draw", INPUTS / "triangle.csv", "-f", "svg", "--out", "a.tex", status=2).errors
    assert ".csv" in udg("embed", INPUTS / "triangle.csv", "--out", "a.csv", status=2).errors
    assert ".csv" in udg("search", "--lattice", "moser", "-n", 4, "--database", "a.csv", status=2).errors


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
