"""The user's own functions, as a search calls them."""

import functools
import math
import os
import signal
import threading
import zlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from types import CodeType
from typing import Any, Protocol

from . import _core
from ._core import InputError
from ._graph import Graph


class Pool(Protocol):
    """Such as a multiprocessing.Pool, or an executor of concurrent.futures."""

    def map(self, function: Callable[[Any], Any], items: Iterable[Any], /) -> Iterable[Any]: ...


def _contents(code: CodeType) -> bytes:
    constants = (_contents(each) if isinstance(each, CodeType) else repr(each).encode() for each in code.co_consts)
    return b" ".join([code.co_code, *constants, *map(str.encode, code.co_names)])


def name_of(function: Callable[..., object]) -> str:
    """Lambdas all have one name, so a checksum of their code tells them apart."""
    if isinstance(function, functools.partial):
        given = [*map(repr, function.args), *(f"{key}={value!r}" for key, value in function.keywords.items())]
        return f"{name_of(function.func)}({', '.join(given)})"
    name: str = getattr(function, "__name__", type(function).__name__)
    return f"lambda-{zlib.crc32(_contents(function.__code__)):08x}" if name == "<lambda>" else name


@dataclass(frozen=True)
class _Attempt:
    """Returns the value or the error, so that a pool loses none of the others."""

    objective: Callable[[Graph], float]
    searcher: int

    def __call__(self, graph: Graph) -> float | Exception:
        if os.getpid() != self.searcher and threading.current_thread() is threading.main_thread():
            signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the workers too, and is the search's
        try:
            value = self.objective(graph)
            if isinstance(value, str) or not hasattr(value, "__float__") or not float(value) < math.inf:
                raise InputError(f"an objective must give a number, or -inf to drop a graph, and not {value!r}")
            return float(value)
        except Exception as cause:
            return cause


@dataclass
class Calls:
    objective: Callable[[Graph], float] | None
    objective_name: str | None
    constraint: Callable[[Graph], object] | None
    constraint_name: str | None
    pool: Pool | None
    interrupted: threading.Event
    failure: BaseException | None = None

    def question(self) -> _core.OwnQuestion:
        if self.pool is not None and self.objective is None:
            raise InputError("a pool computes an objective, and there is none")
        self.objective_name = _checked_name(self.objective, self.objective_name, "objective")
        self.constraint_name = _checked_name(self.constraint, self.constraint_name, "constraint")
        least_batch = 1 if self.pool is None else 8 * (os.cpu_count() or 1)
        return _core.OwnQuestion(self.objective_name, self._values, least_batch, self.constraint_name, self._allows)

    def raise_failure(self, records: object, out: str | os.PathLike[str] | None) -> None:
        if self.failure is not None:
            place = "" if out is None else f"saved in {os.fspath(out)}, and is "
            self.failure.add_note(f"What the search had found is {place}this error's attribute `records`.")
            vars(self.failure)["records"] = records
            raise self.failure

    def _fail(self, cause: BaseException, part: str, graph: Graph) -> None:
        # A pool may break at Ctrl-C, which is no failure of the user's.
        if self.failure is None and not self.interrupted.is_set():
            self.failure = cause
            cause.add_note(f"The {part} failed on udg.Graph({graph.lattice.name!r}, {graph.points.tolist()}).")

    def _values(self, records: list[_core.Record]) -> list[float | None]:
        assert self.objective is not None
        graphs = [Graph._of(record) for record in records]
        attempt, part = _Attempt(self.objective, os.getpid()), f"objective {self.objective_name}"
        values: list[float | None] = []
        try:
            for outcome in map(attempt, graphs) if self.pool is None else self.pool.map(attempt, graphs):
                if isinstance(outcome, Exception):
                    self._fail(outcome, part, graphs[len(values)])
                values.append(None if isinstance(outcome, Exception) else outcome)
                if self.pool is None and (self.failure is not None or self.interrupted.is_set()):
                    break
        except BaseException as cause:
            self._fail(cause, part, graphs[len(values)])
        return values

    def _allows(self, record: _core.Record) -> bool | None:
        assert self.constraint is not None
        graph = Graph._of(record)
        try:
            if (verdict := self.constraint(graph)) is None:
                raise InputError("a constraint must give True or False, and not None")
            return bool(verdict)
        except BaseException as cause:
            self._fail(cause, f"constraint {self.constraint_name}", graph)
            return None


def _checked_name(function: Callable[..., object] | None, name: str | None, part: str) -> str:
    if function is None and name is None:
        return ""
    if not callable(function) or name == "":
        raise InputError(f"the {part} must be a function of a graph, with a name that is not empty")
    return name_of(function) if name is None else name
