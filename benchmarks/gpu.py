"""Builds the program for CUDA, OpenMP and one thread, and runs the same searches on each.

The GPU's records must equal the serial backend's, or the status is 1. Its speed is given against all of the
CPU's cores, at a batch that fills a GPU.
"""

import argparse
import subprocess
import sys

from program import ROOT, search

COMPARED = [
    "--lattice moser --runs 40",
    "--lattice sqrt2 --strategy sweep -n 70 --runs 5",
    "--lattice moser --strategy paper -n 24 --width 200 --keep-ties --runs 1",
    "--lattice zeta24 --strategy plain -n 30 --runs 2",
    "--at 700,3000 --runs 4",
    "--at 65536 --runs 1",
]
TIMED = [
    "--lattice moser --strategy anneal --batch 4096 --runs 3",
    "--lattice moser --strategy sweep --batch 4096 --runs 1",
    "--lattice moser --strategy plain --width 20000 -n 50 --runs 1",
    "--lattice eisenstein:91 --strategy anneal --at 10000 --batch 1024 --runs 1",
]


def build(backend: str) -> str:
    directory = ROOT / f"build-{backend.lower()}"
    subprocess.run(["cmake", "-S", ROOT, "-B", directory, f"-DUDG_BACKEND={backend}"], stdout=sys.stderr, check=True)
    subprocess.run(["cmake", "--build", directory, "--parallel", "3"], stdout=sys.stderr, check=True)
    return str(directory / "udg")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--programs", nargs=3, metavar=("CUDA", "OPENMP", "SERIAL"), help="use these, and build none")
    gpu, cpu, serial = parser.parse_args().programs or map(build, ("CUDA", "OPENMP", "SERIAL"))
    agreed = []
    for words in COMPARED:
        agreed.append(search(words, gpu).records == search(words, serial).records)
        print(f"{'same records' if agreed[-1] else 'OTHER RECORDS':14} {words}", flush=True)
    for words in TIMED:
        print(f"{search(words, gpu).speed / search(words, cpu).speed:5.2f} x the CPU {words}", flush=True)
    return 0 if all(agreed) else 1


if __name__ == "__main__":
    sys.exit(main())
