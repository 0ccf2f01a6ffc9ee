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
    """What `verify` returns: the edges among the points, and how reliable their count is.

    A count from rounded numbers is convincing if `worst_edge` is tiny and `gap` is large, but it is no proof.
    """

    n: int
    """The number of points."""
    edges: int
    """The number of edges."""
    edge_list: NDArray[np.int64] = field(repr=False)
    """The edges as sorted pairs of vertex numbers, of shape (edges, 2)."""
    exact: bool
    """Whether the edges were counted exactly. If so, `tolerance`, `worst_edge` and `gap` are None."""
    tolerance: float | None = None
    """How far from 1 the length of an edge was allowed to be."""
    worst_edge: float | None = None
    """The largest difference between the length of an edge and 1."""
    gap: float | None = None
    """The smallest difference between 1 and the distance of a pair that is not an edge.

    If no such pair comes near to distance 1, this number is only a lower bound.
    """


def verify(
    points: Points | Graph | Drawing,
    lattice: LatticeLike | None = None,
    *,
    tolerance: float | None = None,
    edges: int | ArrayLike | Iterable[Any] | None = None,
    distances: Distances | None = None,
) -> Verification:
    """Counts the unit distances among any points, and checks what is claimed about them.

    Integers, fractions, SymPy's numbers and expressions such as `"sqrt(3)/2"` are [counted
    exactly](formats.md#exact-and-numerical-counts) where udg can do so. Floats are counted within a tolerance.

    - `points`: rows of x and y, complex numbers, or one of udg's own graphs. The points may come in a list, an array or
      a set, or as the values of a dict. A NetworkX graph must have each node's x and y as the attribute `pos`, and its
      edges are checked as a claim.
    - `lattice`: says that the points are rows of integer coordinates on this lattice. Give a `Lattice`, a name or the
      path of a lattice file. The nodes of a NetworkX graph then need the attribute `point` instead of `pos`.
    - `tolerance`: how far from 1 the length of an edge may be, among rounded points. By default udg chooses the
      tolerance from how the numbers were rounded.
    - `edges`: a claim to check. It is either the number of edges, or a list of pairs that must all be edges. A pair has
      two vertex numbers, two keys of the dict, or two nodes of the NetworkX graph.
    - `distances`: the lengths that make an edge, such as `[1, "sqrt(3)"]`, instead of 1 or those of the lattice.

    Raises `CheckError` if a claim is false, or if two points coincide. It is also raised if a count from rounded
    numbers [cannot be trusted](formats.md#when-a-numerical-count-fails), as when a slightly different tolerance would
    change it.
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
