"""What the scripts here share: a search of the program in a scratch directory, and a line of results."""

import csv
import json
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
UDG = os.environ.get("UDG", str(ROOT / "build/udg"))


@dataclass(frozen=True)
class Result:
    seconds: float
    whole_seconds: float
    work: int
    classes: dict[int, int]
    short_of_published: bool
    records: bytes

    @property
    def speed(self) -> float:
        return self.work / self.seconds


def search(words: str, program: str = UDG) -> Result:
    """Its seconds are the search's, and its whole seconds the process's. Its work counts moves and graphs kept."""
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch) / "search"
        line = [program, "search", *words.split(), "--quiet", "--out", str(out)]
        start = time.monotonic()
        subprocess.run(line, stdout=subprocess.DEVNULL, check=True)
        whole_seconds = time.monotonic() - start
        work = json.loads((out / "run.json").read_text())["work"]
        rows = list(csv.DictReader((out / "table.csv").read_text().splitlines()))
        return Result(
            work["seconds"],
            whole_seconds,
            work["moves"] + work["graphs"],
            {int(row["n"]): int(row["classes"]) for row in rows},
            any(row["difference"].startswith("-") for row in rows),
            (out / "records.jsonl").read_bytes(),
        )


def report(what: str, value: float, holds: bool, goal: str) -> bool:
    print(f"{what:60} {value:5.2f} (must: {goal}): {'holds' if holds else 'MISSED'}", flush=True)
    return holds
