import os
import shlex
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from numpy.typing import ArrayLike

from . import _core
from ._arguments import Distances, constraint_text, count_or_zero, distance_list, whole_number
from ._base_graph import BaseGraph
from ._calls import Calls
from ._core import InputError
from ._database import pack_archive
from ._graph import Graph
from ._lattice import LatticeLike, lattice_list
from ._points import Drawing, as_drawing
from ._pools import Pool, shielding
from ._progress import Progress, watched

Strategy = Literal["auto", "anneal", "sweep", "plain", "paper", "climb"]


@dataclass(frozen=True, eq=False, repr=False)
class Records(Mapping[int, Graph]):
    """The best graph that a search found at each n, recounted."""

    _graphs: dict[int, list[Graph]]
    stopped_by: str
    """Either "time", "runs", "until", "requested", "evaluations" or "exhausted"; or "none" after an error."""
    seconds: float
    runs: int
    moves: int
    """Vertices that annealing added or removed."""
    graphs_kept: int
    """Graphs that the beams kept."""
    evaluations: int = 0

    def __getitem__(self, n: int) -> Graph:
        return self._graphs[n][0]

    def classes(self, n: int) -> list[Graph]:
        """A graph of each isomorphism class that was kept at n; see `max_classes`."""
        return list(self._graphs[n])

    def __iter__(self) -> Iterator[int]:
        return iter(self._graphs)

    def __len__(self) -> int:
        return len(self._graphs)

    def __repr__(self) -> str:
        objective = next((graph.objective for graph in self.values()), "")
        width = max(len(objective), 14)

        def row(n: object, value: str, edges: object, lattice: str) -> str:
            return f"{n:>7} " + (f"{value:>{width}} " if objective else "") + f"{edges:>9}  {lattice}"

        head = row("n", objective, "edges", "lattice")
        rows = [row(n, f"{graph.value:.8g}", graph.edges, graph.lattice.name) for n, graph in self.items()]
        return "\n".join([head, *(rows if len(rows) <= 20 else [*rows[:5], "...", *rows[-10:]])])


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
    strategy: Strategy | None = None,
    seed: int | None = None,
    width: int | str | None = None,
    batch: int | None = None,
    keep_ties: bool = False,
    start: Graph | Drawing | Iterable[Graph | Drawing] | ArrayLike = (),
    threads: int | None = None,
    progress: bool | Callable[[Progress], bool | None] = True,
    triangle_free: bool = False,
    min_distance: str | float | None = None,
    distances: Distances | None = None,
    until: Literal["published"] | Mapping[int, int] | None = None,
    race: bool = False,
    database: str | os.PathLike[str] | None = None,
    on_interrupt: Literal["return", "raise"] = "return",
    out: str | os.PathLike[str] | None = None,
    resume: bool = False,
    compact: bool = False,
    max_classes: int | None = None,
    objective: Callable[[Graph], float] | None = None,
    objective_name: str | None = None,
    constraint: Callable[[Graph], object] | None = None,
    constraint_name: str | None = None,
    evaluations: int | None = None,
    pool: Pool | None = None,
) -> Records:
    """Searches every n up to `max_vertices` (100), or only the sizes `at`, for `time` seconds (10) or for `runs`.

    `start` is graphs, or one set of points of the plane. With no lattice it takes theirs, or else chooses its own.
    It stops early once it has the edges of `until` at each of its sizes.
    Ctrl-C stops it, and it returns what it has, or raises KeyboardInterrupt if `on_interrupt` is "raise".
    Any error that ends it has what was found as its attribute `records`.
    A function given as `progress` is called ten times a second, and stops the search by returning False.
    Under a constraint, a size at which no graph was found is left out.
    With `out` it keeps the program's directory there, and `resume` goes on with the settings in it.

    An `objective` ranks the graphs instead of their edges, the highest first, for up to so many `evaluations`.
    A `pool` computes its values. A `constraint` says whether a graph is allowed. Results carry their names.
    What either raises is raised again once the results are saved. Resuming calls both on the stored records,
    and is refused if they disagree. A second Ctrl-C abandons a call that does not return.
    """
    if resume and out is None:
        raise InputError("resume needs the search's directory: out=")
    if max_vertices is not None and at is not None:
        raise InputError("give either max_vertices or at")
    # The keys are those of run.json. None, and a count of 0, leave a setting to the library.
    settings: dict[str, bool | int | float | str | None] = {
        "max_vertices": count_or_zero(max_vertices, "max_vertices"),
        "constraint": constraint_text(triangle_free=triangle_free, min_distance=min_distance),
        "strategy": strategy,
        "seed": None if seed is None else whole_number(seed, "seed"),
        "batch": count_or_zero(batch, "batch"),
        "keep_ties": bool(keep_ties),
        # Keeping classes costs time, so by default they are kept only if there is a directory to hold them.
        "max_classes": 1 if max_classes is None and out is None else count_or_zero(max_classes, "max_classes"),
        "time": None if time is None else float(time),
        "runs": count_or_zero(runs, "runs") or None,
        "evaluations": count_or_zero(evaluations, "evaluations") or None,
        "compact": bool(compact),
        "command": None if out is None else shlex.join(sys.orig_argv),
    }
    job = _core.Job.with_settings({key: value for key, value in settings.items() if value is not None})
    _set_sizes(job, at)
    _set_start(job, start)
    _set_until(job, until)
    job.lattices = [] if lattice is None else [each._own for each in lattice_list(lattice)]
    job.distances = [] if distances is None else distance_list(distances)
    if width is not None:
        job.set_width(width if isinstance(width, str) else str(whole_number(width, "width", 1)))
    if database is not None:
        job.database = os.fspath(database)
    if out is not None:
        job.out = out
    job.saves, job.resume = out is not None, bool(resume)
    job.race, job.threads = bool(race), count_or_zero(threads, "threads")
    found = _Found()
    try:
        with (
            watched(progress, on_interrupt, "The records so far are returned.") as (goes_on, interrupted),
            shielding(pool) as shield,
        ):
            calls = Calls(objective, objective_name, constraint, constraint_name, pool, shield, interrupted)
            _core.search(job, calls.question(), lambda *state: goes_on(Progress(*state)), pack_archive, found.take)
            if calls.failure is not None:
                raise calls.failure
    except BaseException as cause:
        found.attach_to(cause, out)
        raise
    if not found.records and found.records.stopped_by != "requested":
        warnings.warn(_NOTHING_FOUND, RuntimeWarning, stacklevel=2)
    return found.records


