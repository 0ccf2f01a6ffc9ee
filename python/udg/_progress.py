import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from time import monotonic
from typing import TypeVar

from ._core import InputError

State = TypeVar("State")


@dataclass(frozen=True)
class Progress:
    """How a search stands, with its best count at the largest size so far."""

    seconds: float
    runs: int
    n: int
    edges: int
    lattice: str
    question: str = ""
    """Its distances, constraint and objective, in words."""
    value: float = 0
    evaluations: int = 0

    def __str__(self) -> str:
        count = f"n = {self.n}: {self.edges} edges" if self.question else f"u({self.n}) >= {self.edges}"
        best = f" | {count} on {self.lattice}" if self.n else ""
        if "objective " in self.question:
            best = f", {self.evaluations} evaluations{best}, value {self.value:g}"
        return f"{self.seconds:.1f} s, {self.runs} runs{best}"


class ProgressLine:
    """One live line in a terminal or a notebook. In a log, a line at ever longer intervals."""

    def __init__(self) -> None:
        self._is_live = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        self._shown = 0
        self._started = monotonic()
        self._next_logged = 5.0

    def __call__(self, progress: object) -> None:
        if self._is_live:
            say(f"\r{progress!s:{self._shown}}")
            self._shown = len(str(progress))
        elif self.seconds() >= self._next_logged:
            say(f"{progress}\n")
            self._next_logged = self.seconds() + min(max(self.seconds() / 2, 5), 600)

    def seconds(self) -> float:
        return monotonic() - self._started

    def clear(self) -> None:
        if self._shown:
            say(f"\r{'':{self._shown}}\r")


def say(text: str) -> None:
    # A lost terminal must not cost the records.
    with suppress(OSError, ValueError):
        if sys.stderr is not None:
            print(text, end="", file=sys.stderr, flush=True)


class Interrupt(threading.Event):
    """Is set by the first Ctrl-C."""

    _is_in_users_code = False

    def note_signal(self, *_: object) -> None:
        if not self.is_set():
            self.set()
        elif self._is_in_users_code:
            self._is_in_users_code = False
            raise KeyboardInterrupt

    @contextmanager
    def abandonable(self) -> Iterator[None]:
        """For the user's code, which may never return: a second Ctrl-C leaves the block. Saving is never cut short."""
        self._is_in_users_code = True
        try:
            yield
        except KeyboardInterrupt:
            if not self.is_set():
                raise
        finally:
            self._is_in_users_code = False


def _restore_default_handler() -> None:
    if isinstance(getattr(signal.getsignal(signal.SIGINT), "__self__", None), Interrupt):
        signal.signal(signal.SIGINT, signal.default_int_handler)


# An executor forks its workers in the middle of a search, and they would keep its handler.
os.register_at_fork(after_in_child=_restore_default_handler)


@contextmanager
def deferred_interrupt() -> Iterator[Interrupt]:
    """Ctrl-C sets the event instead of raising KeyboardInterrupt. A handler of the user's own stays."""
    interrupted = Interrupt()
    takes_over = (
        threading.current_thread() is threading.main_thread()
        and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    )
    if takes_over:
        signal.signal(signal.SIGINT, interrupted.note_signal)
    try:
        yield interrupted
    finally:
        if takes_over:
            signal.signal(signal.SIGINT, signal.default_int_handler)


@contextmanager
def watched(
    progress: bool | Callable[[State], bool | None], on_interrupt: str, consolation: str
) -> Iterator[tuple[Callable[[State], bool], Interrupt]]:
    """Gives a function that shows how a job stands and says whether it may go on, and the event of a Ctrl-C."""
    if on_interrupt not in ("return", "raise"):
        raise InputError(f'on_interrupt is "return" or "raise", not {on_interrupt!r}')
    line = ProgressLine()
    show = progress if callable(progress) else line if progress else lambda _: None
    with deferred_interrupt() as interrupted:

        def goes_on(state: State) -> bool:
            with interrupted.abandonable():
                return show(state) is not False and not interrupted.is_set()
            return False

        try:
            yield goes_on, interrupted
        finally:
            line.clear()
    if interrupted.is_set() and on_interrupt == "raise":
        raise KeyboardInterrupt
    if interrupted.is_set() and progress is True:
        say(f"Interrupted after {line.seconds():.1f} s. {consolation}\n")
