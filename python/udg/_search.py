from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from . import _core
from ._arguments import Distances, constraint_name, distance_list, whole_number
from ._core import InputError
from ._graph import Graph
from ._lattice import Lattice
from ._progress import Progress, ProgressLine, deferred_interrupt, say


@dataclass(frozen=True, eq=False, repr=False)
class Records(Mapping[int, Graph]):
    """The best graph that a search found at each n, recounted."""

    _graphs: dict[int, Graph]
    stopped_by: str
    """Either "time", "runs" or "requested"."""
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
    lattice: Lattice | str | Iterable[Lattice | str] | None = None,
    strategy: str = "auto",
    seed: int = 1,
    width: int | None = None,
    batch: int | None = None,
    keep_ties: bool = False,
    start: Graph | Iterable[Graph] = (),
    threads: int | None = None,
    progress: bool | Callable[[Progress], bool | None] = True,
    triangle_free: bool = False,
    min_distance: str | float | None = None,
    distances: Distances | None = None,
) -> Records:
    """Searches every n up to `max_vertices` (100), or only the sizes `at`, for `time` seconds (10) or for `runs`.

    With no lattice it takes those of `start`, or else chooses its own. Ctrl-C stops it, and it returns what it has.
    A function given as `progress` is called ten times a second, and stops the search by returning False.
    Under a constraint, a size at which no graph was found is left out.
    """
    request = _core.Request()
    _set_sizes(request.options, max_vertices, at)
    _set_budget(request, time, runs)
    _set_ground(request, lattice, [start] if isinstance(start, Graph) else list(start), distances)
    request.constraint = constraint_name(triangle_free, min_distance)
    request.strategy = strategy
    request.options.seed = whole_number(seed, "seed")
    request.options.width = 0 if width is None else whole_number(width, "width", 1)
    request.options.batch = 0 if batch is None else whole_number(batch, "batch", 1)
    request.options.keep_ties = keep_ties
    request.threads = 0 if threads is None else whole_number(threads, "threads", 1)
    return _run(request, progress)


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
    named: Lattice | str | Iterable[Lattice | str] | None,
    start: list[Graph],
    distances: Distances | None,
) -> None:
    if named is None:
        named = [graph.lattice for graph in start]
    lattices = list(map(Lattice, [named] if isinstance(named, Lattice | str) else named))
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


def _run(request: _core.Request, progress: bool | Callable[[Progress], bool | None]) -> Records:
    line = ProgressLine()
    show = progress if callable(progress) else line if progress else lambda _: None
    usual_threads = backend().threads
    with deferred_interrupt() as interrupted:
        try:
            found, reason, seconds, runs, moves, kept = _core.search(
                request, lambda *state: show(Progress(*state)) is not False and not interrupted.is_set()
            )
        finally:
            line.clear()
            if request.threads:
                _core.set_threads(usual_threads)
        graphs = {record.vertices(): Graph._of(record) for record in found}
    if interrupted.is_set() and progress is True:
        say(f"Interrupted after {seconds:.1f} s. The records so far are returned.\n")
    return Records(graphs, reason, seconds, runs, moves, kept)
