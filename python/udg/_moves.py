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
    """Graphs of one size that a Stepper has made, the highest score first. They stay in its memory."""

    def __init__(self, own: _core.Beam) -> None:
        self._own = own

    @property
    def n(self) -> int:
        return self._own.vertices()

    @property
    def edges(self) -> NDArray[np.int32]:
        return self._own.edges()

    @property
    def scores(self) -> NDArray[np.int32]:
        """The edges less the earlier visits."""
        return self._own.scores()

    @property
    def hashes(self) -> NDArray[np.uint64]:
        """Equal for graphs that a symmetry or a translation of the lattice maps to each other."""
        return self._own.hashes()

    def best(self) -> Graph:
        """The first graph with the most edges, recounted."""
        return Graph._of(self._own.best())

    def graphs(self) -> Batch:
        return Batch(Lattice(self._own.lattice()), self._own.points())

    def join(self, other: Beam) -> Beam:
        return Beam(self._own.join(other._own))

    def take(self, indices: ArrayLike) -> Beam:
        """The graphs at these indices, or where this mask is true."""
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
    """The children of a beam. Child i is graph `parents[i]` of the beam, with the point `points[i]`.

    In a step down, it is that graph without its row `removed[i]`.
    """

    parents: NDArray[np.uint32]
    points: NDArray[np.int32]
    edges: NDArray[np.int32]
    visits: NDArray[np.int32]
    hashes: NDArray[np.uint64]
    scores: NDArray[np.int32]
    removed: NDArray[np.uint32] = field(default_factory=lambda: np.zeros(0, np.uint32))
    _beam: Beam | None = field(default=None, repr=False)

    def graphs(self) -> Batch:
        """Builds the graph of every candidate."""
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
    """The beam step: it keeps the `width` best distinct children or parents, and counts a visit to each."""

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
        return Beam(self._own.start(points_on(self.lattice, graphs)))

    def up(self, beam: Beam, stored: Beam | None = None) -> Beam:
        """The best children. Those of `stored`, which has their size, compete with them."""
        return Beam(self._own.up(beam._own) if stored is None else self._own.up(beam._own, stored._own))

    def up_by(self, beam: Beam, model: Model, *, distinct: bool = False) -> Beam:
        """The best children by the scores that a model gives to all of them, before any is built.

        It returns a number for each, where NaN or -inf drops it, or else a mask of those that keep their scores.
        With `distinct` it sees one child of each hash, and the others get its score.
        """
        return Beam(self._own.up_by(beam._own, _scorer(beam, model), bool(distinct)))

    def down_by(self, beam: Beam, model: Model, *, distinct: bool = False) -> Beam:
        """As `up_by`, for parents."""
        return Beam(self._own.down_by(beam._own, _scorer(beam, model), bool(distinct)))

    def down(self, beam: Beam, stored: Beam | None = None) -> Beam:
        """As `up`, for parents."""
        return Beam(self._own.down(beam._own) if stored is None else self._own.down(beam._own, stored._own))

    def visits(self, hashes: ArrayLike) -> NDArray[np.int32]:
        return self._own.visits(np.ascontiguousarray(hashes, dtype=np.uint64))


class Annealer:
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
        """For each graph, the best of its size that its walker met."""
        return Batch(self.lattice, self._own.anneal(self.lattice._own, points_on(self.lattice, graphs)))
