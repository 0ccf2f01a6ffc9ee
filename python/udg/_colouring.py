from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arguments import frozen
from ._base_graph import BaseGraph
from ._given_points import Network, numbered_edges
from ._graph import Graph


@dataclass(frozen=True, eq=False)
class ChromaticBounds:
    """What `chromatic_number` returns: bounds on the chromatic number, and a colouring."""

    chromatic_number: int | None
    """The fewest colours that suffice. It is None unless `lower` equals `upper`."""
    lower: int
    """A lower bound on the chromatic number."""
    upper: int
    """An upper bound on the chromatic number, which `colouring` attains."""
    colouring: NDArray[np.int64] | dict[Hashable, int] = field(repr=False)
    """The colour of each vertex, from 0 to `upper` - 1.

    It is an array for one of udg's own graphs, and otherwise a dict from the vertices' names.
    """


def chromatic_number(graph: BaseGraph | Network | Iterable[Any], time: float | None = None) -> ChromaticBounds:
    """Finds the fewest colours with which the two ends of every edge get different colours.

    - `graph`: a `Graph`, a `Drawing`, a `PointSet`, a NetworkX graph, or a list of edges as pairs of vertices.
    - `time`: returns the bounds so far after this many seconds. By default there is no limit.

    Raises `InputError` if the pairs look like points instead of edges. Ctrl-C raises `KeyboardInterrupt`.
    """
    seconds = None if time is None else float(time)
    colouring: NDArray[np.int64] | dict[Hashable, int]
    if isinstance(graph, BaseGraph):
        on_lattice = graph._own if isinstance(graph, Graph) else None
        lower, upper, colours = _core.chromatic_number(graph.n, graph.edge_list, on_lattice, seconds)
        colouring = frozen(colours)
    else:
        names, edges = numbered_edges(graph)
        ends = np.array(edges, np.int64).reshape(-1, 2)
        lower, upper, colours = _core.chromatic_number(len(names), ends, None, seconds)
        colouring = dict(zip(names, colours.tolist(), strict=True))
    return ChromaticBounds(upper if lower == upper else None, lower, upper, colouring)
