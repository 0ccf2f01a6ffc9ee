import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass


@dataclass(frozen=True)
class Progress:
    """How a search stands, with its best count at the largest size so far."""

    seconds: float
    runs: int
    n: int
    edges: int
    lattice: str

    def __str__(self) -> str:
        best = f" | u({self.n}) >= {self.edges} on {self.lattice}" if self.n else ""
        return f"{self.seconds:.1f} s, {self.runs} runs{best}"


class ProgressLine:
    """One live line in a terminal or a notebook. In a log, a line at ever longer intervals."""

    def __init__(self) -> None:
        self._is_live = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        self._shown = 0
        self._next_logged = 5.0

    def __call__(self, progress: Progress) -> None:
        if self._is_live:
            say(f"\r{progress!s:{self._shown}}")
            self._shown = len(str(progress))
        elif progress.seconds >= self._next_logged:
            say(f"{progress}\n")
            self._next_logged = progress.seconds + min(max(progress.seconds / 2, 5), 600)

    def clear(self) -> None:
        if self._shown:
            say(f"\r{'':{self._shown}}\r")


def say(text: str) -> None:
    # A lost terminal must not cost the records.
    with suppress(OSError, ValueError):
        if sys.stderr is not None:
            print(text, end="", file=sys.stderr, flush=True)


@contextmanager
def deferred_interrupt() -> Iterator[threading.Event]:
    """Ctrl-C sets the event instead of raising KeyboardInterrupt. A handler of the user's own stays."""
    interrupted = threading.Event()
    takes_over = (
        threading.current_thread() is threading.main_thread()
        and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    )
    if takes_over:
        signal.signal(signal.SIGINT, lambda *_: interrupted.set())
    try:
        yield interrupted
    finally:
        if takes_over:
            signal.signal(signal.SIGINT, signal.default_int_handler)
