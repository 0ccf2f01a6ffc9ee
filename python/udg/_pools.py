"""Work on a pool of the user's, which must not hang when a worker fails."""

import math
import multiprocessing.pool
import os
import pickle
import signal
import tempfile
import threading
import traceback
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any, Protocol, TypeVar

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")


class Pool(Protocol):
    """Such as a multiprocessing.Pool, or an executor of concurrent.futures."""

    def map(self, function: Callable[[Any], Any], items: Iterable[Any], /) -> Iterable[Any]: ...


@dataclass(frozen=True)
class Shield:
    """Keeps Ctrl-C from the workers during a search. One that it hits while idle may leave its pool locked for good."""

    searcher: int
    marker: str
    """A file that exists until the search ends. A task may outlive the search."""

    def cover_this_worker(self) -> None:
        parent = multiprocessing.parent_process()
        is_worker = parent is not None and parent.pid == self.searcher
        if not is_worker or threading.current_thread() is not threading.main_thread():
            return
        if signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
            return

        def uncover(*_: object) -> None:
            signal.signal(signal.SIGINT, signal.default_int_handler)
            signal.signal(signal.SIGURG, before)

        before = signal.getsignal(signal.SIGURG) or signal.SIG_DFL
        signal.signal(signal.SIGINT, lambda *_: None)  # a solver would inherit SIG_IGN, and run on
        signal.signal(signal.SIGURG, uncover)
        if not os.path.exists(self.marker):
            uncover()


@contextmanager
def shielding(pool: Pool | None) -> Iterator[Shield]:
    """At its end, every worker has its own signal handlers again."""
    if pool is None:
        yield Shield(os.getpid(), "")
        return
    try:
        with tempfile.NamedTemporaryFile() as marker:
            yield Shield(os.getpid(), marker.name)
    finally:
        # No pool can send a task to each of its workers. A process that was never covered ignores SIGURG.
        for child in multiprocessing.active_children():
            with suppress(ProcessLookupError):
                if child.pid is not None:
                    os.kill(child.pid, signal.SIGURG)


def map_over(
    pool: Pool | None, function: Callable[[Item], Outcome], items: list[Item], interrupted: threading.Event
) -> Iterable[Outcome]:
    """As pool.map, or as map without a pool. Once interrupted, it may give no outcomes."""
    if not isinstance(pool, multiprocessing.pool.Pool):
        return map(function, items) if pool is None else pool.map(function, items)
    # Such a pool replaces a worker that dies, and waits for its task for ever.
    watched = _living_workers(pool)
    # This is the pool's own size of a chunk, which it fails to work out while it replaces its only worker.
    pending = pool.map_async(function, items, math.ceil(len(items) / (4 * max(len(watched), 1))))
    while not pending.ready():
        pending.wait(0.02)
        if interrupted.is_set():
            return []
        watched |= _living_workers(pool)
        for worker in watched:
            if _has_died(worker, pool):
                raise BrokenProcessPool(f"a worker of the pool has died, with the exit code {worker.exitcode}")
    return pending.get()


def _living_workers(pool: multiprocessing.pool.Pool) -> set[multiprocessing.Process]:
    # The class has no public list of its workers.
    return {worker for worker in list(getattr(pool, "_pool", [])) if worker.is_alive()}


def _has_died(worker: multiprocessing.Process, pool: multiprocessing.pool.Pool) -> bool:
    retires = getattr(pool, "_maxtasksperchild", None) is not None
    return worker.exitcode is not None and not (retires and worker.exitcode == 0)


def sendable(cause: BaseException) -> BaseException:
    """The error itself if another process can unpickle it, and otherwise its text. A pool hangs on one that fails."""
    try:
        pickle.loads(pickle.dumps(cause))
    except Exception:
        return RuntimeError("a worker of the pool raised:\n" + "".join(traceback.format_exception(cause)).rstrip())
    return cause
