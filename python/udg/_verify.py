from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._core import CheckError, InputError
from ._graph import Graph
from ._lattice import Lattice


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
    points: ArrayLike | Graph,
    lattice: Lattice | str | None = None,
    *,
    tolerance: float | None = None,
    edges: int | ArrayLike | None = None,
) -> Verification:
    """Counts the unit distances among (n, 2) coordinates, n complex numbers, or rows of integers on a lattice.

    Integers are counted exactly. `edges` is a claim: their number, or pairs of row numbers.
    Raises CheckError for repeated or stacked points, an impossible count, a wrong claim, or
    a count that depends on the tolerance.
    """
    if isinstance(points, Graph):
        return verify(points.points, points.lattice, edges=edges)
    array = np.asarray(points)
    if array.dtype.kind == "c" and array.shape[1:] in ((), (1,)):
        array = np.column_stack([array.real.ravel(), array.imag.ravel()])
    if lattice is None and (array.ndim != 2 or array.shape[1] != 2 or array.dtype.kind not in "iuf"):
        raise InputError(
            f"the array is of {array.dtype} and has the shape {array.shape}: points of the plane are numbers in "
            "2 columns, and other rows need their lattice"
        )
    if lattice is not None or array.dtype.kind != "f":
        graph = Graph(lattice or Lattice.from_basis(["1", "i"]), array)
        result = Verification(graph.n, graph.edges, graph.edge_list, exact=True)
    else:
        result = _count_numerically(array, tolerance)
    if edges is not None:
        _check_claim(result, np.asarray(edges))
    return result


def _count_numerically(plane: NDArray[np.floating], tolerance: float | None) -> Verification:
    is_short = plane.dtype.itemsize < 8
    rounding = float(np.finfo(plane.dtype).eps) * float(np.abs(plane).max(initial=1)) if is_short else 0
    edge_list, used, worst, gap, ambiguous = _core.count_plane(
        np.ascontiguousarray(plane, dtype=np.float64), tolerance, rounding
    )
    if ambiguous:
        raise CheckError(
            f"the gap is ambiguous: a pair misses length 1 by {gap:.2g} at a tolerance of {used:.2g}; "
            "give more digits, or a tolerance"
        )
    return Verification(len(plane), len(edge_list), edge_list, False, used, worst, gap)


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
