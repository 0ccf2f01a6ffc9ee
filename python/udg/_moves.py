"""The moves on batches, for a driver that is a Python loop."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arguments import constraint_text, whole_number
from ._batch import Batch, points_on
from ._graph import Graph
from ._lattice import Lattice


PICKLE_VERSION = 1


def _require_pickle_version(version: int) -> None:
    if version != PICKLE_VERSION:
        raise _core.InputError(f"this pickle has version {version}, and this release reads {PICKLE_VERSION}")


class Beam:
    """Graphs of one size, which a `Stepper` returns. A step puts the highest score of each group first.

    `len(beam)` is the number of graphs, `beam[i]` is a `Graph`, and a slice is a smaller `Beam`. A beam never changes,
    and can be pickled.
    """

    def __init__(self, own: _core.Beam) -> None:
        self._own = own

    @property
    def n(self) -> int:
        """The number of points in each graph."""
        return self._own.vertices()

    @property
    def edges(self) -> NDArray[np.int32]:
        """The number of edges of each graph."""
        return self._own.edges()

    @property
    def scores(self) -> NDArray[np.int32]:
        """The score of each graph, which is its edges minus the times that the stepper had kept it before.

        After `up_by` or `down_by`, the scores are your model's. Floats become integers that are in the same order.
        """
        return self._own.scores()

    @property
    def hashes(self) -> NDArray[np.uint64]:
        """A number for each graph, equal for graphs that a lattice's symmetry or translation maps to each other."""
        return self._own.hashes()

    def best(self) -> Graph:
        """Returns the first graph with the most edges. Its edges are counted again, exactly."""
        return Graph._of(self._own.best())

    def graphs(self) -> Batch:
        """Returns all the graphs, as a `Batch`."""
        return Batch(Lattice(self._own.lattice()), self._own.points())

    def join(self, other: Beam) -> Beam:
        """Returns a beam in which each group has this beam's graphs, and then those of the beam `other`.

        A graph that is in both stays twice until the next step. Raises `InputError` if the beams differ in their
        lattice, their `n` or their number of groups.
        """
        return Beam(self._own.join(other._own))

    def take(self, indices: ArrayLike) -> Beam:
        """Returns a beam of the graphs that `indices` selects, in a single group.

        `indices` is a list of indices, or an array with a boolean for each graph.
        """
        chosen = np.asarray(indices)
        every = np.arange(len(self), dtype=np.uint64)
        return Beam(self._own.take(np.atleast_1d(every[chosen]) if chosen.size else every[:0]))

    @overload
    def __getitem__(self, index: int) -> Graph: ...
    @overload
    def __getitem__(self, index: slice) -> Beam: ...
    def __getitem__(self, index: int | slice) -> Graph | Beam:
        chosen = range(len(self))[index]
        return self.take(chosen) if isinstance(chosen, range) else Graph._of(self._own.at(chosen))

    def __len__(self) -> int:
        return self._own.size()

    def __repr__(self) -> str:
        return f"<Beam of {len(self)} graphs of {self.n} points>"

    def __getstate__(self) -> tuple[int, Lattice, bytes]:
        return PICKLE_VERSION, Lattice(self._own.lattice()), self._own.save()

    def __setstate__(self, state: tuple[int, Lattice, bytes]) -> None:
        _require_pickle_version(state[0])
        self._own = _core.Beam.load(state[1]._own, state[2])


