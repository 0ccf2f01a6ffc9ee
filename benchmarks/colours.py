"""Times `udg colour` on one thread, until it has the sizes that a plain trial once reached.

With --trial, it times that program too, which must take three times as long as a geometric mean. A program that has
not reached a size within --time counts as taking just that long. Then it compares two threads with one.
The status is 1 if something does not hold.
"""

import argparse
import csv
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import geometric_mean

from program import ROOT, UDG, report


def processor_seconds(process: subprocess.Popen[bytes]) -> float:
    usage = os.wait4(process.pid, 0)[2]
    return usage.ru_utime + usage.ru_stime


def colour(lattice: str, *words: object) -> tuple[float, str]:
    """Returns the processor's seconds, and why the search stopped."""
    with tempfile.TemporaryDirectory() as out:
        line = [UDG, "colour", "--lattice", lattice, "--chromatic", 4, "--quiet", "--out", out, *words]
        seconds = processor_seconds(subprocess.Popen(list(map(str, line)), stdout=subprocess.DEVNULL))
        return seconds, json.loads(Path(out, "colour.json").read_text())["stop_reason"]


def own_seconds(lattice: str, size: int, seed: int, budget: float) -> float:
    seconds, reason = colour(lattice, "--until", size, "--time", budget, "--seed", seed, "--threads", 1)
    return min(seconds, budget) if reason == "until" else budget


def trial_seconds(program: str, lattice: str, size: int, seed: int, budget: float) -> float:
    """The trial reads the unit vectors, and prints each new size, as "first 122" or as "103(2)"."""
    units = json.loads(subprocess.check_output([UDG, "lattice", lattice, "--json"]))["units"]
    process = subprocess.Popen([program, "3", str(budget), str(seed)], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    assert process.stdin and process.stdout
    process.stdin.write("".join(" ".join(map(str, unit)) + "\n" for unit in units).encode())
    process.stdin.close()
    while printed := os.read(process.stdout.fileno(), 4096).decode():
        if any(int(first or later) <= size for first, later in re.findall(r"first (\d+)|(\d+)\(", printed)):
            os.kill(process.pid, 9)
    return min(processor_seconds(process), budget)


def targets() -> dict[str, int]:
    with open(ROOT / "benchmarks/colour_targets.csv") as table:
        return {row["lattice"]: int(row["n"]) for row in csv.DictReader(table)}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trial", help="the compiled plain trial")
    parser.add_argument("--time", type=float, default=45, help="seconds for each program on each lattice")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    ratios = []
    for lattice, size in targets().items():
        own = own_seconds(lattice, size, options.seed, options.time)
        line = f"{lattice:20} to {size:3} points: {own:5.1f} s"
        if options.trial:
            other = trial_seconds(options.trial, lattice, size, options.seed, options.time)
            ratios.append(other / own)
            line += f", the trial {other:5.1f} s"
        print(line, flush=True)
    holds = True
    if ratios:
        holds = report("times as soon as the trial", geometric_mean(ratios), geometric_mean(ratios) >= 3, "3")
    return 0 if two_threads_scale() and holds else 1


def two_threads_scale() -> bool:
    """With --runs, both do the very same work."""
    seconds = []
    for threads in (1, 2):
        start = time.monotonic()
        colour(next(reversed(targets())), "--runs", 400, "--threads", threads)
        seconds.append(time.monotonic() - start)
    return report("two threads against one", seconds[0] / seconds[1], seconds[0] >= 1.8 * seconds[1], "1.8")


if __name__ == "__main__":
    sys.exit(main())
