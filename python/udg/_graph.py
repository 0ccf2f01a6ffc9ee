from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arguments import coordinates, frozen, optional_module
from ._base_graph import BaseGraph
from ._given_points import Points, as_rows
from ._lattice import Lattice


class Graph(BaseGraph):
    """A finite set of points of a lattice, with an edge between every two points at distance 1.

    - `lattice`: a `Lattice`, the name of a built-in lattice, or the path of a lattice file. If the lattice has other
      `distances` than 1, those distances make the edges.
    - `points`: a row of integers for each point. The integers are the point's coefficients in the lattice's basis.
      Their number is the lattice's *rank*.

    udg finds the edges itself, in exact arithmetic. For example, `udg.Graph("triangular", [[0, 0], [1, 0], [0, 1]])` is
    a triangle.
    A graph never changes. Two graphs are equal if they have equal lattices, and the same points in the same order.

    Raises `CheckError` if a point is repeated, and `InputError` if the rows do not fit the lattice.
    """

    _own: _core.Record

    def __init__(self, lattice: Lattice | str, points: Points) -> None:
        self._own = _core.count(Lattice(lattice)._own, coordinates(as_rows(points), 2))

    @staticmethod
    def _of(record: _core.Record) -> Graph:
        graph = Graph.__new__(Graph)
        graph._own = record
        return graph

    @property
    def edges(self) -> int:
        """The number of edges. `edge_list` has the edges themselves."""
        return self._own.edges()

    @property
    def lattice(self) -> Lattice:
        """The lattice on which the points lie."""
        return Lattice(self._own.lattice())

    @property
    def constraint(self) -> str:
        """The constraint that the graph was found under, such as "triangle-free". It is empty if there was none."""
        return self._own.constraint()

    @property
    def objective(self) -> str:
        """The name of the function that `search` maximized in place of the edges. It is empty if there was none."""
        return self._own.objective()

    @property
    def value(self) -> float:
        """The objective's value for the graph, or its number of edges if there was no objective."""
        return self._own.value() if self.objective else self.edges

    def _valued(self, objective: str, value: float) -> Graph:
        """Stored pickles call this method by its name."""
        return Graph._of(self._own.with_value(objective, value))

    def _under(self, constraint: str, is_filled_in: bool = False) -> Graph:
        """Stored pickles call this method by its name."""
        own = self._own.with_constraint(constraint)
        return Graph._of(own.as_filled_in() if is_filled_in else own)

    @property
    def is_filled_in(self) -> bool:
        """Whether the search did not reach this size. The graph is then grown greedily, or is a ball in the lattice."""
        return self._own.is_filled_in()

    @cached_property
    def points(self) -> NDArray[np.int32]:
        """The exact coordinates of each point in the lattice's basis, of shape (n, rank)."""
        return frozen(self._own.points())

    @cached_property
    def edge_list(self) -> NDArray[np.int64]:
        """The edges as sorted pairs of vertex numbers, of shape (edges, 2)."""
        return frozen(self._own.edge_list())

    def exact(self) -> list[tuple[str, str]]:
        """Returns the exact x and y of each point as text that SymPy reads, such as `("1/2", "sqrt(3)/2")`."""
        return [(x, y) for x, y in self._own.exact()]

    def to_sympy(self) -> Any:
        """Returns the exact x and y of each point, as a SymPy `Matrix` of shape (n, 2).

        Raises `ImportError` if SymPy is not installed.
        """
        sympy = optional_module("sympy", "to_sympy()")
        return sympy.Matrix([[sympy.sympify(x), sympy.sympify(y)] for x, y in self.exact()])

    def to_networkx(self) -> Any:
        """Returns a NetworkX graph with the nodes 0 to n - 1.

        Each node has its x and y as the attribute `pos`, and its coordinates on the lattice as `point`.
        Raises `ImportError` if NetworkX is not installed.
        """
        graph = super().to_networkx()
        graph.graph["lattice"] = self.lattice.name
        for vertex, point in enumerate(self.points.tolist()):
            graph.nodes[vertex]["point"] = tuple(point)
        return graph

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Graph) and self.lattice == other.lattice and np.array_equal(self.points, other.points)

    def __hash__(self) -> int:
        return hash(self.points.tobytes())

    def __repr__(self) -> str:
        measure = f", with {self.objective} = {self.value:g}" if self.objective else ""
        return f"<Graph of {self.n} points and {self.edges} edges, on {self.lattice.name}{measure}>"

    def __reduce__(self) -> tuple[Any, ...]:
        if self.objective:
            return Graph._valued, (Graph(self.lattice, self.points)._under(self.constraint), self.objective, self.value)
        if self.constraint or self.is_filled_in:
            return Graph._under, (Graph(self.lattice, self.points), self.constraint, self.is_filled_in)
        return Graph, (self.lattice, self.points)
