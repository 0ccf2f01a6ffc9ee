from pathlib import Path

from ._arguments import whole_number
from ._core import InputError
from ._files import read
from ._graph import Graph

BOOK = Path(__file__).with_name("records")


def _bounds_u(graph: Graph) -> bool:
    """A file that lay beside the book when the package was built may answer another question."""
    return graph.lattice.distances == ["1"] and not graph.constraint and not graph.objective


def record(n: int) -> Graph:
    """Returns the graph of `n` points from the record book, which holds udg's graphs with the most edges.

    The book has every n from 1 to 10,000, and some larger n. The graph's edges are counted again, exactly.

    Raises `InputError` if the book has no graph of `n` points.
    """
    found = read(BOOK, whole_number(n, "n", 1))
    graphs = [each for each in found if isinstance(each, Graph) and _bounds_u(each)]
    if not graphs:
        raise InputError(f"the record book has no graph of {n} points; udg.search(at={n}) finds one")
    return max(graphs, key=lambda graph: graph.edges)
