"""Anyone's points of the plane, and their count."""

import numpy as np

from . import _core
from ._base_graph import BaseGraph
from ._claims import passed, verified
from ._core import InputError
from ._given_points import Points, as_rows, is_network, node_values


class Drawing(BaseGraph):
    """Points of the plane that need not lie on a lattice.

    `read` returns one for such a file, and you do not construct one yourself. `embed` looks for a lattice that holds
    the points.
    """

    _own: _core.InputGraph

    def __init__(self, own: _core.InputGraph, found: _core.Verification) -> None:
        self._own, self._verified = own, passed(found)

    @property
    def is_exact(self) -> bool:
        """Whether the edges were counted exactly, and not within a tolerance."""
        return self._verified.margins() is None

    def __repr__(self) -> str:
        return f"<Drawing of {self.n} points and {self.edges} edges, {'exact' if self.is_exact else 'numerical'}>"


def as_drawing(points: Points | Drawing, tolerance: float | None) -> Drawing:
    """Counts the points. The edges of a NetworkX graph are a claim."""
    if isinstance(points, Drawing) and tolerance is None:
        return points
    own = as_input(points, tolerance)
    return Drawing(own, verified(own, points, points.nodes) if is_network(points) else verified(own))


def as_input(points: Points | Drawing, tolerance: float | None) -> _core.InputGraph:
    """Hands the points to the library, without counting them yet."""
    own = points._own if isinstance(points, Drawing) else _parse(points)
    return own if tolerance is None else own.with_tolerance(tolerance)


def _parse(points: Points) -> _core.InputGraph:
    """Floats are taken as rounded. Integers, text, fractions and SymPy's numbers are exact where they can be."""
    rows = as_rows(list(node_values(points, "pos").values()) if is_network(points) else points)
    if rows.ndim == 1 and rows.dtype.kind in "iuUO":
        return _core.InputGraph.from_complex_texts(list(map(str, rows)))
    if rows.shape[1:] == (3,):
        raise InputError(
            "the array has 3 columns, but udg works only in the plane, and not in space or on a sphere. If two of the "
            "columns are x and y, pass those, as in points[:, :2]. Other rows need their lattice"
        )
    if rows.ndim != 2 or rows.shape[1] != 2 or rows.dtype.kind not in "iufUO":
        raise InputError(
            f"the array is of {rows.dtype} and has the shape {rows.shape}: points of the plane are numbers in "
            "2 columns, and other rows need their lattice"
        )
    if rows.dtype.kind != "f":
        return _core.InputGraph.from_texts([(str(x), str(y)) for x, y in rows])
    is_short = rows.dtype.itemsize < 8
    rounding = float(np.finfo(rows.dtype).eps) * float(np.abs(rows).max(initial=1)) if is_short else 0
    return _core.InputGraph.from_floats(np.ascontiguousarray(rows, dtype=np.float64), rounding)
