import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arguments import Distances, constraint_name, distance_list, whole_number
from ._core import InputError
from ._database import writing_database
from ._graph import Graph
from ._lattice import Lattice, LatticeLike, lattice_list
from ._points import embed
from ._progress import Progress, ProgressLine, deferred_interrupt, say

Strategy = Literal["auto", "anneal", "sweep", "beam", "plain", "paper"]


@dataclass(frozen=True, eq=False, repr=False)
class Records(Mapping[int, Graph]):
    """The best graph that a search found at each n, recounted."""

    _graphs: dict[int, Graph]
    stopped_by: str
    """Either "time", "runs", "until" or "requested"."""
    seconds: float
    runs: int
    moves: int
    """Vertices that annealing added or removed."""
    graphs_kept: int
    """By beams."""

    def __getitem__(self, n: int) -> Graph:
        return self._graphs[n]

    def __iter__(self) -> Iterator[int]:
        return iter(self._graphs)

    def __len__(self) -> int:
        return len(self._graphs)

    def __repr__(self) -> str:
        rows = [f"{n:7} {graph.edges:9}  {graph.lattice.name}" for n, graph in self.items()]
        return "\n".join(
            ["      n     edges  lattice", *(rows if len(rows) <= 20 else [*rows[:5], "...", *rows[-10:]])]
        )


class Backend(NamedTuple):
    name: str
    vectors: str
    threads: int


def backend() -> Backend:
    """Where kernels run: "openmp", or "serial" if the compiler had none."""
    return Backend(*_core.backend())


def search(
    max_vertices: int | None = None,
    *,
    at: int | Iterable[int] | None = None,
    time: float | None = None,
    runs: int | None = None,
    lattice: LatticeLike | Iterable[LatticeLike] | None = None,
    strategy: Strategy = "auto",
    seed: int = 1,
    width: int | None = None,
    batch: int | None = None,
    keep_ties: bool = False,
    start: Graph | Iterable[Graph] | ArrayLike = (),
    threads: int | None = None,
    progress: bool | Callable[[Progress], bool | None] = True,
    triangle_free: bool = False,
    min_distance: str | float | None = None,
    distances: Distances | None = None,
    until: Literal["published"] | Mapping[int, int] | None = None,
    race: bool = False,
    database: str | os.PathLike[str] | None = None,
    on_interrupt: Literal["return", "raise"] = "return",
) -> Records:
    """Searches every n up to `max_vertices` (100), or only the sizes `at`, for `time` seconds (10) or for `runs`.

    `start` is graphs, or one set of points of the plane. With no lattice it takes theirs, or else chooses its own.
    It stops early once it has the edges of `until` at each of its sizes.
    Ctrl-C stops it, and it returns what it has, or raises KeyboardInterrupt if `on_interrupt` is "raise".
    A function given as `progress` is called ten times a second, and stops the search by returning False.
    Under a constraint, a size at which no graph was found is left out.
    """
    request = _core.Request()
    _set_sizes(request.options, max_vertices, at)
    _set_budget(request, time, runs)
    lattices = None if lattice is None else lattice_list(lattice)
    _set_ground(request, lattices, _start_graphs(start, lattices), distances)
    _set_until(request, until)
    request.race = race
    request.constraint = constraint_name(triangle_free, min_distance)
    request.strategy = strategy
    request.options.seed = whole_number(seed, "seed")
    request.options.width = 0 if width is None else whole_number(width, "width", 1)
    request.options.batch = 0 if batch is None else whole_number(batch, "batch", 1)
    request.options.keep_ties = keep_ties
    request.threads = 0 if threads is None else whole_number(threads, "threads", 1)
    if on_interrupt not in ("return", "raise"):
        raise InputError(f'on_interrupt is "return" or "raise", not {on_interrupt!r}')
    if database is not None and len(request.lattices) != 1:
        raise InputError("a database holds one lattice; choose it with lattice=")
    with (
        nullcontext()
        if database is None
        else writing_database(Path(database), Lattice(request.lattices[0]), request.constraint)
    ) as store:
        records, was_interrupted = _run(request, progress, store)
    if was_interrupted and on_interrupt == "raise":
        raise KeyboardInterrupt
    if was_interrupted and progress is True:
        say(f"Interrupted after {records.seconds:.1f} s. The records so far are returned.\n")
    return records


def _start_graphs(start: Any, lattices: list[Lattice] | None) -> list[Graph]:
    if isinstance(start, Graph):
        return [start]
    items = list(start)
    if all(isinstance(each, Graph) for each in items):
        return items
    return [embed(items if isinstance(start, Iterator) else start, lattices or None)]


def _set_until(request: _core.Request, until: Literal["published"] | Mapping[int, int] | None) -> None:
    if until == "published":
        if request.distances or any(each.distances() for each in request.lattices):
            raise InputError("the published values count unit distances alone")
        request.until = [(n, edges) for n, edges in _core.published()]
    elif isinstance(until, Mapping) and until:
        request.until = [(whole_number(n, "a size"), whole_number(edges, "a count")) for n, edges in until.items()]
    elif until is not None:
        raise InputError(f'until is "published" or a mapping from n to edges, not {until!r}')


def _set_sizes(options: _core.Options, max_vertices: int | None, at: int | Iterable[int] | None) -> None:
    if at is None:
        options.max_vertices = 100 if max_vertices is None else whole_number(max_vertices, "max_vertices", 1)
        return
    if max_vertices is not None:
        raise InputError("give either max_vertices or at")
    options.at = [whole_number(n, "a size to search at", 1) for n in (at if isinstance(at, Iterable) else [at])]
    if not options.at:
        raise InputError("there are no sizes to search at")


def _set_budget(request: _core.Request, time: float | None, runs: int | None) -> None:
    if time is not None and not time > 0:
        raise InputError(f"time must be more than 0, not {time}")
    request.seconds = 10 if time is None and runs is None else time
    request.runs = None if runs is None else whole_number(runs, "runs", 1)


def _set_ground(
    request: _core.Request,
    named: list[Lattice] | None,
    start: list[Graph],
    distances: Distances | None,
) -> None:
    lattices = [graph.lattice for graph in start] if named is None else named
    if distances is not None:
        request.distances = distances = distance_list(distances)
        lattices = [each.with_distances(distances) for each in lattices]
        start = [Graph(graph.lattice.with_distances(distances), graph.points) for graph in start]
    lattices = list(dict.fromkeys(lattices))
    for graph in start:
        if graph.lattice not in lattices:
            raise InputError(f"a start graph is on {graph.lattice.name}, which is not among the lattices searched")
    request.lattices = [each._own for each in lattices]
    request.start = [graph._own for graph in start]


def _run(
    request: _core.Request,
    progress: bool | Callable[[Progress], bool | None],
    store: Callable[[NDArray[np.int32]], None] | None,
) -> tuple[Records, bool]:
    """Also returns whether Ctrl-C stopped it."""
    line = ProgressLine()
    show = progress if callable(progress) else line if progress else lambda _: None
    usual_threads = backend().threads
    with deferred_interrupt() as interrupted:
        try:
            found, reason, seconds, runs, moves, kept = _core.search(
                request, lambda *state: show(Progress(*state)) is not False and not interrupted.is_set(), store
            )
        finally:
            line.clear()
            if request.threads:
                _core.set_threads(usual_threads)
        graphs = {record.vertices(): Graph._of(record) for record in found}
    return Records(graphs, reason, seconds, runs, moves, kept), interrupted.is_set()
