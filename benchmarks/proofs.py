"""Times udg prove on one thread and on two, and beside a plain trial.

With --against, it compares one thread with the program of another commit instead, which must take twice as long.
The status is 1 if something does not hold.
"""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from program import ROOT, UDG, report


def seconds(*words: object) -> float:
    start = time.monotonic()
    subprocess.run(list(map(str, words)), stdout=subprocess.DEVNULL, check=True)
    return time.monotonic() - start


def prove(n: int, threads: int, program: object = UDG) -> tuple[float, list[int]]:
    """Returns the seconds that the proof took, and the most edges for each size from 1."""
    with tempfile.TemporaryDirectory() as out:
        took = seconds(program, "prove", "--lattice", "moser", "-n", n, "--threads", threads, "--quiet", "--out", out)
        return took, [size["edges"] for size in json.loads(Path(out, "proof.json").read_text())["sizes"]]


def against(commit: str, n: int, repeats: int) -> bool:
    """Builds the program of that commit. The two programs take turns, so that both meet the same noise."""
    with tempfile.TemporaryDirectory() as old:
        subprocess.run(["git", "clone", "-q", "--no-checkout", ROOT, old], check=True)
        subprocess.run(["git", "-C", old, "checkout", "-q", commit], check=True)
        subprocess.run(["./run", "--version"], cwd=old, stdout=subprocess.DEVNULL, check=True)
        pairs = [(prove(n, 1, Path(old, "build/udg")), prove(n, 1)) for _ in range(repeats)]
    before, now = (statistics.median(took for took, _ in runs) for runs in zip(*pairs, strict=True))
    is_same = all(theirs == ours for (_, theirs), (_, ours) in pairs)
    what = f"to n = {n}, with {'the same' if is_same else 'OTHER'} edges: {now:.1f} s against {before:.1f} s"
    return report(what, before / now, is_same and before >= 2 * now, "2 at least")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("-n", type=int, help="the largest size: 24 by default, and 28 with --against")
    parser.add_argument("--against", metavar="COMMIT", help="the other commit, such as bd4f412")
    parser.add_argument("--repeats", type=int, help="of each measurement: 7 by default, and 3 with --against")
    parser.add_argument("--trial", help="C++ source of a program that, given N and E, looks for such graphs on moser")
    options = parser.parse_args()
    if options.against:
        return 0 if against(options.against, options.n or 28, options.repeats or 3) else 1
    n = options.n or 24
    pairs = [(prove(n, 1), prove(n, 2)) for _ in range(options.repeats or 7)]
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
