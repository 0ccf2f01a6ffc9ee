"""The search for small graphs that need many colours."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from threading import Lock
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arguments import Distances, constraint_text, count_or_zero, distance_list, frozen, whole_number
from ._base_graph import BaseGraph
from ._core import InputError
from ._lattice import Lattice, LatticeLike
from ._points import Drawing
from ._progress import watched


class WideGraph(Drawing):
    """Exact points of a lattice that may have a higher rank, or more unit vectors, than a `Lattice` can."""

    def __init__(self, wide: _core.WideGraph) -> None:
        self._wide = wide

    @cached_property
    def _own(self) -> _core.InputGraph:  # type: ignore[override]
        return self._wide.as_input()

    @property
    def n(self) -> int:
        return self._wide.size()

    @cached_property
    def points(self) -> NDArray[np.int64]:
        """The coordinates in the lattice's basis, with a row for each point."""
        return frozen(np.array(self._wide.points, np.int64))

    def __repr__(self) -> str:
        return f"<WideGraph of {self.n} points on {self._wide.lattice.name()}>"


@dataclass(frozen=True)
class ColourProgress:
    seconds: float
    runs: int
    smallest: int | None
    """The number of points of the smallest graph so far."""
    _line: str = field(repr=False)

    def __str__(self) -> str:
        return self._line


@dataclass(frozen=True)
class ColourResult:
    graph: WideGraph | None
    """The smallest graph found, recounted exactly and solved again by a fresh solver."""
    is_impossible: bool
    """Whether a periodic colouring shows that the lattice has no such graph. `str()` then gives that colouring."""
    runs: int
    _text: str = field(repr=False)

    def __str__(self) -> str:
        return self._text


def colour(
    chromatic: int | None = None,
    *,
    lattice: LatticeLike | None = None,
    start: BaseGraph | None = None,
    triangle_free: bool = False,
    min_distance: str | float | None = None,
    distances: Distances | None = None,
    time: float | None = None,
    runs: int | None = None,
    until: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: bool | Callable[[ColourProgress], bool | None] = True,
    on_interrupt: Literal["return", "raise"] = "return",
    out: str | os.PathLike[str] | None = None,
    resume: bool = False,
) -> ColourResult:
    """Searches for a small graph that needs `chromatic` colours: on `lattice`, or from the exact graph `start`.

    After `time` seconds (10, unless `runs` is given) or Ctrl-C it returns the smallest that it has found.
    It also stops when a graph has at most `until` points. The rest is as for `search`.
    """
    if resume and out is None:
        raise InputError("resume needs the search's directory: out=")
    job = _core.ColourJob()
    job.chromatic = count_or_zero(chromatic, "chromatic")
    job.lattice = None if lattice is None else _wide_lattice(lattice)
    if start is not None:
        job.set_start(_exact(start)._own)
    job.distances = [] if distances is None else distance_list(distances)
    job.set_constraints(constraint_text(triangle_free=triangle_free, min_distance=min_distance))
    job.time, job.runs = time, None if runs is None else whole_number(runs, "runs", 1)
    job.seed, job.threads = None if seed is None else whole_number(seed, "seed"), count_or_zero(threads, "threads")
    job.until = count_or_zero(until, "until")
    job.out, job.saves, job.resume = Path("" if out is None else out), out is not None, bool(resume)
    with watched(progress, on_interrupt, "The smallest graph so far is returned.") as (goes_on, _):
        found, is_impossible, finished, text = _core.colour(job, lambda *state: goes_on(ColourProgress(*state)))
    return ColourResult(None if found is None else WideGraph(found), is_impossible, finished, text)


class ColourStepper:
    """The steps of `colour`, for a driver of one's own. Every graph that a step returns needs `chromatic` colours.

    A step returns None if `time` seconds pass before it has such a graph. Ctrl-C raises KeyboardInterrupt.
    """

    start: WideGraph | None
    """The graph that was given as `start`, on the stepper's lattice."""

    def __init__(
        self,
        chromatic: int,
        *,
        lattice: LatticeLike | None = None,
        start: BaseGraph | None = None,
        triangle_free: bool = False,
        min_distance: str | float | None = None,
        distances: Distances | None = None,
        seed: int = 1,
    ) -> None:
        lengths = [] if distances is None else distance_list(distances)
        if start is not None and lattice is None:
            self.start = WideGraph(_core.WideGraph.of(_exact(start)._own, lengths))
            self._lattice = self.start._wide.lattice
        elif lattice is not None and start is None:
            self.start, self._lattice = None, _wide_lattice(lattice)
            if lengths:
                self._lattice = self._lattice.with_distances(lengths)
        else:
            raise InputError("give either a lattice or a start graph")
        constraints = constraint_text(triangle_free=triangle_free, min_distance=min_distance)
        self._own = _core.ColourStepper(
            self._lattice, whole_number(chromatic, "chromatic"), whole_number(seed, "seed"), constraints
        )
        self._in_use = Lock()  # a step releases the GIL

    @cached_property
    def units(self) -> NDArray[np.int64]:
        """The unit vectors that the steps move by."""
        return frozen(np.array(self._lattice.units(), np.int64))

    def graph(self, points: ArrayLike) -> WideGraph:
        """The graph of these rows of coordinates."""
        rows, rank = np.asarray(points), self.units.shape[1]
        if rows.dtype.kind not in "iu" or rows.ndim != 2 or rows.shape[1] != rank:
            raise InputError(f"points of this lattice are rows of {rank} whole numbers")
        return WideGraph(_core.WideGraph(self._lattice, rows.tolist()))

    def grow(self, graph: WideGraph | None = None, time: float | None = None) -> WideGraph | None:
        """Grows a graph: from `graph`, or else from `start`, or else from the lattice's short cycles."""
        return self._step("grow", self.start if graph is None else graph, time)

    def shrink(self, graph: WideGraph, time: float | None = None) -> WideGraph | None:
        """Removes vertices until each of the others is needed, or is too hard for the solver to decide."""
        return self._step("shrink", graph, time)

    def exchange(self, graph: WideGraph, time: float | None = None) -> WideGraph | None:
        """Adds points next to the graph, and shrinks it again. The result may be larger than `graph`."""
        return self._step("exchange", graph, time)

    def _step(self, name: str, graph: WideGraph | None, time: float | None) -> WideGraph | None:
        if not isinstance(graph, WideGraph) and (graph is not None or name != "grow"):
            raise InputError("a step takes the stepper's `start`, or what another step or graph() returned")
        with self._in_use:
            found = self._own.step(name, None if graph is None else graph._wide, time)
        return None if found is None else WideGraph(found)


def _wide_lattice(lattice: LatticeLike) -> _core.WideLattice:
    if isinstance(lattice, Lattice):
        return _core.WideLattice(lattice._own)
    return _core.WideLattice.find(os.fspath(lattice))


def _exact(start: object) -> BaseGraph:
    if not isinstance(start, BaseGraph):
        raise InputError("start must be a graph with exact points; udg.read and udg.PointSet give one")
    return start
