"""What a graph is made of: its layers, directions, symmetries and Minkowski summands."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arguments import frozen, whole_number
from ._base_graph import BaseGraph
from ._core import InputError
from ._given_points import Points, is_network, numbered_edges
from ._graph import Graph
from ._lattice import Lattice, LatticeLike
from ._points import as_drawing


@dataclass(frozen=True)
class Direction:
    """The edges whose ends differ by one vector, or by its opposite."""

    edges: int
    """The number of these edges."""
    inside_layers: bool
    """Whether these edges join points of one layer."""
    angle: float
    """The angle to the x axis in degrees, from 0 to below 180."""
    length: float
    """The rounded length, which is 1 unless the graph has several distances."""
    vector: tuple[int, ...] | None
    """The coefficients in the basis of `Analysis.lattice`, or None if that is None."""


@dataclass(frozen=True)
class Isometries:
    """The rotations and reflections of the plane that map the points to themselves."""

    count: int
    """The number of rotations and reflections together."""
    rotations: int
    """The number of rotations, of which the identity is one."""
    reflections: int
    """The number of reflections, which is 0 or equals `rotations`."""
    centre: tuple[float, float]
    """The mean of the points, which every isometry fixes."""
    mirrors: list[float]
    """For each reflection, the angle of its axis to the x axis, in degrees."""


@dataclass(frozen=True, eq=False)
class MinkowskiSum:
    """One way to write the points as a Minkowski sum."""

    is_sum: bool
    """Whether the points were found to be A + B, with two or more points in each of A and B."""
    summands: list[Graph]
    """The summands, smallest first. If no sum was found, the whole graph is the only summand."""
    disjoint: bool
    """Whether each point is a sum of the summands' points in only one way."""
    complete: bool
    """False if the budget ran out, so that a summand might split further."""


@dataclass(frozen=True, eq=False, repr=False)
class Analysis:
    """What `analyze` found. `print` shows it as `udg analyze` does. A part that is unknown is None."""

    n: int
    """The number of points."""
    edges: int
    """The number of edges."""
    exact: bool
    """False if the edges were counted within a tolerance."""
    summary: str
    """One sentence that describes the layers, or says why they are unknown."""
    degrees: NDArray[np.int64]
    """The degree of each vertex."""
    automorphisms: int | Decimal | None
    """The order of the graph's automorphism group. A very large order is a rounded Decimal."""
    isometries: Isometries | None
    """The symmetries of the points in the plane. A single point has infinitely many, and gets None."""
    minkowski: MinkowskiSum | None
    """The Minkowski summands, if the points lie on a lattice that a search can use."""
    lattice: str | None
    """The name of the lattice on which the points were given, or on which rounded points were found."""
    directions: list[Direction] | None
    """The directions of the edges, by falling number of edges."""
    _text: str
    layers: list[int] | None = None
    """The number of points in each layer, falling."""
    layer_of: NDArray[np.int64] | None = None
    """The layer of each vertex, as an index into `layers`."""
    layer_shape: str | None = None
    """The lattice of each layer: "triangular", "square", "rhombic", "oblique", "line" or "point"."""
    edges_inside: int | None = None
    """The number of edges within layers."""
    edges_between: int | None = None
    """The number of edges that join two layers."""

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"<Analysis of {self.n} points and {self.edges} edges: {self.summary}>"


def analyze(
    graph: BaseGraph | Points,
    *,
    lattice: LatticeLike | None = None,
    tolerance: float | None = None,
    budget: int | None = None,
) -> Analysis:
    """Says [what a graph is made of](structure.md): its layers, edge directions, symmetries and Minkowski summands.

    A layer is a part of the graph that lies in one translate of a lattice of rank 2. Sets A and B are Minkowski
    summands if the graph's points are all the sums a + b, with a in A and b in B.

    - `graph`: a `Graph`, a `Drawing`, a `PointSet`, points of the plane or a NetworkX graph. A NetworkX graph whose
      nodes lack the attribute `pos` gets only its degrees and automorphisms.
    - `lattice`: the lattice in which to look for rounded points. By default udg tries the likely lattices.
    - `tolerance`: how far from 1 the length of an edge may be, among rounded points. By default udg chooses it.
    - `budget`: the most steps of the search for Minkowski summands. The default is 50,000,000.

    Raises `InputError` if `tolerance` is given for one of udg's own graphs, whose edges are already counted. Raises
    `CheckError` if the points fail the checks of `verify`.
    """
    if is_network(graph) and all(position is None for _, position in graph.nodes(data="pos")):
        return _presented(_core.analyze_edges(len(graph.nodes), numbered_edges(graph)[1]))
    counted = graph if isinstance(graph, BaseGraph) else as_drawing(graph, tolerance)
    if isinstance(graph, BaseGraph) and tolerance is not None:
        raise InputError("the graph's edges are already counted; tolerance is for an array of points")
    own_lattice = None if lattice is None else Lattice(lattice)._own
    steps = None if budget is None else whole_number(budget, "budget")
    return _presented(_core.analyze(counted._own, counted._verified, own_lattice, steps))


def _presented(found: _core.Analysis) -> Analysis:
    """Turns the library's plain values into the documented classes."""
    degrees = frozen(np.array(found.degrees, np.int64))
    parts: dict[str, Any] = dict.fromkeys(["automorphisms", "isometries", "minkowski", "directions"])
    if order := found.automorphisms():
        mantissa, exponent = order
        parts["automorphisms"] = Decimal(f"{mantissa:.6e}").scaleb(exponent) if exponent else round(mantissa)
    if isometries := found.isometries():
        rotations, mirrors, centre = isometries
        parts["isometries"] = Isometries(rotations + len(mirrors), rotations, len(mirrors), centre, mirrors)
    if minkowski := found.minkowski():
        summands, disjoint, complete = minkowski
        parts["minkowski"] = MinkowskiSum(len(summands) > 1, list(map(Graph._of, summands)), disjoint, complete)
    if layers := found.layers():
        parts["layers"], layer_of, parts["layer_shape"], parts["edges_inside"], parts["edges_between"] = layers
        parts["layer_of"] = frozen(np.array(layer_of, np.int64))
        parts["directions"] = [
            Direction(edges, inside, angle, length, tuple(vector) if found.lattice else None)
            for edges, inside, angle, length, vector in found.directions() or []
        ]
    return Analysis(
        len(degrees),
        found.edges,
        found.exact,
        found.summary,
        degrees,
        lattice=found.lattice or None,
        _text=found.text(),
        **parts,
    )
