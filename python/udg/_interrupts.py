"""Turns Ctrl-C into an event, so that a job can stop cleanly and save what it has."""

import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager


class Interrupt(threading.Event):
    """The first Ctrl-C sets this event."""

    _is_in_users_code = False

    def note_signal(self, *_: object) -> None:
        if not self.is_set():
            self.set()
        elif self._is_in_users_code:
            self._is_in_users_code = False
            raise KeyboardInterrupt

    @contextmanager
    def abandonable(self) -> Iterator[None]:
        """Wraps the user's code, which may never return. A second Ctrl-C leaves this block, but never stops a save."""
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


# An executor forks its workers in the middle of a search, and the workers would keep the search's handler.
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
