"""Times the program on this machine, idle and beside a busy process.

The names are busy, threads, timed, width, table and classes. Two more run only if named: python,
which needs the package, and older, which needs the program of another commit in the variable UDG_OLDER.
A ratio is the median over pairs of searches that run one after the other.
The status is 1 if something does not hold.
"""

import argparse
import os
import re
import statistics
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from program import ROOT, report, search

SEARCHES = {
    "auto": "--lattice moser --runs 80",
    "sweep": "--lattice moser --strategy sweep --runs 60",
    "anneal": "--lattice moser --strategy anneal --runs 100",
    "wide beam": "--lattice moser --strategy plain --width 2000 --runs 1",
}


def time_ratio(first: str, second: str, pairs: int) -> float:
    return statistics.median(search(first).seconds / search(second).seconds for _ in range(pairs))


def busy(pairs: int) -> list[bool]:
    with subprocess.Popen([sys.executable, "-c", "while True: pass"]) as neighbour:
        try:
            gains = {
                name: time_ratio(f"{SEARCHES[name]} --threads 1", SEARCHES[name], pairs) for name in ("auto", "sweep")
            }
        finally:
            neighbour.kill()
    return [
        report(f"{name}, busy: all threads against one", gain, gain >= 0.95, "0.95") for name, gain in gains.items()
    ]


def threads(pairs: int) -> list[bool]:
    held = []
    alone = f"{SEARCHES['anneal']} --threads 1"
    with ThreadPoolExecutor(2) as pool:
        ceiling = statistics.median(
            search(alone).seconds * sum(1 / each.seconds for each in pool.map(search, [alone] * 2))
            for _ in range(pairs)
        )
    print(f"two separate processes do {ceiling:.2f} times the work of one")
    for name in SEARCHES:
        gain = time_ratio(f"{SEARCHES[name]} --threads 1", f"{SEARCHES[name]} --threads 2", pairs)
        held.append(report(f"{name}, idle: two threads against one", gain, gain >= 1.7, "1.7"))
    return held


def timed(pairs: int) -> list[bool]:
    """With the batch that two threads get under a budget in time. The runs are equal, as later ones do other work."""
    held = []
    for name in ("sweep", "auto"):
        words = f"--lattice moser --strategy {name} --runs 70 --batch 32"
        with ThreadPoolExecutor(2) as pool:
            share = statistics.median(
                search(f"{words} --threads 2").speed
                / sum(each.speed for each in pool.map(search, [f"{words} --threads 1"] * 2))
                for _ in range(pairs)
            )
        held.append(report(f"{name}: two threads against two processes", share, share >= 0.9, "0.9"))
    return held


def width(pairs: int) -> list[bool]:
    beam = "--lattice moser --strategy plain -n 50 --runs 1 --width"
    cost = time_ratio(f"{beam} 10000", f"{beam} 1000", pairs)
    return [report("the time of width 10,000 against 1000", cost, cost <= 12, "12 at most")]


def table(repeats: int) -> list[bool]:
    """The time to the paper's table depends much on the seed, so this takes more of them."""
    pairs = [
        [search(f"{lattice} --until published --seed {seed}") for lattice in ("", "--lattice moser")]
        for seed in range(1, 6 * repeats + 2)
    ]
    alone = [statistics.median(each.seconds for each in side) for side in zip(*pairs, strict=True)]
    chosen, named = (statistics.median(each.whole_seconds for each in side) for side in zip(*pairs, strict=True))
    print(f"the searches alone take {alone[0]:.3f} s with no lattice named, and {alone[1]:.3f} s on moser")
    what = f"the paper's table: {chosen:.3f} s against {named:.3f} s on moser"
    return [report(what, chosen / named, chosen <= 2 * named, "2 at most")]


def older(pairs: int) -> list[bool]:
    """Within 3% counts as equal, as one program differs from itself by that much."""
    others = {
        "plain": "--lattice moser --strategy plain --runs 10",
        "paper": "--lattice moser --strategy paper --runs 20 --visitation-bits 24",
        "shells": "--lattice eisenstein:91+4 --at 5000 --runs 4",
        "large shells": "--lattice eisenstein:1729 --at 100000 --runs 2",
    }
    held = []
    for name, words in (SEARCHES | others).items():
        gain = statistics.median(
            search(words).speed / search(words, os.environ["UDG_OLDER"]).speed for _ in range(pairs)
        )
        held.append(
            report(f"{name}: its speed against the older program's", gain, gain >= 0.97, "1, less 3% for noise")
        )
    return held


def classes(seeds: int) -> list[bool]:
    source = (ROOT / "include/udg/records/published.hpp").read_text()
    published = [int(count) for count in re.findall(r"\d+", source.split("classes{")[1].split("}")[0])]
    results = [search(f"--lattice moser --time 5 --seed {seed}") for seed in range(1, seeds + 1)]
    print("classes in 5 s:", *(sum(result.classes.values()) for result in results))
    share = statistics.mean(
        not result.short_of_published and all(result.classes[n] >= count for n, count in enumerate(published, 1))
        for result in results
    )
    return [report("seeds with no fewer classes than the paper at any n, in 5 s", share, share >= 0.8, "0.8")]


def python(pairs: int) -> list[bool]:
    script = "import udg; print(udg.search(lattice='moser', runs=200, progress=False).seconds)"
    speed = statistics.median(
        search("--lattice moser --runs 200 --max-classes 1").seconds
        / float(subprocess.check_output([sys.executable, "-c", script]))
        for _ in range(pairs)
    )
    return [report("auto from Python against the program", speed, speed >= 0.9, "0.9")]


def main() -> int:
    known: dict[str, Callable[[int], list[bool]]] = {
        f.__name__: f for f in (busy, threads, timed, width, table, classes, python, older)
    }
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", default=["busy", "threads", "timed", "width", "table", "classes"])
    parser.add_argument("--repeats", type=int, default=5, help="pairs of searches, or seeds")
    options = parser.parse_args()
    if unknown := set(options.names) - set(known):
        parser.error(f"unknown names: {', '.join(unknown)}")
    held = [each for name in options.names for each in known[name](options.repeats)]
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main())
