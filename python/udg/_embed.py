"""Finding coordinates: for a graph in the whole plane, or for a graph or a drawing on a lattice."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Set
from dataclasses import dataclass
from numbers import Integral
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arguments import frozen
from ._core import InputError
from ._given_points import Points, is_network, numbered_edges
from ._graph import Graph
from ._lattice import LatticeLike, lattice_list
from ._points import Drawing, as_drawing


@dataclass(frozen=True, eq=False, repr=False)
class Embedding:
    """What `embed` returns: whether the vertices can be distinct points of the plane, with all edges of length 1.

    Other pairs may be at distance 1 too. An `Embedding` is true in an `if` only when the verdict is "yes".
    """

    verdict: Literal["yes", "numerical", "no", "undecided"]
    """The verdicts "yes" and "no" are proven. "numerical" means that there is a drawing in floats, but no proof."""
    reason: str
    """How a "yes" was proven, why the verdict is "no", or why there is no proof."""
    nodes: list[Hashable]
    """The names of the vertices, in the order of the rows of `plane`, `exact` and `graph`."""
    plane: NDArray[np.float64] | None
    """x and y of each vertex, of shape (n, 2), if the verdict is "yes" or "numerical"."""
    exact: list[tuple[str, str]] | None
    """The exact x and y of each vertex, as text that SymPy reads, if udg has found them."""
    graph: Graph | None
    """The same points on a lattice, if udg has found one. They may have more unit distances than the given edges."""
    _own: _core.InputGraph

    @property
    def pos(self) -> dict[Hashable, tuple[float, float]] | None:
        """`plane` as a dict from the vertices' names, which is the form that NetworkX's `draw` takes."""
        if self.plane is None:
            return None
        return {node: (x, y) for node, (x, y) in zip(self.nodes, self.plane.tolist(), strict=True)}

    def __bool__(self) -> bool:
        return self.verdict == "yes"

    def __repr__(self) -> str:
        return f"<Embedding of {len(self.nodes)} vertices: {self.verdict}: {self.reason}>"


def embed(
    points: Points | Drawing | str | bytes,
    lattice: LatticeLike | Iterable[LatticeLike] | None = None,
    *,
    tolerance: float | None = None,
    time: float | None = 10,
) -> Any:
    """Decides whether a graph is a unit-distance graph, or finds exact coordinates for a drawing.

    `points` may be an abstract graph: a NetworkX graph, a line of text in the format graph6, or a list of edges. Only
    its edges count. The result is an `Embedding`, with a verdict about the whole plane. The verdict is "undecided"
    after `time` seconds, and `time=None` sets no limit. A graph with more than 1000 vertices raises `LimitError`.

    `points` may instead be a drawing: a `Drawing`, a `PointSet`, or points as `verify` takes them. The edges among
    floats are counted within `tolerance`. The result is a `Graph` of the same shape, on the lattice that the points
    generate.

    `lattice` is one lattice or a list of them. With it, the result is always a `Graph`, on the first of those lattices
    in which udg finds coordinates, and `time` does not apply. If no lattice is found for a drawing, or no coordinates
    are found in the named lattices, the call raises `InputError`.

    A list of pairs is taken as edges if no pair has the same value twice, and every value is a whole number from 0 up,
    a tuple, or a name such as "v1" that starts with a letter. Any other list is taken as points. To make the meaning
    plain, pass `networkx.Graph(pairs)` for edges, or `PointSet(pairs)` for points.
    """
    given = list(points) if isinstance(points, Iterator) else points
    if isinstance(given, str | bytes):
        own = _core.InputGraph.from_graph6(
            (given.decode(errors="replace") if isinstance(given, bytes) else given).strip()
        )
        return _embed_graph(list(range(own.vertices())), own, lattice, time)
    if is_network(given) or _is_list_of_edges(given):
        nodes, edges = numbered_edges(given)
        return _embed_graph(nodes, _core.InputGraph.from_edges(len(nodes), edges), lattice, time)
    drawing = as_drawing(given, tolerance)
    if lattice is None:
        return Graph._of(_core.on_own_lattice(drawing._own, drawing._verified))
    lattices = lattice_list(lattice)
    for each in lattices:
        if found := _core.embed_points(drawing._own, drawing._verified, each._own):
            return Graph._of(found)
    raise InputError(f"no coordinates for these points were found in {', '.join(each.name for each in lattices)}")


def _is_list_of_edges(given: object) -> bool:
    def is_name(end: object) -> bool:
        if isinstance(end, Integral):
            return int(end) >= 0
        return end.isidentifier() if isinstance(end, str) else isinstance(end, tuple)

    if isinstance(given, Mapping) and not isinstance(given, Set):  # NetworkX's view of the edges is both
        return False
    if not isinstance(given, list | tuple | Set | np.ndarray):
        return False
    try:
        return len(given) > 0 and all(is_name(a) and is_name(b) and a != b for a, b in given)
    except (TypeError, ValueError):
        return False


def _embed_graph(
    nodes: list[Hashable],
    own: _core.InputGraph,
    lattice: LatticeLike | Iterable[LatticeLike] | None,
    time: float | None,
) -> Embedding | Graph:
    if lattice is None:
        seconds = None if time is None else float(time)
        verdict, reason, plane, exact, record = _core.embed_in_plane(own, list(map(str, nodes)), seconds)
        return Embedding(
            verdict,
            reason,
            nodes,
            frozen(plane) if verdict in ("yes", "numerical") else None,
            [(x, y) for x, y in exact] if verdict == "yes" and len(exact) == len(nodes) else None,
            None if record is None else Graph._of(record),
            own,
        )
    outcomes = []
    for each in lattice_list(lattice):
        found, is_undecided = _core.embed_in_lattice(own, each._own)
        if found is not None:
            return Graph._of(found)
        outcomes.append(f"the search in {each.name} was undecided" if is_undecided else f"{each.name} has none")
    raise InputError(f"no coordinates for this graph were found: {', '.join(outcomes)}")
