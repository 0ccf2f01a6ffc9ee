from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arguments import coordinates, frozen
from ._core import InputError
from ._graph import Graph
from ._lattice import Lattice


class Batch:
    """Several graphs of one size on one lattice, held as arrays. Below, there are m graphs of n points each.

    - `lattice`: a `Lattice`, a lattice's name or the path of a lattice file.
    - `points`: integers of shape (m, n, rank), which are the coordinates of each graph's points.

    `len(batch)` is m, `batch[i]` is a `Graph`, and a `for` loop gives each graph in turn. A slice, a list of indices or
    an array of booleans selects a smaller `Batch`.

    Raises `InputError` unless `points` is an array of whole numbers with three axes.
    """

    lattice: Lattice
    """The lattice on which the points lie."""
    points: NDArray[np.int32]
    """The coordinates in the lattice's basis, of shape (m, n, rank)."""

    def __init__(self, lattice: Lattice | str, points: ArrayLike) -> None:
        self.lattice = Lattice(lattice)
        self.points = frozen(coordinates(points, 3).copy())

    @cached_property
    def edges(self) -> NDArray[np.int64]:
        """The exact number of edges of each graph, of shape (m,)."""
        return frozen(_core.edge_counts(self.lattice._own, self.points))

    @cached_property
    def plane(self) -> NDArray[np.float64]:
        """The rounded x and y of each point, of shape (m, n, 2)."""
        return frozen(_core.planes(self.lattice._own, self.points))

    def adjacency(self) -> NDArray[np.bool_]:
        """Returns the adjacency matrix of each graph, in an array of shape (m, n, n)."""
        return _core.adjacencies(self.lattice._own, self.points).view(np.bool_)

    def best(self) -> Graph:
        """Returns the first graph with the most edges."""
        return self[int(self.edges.argmax())]

    def __len__(self) -> int:
        return len(self.points)

    @overload
    def __getitem__(self, index: int | np.integer[Any]) -> Graph: ...
    @overload
    def __getitem__(self, index: slice | list[int] | NDArray[Any]) -> Batch: ...
    def __getitem__(self, index: Any) -> Graph | Batch:
        """One graph; or a batch, for a slice, a list of indices or a mask."""
        chosen = self.points[index]
        return Batch(self.lattice, chosen) if chosen.ndim == 3 else Graph(self.lattice, chosen)

    def __iter__(self) -> Iterator[Graph]:
        return (self[index] for index in range(len(self)))

    def __repr__(self) -> str:
        return f"<Batch of {len(self)} graphs of {self.points.shape[1]} points, on {self.lattice.name}>"


def points_on(lattice: Lattice, graphs: Batch | Graph | Iterable[Graph]) -> NDArray[np.int32]:
    parts: list[Batch | Graph] = [graphs] if isinstance(graphs, Batch | Graph) else list(graphs)
    if not parts:
        raise InputError("there are no graphs")
    for part in parts:
        if part.lattice != lattice:
            raise InputError(f"a graph on {part.lattice.name} was given where {lattice.name} is expected")
    if len(sizes := {part.points.shape[-2] for part in parts}) > 1:
        raise InputError(f"a batch holds graphs of one size, not {min(sizes)} and {max(sizes)} vertices")
    return graphs.points if isinstance(graphs, Batch) else np.stack([part.points for part in parts])
