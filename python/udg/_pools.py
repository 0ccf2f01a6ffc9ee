"""Work on a pool of the user's, which must not hang when a worker fails."""

import math
import multiprocessing.pool
import pickle
import threading
import traceback
from collections.abc import Callable, Iterable
from concurrent.futures.process import BrokenProcessPool
from typing import Any, Protocol, TypeVar

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")


class Pool(Protocol):
    """Such as a multiprocessing.Pool, or an executor of concurrent.futures."""

    def map(self, function: Callable[[Any], Any], items: Iterable[Any], /) -> Iterable[Any]: ...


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
