"""Shows how a search or a proof stands."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from time import monotonic
from typing import TypeVar

from tqdm import tqdm

from ._core import InputError
from ._interrupts import Interrupt, deferred_interrupt

State = TypeVar("State")

# A failure to show progress must not cost the records.
_IGNORE_LOST_TERMINAL = suppress(OSError, ValueError)


@dataclass(frozen=True)
class Progress:
    """The state of a running search, which `search` passes to your function `progress`. `print` shows one line."""

    seconds: float
    """The time that the search has taken so far."""
    runs: int
    """The number of runs so far."""
    n: int
    """The largest size that has a graph so far, or 0 if there is none."""
    edges: int
    """The number of edges of the best graph of that size."""
    lattice: str
    """The name of the lattice of that graph."""
    question: str = ""
    """The search's distances, constraint and objective, in words. It is empty for an ordinary search."""
    value: float = 0
    """The objective's value for that graph, if the search has an objective."""
    evaluations: int = 0
    """The number of evaluations so far, as the argument `evaluations` of `search` counts them."""

    def __str__(self) -> str:
        count = f"n = {self.n}: {self.edges} edges" if self.question else f"u({self.n}) >= {self.edges}"
        best = f" | {count} on {self.lattice}" if self.n else ""
        if "objective " in self.question:
            best = f", {self.evaluations} evaluations{best}, value {self.value:g}"
        return f"{self.seconds:.1f} s, {self.runs} runs{best}"


class _Bar(tqdm):  # type: ignore[misc]
    """Unlike tqdm's own bar, this one starts no thread and leaves multiprocessing alone, as searches fork pools."""

    monitor_interval = 0


_Bar.set_lock(threading.RLock())


@contextmanager
def _progress_line(is_wanted: bool) -> Iterator[Callable[[object], None]]:
    """Gives a function that shows a state. A terminal or a notebook gets a live line, and a log one every minute."""
    bar = _Bar(disable=True)
    if is_wanted and sys.stderr is not None:
        with _IGNORE_LOST_TERMINAL:
            is_live = "ipykernel" in sys.modules or sys.stderr.isatty()
            interval = 0 if is_live else 60
            bar = _Bar(bar_format="{desc}", miniters=1, mininterval=interval, delay=interval, leave=not is_live)

    def show(state: object) -> None:
        with _IGNORE_LOST_TERMINAL:
            bar.set_description_str(str(state), refresh=False)
            bar.update()

    try:
        yield show
    finally:
        with _IGNORE_LOST_TERMINAL:
            bar.close()


@contextmanager
def watched(
    progress: bool | Callable[[State], bool | None], on_interrupt: str, what_is_kept: str
) -> Iterator[tuple[Callable[[State], bool], Interrupt]]:
    """Gives a function that shows how a job stands and says whether it may go on, and the event of a Ctrl-C."""
    if on_interrupt not in ("return", "raise"):
        raise InputError(f'on_interrupt is "return" or "raise", not {on_interrupt!r}')
    started = monotonic()
    with deferred_interrupt() as interrupted, _progress_line(bool(progress) and not callable(progress)) as line:
        show = progress if callable(progress) else line

        def goes_on(state: State) -> bool:
            with interrupted.abandonable():
                return show(state) is not False and not interrupted.is_set()
            return False

        yield goes_on, interrupted
    if interrupted.is_set() and on_interrupt == "raise":
        raise KeyboardInterrupt
    if interrupted.is_set() and progress is True and sys.stderr is not None:
        with _IGNORE_LOST_TERMINAL:
            print(f"Interrupted after {monotonic() - started:.1f} s. {what_is_kept}", file=sys.stderr, flush=True)
