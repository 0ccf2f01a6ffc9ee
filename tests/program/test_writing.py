"""Files are replaced whole, by one writer at a time, and read back whatever their size."""

import os
import stat
import subprocess
from pathlib import Path

import pytest
from conftest import ROOT, UDG, counts, json_lines, udg, wait_for

BOOK = ROOT / "docs/records"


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
