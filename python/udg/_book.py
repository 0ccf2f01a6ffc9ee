from pathlib import Path

from ._arguments import whole_number
from ._core import InputError
from ._files import read
from ._graph import Graph

BOOK = Path(__file__).with_name("records")


def record(n: int) -> Graph:
    """The record book's graph of n points, recounted. It has every n up to 10,000, and some larger ones."""
    graphs = [each for each in read(BOOK, whole_number(n, "n", 1)) if isinstance(each, Graph)]
    if not graphs:
        raise InputError(f"the record book has no graph of {n} points; udg.search(at={n}) finds one")
    return max(graphs, key=lambda graph: graph.edges)
