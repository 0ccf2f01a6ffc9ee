from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._core import CheckError
from ._given_points import Points, as_rows, is_network, node_values, require_unit_distances
from ._graph import Graph
from ._lattice import Lattice, LatticeLike
from ._points import Drawing, as_drawing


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
) -> Verification:
    """Counts the unit distances among (n, 2) coordinates, n complex numbers, or rows of integers on a lattice.

    Integers, fractions and expressions such as "sqrt(3)/2" are counted exactly.
    `edges` is a claim: their number, or pairs of row numbers, or of keys if the points are the values of a dict.
    A NetworkX graph has its points under `pos`, or on a lattice under `point`, and its edges are a claim.
    Raises CheckError for repeated or stacked points, an impossible count, a wrong claim, or
    a count that depends on the tolerance.
    """
    if isinstance(points, Graph):
        return verify(points.points, points.lattice, edges=edges)
    if is_network(points):
        rows = as_rows(list(node_values(points, "pos" if lattice is None else "point").values()))
    else:
        rows = points.plane if isinstance(points, Drawing) else as_rows(points)
    if lattice is not None or (rows.dtype.kind in "iu" and rows.shape[1:] == (2,)):
        graph = Graph(Lattice(lattice) if lattice is not None else Lattice.from_basis(["1", "i"]), rows)
        result = Verification(graph.n, graph.edges, graph.edge_list, exact=True)
    else:
        counted = as_drawing(points if isinstance(points, Drawing) else rows, tolerance)._own
        edge_list, margins = counted.edge_list(), counted.margins()
        used, worst, gap = margins[:3] if margins else (None, None, None)
        result = Verification(counted.size(), len(edge_list), edge_list, margins is None, used, worst, gap)
    names = points.nodes if is_network(points) else points if isinstance(points, Mapping) else range(result.n)
    if is_network(points):
        require_unit_distances(points, result.edge_list, names)
    if edges is not None:
        _check_claim(result, edges, names)
    return result


def _check_claim(result: Verification, claim: Any, names: Iterable[Hashable]) -> None:
    if np.iterable(claim):
        require_unit_distances(claim, result.edge_list, names)
    elif claim != result.edges:
        raise CheckError(
            f"wrong edge count: the graph of {result.n} points claims {claim} edges and has {result.edges}"
        )
