import os
import tempfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Literal

from . import _core
from ._arguments import Distances, constraint_text, count_or_zero, distance_list, whole_number
from ._core import InputError
from ._files import read
from ._graph import Graph
from ._interrupts import Interrupt
from ._lattice import Lattice, LatticeLike
from ._progress import watched


@dataclass(frozen=True)
class ProofProgress:
    seconds: float
    settled: int
    """All the sizes up to this one are settled."""
    visited: int
    seconds_left: float | None
    """An estimate from a sample of the work, once there is a sample."""
    _line: str = field(repr=False)

    def __str__(self) -> str:
        return self._line


@dataclass(frozen=True, eq=False, repr=False)
class Proof(Mapping[int, Graph]):
    """At each size that is settled, a graph that no other of the lattice beats."""

    _best: dict[int, Graph]
    classes: dict[int, int]
    """With `all`: how many isomorphism classes of best graphs there are."""
    graphs: list[Graph]
    """The graphs that the proof listed, unless `on_graph` took them."""
    is_finished: bool
    statement: str

    def __getitem__(self, n: int) -> Graph:
        return self._best[n]

    def __iter__(self) -> Iterator[int]:
        return iter(self._best)

    def __len__(self) -> int:
        return len(self._best)

    def __repr__(self) -> str:
        return f"<{'Finished' if self.is_finished else 'Unfinished'} proof, with {len(self)} sizes settled>"


def prove(
    max_vertices: int | None = None,
    *,
    lattice: LatticeLike | None = None,
    all: bool = False,
    at: int | None = None,
    min_edges: int | None = None,
    triangle_free: bool = False,
    min_distance: str | float | None = None,
    distances: Distances | None = None,
    on_graph: Callable[[Graph], object] | None = None,
    time: float | None = None,
    threads: int | None = None,
    progress: bool | Callable[[ProofProgress], bool | None] = True,
    on_interrupt: Literal["return", "raise"] = "return",
    out: str | os.PathLike[str] | None = None,
    resume: bool = False,
) -> Proof:
    """Proves the most edges that n points of the lattice ("moser") can have, for every n up to `max_vertices`.

    With `all` it lists every connected best graph. With `at` and `min_edges` it lists every connected graph of
    that size with so many edges. `on_graph` gets each as it is found, and then they are not kept in memory.
    On resuming it first gets those that no earlier `on_graph` took. An error carries the proof so far as `records`.
    After `time` seconds or Ctrl-C it returns the sizes that it has settled. The rest is as for `search`.
    """
    if resume and out is None:
        raise InputError("resume needs the proof's directory: out=")
    job = _core.ProofJob()
    job.lattice = None if lattice is None else Lattice(lattice)._own
    job.distances = [] if distances is None else distance_list(distances)
    job.set_constraints(constraint_text(triangle_free=triangle_free, min_distance=min_distance))
    job.max_vertices, job.at = count_or_zero(max_vertices, "max_vertices"), count_or_zero(at, "at")
    job.all, job.min_edges = bool(all), None if min_edges is None else whole_number(min_edges, "min_edges")
    job.time, job.threads, job.resume = time, count_or_zero(threads, "threads"), bool(resume)
    with tempfile.TemporaryDirectory() as scratch:
        job.out = Path(scratch if out is None else out)
        found = _Found(Path(job.out, "graphs.jsonl") if on_graph is None else None)
        try:
            with watched(progress, on_interrupt, "The sizes settled so far are returned.") as (goes_on, interrupted):
                _core.prove(
                    job,
                    lambda *state: goes_on(ProofProgress(*state)),
                    None if on_graph is None else partial(_deliver, on_graph, interrupted),
                    found.keep,
                )
            return found.with_graphs()
        except BaseException as failure:
            found.attach_to(failure)
            raise


def _deliver(on_graph: Callable[[Graph], object], interrupted: Interrupt, record: _core.Record) -> bool:
    """Returns False if a second Ctrl-C abandoned the call, so that resuming repeats it."""
    with interrupted.abandonable():
        on_graph(Graph._of(record))
        return True
    return False


@dataclass
class _Found:
    """What a running proof has found, for its result or for the error that ends it."""

    list_file: Path | None
    proof: Proof = field(default_factory=lambda: Proof({}, {}, [], False, "Nothing is proven yet."))

    def keep(self, best: list[_core.Record], classes: list[int], is_finished: bool, statement: str) -> None:
        by_size = {record.vertices(): Graph._of(record) for record in best}
        self.proof = Proof(by_size, dict(enumerate(classes, 1)), [], is_finished, statement)

    def with_graphs(self) -> Proof:
        if self.list_file is None or not self.list_file.exists():
            return self.proof
        return replace(self.proof, graphs=[each for each in read(self.list_file) if isinstance(each, Graph)])

    def attach_to(self, failure: BaseException) -> None:
        vars(failure)["records"] = self.proof
        if not self.proof:
            return
        failure.add_note("What the proof had found is this error's attribute `records`.")
        with suppress(OSError, ValueError, MemoryError):  # the list itself may be what failed
            vars(failure)["records"] = self.with_graphs()
