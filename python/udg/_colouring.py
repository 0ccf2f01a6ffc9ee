from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arguments import frozen
from ._base_graph import BaseGraph
from ._core import InputError
from ._given_points import Network, is_network, numbered_edges
from ._graph import Graph


@dataclass(frozen=True, eq=False)
class ChromaticBounds:
    chromatic_number: int | None
    """None unless the bounds meet."""
    lower: int
    upper: int
    colouring: NDArray[np.int64] | dict[Hashable, int] = field(repr=False)
    """With `upper` colours, numbered from 0: an array for points, and else a dict from the vertices' names."""


def chromatic_number(graph: BaseGraph | Network | Iterable[Any], time: float | None = None) -> ChromaticBounds:
    """Colours a Graph, a Drawing, a PointSet, a NetworkX graph or a list of edges with the fewest colours.

    After `time` seconds it returns the bounds that it has. Ctrl-C raises KeyboardInterrupt.
    """
    seconds = None if time is None else float(time)
    colouring: NDArray[np.int64] | dict[Hashable, int]
    if isinstance(graph, BaseGraph):
        on_lattice = graph._own if isinstance(graph, Graph) else None
        lower, upper, colours = _core.chromatic_number(graph.n, graph.edge_list, on_lattice, seconds)
        colouring = frozen(colours)
    else:
        names, edges = numbered_edges(graph)
        if not is_network(graph) and any(isinstance(name, float) and not name.is_integer() for name in names):
            raise InputError("the pairs look like points, and not like edges; udg.embed makes a graph of points")
        ends = np.array(edges, np.int64).reshape(-1, 2)
        lower, upper, colours = _core.chromatic_number(len(names), ends, None, seconds)
        colouring = dict(zip(names, colours.tolist(), strict=True))
    return ChromaticBounds(upper if lower == upper else None, lower, upper, colouring)
