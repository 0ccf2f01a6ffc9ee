from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._core import CheckError, InputError
from ._graph import Graph
from ._lattice import Lattice, LatticeLike
from ._points import Drawing, as_drawing, as_rows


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
    points: ArrayLike | Graph | Drawing,
    lattice: LatticeLike | None = None,
    *,
    tolerance: float | None = None,
    edges: int | ArrayLike | None = None,
) -> Verification:
    """Counts the unit distances among (n, 2) coordinates, n complex numbers, or rows of integers on a lattice.

    Integers, fractions and expressions such as "sqrt(3)/2" are counted exactly.
    `edges` is a claim: their number, or pairs of row numbers.
    Raises CheckError for repeated or stacked points, an impossible count, a wrong claim, or
    a count that depends on the tolerance.
    """
    if isinstance(points, Graph):
        return verify(points.points, points.lattice, edges=edges)
    rows = points.plane if isinstance(points, Drawing) else as_rows(points)
    if lattice is not None or (rows.dtype.kind in "iu" and rows.shape[1:] == (2,)):
        graph = Graph(Lattice(lattice) if lattice is not None else Lattice.from_basis(["1", "i"]), rows)
        result = Verification(graph.n, graph.edges, graph.edge_list, exact=True)
    else:
        counted = as_drawing(points if isinstance(points, Drawing) else rows, tolerance)._own
        edge_list, margins = counted.edge_list(), counted.margins()
        used, worst, gap = margins[:3] if margins else (None, None, None)
        result = Verification(counted.size(), len(edge_list), edge_list, margins is None, used, worst, gap)
    if edges is not None:
        _check_claim(result, np.asarray(edges))
    return result


def _check_claim(result: Verification, claim: NDArray[np.int64]) -> None:
    if claim.ndim == 0:
        if claim != result.edges:
            raise CheckError(
                f"wrong edge count: the graph of {result.n} points claims {claim} edges and has {result.edges}"
            )
        return
    if claim.size and (claim.ndim != 2 or claim.shape[1] != 2):
        raise InputError(f"the edges have the shape {claim.shape}, where pairs are expected")
    found = set(map(tuple, result.edge_list.tolist()))
    if wrong := [pair for pair in claim.tolist() if tuple(sorted(pair)) not in found]:
        raise CheckError(f"{len(wrong)} of the {len(claim)} listed edges are not unit distances, such as {wrong[0]}")
