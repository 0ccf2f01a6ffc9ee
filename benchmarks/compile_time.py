"""Compares the CPU seconds that g++ takes here with those at another commit.

The names are programs and checkout. Each old build runs beside the new one, so that both meet the same noise.
The status is 1 if something does not hold.
"""

import argparse
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from program import ROOT, report

Job = tuple[Path, str]  # a checkout, and a shell command to run in it

COMPILE = "g++ -std=c++20 -O3 -fopenmp -Iinclude"
OWN_POLICIES = """
struct heavy_penalty {
  UDG_KERNEL std::int32_t operator()(std::int32_t edges, std::int32_t visits) const { return edges - 2 * visits; }
};

int main() {
  using lattice = udg::moser_lattice;
  udg::beam_search<lattice, udg::operations<straight_on, udg::triangle>, udg::incremental_canonizer<lattice>,
                   heavy_penalty> search{{.width = 20, .max_vertices = 19}};
  fmt::print("{} edges\\n", search.run(1).edges(19));
}
"""


def cpu_seconds(job: Job) -> float:
    process = subprocess.Popen(f"({job[1]}) >log 2>&1", shell=True, cwd=job[0])
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit((job[0] / "log").read_text())
    return usage.ru_utime + usage.ru_stime


def compare(what: str, old: Job, new: Job, most: float, repeats: int = 1) -> bool:
    with ThreadPoolExecutor(2) as pool:
        pairs = [list(pool.map(cpu_seconds, [old, new])) for _ in range(repeats)]
    before, now = (statistics.median(times) for times in zip(*pairs, strict=True))
    return report(f"{what}: {now:.1f} s against {before:.1f} s", now / before, now <= most * before, f"{most} at most")


def programs(old: Path, new: Path, repeats: int) -> list[bool]:
    operation = (ROOT / "examples/3_custom_operation.cpp").read_text().split("int main")[0]
    sources = {
        "first.cpp": re.findall(r"```cpp\n(.*?)```", (ROOT / "README.md").read_text(), re.DOTALL)[0],
        "own.cpp": "#include <udg/udg.hpp>\n" + operation + OWN_POLICIES,
    }
    for name, text in sources.items():
        (old / name).write_text(text)
        (new / name).write_text(text)
    library = "cmake -S . -B lib -DUDG_BUILD_PROGRAM=OFF -DUDG_BACKEND=OPENMP && cmake --build lib -j 2 -t udg_compiled"
    print(f"udg::compiled takes {cpu_seconds((new, library)):.1f} s, once", flush=True)
    linked = "-DUDG_COMPILED lib/udg-compiled/libudg_compiled.a"
    return [
        compare(what, (old, f"{COMPILE} {name} -lfmt"), (new, f"{COMPILE} {name} {extra} -lfmt"), most, repeats)
        for what, name, extra, most in [
            ("the README's program, headers alone", "first.cpp", "", 0.5),
            ("the same, udg::compiled", "first.cpp", linked, 0.15),
            ("own operation and score, udg::compiled", "own.cpp", linked, 0.3),
        ]
    ]


def checkout(old: Path, new: Path, _: int) -> list[bool]:
    """Neither command searches or runs a test."""
    lines = {"./run": "rm -rf build && ./run --version", "./run test": "rm -rf build && ./run test --show-only"}
    return [compare(f"the first {name}", (old, line), (new, line), 0.7) for name, line in lines.items()]


def main() -> int:
    known = {f.__name__: f for f in (programs, checkout)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", default=list(known))
    parser.add_argument("--against", default="53a628e", help="the other commit")
    parser.add_argument("--repeats", type=int, default=3, help="of each program")
    options = parser.parse_args()
    if unknown := set(options.names) - set(known):
        parser.error(f"unknown names: {', '.join(unknown)}")
    with tempfile.TemporaryDirectory() as scratch:
        old, new = Path(scratch, "old"), Path(scratch, "new")
        subprocess.run(["git", "clone", "-q", "--no-checkout", ROOT, old], check=True)
        subprocess.run(["git", "-C", old, "checkout", "-q", options.against], check=True)
        shutil.copytree(ROOT, new, ignore=shutil.ignore_patterns(".git", "build", "build-ci", "results"))
        held = [each for name in options.names for each in known[name](old, new, options.repeats)]
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main())
