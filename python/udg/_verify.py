from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arguments import Distances, distance_list
from ._claims import verified
from ._given_points import Points, as_rows, is_network, node_values
from ._graph import Graph
from ._lattice import Lattice, LatticeLike
from ._points import Drawing, as_input


@dataclass(frozen=True, eq=False)
class Verification:
    n: int
    edges: int
    edge_list: NDArray[np.int64] = field(repr=False)
    exact: bool
    tolerance: float | None = None
    worst_edge: float | None = None
    """How far the worst edge is from length 1."""
    gap: float | None = None
    """How near a pair that is no edge comes to length 1."""


def verify(
    points: Points | Graph | Drawing,
    lattice: LatticeLike | None = None,
    *,
    tolerance: float | None = None,
    edges: int | ArrayLike | Iterable[Any] | None = None,
    distances: Distances | None = None,
) -> Verification:
    """Counts the unit distances among (n, 2) coordinates, n complex numbers, or rows of integers on a lattice.

    Integers, fractions and expressions such as "sqrt(3)/2" are counted exactly.
    `edges` is a claim: their number, or pairs of row numbers, or of keys if the points are the values of a dict.
    `distances` are the lengths that make an edge, such as "1,sqrt(3)", instead of 1 or those of the lattice.
    A NetworkX graph has its points under `pos`, or on a lattice under `point`, and its edges are a claim.
    Raises CheckError for repeated or stacked points, an impossible count, a wrong claim, or
    a count that depends on the tolerance.
    """
    own = _points_to_count(points, lattice, tolerance)
    if distances is not None:
        own = _core.at_distances(own, distance_list(distances))
    names = points.nodes if is_network(points) else points if isinstance(points, Mapping) else range(own.vertices())
    claim = points if is_network(points) else edges
    found = verified(own, claim, names)
    if edges is not None and edges is not claim:
        verified(own, edges, names)
    edge_list, margins = found.edge_list(), found.margins()
    used, worst, gap = margins[:3] if margins else (None, None, None)
    return Verification(own.vertices(), len(edge_list), edge_list, margins is None, used, worst, gap)


def _points_to_count(
    points: Points | Graph | Drawing, lattice: LatticeLike | None, tolerance: float | None
) -> _core.Record | _core.InputGraph:
    if isinstance(points, Graph):
        return points._own
    if is_network(points):
        rows = as_rows(list(node_values(points, "pos" if lattice is None else "point").values()))
    else:
        rows = points.plane if isinstance(points, Drawing) else as_rows(points)
    if lattice is not None or (rows.dtype.kind in "iu" and rows.shape[1:] == (2,)):
        return Graph(Lattice(lattice) if lattice is not None else Lattice.from_basis(["1", "i"]), rows)._own
    return as_input(points if isinstance(points, Drawing) else rows, tolerance)
