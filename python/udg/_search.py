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
"""The names of the [methods of searching](algorithm.md), which `search` takes as `strategy`.

- `"auto"` is the default. It combines annealing and beam search.
- `"anneal"` is simulated annealing, which adds and removes points at random.
- `"plain"` is a beam search, which keeps a few good graphs of one size and adds a point to them in each step.
- `"sweep"` makes many narrow beam searches, which go up and down through the sizes.
- `"paper"` is the beam search of Engel et al. (arXiv:2406.15317).
- `"climb"` works like `"paper"`. It is the default if you give a function as `objective` or `constraint`.
"""


@dataclass(frozen=True, eq=False, repr=False)
class Records(Mapping[int, Graph]):
    """What `search` returns: a mapping from each size n to the best graph that the search found.

    `best[n]` is a `Graph`, whose edges have been counted again exactly. `n in best`, `len(best)` and `best.items()`
    work as for a dict, and `print(best)` shows a table. A size that has no graph raises `KeyError`.
    """

    _graphs: dict[int, list[Graph]]
    stopped_by: str
    """Why the search ended.

    - `"time"`, `"runs"`, `"evaluations"` or `"until"`: the argument of that name ended the search.
    - `"requested"`: Ctrl-C, the function `progress`, or an error in your objective or constraint ended the search.
    - `"exhausted"`: the search had nothing more to try.
    - `"none"`: another error ended the search.
    """
    seconds: float
    """The time that the search took."""
    runs: int
    """The number of runs, with those made before resuming. A run is one unit of a search's work."""
    moves: int
    """The number of times that annealing added or removed a point."""
    graphs_kept: int
    """The number of graphs that the steps of beam search kept."""
    evaluations: int = 0
    """The number of evaluations, as the argument `evaluations` of `search` counts them."""

    def __getitem__(self, n: int) -> Graph:
        return self._graphs[n][0]

    def classes(self, n: int) -> list[Graph]:
        """Returns the non-isomorphic graphs of `n` points that tie for the best, as far as the search kept them.

        The argument `max_classes` of `search` says how many to keep. Raises `KeyError` if the size has no graph.
        """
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
    """What `backend` returns: a named tuple that says how searches use the processor."""

    name: str
    """Is "openmp", or "serial" if udg was compiled without OpenMP and so uses one thread."""
    vectors: str
    """The vector instructions in use: "avx512", "avx2", "sse2", "neon" or "portable"."""
    threads: int
    """The number of threads that are available to a search."""


def backend() -> Backend:
    """Returns the kind of parallelism, the vector instructions and the number of threads that searches use."""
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
    """Searches for graphs with many edges, and returns the best that it finds at each size n.

    For example, `udg.search(30, time=2)[30]` is the best graph of 30 points that two seconds of searching find.

    **What to search for**

    - `max_vertices`: searches every n up to this number. The default is 100.
    - `at`: one size or a list of sizes, to search instead of every n up to `max_vertices`.
    - `lattice`: a `Lattice`, a lattice's name, the path of a lattice file, or a list of those. By default the search
      takes the lattices of `start`, or else chooses lattices for each n.
    - `distances`: the lengths that make an edge, such as `[1, "sqrt(3)"]`. The default is 1 alone.
    - `triangle_free`: allows only graphs without triangles.
    - `min_distance`: allows no two points closer than this, such as `0.2` or `"1/sqrt(3)"`.
    - `start`: a graph or a list of graphs to begin from, or one set of points of the plane.

    **When to stop**

    - `time`: stops after this many seconds. The default is 10, unless you give `runs` or `evaluations`.
    - `runs`: stops after this many runs. A run is one unit of the work of the [strategy](#strategy). The results then
      depend on the seed, but not on the threads or the speed of the machine.
    - `until`: stops early, once the search has reached certain numbers of edges. Give a mapping from n to edges, or
      `"published"` for the best published counts that we know of.
    - `progress`: `True` shows the progress on standard error, and `False` shows nothing. A function is called with a
      `Progress` ten times a second, and stops the search by returning `False`.
    - `on_interrupt`: what Ctrl-C does. With `"return"`, the search returns what it has found. With `"raise"`, it raises
      `KeyboardInterrupt`.

    **What to keep**

    - `out`: a directory for the results and for a checkpoint, from which the search can resume. By default the search
      saves neither. A directory that already holds results is refused, unless you give `resume`.
    - `resume`: continues the search in `out`, with the settings stored there. `time` is for this call alone, but `runs`
      and `evaluations` include the earlier calls.
    - `compact`: stores the graphs in `out` in a compressed form.
    - `max_classes`: the most non-isomorphic best graphs to keep at each n, for `Records.classes`. The default is 1.
      With `out`, it is 256 up to n = 128, if udg was built with nauty, the library that tests isomorphism.
    - `database`: the path of an npz file for the graphs that the search passes through. The search must have a single
      lattice. `read_database` opens the file.

    **How to search**

    - `strategy`: the method, which is one of the names in [`Strategy`](#strategy). That entry explains annealing and
      beam search.
    - `seed`: the seed of the random numbers. The default is 1.
    - `threads`: the number of threads. By default the search uses all cores.
    - `race`: gives most of the time to the best lattice so far, if `lattice` lists several.
    - `width`: the number of graphs that a beam search keeps in each step. The default depends on the strategy. Text
      such as `"10,24:1000"` means 10 at first, and 1000 from n = 24 on.
    - `keep_ties`: makes a beam search also keep every graph that ties with the last one kept.
    - `batch`: the number of beam searches that advance together, or of graphs that are annealed together.

    **[Functions of your own](objectives.md)**

    - `objective`: a function from a `Graph` to a number. The search then looks for the highest number, and edges only
      break ties. The function may return `-math.inf` to reject a graph.
    - `constraint`: a function that says whether a `Graph` is allowed. The search grows graphs point by point, so the
      smaller graphs on the way must be allowed too.
    - `objective_name`, `constraint_name`: the names that the results carry. The defaults are the functions' own names.
    - `evaluations`: stops after this many calls of the objective, or of the constraint if there is no objective.
    - `pool`: a `multiprocessing.Pool` or an executor of `concurrent.futures`, which computes the objective's values.

    Give the functions again when you resume. The search calls them on the stored graphs, and refuses to resume if an
    answer has changed. A second Ctrl-C abandons a call that does not return.

    **Results and errors**

    Under a constraint, a size at which no graph was found is left out of the result. A search that reaches none of its
    sizes gives a `RuntimeWarning`.

    Raises `InputError` if the settings contradict each other or those in `out`, and `OSError` if a file cannot be
    written. An error in a function of yours is raised again, after the results have been saved in `out`. If an error
    ends a running search, the error's attribute `records` has the graphs found so far.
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
    if isinstance(start, str | os.PathLike):
        raise InputError("start takes graphs or points; udg.read gives the graphs of a file or a directory")
    items = [start] if isinstance(start, BaseGraph) else list(start.values() if isinstance(start, Mapping) else start)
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
