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
    """The state of a running proof, which `prove` passes to your function `progress`. `print` shows one line."""

    seconds: float
    """The time that the proof has taken so far."""
    settled: int
    """The largest size up to which the greatest number of edges is proven."""
    visited: int
    """The number of graphs that the proof has looked at."""
    seconds_left: float | None
    """An estimate of the time left, from a sample of the work. It is None until there is a sample."""
    _line: str = field(repr=False)

    def __str__(self) -> str:
        return self._line


@dataclass(frozen=True, eq=False, repr=False)
class Proof(Mapping[int, Graph]):
    """What `prove` returns: a mapping from each settled size n to a graph with the most edges on the lattice.

    A size is settled once its greatest number of edges is proven. `proof[n]` is a `Graph`, and raises `KeyError` for a
    size that is not settled. `n in proof`, `len(proof)` and `proof.items()` work as for a dict.
    """

    _best: dict[int, Graph]
    classes: dict[int, int]
    """With `all=True`, the number of isomorphism classes of best graphs at each n."""
    graphs: list[Graph]
    """The graphs that `all` or `at` asked for. The list is empty if the function `on_graph` took them."""
    is_finished: bool
    """Whether the proof did all that was asked, and was not stopped early."""
    statement: str
    """What has been proven, in words."""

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
    """Finds the most edges that n points of one lattice can have, by [an exhaustive search](proofs.md).

    The result says nothing of other lattices. On `"moser"`, each further point takes two to three times as long.

    - `max_vertices`: finds the most edges for every n up to this number, which may be at most 56.
    - `lattice`: a `Lattice`, a lattice's name or the path of a lattice file. The default is `"moser"`. The lattice must
      have finitely many unit vectors.
    - `all`: also lists every connected best graph, and counts the isomorphism classes. This needs nauty.
    - `at`, `min_edges`: lists every connected graph with `at` points and at least `min_edges` edges. The list is the
      result's `graphs`. The proof also settles every n below `at`.
    - `triangle_free`, `min_distance`, `distances`: change the question, as they do for `search`.
    - `on_graph`: a function that gets each listed `Graph` as it is found. The list is then not kept in memory. A
      resumed proof first passes the graphs that were found earlier, but never given to an `on_graph`.
    - `time`: stops after this many seconds. By default there is no limit.
    - `threads`: the number of threads. By default the proof uses all cores.
    - `progress`, `on_interrupt`: work as they do for `search`. A function `progress` gets a `ProofProgress`.
    - `out`: a directory for the results and a checkpoint. By default the proof leaves no files.
    - `resume`: continues the proof in `out`.

    Give either `max_vertices`, or `at` with `min_edges`. Otherwise a new proof raises `InputError`.
    A list has each graph once, up to the translations and symmetries of the lattice.
    After `time` or Ctrl-C, the result has the sizes settled so far, and its `is_finished` is false.
    If an error ends a running proof, the error's attribute `records` is the `Proof` so far.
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