_NOTHING_FOUND = (
    "The search reached none of its sizes. It grows graphs a point at a time, so it needs a larger budget, "
    "or a constraint and an objective that let the smaller graphs pass, or a start that passes."
)


class _Found:
    """What a search hands over as it ends, whether or not an error follows."""

    def __init__(self) -> None:
        self.records = Records({}, "none", seconds=0, runs=0, moves=0, graphs_kept=0)
        self._is_saved = False

    def take(self, outcome: tuple[list[_core.Record], bool, str, float, int, int, int, int]) -> None:
        graphs: dict[int, list[Graph]] = {}
        for record in outcome[0]:
            graphs.setdefault(record.vertices(), []).append(Graph._of(record))
        self.records, self._is_saved = Records(graphs, *outcome[2:]), outcome[1]

    def attach_to(self, cause: BaseException, out: str | os.PathLike[str] | None) -> None:
        vars(cause)["records"] = self.records
        if self.records:
            place = f"saved in {os.fspath(out)}, and is " if self._is_saved and out is not None else ""
            cause.add_note(f"What the search had found is {place}this error's attribute `records`.")


def _set_start(job: _core.Job, start: Any) -> None:
    items = [start] if isinstance(start, BaseGraph) else list(start)
    if not all(isinstance(each, BaseGraph) for each in items):
        points: Any = items if isinstance(start, Iterator) else start
        items = [as_drawing(points, None)]
    for each in items:
        job.add_start(each._own)


def _set_until(job: _core.Job, until: Literal["published"] | Mapping[int, int] | None) -> None:
    if isinstance(until, Mapping) and until:
        for n, edges in until.items():
            job.add_target(whole_number(n, "a size"), whole_number(edges, "a count"))
    elif until == "published":
        job.until = "published"
    elif until is not None:
        raise InputError(f'until is "published" or a mapping from n to edges, not {until!r}')


def _set_sizes(job: _core.Job, at: int | Iterable[int] | None) -> None:
    if at is None:
        return
    job.at = [whole_number(n, "a size to search at", 1) for n in (at if isinstance(at, Iterable) else [at])]
    if not job.at:
        raise InputError("there are no sizes to search at")
