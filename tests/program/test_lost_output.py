"""A search's files do not depend on what becomes of its standard output and error."""

import contextlib
import fcntl
import os
import pty
import re
import signal
import struct
import subprocess
import termios
from pathlib import Path

import pytest
from conftest import UDG, best, counts, settings, udg, wait_for

SEARCH = [UDG, "search", "--lattice", "moser", "-n", "30", "--out", "run"]


def check_whole(reason):
    assert settings("run")["stopped_by"] == reason
    assert dict(counts("run")) == best("run")
    assert Path("run/report.html").exists()


def full_pipe():
    reader, writer = os.pipe()
    os.set_blocking(writer, False)
    with contextlib.suppress(BlockingIOError):
        while True:
            os.write(writer, b"x")
    os.set_blocking(writer, True)
    return reader, writer


def test_a_closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    words = ["--runs", "5", "--strategy", "sweep", "--database", "all.npz"]
    subprocess.run([*SEARCH, *words], stdout=writer, stderr=writer, timeout=200, check=False)
    check_whole("runs")
    assert len(counts("all.npz", "-n", 30)) > 1


def test_a_full_device():
    with open("/dev/full", "w") as full:
        result = subprocess.run([*SEARCH, "--runs", "5"], stdout=full, stderr=subprocess.PIPE, timeout=200, check=False)
    assert result.returncode == 2
    assert b"Results are in run" in result.stderr
    assert b"cannot write to standard output" in result.stderr
    check_whole("runs")


def test_a_pipe_that_nobody_reads():
    # Long enough for a line of progress, which must not wait either.
    reader, writer = full_pipe()
    with subprocess.Popen([*SEARCH, "--time", "5.5", "--threads", "1"], stdout=writer, stderr=writer) as process:
        try:
            wait_for(Path("run/report.html"))
            assert process.poll() is None
        finally:
            os.close(reader)
    check_whole("time")


def test_ctrl_c_through_a_pipe():
    with subprocess.Popen([*SEARCH, "--time", "200"], stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
        wait_for(Path("run/records.jsonl"))
        process.stdout.close()
        process.send_signal(signal.SIGINT)
    check_whole("requested")


@pytest.mark.parametrize("ending", ["Ctrl-C", "hang-up"])
def test_a_terminal(ending):
    process, terminal = pty.fork()
    if process == 0:
        os.execv(UDG, [*SEARCH, "--time", "200"])
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 40, 0, 0))
    shown = b""
    while shown.count(b"\r\x1b[K") < 5:
        shown += os.read(terminal, 4096)
    for line in shown.split(b"\r\x1b[K")[2:-1]:
        assert re.fullmatch(rb"[\d.]+ s, \d+ runs \| published.*", line)
        assert len(line) < 40
    if ending == "Ctrl-C":
        os.write(terminal, b"\x03")
        while b"Results are in run" not in shown:
            shown += os.read(terminal, 4096)
        assert re.search(rb"\r\x1b\[K +n +edges", shown)
        assert os.waitpid(process, 0)[1] == 0
    os.close(terminal)
    if ending == "hang-up":
        os.waitpid(process, 0)
    check_whole("requested")


@pytest.mark.skipif(os.environ.get("UDG_MPI") != "0", reason="this is for a build without MPI")
def test_a_single_task_needs_no_mpi():
    udg(*SEARCH[1:], "--runs", 1, env={**os.environ, "PMI_RANK": "0", "PMI_SIZE": "1"})
    check_whole("runs")
    assert "without MPI" in udg("search", env={**os.environ, "PMI_RANK": "0", "PMI_SIZE": "2"}, status=2).errors
