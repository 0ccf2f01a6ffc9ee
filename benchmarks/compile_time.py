"""Compares the time that builds and searches take here with that at another commit.

The names are checkout, programs and strategies. The status is 1 if a strategy writes other records, or is more
than 5% slower.
"""

import argparse
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from program import ROOT, report, search

PROJECT = """cmake_minimum_required(VERSION 3.25)
project(user LANGUAGES CXX)
add_subdirectory(.. udg)
add_executable(readme readme.cpp)
target_link_libraries(readme PRIVATE udg::compiled)
add_executable(reader reader.cpp)
target_link_libraries(reader PRIVATE udg::compiled udg::io)
add_executable(job job.cpp)
target_link_libraries(job PRIVATE udg::compiled udg::run)
"""
SEARCHES = {
    "plain": "--lattice moser -n 60 --width 1000 --runs 3",
    "paper": "--lattice moser -n 30 --runs 600",
    "sweep": "--lattice moser --runs 150",
    "anneal": "--lattice sqrt2 -n 300 --runs 20",
    "auto": "-n 150 --runs 100",
    "climb": "--lattice moser -n 20 --runs 100",
}


def seconds(folder: Path, command: str) -> tuple[float, float]:
    """Of the processor, and by the clock."""
    start = time.monotonic()
    process = subprocess.Popen(f"({command}) >log 2>&1", shell=True, cwd=folder)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit((folder / "log").read_text())
    return usage.ru_utime + usage.ru_stime, time.monotonic() - start


def compare(what: str, before: float, now: float, most: float) -> bool:
    return report(f"{what}: {now:.2f} s against {before:.2f} s", now / before, now <= most * before, f"{most} at most")


def medians(measures: list[Callable[[], float]], repeats: int) -> list[float]:
    """They take turns, so that all meet the same noise."""
    rounds = [[measure() for measure in measures] for _ in range(repeats)]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def checkout(old: Path, new: Path, repeats: int) -> list[bool]:
    def from_nothing(source: Path) -> Callable[[], float]:
        return lambda: seconds(source, "rm -rf build && ./run --version")[1]

    before, now = medians([from_nothing(old), from_nothing(new)], repeats)
    print(f"the first ./run, by the clock: {now:.0f} s against {before:.0f} s")
    return []


def programs(old: Path, new: Path, repeats: int) -> list[bool]:
    """The seconds of the processor that a user's program takes to build, after an edit."""
    sources = {
        "readme": re.findall(r"```cpp\n(.*?)```", (ROOT / "README.md").read_text(), re.DOTALL)[0],
        "reader": (ROOT / "examples/consumer/count_edges.cpp").read_text(),
        "job": (ROOT / "examples/11_whole_job.cpp").read_text(),
    }
    for user in (old / "user", new / "user"):
        user.mkdir()
        (user / "CMakeLists.txt").write_text(PROJECT)
        for name, text in sources.items():
            (user / f"{name}.cpp").write_text(text)
        seconds(user, "cmake -S . -B build -G Ninja -DCMAKE_BUILD_TYPE=Release -DUDG_BACKEND=OPENMP && ninja -C build")

    def after_an_edit(source: Path, name: str) -> Callable[[], float]:
        return lambda: seconds(source / "user", f"touch {name}.cpp && ninja -C build {name}")[0]

    for name in sources:
        before, now = medians([after_an_edit(old, name), after_an_edit(new, name)], repeats)
        print(f"{name}, after an edit: {now:.1f} s against {before:.1f} s")
    return []


def strategies(old: Path, new: Path, repeats: int) -> list[bool]:
    """On one thread. The work is equal if the records are."""
    for each in (old, new):
        seconds(each, "./run --version")
    held = []
    for name, words in SEARCHES.items():
        line = f"{words} --strategy {name} --threads 1"
        pairs = [[search(line, str(each / "build/udg")) for each in (old, new)] for _ in range(3 * repeats)]
        before, now = (min(result.seconds for result in results) for results in zip(*pairs, strict=True))
        is_same = pairs[0][0].records == pairs[0][1].records
        held.append(
            compare(f"{name}, with {'the same' if is_same else 'OTHER'} records", before, now, 1.05) and is_same
        )
    return held


def main() -> int:
    known = {f.__name__: f for f in (checkout, programs, strategies)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", default=list(known))
    parser.add_argument("--against", default="bd4f412", help="the other commit")
    parser.add_argument("--repeats", type=int, default=3, help="of each measurement")
    options = parser.parse_args()
    if unknown := set(options.names) - set(known):
        parser.error(f"unknown names: {', '.join(unknown)}")
    with tempfile.TemporaryDirectory() as scratch:
        old, new = Path(scratch, "old"), Path(scratch, "new")
        subprocess.run(["git", "clone", "-q", "--no-checkout", ROOT, old], check=True)
        subprocess.run(["git", "-C", old, "checkout", "-q", options.against], check=True)
        shutil.copytree(ROOT, new, ignore=shutil.ignore_patterns(".git", "build", "build-*", "results"))
        held = [each for name in options.names for each in known[name](old, new, options.repeats)]
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main())
