"""Times udg prove on one thread and on two, and beside a plain trial. The status is 1 if something does not hold."""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from program import UDG, report


def seconds(*words: object) -> float:
    start = time.monotonic()
    subprocess.run(list(map(str, words)), stdout=subprocess.DEVNULL, check=True)
    return time.monotonic() - start


def prove(n: int, threads: int) -> tuple[float, list[int]]:
    """Its seconds, and the most edges by size from 1."""
    with tempfile.TemporaryDirectory() as out:
        took = seconds(UDG, "prove", "--lattice", "moser", "-n", n, "--threads", threads, "--quiet", "--out", out)
        return took, [size["edges"] for size in json.loads(Path(out, "proof.json").read_text())["sizes"]]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("-n", type=int, default=24)
    parser.add_argument("--repeats", type=int, default=7)
    parser.add_argument("--trial", help="C++ source of a program that, given N and E, looks for such graphs on moser")
    options = parser.parse_args()
    pairs = [(prove(options.n, 1), prove(options.n, 2)) for _ in range(options.repeats)]
    one, two = (statistics.median(took for took, _ in runs) for runs in zip(*pairs, strict=True))
    held = [report(f"two threads against one: {two:.2f} s and {one:.2f} s", one / two, one >= 1.85 * two, "1.85")]
    if options.trial is None:
        print("skipped: the plain trial, as --trial names none")
        return 0 if all(held) else 1
    with tempfile.TemporaryDirectory() as scratch:
        trial = Path(scratch, "trial")
        seconds("g++", "-std=c++20", "-O3", options.trial, "-o", trial)
        # Its table takes a while to clear, which is counted once, and not for each size.
        clearing = seconds(trial, 2, 2)
        plain = clearing + sum(seconds(trial, n, edges + 1) - clearing for n, edges in enumerate(pairs[0][0][1][2:], 3))
    held.append(report(f"one thread against the trial's {plain:.1f} s", plain / one, plain >= 4 * one, "4 at least"))
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main())
