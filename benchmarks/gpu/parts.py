"""The three parts of `./run gpu`. Each goes on after a case has failed."""

import itertools
import json
import math
import re
from dataclasses import dataclass
from pathlib import Path

import cases
from processes import Outcome, Runner
from programs import toolkit_program

REPORT_LINE = re.compile(r"=========.*\n?")
CLEAN = re.compile(r"ERROR SUMMARY: 0 errors|RACECHECK SUMMARY: 0 hazards")


def difference(found: str, expected: str) -> str:
    if not expected.strip():
        return "the host printed nothing"
    pairs = itertools.zip_longest(found.splitlines(), expected.splitlines(), fillvalue="")
    for number, (ours, theirs) in enumerate(pairs, 1):
        if ours != theirs:
            return f"line {number} is '{ours[:60]}', and on the host '{theirs[:60]}'"
    return ""


def figures_in(outcome: Outcome) -> dict[str, float]:
    """The JSON object that a program has printed, or an empty one."""
    try:
        return {} if outcome.failure else dict(json.loads(outcome.output))
    except (ValueError, TypeError):
        return {}


@dataclass
class Parts:
    runner: Runner
    gpu_program: Path
    host_program: Path
    is_interpreted: bool
    gpu: dict[str, float]  # what each program says of its machine
    host: dict[str, float]
    description: str
    table_file: Path

    def compare(self) -> None:
        full = 2 * int(self.gpu["teams"]) + 1
        large = [(1, "--fast " + self._words(case).format(full=full)) for case in cases.LARGE]
        small = cases.SMALL if self.is_interpreted else [(0, words) for words in sorted({w for _, w in cases.SMALL})]

        def compare_one(case: tuple[int, str]) -> None:
            multiprocessors, words = case
            variables = {"UDG_INTERPRETER_MULTIPROCESSORS": str(multiprocessors)}
            found = self.runner.run([self.gpu_program, *words.split()], self._limit(50), variables)
            self.runner.judge(f"compare {words}", found.failure or self._against_host(found.output, words))

        # The slowest case starts first. The others follow from small to large, as a small failure says more.
        self.runner.for_each([large[0], *small, *large[1:]], compare_one, self._at_once())

    def sanitize(self) -> None:
        tools: dict[str, list[str]] = {"the interpreter's checks": []}
        if not self.is_interpreted:
            sanitizer = toolkit_program("compute-sanitizer")
            if sanitizer is None:
                return self.runner.judge("sanitize", "compute-sanitizer is neither beside nvcc nor on the PATH")
            options = ["--error-exitcode", "86", "--print-limit", "10"]
            tools = {name: [sanitizer, "--tool", name, *options] for name in ("memcheck", "synccheck", "racecheck")}

        def check_one(case: tuple[str, str]) -> None:
            tool, words = case
            found = self.runner.run([*tools[tool], self.gpu_program, *words.split()], self._limit(40))
            report = REPORT_LINE.findall(found.output)
            failure = found.failure
            # The tool's status is also 0 where it could not watch the program at all.
            if not self.is_interpreted and not CLEAN.search("".join(report)):
                self.runner.note(f"{tool} {words}:\n{''.join(report)[:30_000]}")
                failure = "; ".join(filter(None, [failure, (report or ["no report"])[-1].strip("= \n")]))
            self.runner.judge(
                f"{tool} {words}", failure or self._against_host(REPORT_LINE.sub("", found.output), words)
            )

        self.runner.for_each(itertools.product(tools, cases.SANITIZED), check_one, self._at_once())

    def speed(self) -> None:
        lines = [
            self.description,
            "",
            "Work is moves and graphs kept, in millions a second. The edges are those at the largest n.",
            "",
            "| Search | Seconds | GPU | Host | Ratio | Goal | Edges, GPU | Edges, host | First record | GPU memory |",
            "|---|---|---|---|---|---|---|---|---|---|",
        ]
        # Each search also takes a moment to start and to recount its records.
        affordable = self.runner.seconds_left() / (2 * sum(row.seconds + 3 for row in cases.TIMED))
        for row in cases.TIMED:
            lines.append(self._timed(row, 0.3 if self.is_interpreted else row.seconds * min(affordable, 1)))
            self.table_file.write_text("\n".join(lines) + "\n")
        self.runner.say("\n".join(["", *lines, "", f"That table is in {self.table_file}."]))

    def _timed(self, row: cases.Row, seconds: float) -> str:
        def measure(side: str, program: Path, batch: int) -> dict[str, float]:
            words = self._words(row.words).format(rest=f"{seconds:.2f}s {batch}")
            outcome = self.runner.run([program, "--fast", *words.split()], self._limit(seconds + 20))
            figures = figures_in(outcome)
            failure = outcome.failure or ("" if figures else "it printed no figures")
            if figures and side == "GPU" and figures["most_bytes"] > 0.75 * self.gpu["memory_bytes"]:
                failure = "it took more than three quarters of the GPU's memory"
            self.runner.judge(f"time on the {side}: {words}", failure)
            return figures

        gpu = measure("GPU", self.gpu_program, 0)
        host = measure("host", self.host_program, min(row.batch_per_core * int(self.host["teams"]), 16_384))
        rates = [side["work"] / side["seconds"] / 1e6 if side else math.nan for side in (gpu, host)]
        ratio = rates[0] / rates[1] if rates[1] else math.nan
        cells = [
            row.name,
            f"{seconds:.1f}",
            *("failed" if math.isnan(value) else f"{value:.4g}" for value in (*rates, ratio)),
            f"{row.goal}, {'met' if ratio >= row.goal else 'missed'}",
            *(str(side.get("edges", "")) for side in (gpu, host)),
            f"{gpu['first_record']:.1f} s" if gpu.get("first_record") else "none",
            f"{gpu['most_bytes'] / 2**20:.0f} MiB" if gpu else "",
        ]
        return f"| {' | '.join(cells)} |"

    def _against_host(self, found: str, words: str) -> str:
        expected = self.runner.run([self.host_program, *words.split()], self._limit(50))
        return f"on the host, {expected.failure}" if expected.failure else difference(found, expected.output)

    def _words(self, case: cases.Scaled) -> str:
        return case.interpreted if self.is_interpreted else case.on_gpu

    def _limit(self, seconds: float) -> float:
        return 20 * seconds if self.is_interpreted else seconds

    def _at_once(self) -> int:
        """Processes take turns on a GPU, but each spends much of its time on the host."""
        return 2 if self.is_interpreted else 6
