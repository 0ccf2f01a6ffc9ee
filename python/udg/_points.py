"""Anyone's points of the plane: counting them, and finding a lattice for them."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._core import CheckError, InputError
from ._graph import Graph
from ._lattice import Lattice, LatticeLike, lattice_list


def as_rows(points: ArrayLike) -> NDArray[Any]:
    array = np.asarray(points)
    if array.dtype.kind == "c" and array.shape[1:] in ((), (1,)):
        return np.column_stack([array.real.ravel(), array.imag.ravel()])
    return array


def count_plane(rows: NDArray[Any], tolerance: float | None) -> _core.CountedPoints:
    """Floats are counted numerically. Integers, text, fractions and SymPy's numbers are exact where they can be."""
    if rows.ndim != 2 or rows.shape[1] != 2 or rows.dtype.kind not in "iufUO":
        raise InputError(
            f"the array is of {rows.dtype} and has the shape {rows.shape}: points of the plane are numbers in "
            "2 columns, and other rows need their lattice"
        )
    if rows.dtype.kind == "f":
        is_short = rows.dtype.itemsize < 8
        rounding = float(np.finfo(rows.dtype).eps) * float(np.abs(rows).max(initial=1)) if is_short else 0
        counted = _core.count_floats(np.ascontiguousarray(rows, dtype=np.float64), tolerance, rounding)
    else:
        counted = _core.count_texts([(str(x), str(y)) for x, y in rows], tolerance)
    if margins := counted.margins():
        used, _, gap, is_ambiguous = margins
        if is_ambiguous:
            raise CheckError(
                f"the gap is ambiguous: a pair misses length 1 by {gap:.2g} at a tolerance of {used:.2g}; "
                "give more digits, or a tolerance"
            )
    return counted


def embed(
    points: ArrayLike, lattice: LatticeLike | Iterable[LatticeLike] | None = None, *, tolerance: float | None = None
) -> Graph:
    """The same drawing with exact coordinates: on the first of these lattices that has them, or else on its own."""
    counted = count_plane(as_rows(points), tolerance)
    if lattice is None:
        return Graph._of(counted.on_their_own())
    lattices: list[Lattice] = lattice_list(lattice)
    for each in lattices:
        if found := counted.on(each._own):
            return Graph._of(found)
    raise InputError(f"no coordinates for these points were found in {', '.join(each.name for each in lattices)}")
