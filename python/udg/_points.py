"""Anyone's points of the plane: counting them, and finding a lattice for them."""

from collections.abc import Iterable

import numpy as np

from . import _core
from ._base_graph import BaseGraph
from ._claims import passed, verified
from ._core import InputError
from ._given_points import Network, Points, as_rows, edge_pairs, is_network, node_values
from ._graph import Graph
from ._lattice import Lattice, LatticeLike, lattice_list


class Drawing(BaseGraph):
    """Points of the plane that need not lie on a lattice. `embed` looks for a lattice that holds them."""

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
    drawing = as_drawing(points, tolerance)
    if lattice is None:
        return Graph._of(_core.on_own_lattice(drawing._own, drawing._verified))
    lattices: list[Lattice] = lattice_list(lattice)
    for each in lattices:
        if found := _core.embed_points(drawing._own, drawing._verified, each._own):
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
