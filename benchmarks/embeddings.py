"""Times udg embed on all the connected graphs of one size, and on dense graphs that have no drawing.

It needs nauty's geng. The status is 1 if something does not hold.
"""

import argparse
import itertools
import json
import shutil
import subprocess
import sys
import time

from program import ROOT, UDG, report

DENSE_SIZE = 21


def embed(graphs: bytes, threads: int) -> tuple[float, str]:
    """Returns the seconds, and the summary."""
    start = time.monotonic()
    words = [UDG, "embed", "--keep", "yes", "--threads", str(threads)]
    result = subprocess.run(words, input=graphs, capture_output=True, check=False)
    return time.monotonic() - start, result.stderr.decode().splitlines()[-1]


def graph6(neighbours: list[set[int]]) -> bytes:
    bits = "".join("01"[a in own] for b, own in enumerate(neighbours) for a in range(b))
    sixes = (int(bits[k : k + 6].ljust(6, "0"), 2) for k in range(0, len(bits), 6))
    return bytes(63 + value for value in [len(neighbours), *sixes]) + b"\n"


def with_one_more_edge() -> list[bytes]:
    """Adds an edge to each best graph on 21 points, in each way that gives no two vertices three common neighbours."""
    best = [UDG, "embed", str(ROOT / "docs/proofs/moser-all/graphs.jsonl"), "-n", str(DENSE_SIZE), "--json"]
    drawn = subprocess.run(best, capture_output=True, check=True).stdout
    graphs = []
    for line in drawn.splitlines():
        points = [complex(*point) for point in json.loads(line)["plane"]]
        neighbours = [{w for w, q in enumerate(points) if abs(abs(p - q) - 1) < 1e-9} for p in points]
        for a, b in itertools.combinations(range(DENSE_SIZE), 2):
            more = [own | {b} if v == a else own | {a} if v == b else own for v, own in enumerate(neighbours)]
            if more != neighbours and all(len(x & y) < 3 for x, y in itertools.combinations(more, 2)):
                graphs.append(graph6(more))
    return graphs


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("-n", type=int, default=9, help="the size of the connected graphs")
    n = parser.parse_args().n
    geng = shutil.which("nauty-geng") or "geng"
    seconds, summary = embed(subprocess.run([geng, "-cq", str(n)], capture_output=True, check=True).stdout, 2)
    print(summary)
    held = [
        report(f"seconds for the graphs on {n} vertices, on two threads", seconds, n > 9 or seconds <= 60, "60 at 9")
    ]
    dense, repeats = with_one_more_edge(), 200
    seconds, summary = embed(b"".join(dense) * repeats, 1)
    print(summary)
    each = 1000 * seconds / (len(dense) * repeats)
    is_refuted = f" {len(dense) * repeats} no," in summary
    held.append(
        report(f"ms for each of {len(dense)} dense graphs, on one thread", each, is_refuted and each <= 10, "10")
    )
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main())
