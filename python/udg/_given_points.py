"""The containers in which users hold points and edges: arrays, dicts, sets, generators and NetworkX's graphs."""

import sys
from collections.abc import Hashable, Iterable, Iterator, Mapping, Set, ValuesView
from numbers import Integral
from typing import Any, Protocol, TypeGuard

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._core import InputError


class Network(Protocol):
    """A graph of NetworkX."""

    @property
    def nodes(self) -> Any: ...
    @property
    def edges(self) -> Any: ...


Points = ArrayLike | Iterable[Any] | Network


def is_network(value: object) -> TypeGuard[Network]:
    networkx = sys.modules.get("networkx")  # a user who has such a graph has imported it
    return networkx is not None and isinstance(value, networkx.Graph)


def node_values(network: Network, attribute: str) -> dict[Hashable, Any]:
    values = dict(network.nodes(data=attribute))
    for node, value in values.items():
        if value is None:
            raise InputError(f'the node {node!r} has no "{attribute}"; udg.embed can look for coordinates')
    return values


def as_rows(points: Points) -> NDArray[Any]:
    """Makes an array of the points. Left to itself, NumPy would take a mapping's keys or a graph's nodes for points."""
    if is_network(points):
        raise InputError("a NetworkX graph is no list of coordinates; udg.embed can look for some")
    if isinstance(points, Mapping):
        if _is_list_of_neighbours(points):
            raise InputError("the dict lists neighbours; udg.embed takes networkx.Graph(it). Give points as a list.")
        points = points.values()
    try:
        array = np.asarray(list(points) if isinstance(points, Set | Iterator | ValuesView) else points)
    except ValueError as cause:
        raise InputError("the points do not all have the same number of coordinates") from cause
    if array.dtype.kind == "c" and array.shape[1:] in ((), (1,)):
        return np.column_stack([array.real.ravel(), array.imag.ravel()])
    return array


def _is_list_of_neighbours(given: Mapping[Any, Any]) -> bool:
    """The neighbours of a cycle's vertices come in pairs, as coordinates do."""
    try:
        return bool(given) and all(v in given[w] and v != w for v in given for w in given[v])
    except (KeyError, TypeError):
        return False


def edge_pairs(edges: Any) -> list[tuple[Any, Any]]:
    listed = edges.edges() if is_network(edges) else edges.tolist() if isinstance(edges, np.ndarray) else edges
    try:
        return [(a, b) for a, b in listed]
    except (TypeError, ValueError) as cause:
        raise InputError("the edges are not all pairs") from cause


def numbered_edges(graph: Any) -> tuple[list[Hashable], list[tuple[int, int]]]:
    """For a NetworkX graph or a list of edges: the vertices' names, and the edges as sorted pairs of their places."""
    pairs = edge_pairs(graph)
    names = list(graph.nodes if is_network(graph) else dict.fromkeys(end for pair in pairs for end in pair))
    if not is_network(graph) and any(isinstance(name, float) and not name.is_integer() for name in names):
        raise InputError("the pairs look like points, and not like edges; udg.embed makes a graph of points")
    if not is_network(graph) and all(isinstance(name, Integral) for name in names):
        names.sort()
    place = {name: number for number, name in enumerate(names)}
    edges = sorted({(min(place[a], place[b]), max(place[a], place[b])) for a, b in pairs})
    if any(a == b for a, b in edges):
        raise InputError("the graph has a loop")
    return names, edges
