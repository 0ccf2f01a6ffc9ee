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
    """A graph with exact points, which `colour` and `ColourStepper` return. It is a kind of `Drawing`.

    Its lattice may have a higher rank, or more unit vectors, than a `Lattice` can have.
    """

    def __init__(self, wide: _core.WideGraph) -> None:
        self._wide = wide

    @cached_property
    def _own(self) -> _core.InputGraph:  # type: ignore[override]
        return self._wide.as_input()

    @property
    def n(self) -> int:
        """The number of points, which `len(graph)` also gives."""
        return self._wide.size()

    @cached_property
    def points(self) -> NDArray[np.int64]:
        """The coordinates in the lattice's basis, with a row for each point."""
        return frozen(np.array(self._wide.points, np.int64))

    def __repr__(self) -> str:
        return f"<WideGraph of {self.n} points on {self._wide.lattice.name()}>"


@dataclass(frozen=True)
class ColourProgress:
    """The state of a running `colour`, as your function `progress` gets it. `print` shows one line."""

    seconds: float
    """The time that the search has taken so far."""
    runs: int
    """The number of runs so far."""
    smallest: int | None
    """The number of points of the smallest graph so far, or None if there is no graph yet."""
    _line: str = field(repr=False)

    def __str__(self) -> str:
        return self._line


@dataclass(frozen=True)
class ColourResult:
    """What `colour` returns. `print` describes the graph, or says why there is none."""

    graph: WideGraph | None
    """The smallest graph found, or None. udg counted its edges again, and checked that it needs the colours."""
    is_impossible: bool
    """Whether udg coloured the whole lattice with fewer colours, so that the lattice has no such graph.

    `print` then shows that [periodic colouring](colouring.md#periodic-colourings).
    """
    runs: int
    """The number of runs that the search made."""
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
    """Searches for [a small graph that needs many colours](colouring.md#searching-for-a-small-graph).

    The result has the smallest graph that was found, and a smaller one may exist. To colour a given graph, call
    `chromatic_number` instead.

    - `chromatic`: the graph must need at least this many colours, from 2 to 16. Only a resumed search may omit it.
    - `lattice`: a `Lattice`, a lattice's name or the path of a lattice file. A name or a file may give a lattice of
      rank up to 16, with up to 1000 unit vectors.
    - `start`: a graph with exact points to begin from. Without `lattice`, the search stays on the lattice that those
      points generate.
    - `triangle_free`, `min_distance`, `distances`: change the question, as they do for `search`.
    - `time`: stops after this many seconds. The default is 10, unless you give `runs`.
    - `runs`: stops after this many runs. A run is one of the steps that `ColourStepper` describes. The first 8 runs
      only grow graphs, so give at least 30.
    - `until`: stops once a graph has at most this many points.
    - `seed`: the seed of the random numbers. The default is 1.
    - `threads`: the number of threads. By default the search uses all cores.
    - `progress`, `on_interrupt`: work as they do for `search`. A function `progress` gets a `ColourProgress`.
    - `out`: a directory for the graph and a checkpoint. By default the search writes no files.
    - `resume`: continues the search in `out`.

    Raises `InputError` if a new search has neither `lattice` nor `start`, or if the points of `start` are rounded.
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
    """The three steps of `colour`, for a search loop of your own: `grow`, `shrink` and `exchange`.

    - `chromatic`: every graph that a step returns needs at least this many colours.
    - `lattice`, `start`: a lattice, or a graph with exact points, as for `colour`. Give exactly one of the two.
    - `triangle_free`, `min_distance`, `distances`: change the question, as they do for `search`.
    - `seed`: the seed of the random numbers.

    A step takes the stepper's `start`, the result of a step, or the result of `stepper.graph(points)`. Any other kind
    of graph raises `InputError`. After `time` seconds, a step returns the smallest graph so far that needs the colours,
    or None if it has none. Ctrl-C raises `KeyboardInterrupt`.
    """

    start: WideGraph | None
    """The graph that was given as `start`, on the stepper's lattice. It is None if a lattice was given."""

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
        """The unit vectors that the steps move by, as rows of coordinates in the lattice's basis."""
        return frozen(np.array(self._lattice.units(), np.int64))

    def graph(self, points: ArrayLike) -> WideGraph:
        """Returns the graph of `points`, which are rows of integer coordinates on the stepper's lattice.

        Raises `InputError` unless the rows are as long as those of `units`.
        """
        rows, rank = np.asarray(points), self.units.shape[1]
        if rows.dtype.kind not in "iu" or rows.ndim != 2 or rows.shape[1] != rank:
            raise InputError(f"points of this lattice are rows of {rank} whole numbers")
        return WideGraph(_core.WideGraph(self._lattice, rows.tolist()))

    def grow(self, graph: WideGraph | None = None, time: float | None = None) -> WideGraph | None:
        """Adds points until the graph needs `chromatic` colours, and returns the result.

        The step begins from `graph`, or else from `start`, or else from the points near the origin that lie on short
        cycles.
        """
        return self._step("grow", self.start if graph is None else graph, time)

    def shrink(self, graph: WideGraph, time: float | None = None) -> WideGraph | None:
        """Returns `graph` with vertices removed for as long as udg can show that the rest needs `chromatic` colours."""
        return self._step("shrink", graph, time)

    def exchange(self, graph: WideGraph, time: float | None = None) -> WideGraph | None:
        """Adds points next to `graph`, shrinks it again, and returns the result, which may be larger than `graph`."""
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
