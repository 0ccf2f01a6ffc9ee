"""Runs commands within a deadline, and keeps a log of all that they say."""

import contextlib
import os
import shlex
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

Item = TypeVar("Item")


@dataclass(frozen=True)
class Outcome:
    output: str
    errors: str
    failure: str  # empty after status 0


class Runner:
    """A command that is still running at `deadline`, on the monotonic clock, is killed with its children."""

    def __init__(self, log: Path, deadline: float) -> None:
        self.deadline = deadline
        self.failures: list[str] = []
        self._log = log.open("a", buffering=1)
        self._started = time.monotonic()
        self._lock = threading.RLock()
        self._running: set[int] = set()

    def seconds_left(self) -> float:
        return self.deadline - time.monotonic()

    def note(self, text: str) -> None:
        with self._lock:
            print(f"[{time.monotonic() - self._started:5.1f} s] {text}", file=self._log)

    def say(self, text: str) -> None:
        with self._lock:
            self.note(text)
            print(text, flush=True)

    def judge(self, case: str, failure: str) -> None:
        if failure:
            self.failures.append(f"{case}: {failure}")
        self.say(f"FAILED {case}: {failure}" if failure else f"ok     {case}")

    def run(self, words: Sequence[str | Path], limit: float, variables: Mapping[str, str] | None = None) -> Outcome:
        limit = min(limit, self.seconds_left())
        if limit <= 0:
            return Outcome("", "", "not run, as the time was up")
        start = time.monotonic()
        # Files, as a child that outlives the command could hold a pipe open.
        with tempfile.NamedTemporaryFile() as out, tempfile.NamedTemporaryFile() as err:
            try:
                environment = {**os.environ, **(variables or {})}
                process = subprocess.Popen(
                    words, stdin=subprocess.DEVNULL, stdout=out, stderr=err, env=environment, process_group=0
                )
                failure = self._wait_for(process, limit)
            except OSError as cause:
                failure = str(cause)
            output, errors = (Path(file.name).read_text(errors="replace") for file in (out, err))
        line = shlex.join(map(str, words))
        ending = f"{failure or 'done'}, after {time.monotonic() - start:.1f} s"
        self.note("\n".join(filter(None, [f"{line}: {ending}", output[-400:].rstrip(), errors[:30_000].rstrip()])))
        if failure and errors.strip():
            failure += f" ({errors.strip().splitlines()[-1][:160]})"
        return Outcome(output, errors, failure)

    def for_each(self, items: Iterable[Item], work: Callable[[Item], object], at_once: int) -> None:
        with ThreadPoolExecutor(at_once) as pool:
            try:
                list(pool.map(work, items))
            except BaseException:
                self.deadline = 0
                for group in list(self._running):
                    kill_group(group)
                raise

    def _wait_for(self, process: subprocess.Popen[bytes], limit: float) -> str:
        self._running.add(process.pid)
        try:
            return f"status {process.returncode}" if process.wait(limit) != 0 else ""
        except subprocess.TimeoutExpired:
            return f"stopped at its limit of {limit:.0f} s"
        finally:
            self._running.remove(process.pid)
            if process.returncode is None:
                kill_group(process.pid)


def kill_group(group: int) -> None:
    with contextlib.suppress(ProcessLookupError):
        os.killpg(group, signal.SIGKILL)
