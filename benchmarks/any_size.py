"""Times the program against the counts that our own trial searches reached.

The names are small, 65536, million, large, table, cyclotomic and questions.
Each line gives the least share of a target, the longest time and the highest peak memory, beside
what must hold on two cores. The status is 1 if something does not.
"""

import argparse
import csv
import math
import os
import random
import shlex
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path

from program import ROOT, UDG


@dataclass(frozen=True)
class Goal:
    commands: list[str]
    seconds: float
    share: float
    mebibytes: float = math.inf
    stops_early: bool = False
    counts: dict[int, int] = field(default_factory=lambda: TARGETS)


@dataclass(frozen=True)
class Outcome:
    share: float
    n: int
    seconds: float
    mebibytes: float


def read_counts(path: Path) -> dict[int, int]:
    with path.open() as table:
        return {int(row["n"]): int(row["edges"]) for row in csv.DictReader(table)}


TARGETS: dict[int, int] = read_counts(ROOT / "benchmarks/targets.csv")
LARGE = read_counts(ROOT / "benchmarks/large_targets.csv")
# Two of them are at a popular distance. At distance 1, cyclotomic:5 allows no more than 5 n edges.
CYCLOTOMIC = {
    f"--lattice {shlex.quote(str(ROOT / 'benchmarks/zeta5.json'))}": {50: 141, 200: 801, 1000: 5814},
    f"--lattice {shlex.quote(str(ROOT / 'benchmarks/zeta7.json'))}": {50: 134, 200: 823},
    "--lattice cyclotomic:9": {64: 240},
    "--lattice cyclotomic:15": {50: 173, 81: 327, 200: 960},
}
QUESTIONS = {
    "--triangle-free": {50: 160, 200: 942, 1000: 6879},
    "--min-distance 0.2": {100: 439, 300: 1585, 1000: 5821},
    "--lattice moser --distances 1,sqrt(3)": {50: 306, 200: 1812},
    "--lattice cyclotomic:5 --distances 1,(1+sqrt(5))/2": {50: 252, 200: 1288},
}


def to_counts(cases: dict[str, dict[int, int]], seconds: float) -> list[Goal]:
    return [
        Goal([f"{words} --at {n} --time {seconds}" for n in counts], seconds, 1, stops_early=True, counts=counts)
        for words, counts in cases.items()
    ]


def goals(seed: int) -> dict[str, list[Goal]]:
    # One size from each stretch of 6%, so that every seed tries others.
    chance = random.Random(seed)
    sizes = sorted({round(10_000 ** (1 - (step + chance.random()) / 160)) for step in range(160)})
    return {
        "small": [Goal([f"--at {n}" for n in sizes], 10, 0.999, stops_early=True)],
        "65536": [Goal(["--at 65536"], 10, 0.9999)],
        "million": [Goal(["--at 1000000 --time 60"], 60, 0.9999, 2048, counts=LARGE)],
        "large": [Goal([f"--at {n} --time 20" for n in LARGE], 20, 0.999, 2048, counts=LARGE)],
        "table": [Goal(["-n 10000 --time 300 --compact"], 300, 0.995, 600)],
        "cyclotomic": to_counts(CYCLOTOMIC, 5),
        "questions": to_counts(QUESTIONS, 10),
    }


def search(words: list[str], out: Path, counts: dict[int, int]) -> Outcome:
    start = time.monotonic()
    line = ["udg", "search", *words, "--quiet", "--out", out.name]
    process = subprocess.Popen(line, executable=UDG, cwd=out.parent, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.monotonic() - start
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        sys.exit(f"{' '.join(line)} failed")
    share, n = min((edges / counts[n] if n > 1 else 1, n) for n, edges in read_counts(out / "table.csv").items())
    return Outcome(share, n, seconds, usage.ru_maxrss / 1024)


def measure(name: str, goal: Goal, seed: int, directory: Path) -> bool:
    words = ["--seed", str(seed)]
    if goal.stops_early:
        rows = "".join(f"{n},{math.ceil(goal.share * edges)}\n" for n, edges in goal.counts.items())
        (directory / "goal.csv").write_text("n,edges\n" + rows)
        words += ["--until", "goal.csv"]
    outcomes = [
        search(shlex.split(line) + words, directory / f"{name}-{len(list(directory.iterdir()))}", goal.counts)
        for line in goal.commands
    ]
    worst = min(outcomes, key=lambda outcome: outcome.share)
    slowest = max(outcomes, key=lambda outcome: outcome.seconds)
    mebibytes = max(outcome.mebibytes for outcome in outcomes)
    holds = worst.share >= goal.share and slowest.seconds <= 1.1 * goal.seconds + 2 and mebibytes <= goal.mebibytes
    print(
        f"{name:10} seed {seed}: {worst.share:.3%} at n = {worst.n} (must: {goal.share:.2%}),",
        f"{slowest.seconds:.1f} s (of {goal.seconds}), {mebibytes:.0f} MiB (of {goal.mebibytes}):",
        "holds" if holds else "MISSED",
        flush=True,
    )
    return holds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", default=list(goals(1)))
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--out", type=Path, help="keep the searches in this new directory")
    options = parser.parse_args()
    if unknown := set(options.names) - set(goals(1)):
        parser.error(f"unknown names: {', '.join(unknown)}")
    with tempfile.TemporaryDirectory() as scratch:
        directory: Path = options.out or Path(scratch) / "searches"
        directory.mkdir(parents=True)
        seeds = range(1, options.seeds + 1)
        held = [
            measure(name, goal, seed, directory)
            for name in options.names
            for seed in seeds
            for goal in goals(seed)[name]
        ]
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main())
