"""The moves on batches, for a driver that is a Python loop."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arguments import whole_number
from ._batch import Batch, points_on
from ._graph import Graph
from ._lattice import Lattice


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

    def __len__(self) -> int:
        return self._own.size()

    def __repr__(self) -> str:
        return f"<Beam of {len(self)} graphs of {self.n} points>"


class Stepper:
    """The beam step: it keeps the `width` best distinct children or parents, and counts a visit to each."""

    def __init__(
        self, lattice: Lattice | str, width: int = 100, *, groups: int = 1, keep_ties: bool = False, seed: int = 1
    ) -> None:
        self.lattice = Lattice(lattice)
        self._own = _core.Stepper(
            self.lattice._own,
            whole_number(width, "width", 1),
            whole_number(groups, "groups", 1),
            keep_ties,
            whole_number(seed, "seed"),
        )

    def start(self, graphs: Batch | Graph | Iterable[Graph]) -> Beam:
        return Beam(self._own.start(points_on(self.lattice, graphs)))

    def up(self, beam: Beam, stored: Beam | None = None) -> Beam:
        """The best children. Those of `stored`, which has their size, compete with them."""
        return Beam(self._own.up(beam._own) if stored is None else self._own.up(beam._own, stored._own))

    def down(self, beam: Beam, stored: Beam | None = None) -> Beam:
        """The same for parents."""
        return Beam(self._own.down(beam._own) if stored is None else self._own.down(beam._own, stored._own))

    def visits(self, hashes: ArrayLike) -> NDArray[np.int32]:
        return self._own.visits(np.ascontiguousarray(hashes, dtype=np.uint64))


class Annealer:
    def __init__(self, lattice: Lattice | str, *, seed: int = 1) -> None:
        self.lattice = Lattice(lattice)
        self._own = _core.Annealer(self.lattice._own, whole_number(seed, "seed"))

    def anneal(self, graphs: Batch | Graph | Iterable[Graph]) -> Batch:
        """For each graph, the best of its size that its walker met."""
        return Batch(self.lattice, self._own.anneal(self.lattice._own, points_on(self.lattice, graphs)))
