"""Anyone's points of the plane: counting them, and finding a lattice for them."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arguments import frozen
from ._core import CheckError, InputError
from ._given_points import Network, Points, as_rows, edge_pairs, is_network, node_values, require_unit_distances
from ._graph import Graph
from ._lattice import Lattice, LatticeLike, lattice_list
from ._pictures import draw


class Drawing:
    """Points of the plane that need not lie on a lattice, with their unit distances. `embed` looks for one."""

    def __init__(self, own: _core.CountedPoints) -> None:
        self._own = own
        if margins := own.margins():
            used, _, gap, is_ambiguous = margins
            if is_ambiguous:
                raise CheckError(
                    f"the gap is ambiguous: a pair misses length 1 by {gap:.2g} at a tolerance of {used:.2g}; "
                    "give more digits, or a tolerance"
                )

    @property
    def n(self) -> int:
        return self._own.size()

    @property
    def edges(self) -> int:
        return len(self.edge_list)

    @property
    def is_exact(self) -> bool:
        """Whether the edges were counted exactly, and not within a tolerance."""
        return self._own.margins() is None

    @cached_property
    def plane(self) -> NDArray[np.float64]:
        return frozen(self._own.plane())

    @cached_property
    def edge_list(self) -> NDArray[np.int64]:
        return frozen(self._own.edge_list())

    def to_svg(self, full: bool | None = None, **style: Any) -> str:
        """As for a Graph."""
        return draw(self, full=True if style and full is None else full, **style)

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __len__(self) -> int:
        return self.n

    def __repr__(self) -> str:
        return f"<Drawing of {self.n} points and {self.edges} edges, {'exact' if self.is_exact else 'numerical'}>"


def as_drawing(points: Points | Drawing, tolerance: float | None) -> Drawing:
    """Floats are counted numerically. Integers, text, fractions and SymPy's numbers are exact where they can be."""
    if isinstance(points, Drawing):
        return points if tolerance is None or points.is_exact else as_drawing(points.plane, tolerance)
    if is_network(points):
        drawing = as_drawing(list(node_values(points, "pos").values()), tolerance)
        require_unit_distances(points, drawing.edge_list, points.nodes)
        return drawing
    rows = as_rows(points)
    if rows.ndim == 1 and rows.dtype.kind in "iuUO":
        return Drawing(_core.count_complex_texts(list(map(str, rows)), tolerance))
    if rows.ndim != 2 or rows.shape[1] != 2 or rows.dtype.kind not in "iufUO":
        raise InputError(
            f"the array is of {rows.dtype} and has the shape {rows.shape}: points of the plane are numbers in "
            "2 columns, and other rows need their lattice"
        )
    if rows.dtype.kind != "f":
        return Drawing(_core.count_texts([(str(x), str(y)) for x, y in rows], tolerance))
    is_short = rows.dtype.itemsize < 8
    rounding = float(np.finfo(rows.dtype).eps) * float(np.abs(rows).max(initial=1)) if is_short else 0
    return Drawing(_core.count_floats(np.ascontiguousarray(rows, dtype=np.float64), tolerance, rounding))


def embed(
    points: Points | Drawing,
    lattice: LatticeLike | Iterable[LatticeLike] | None = None,
    *,
    tolerance: float | None = None,
) -> Graph:
    """The same drawing with exact coordinates: on the first of these lattices that has them, or else on its own.

    Of a NetworkX graph only the edges count. Its nodes get distinct points, in their order, on "moser" by default.
    """
    if is_network(points):
        return _embed_network(points, lattice_list("moser" if lattice is None else lattice))
    counted = as_drawing(points, tolerance)._own
    if lattice is None:
        return Graph._of(counted.on_their_own())
    lattices: list[Lattice] = lattice_list(lattice)
    for each in lattices:
        if found := counted.on(each._own):
            return Graph._of(found)
    raise InputError(f"no coordinates for these points were found in {', '.join(each.name for each in lattices)}")


def _embed_network(network: Network, lattices: list[Lattice]) -> Graph:
    row = {node: number for number, node in enumerate(network.nodes)}
    edges = sorted({(min(row[a], row[b]), max(row[a], row[b])) for a, b in edge_pairs(network)})
    if any(a == b for a, b in edges):
        raise InputError("the graph has a loop")
    outcomes = []
    for each in lattices:
        found, is_undecided = _core.embed_graph(len(row), edges, each._own)
        if found is not None:
            return Graph._of(found)
        outcomes.append(f"the search in {each.name} was undecided" if is_undecided else f"{each.name} has none")
    raise InputError(f"no coordinates for this graph were found: {', '.join(outcomes)}")
