"""The user's own functions, as a search calls them."""

import functools
import math
import os
import re
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from types import CodeType, FunctionType

from . import _core
from ._core import InputError
from ._graph import Graph
from ._interrupts import Interrupt
from ._pools import Pool, Shield, map_over, sendable


def _stable_repr(value: object) -> str:
    """Gives the same text in every process, as it has no address and no order that depends on hashes."""
    if isinstance(value, FunctionType):
        return name_of(value)
    if isinstance(value, set | frozenset) and any(isinstance(each, str | bytes) for each in value):
        return f"{{{', '.join(sorted(map(_stable_repr, value)))}}}"
    return re.sub(r" at 0x[0-9a-fA-F]+", "", repr(value))


def _contents(code: CodeType) -> bytes:
    constants = (
        _contents(each) if isinstance(each, CodeType) else _stable_repr(each).encode() for each in code.co_consts
    )
    return b" ".join([code.co_code, *constants, *map(str.encode, code.co_names)])


def name_of(function: Callable[..., object]) -> str:
    """Lambdas all have one name, so a checksum of their code tells them apart.

    The name cannot show what a function captures, so a resumed search calls the function on what was stored.
    """
    if isinstance(function, functools.partial):
        given = [
            *map(_stable_repr, function.args),
            *(f"{key}={_stable_repr(value)}" for key, value in function.keywords.items()),
        ]
        return f"{name_of(function.func)}({', '.join(given)})"
    name: str = getattr(function, "__name__", type(function).__name__)
    return f"lambda-{zlib.crc32(_contents(function.__code__)):08x}" if name == "<lambda>" else name


@dataclass(frozen=True)
class _Attempt:
    """Returns the value or the error, so that a pool loses none of the others, and no worker ends."""

    objective: Callable[[Graph], float]
    shield: Shield

    def __call__(self, graph: Graph) -> float | BaseException:
        self.shield.cover_this_worker()
        try:
            value = self.objective(graph)
            if isinstance(value, str) or not hasattr(value, "__float__") or not float(value) < math.inf:
                raise InputError(f"an objective must give a number, or -inf to drop a graph, and not {value!r}")
            return float(value)
        except BaseException as cause:
            return cause if os.getpid() == self.shield.searcher else sendable(cause)


@dataclass
class Calls:
    objective: Callable[[Graph], float] | None
    objective_name: str | None
    constraint: Callable[[Graph], object] | None
    constraint_name: str | None
    pool: Pool | None
    shield: Shield
    interrupted: Interrupt
    failure: BaseException | None = None

    def question(self) -> _core.OwnQuestion:
        if self.pool is not None and self.objective is None:
            raise InputError("a pool computes an objective, and there is none")
        self.objective_name = _checked_name(self.objective, self.objective_name, "objective")
        self.constraint_name = _checked_name(self.constraint, self.constraint_name, "constraint")
        least_batch = 1 if self.pool is None else 8 * (os.cpu_count() or 1)
        return _core.OwnQuestion(self.objective_name, self._values, least_batch, self.constraint_name, self._allows)

    def _fail(self, cause: BaseException, part: str, graph: Graph | None = None) -> None:
        # Ctrl-C may break a pool or a solver, which is no failure of the user's.
        if self.failure is None and not self.interrupted.is_set():
            self.failure = cause
            place = "" if graph is None else f" on udg.Graph({graph.lattice.name!r}, {graph.points.tolist()})"
            cause.add_note(f"The {part} failed{place}.")

    def _values(self, records: list[_core.Record]) -> list[float | None]:
        assert self.objective is not None
        graphs = [Graph._of(record) for record in records]
        attempt, part = _Attempt(self.objective, self.shield), f"objective {self.objective_name}"
        values: list[float | None] = []
        if self.interrupted.is_set():
            return values
        try:
            with self.interrupted.abandonable():
                for outcome in map_over(self.pool, attempt, graphs, self.interrupted):
                    if self.interrupted.is_set():
                        break  # Ctrl-C has reached the user's solver too, so its answer may be wrong
                    if isinstance(outcome, BaseException):
                        self._fail(outcome, part, graphs[len(values)])
                    values.append(None if isinstance(outcome, BaseException) else outcome)
                    if self.pool is None and self.failure is not None:
                        break
        except BaseException as cause:
            self._fail(cause, part)
        return values

    def _allows(self, record: _core.Record) -> bool | None:
        assert self.constraint is not None
        graph = Graph._of(record)
        if self.interrupted.is_set():
            return None
        try:
            with self.interrupted.abandonable():
                if (verdict := self.constraint(graph)) is None:
                    raise InputError("a constraint must give True or False, and not None")
                return None if self.interrupted.is_set() else bool(verdict)
        except BaseException as cause:
            self._fail(cause, f"constraint {self.constraint_name}", graph)
        return None


def _checked_name(function: Callable[..., object] | None, name: str | None, part: str) -> str:
    if function is None and name is None:
        return ""
    if not callable(function) or name == "":
        raise InputError(f"the {part} must be a function of a graph, with a name that is not empty")
    return name_of(function) if name is None else name