@dataclass(frozen=True, eq=False)
class Candidates:
    """The graphs among which a step chooses, as `Stepper.up_by` and `down_by` pass them to your model.

    The graphs are not built yet. Each array has an entry for each candidate, and `len(candidates)` is their number.
    In a step up, candidate i is the graph `beam[parents[i]]` with the further point `points[i]`.
    In a step down, it is that graph without its vertex `removed[i]`.
    """

    parents: NDArray[np.uint32]
    """The index in the beam of the graph from which each candidate comes."""
    points: NDArray[np.int32]
    """In a step up, the coordinates of the added point, in a row for each candidate. It is empty in a step down."""
    edges: NDArray[np.int32]
    """The number of edges of each candidate."""
    visits: NDArray[np.int32]
    """The number of times that the stepper has kept each candidate before."""
    hashes: NDArray[np.uint64]
    """The hash of each candidate, as in `Beam.hashes`."""
    scores: NDArray[np.int32]
    """The usual score of each candidate, which is its edges minus its visits."""
    removed: NDArray[np.uint32] = field(default_factory=lambda: np.zeros(0, np.uint32))
    """In a step down, the number of the vertex that is removed. The array is empty in a step up."""
    _beam: Beam | None = field(default=None, repr=False)

    def graphs(self) -> Batch:
        """Builds the graph of every candidate, and returns them as a `Batch`."""
        if self._beam is None:
            raise _core.InputError("these candidates are of no beam")
        beam = self._beam.graphs()
        rows = beam.points[self.parents]
        if len(self.removed) == 0:
            return Batch(beam.lattice, np.concatenate([rows, self.points[:, None]], axis=1))
        kept = np.arange(rows.shape[1]) != self.removed[:, None]
        return Batch(beam.lattice, rows[kept].reshape(len(self), -1, rows.shape[2]))

    def __len__(self) -> int:
        return len(self.parents)


def _as_scores(given: NDArray[Any], own: NDArray[np.int32]) -> NDArray[np.int32]:
    dropped = np.iinfo(np.int32).min
    if given.shape != own.shape or given.dtype.kind not in "biuf":
        raise _core.InputError(f"a model must return {len(own)} numbers, not {given.dtype} of shape {given.shape}")
    if given.dtype.kind == "b":
        return np.where(given, own, dropped).astype(np.int32)
    if given.dtype.kind != "f":
        return np.clip(given.astype(np.float64), dropped + 1, -1 - dropped).astype(np.int32)
    # Read as integers, float32 values keep their order once the lower 31 bits of the negative values are inverted.
    bits = given.astype(np.float32).view(np.int32)
    return np.where(given > -np.inf, np.where(bits < 0, bits ^ 0x7FFFFFFF, bits), dropped).astype(np.int32)


Model = Callable[[Candidates], ArrayLike]


def _scorer(beam: Beam, model: Model) -> Callable[..., NDArray[np.int32]]:
    def scores_for(*arrays: Any) -> NDArray[np.int32]:
        candidates = Candidates(*[*arrays, beam])
        return _as_scores(np.asarray(model(candidates)), candidates.scores)

    return scores_for


