"""Times how soon searches end after their budget, and after SIGTERM. The status is 1 if one is late."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from program import UDG, report

SEARCHES = [
    "-n 10000",
    *(f"--triangle-free -n {n}" for n in (2000, 4000, 10000)),
    "--lattice sqrt2 --triangle-free -n 10000",
    "--min-distance 0.3 -n 10000",
    "--distances 1,sqrt(3) -n 10000",
    "--distances 1,10 -n 10",
    "--at 1000 --lattice sqrt2 --triangle-free --batch 16384",
    "--at 10000 --batch 16384",
    "--min-distance 0.3 -n 10000 --batch 16384",
]


def seconds(words: str, stop_after: float | None) -> float:
    """From the start, or from the signal. A search that leaves no record never counts as ended."""
    with tempfile.TemporaryDirectory() as scratch:
        start = time.monotonic()
        line = [UDG, "search", *words.split(), "--compact", "--quiet", "--out", scratch]
        with subprocess.Popen(line, stdout=subprocess.DEVNULL) as search:
            if stop_after is not None:
                time.sleep(stop_after)
                start = time.monotonic()
                search.terminate()
        records = Path(scratch, "compact.jsonl")
        return time.monotonic() - start if records.exists() and records.stat().st_size > 0 else float("inf")


def main() -> int:
    held = []
    for words in SEARCHES:
        whole = seconds(f"{words} --time 2", None)
        held.append(report(words, whole, whole <= 4, "4 s at most, of --time 2"))
        late = max(seconds(f"{words} --time 600", moment) for moment in (0.3, 2, 7))
        held.append(report("", late, late <= 2, "2 s at most, after SIGTERM"))
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main())
