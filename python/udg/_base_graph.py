from functools import cached_property
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arguments import frozen, optional_module
from ._claims import verified
from ._pictures import draw


class BaseGraph:
    """Points of the plane with their unit distances: what a Graph, a Drawing and a PointSet have in common."""

    _own: _core.Record | _core.InputGraph

    @cached_property
    def _verified(self) -> _core.Verification:
        """The edges are found only when they are first needed."""
        return verified(self._own)

    @property
    def n(self) -> int:
        """The number of points, which `len(graph)` also gives."""
        return self._own.vertices()

    @property
    def edges(self) -> int:
        """The number of edges. `edge_list` has the edges themselves."""
        return len(self.edge_list)

    @cached_property
    def plane(self) -> NDArray[np.float64]:
        """The rounded x and y of each point, of shape (n, 2)."""
        return frozen(_core.plane(self._own))

    @cached_property
    def edge_list(self) -> NDArray[np.int64]:
        """The edges as sorted pairs of vertex numbers, of shape (edges, 2)."""
        return frozen(self._verified.edge_list())

    def to_networkx(self) -> Any:
        """Returns a NetworkX graph with the nodes 0 to n - 1. Each node has its x and y as the attribute `pos`.

        Raises `ImportError` if NetworkX is not installed.
        """
        graph = optional_module("networkx", "to_networkx()").Graph()
        graph.add_nodes_from((vertex, {"pos": tuple(position)}) for vertex, position in enumerate(self.plane.tolist()))
        graph.add_edges_from(self.edge_list.tolist())
        return graph

    def to_svg(self, full: bool | None = None, **style: Any) -> str:
        """Returns a picture as the text of an SVG file. `style` stands for any keywords of `draw`.

        `full=True` draws every point and edge, and `full=False` draws only the density of the points.
        By default, only a large graph without any `style` is drawn as a density.
        """
        return cast(str, draw(self, full=True if style and full is None else full, **style))

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __len__(self) -> int:
        return self.n