class Stepper:
    """Makes the steps of a beam search, for [a search loop of your own](python.md#a-driver-of-your-own).

    A beam is a set of graphs of one size. A step adds or removes one point in each graph, in many ways, and keeps the
    distinct results with the highest scores. A graph's score is its edges minus its visits, which are the times that
    this stepper has kept the graph before. A stepper can be pickled, with its visits.

    - `lattice`: a `Lattice`, a lattice's name or the path of a lattice file.
    - `width`: the number of graphs that a step keeps in each group.
    - `groups`: the number of groups into which each `Beam` is divided. A graph competes only within its group, but the
      groups share the visits.
    - `keep_ties`: also keeps every graph that ties with the last one kept.
    - `seed`: the seed of the random numbers.
    - `triangle_free`, `min_distance`: restrict the graphs, as they do for `search`.
    """

    lattice: Lattice
    """The lattice on which the stepper works."""

    def __init__(
        self,
        lattice: Lattice | str,
        width: int = 100,
        *,
        groups: int = 1,
        keep_ties: bool = False,
        seed: int = 1,
        triangle_free: bool = False,
        min_distance: str | float | None = None,
    ) -> None:
        self.lattice = Lattice(lattice)
        self._settings = (
            whole_number(width, "width", 1),
            whole_number(groups, "groups", 1),
            keep_ties,
            whole_number(seed, "seed"),
            constraint_text(triangle_free=triangle_free, min_distance=min_distance),
        )
        self._own = _core.Stepper(self.lattice._own, *self._settings)

    def __getstate__(self) -> tuple[Any, ...]:
        return PICKLE_VERSION, self.lattice, self._settings, self._own.save()

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        _require_pickle_version(state[0])
        self.lattice, self._settings = state[1:3]
        self._own = _core.Stepper(self.lattice._own, *self._settings)
        self._own.load(state[3])

    def start(self, graphs: Batch | Graph | Iterable[Graph]) -> Beam:
        """Returns a first beam of `graphs`, which is a `Graph`, a list of graphs or a `Batch`.

        The graphs are dealt out to the groups, and are repeated until every group has one.
        Raises `InputError` unless the graphs have one size, and lie on the stepper's lattice.
        """
        return Beam(self._own.start(points_on(self.lattice, graphs)))

    def up(self, beam: Beam, stored: Beam | None = None) -> Beam:
        """Returns a beam of the best graphs that have one more point than a graph of `beam`.

        `stored` is a beam of that larger size. Its graphs compete too, with the scores that they already have.
        """
        return Beam(self._own.up(beam._own) if stored is None else self._own.up(beam._own, stored._own))

    def up_by(self, beam: Beam, model: Model, *, distinct: bool = False) -> Beam:
        """Works like `up` on `beam`, but your function `model` gives the scores, and the highest are kept.

        `model` gets a `Candidates`, and returns a number for each candidate. NaN or minus infinity drops a candidate.
        The model may instead return booleans, and the candidates marked true then compete with their usual scores.
        With `distinct=True`, the model sees only one of the candidates that have the same hash (see `Beam.hashes`), and
        the others get its score.

        Raises `InputError` if the model returns anything else.
        """
        return Beam(self._own.up_by(beam._own, _scorer(beam, model), bool(distinct)))

    def down_by(self, beam: Beam, model: Model, *, distinct: bool = False) -> Beam:
        """Works like `up_by`, with the same `beam`, `model` and `distinct`, but removes a point."""
        return Beam(self._own.down_by(beam._own, _scorer(beam, model), bool(distinct)))

    def down(self, beam: Beam, stored: Beam | None = None) -> Beam:
        """Returns a beam of the best graphs that have one point fewer than a graph of `beam`.

        `stored` is a beam of that smaller size. Its graphs compete too, with the scores that they already have.
        """
        return Beam(self._own.down(beam._own) if stored is None else self._own.down(beam._own, stored._own))

    def visits(self, hashes: ArrayLike) -> NDArray[np.int32]:
        """Returns how often the stepper has kept the graph of each of the `hashes`, such as `beam.hashes`."""
        return self._own.visits(np.ascontiguousarray(hashes, dtype=np.uint64))


class Annealer:
    """Improves graphs by simulated annealing, which adds and removes points at random and favours more edges.

    - `lattice`: a `Lattice`, a lattice's name or the path of a lattice file.
    - `seed`: the seed of the random numbers.
    - `triangle_free`, `min_distance`: restrict the graphs, as they do for `search`.
    """

    lattice: Lattice
    """The lattice on which the annealer works."""

    def __init__(
        self,
        lattice: Lattice | str,
        *,
        seed: int = 1,
        triangle_free: bool = False,
        min_distance: str | float | None = None,
    ) -> None:
        self.lattice = Lattice(lattice)
        self._own = _core.Annealer(
            self.lattice._own,
            whole_number(seed, "seed"),
            constraint_text(triangle_free=triangle_free, min_distance=min_distance),
        )

    def anneal(self, graphs: Batch | Graph | Iterable[Graph]) -> Batch:
        """Anneals each of the `graphs`, and returns for each the best graph of the same size that was met.

        `graphs` is a `Graph`, a list of graphs or a `Batch`. Raises `InputError` unless the graphs have one size, and
        lie on the annealer's lattice. Ctrl-C raises `KeyboardInterrupt`.
        """
        return Batch(self.lattice, self._own.anneal(self.lattice._own, points_on(self.lattice, graphs)))
