import errno
import os
from collections.abc import Iterable, Mapping
from typing import Literal

from . import _core
from ._arguments import length_text, whole_number
from ._graph import Graph
from ._lattice import Lattice, LatticeLike
from ._points import Drawing


def read(
    path: str | os.PathLike[str],
    n: int | None = None,
    *,
    lattice: LatticeLike | None = None,
    rows: Literal["points", "edges", "fractions", "segments"] | None = None,
    columns: Iterable[str | int] = (),
    pick: str = "",
    unit: str | float | None = None,
    tolerance: float | None = None,
) -> list[Graph | Drawing]:
    """The graphs in any file that `udg verify` takes, or in a directory of records, or those of n points.

    Each is recounted, and the file's claims are checked. Points of a lattice make a Graph, and others a Drawing.
    The options are the program's, with `rows` for `--as`.
    """
    if not os.path.exists(path):
        raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), os.fspath(path))
    found = _core.read(
        path,
        None if n is None else whole_number(n, "n"),
        lattice._own if isinstance(lattice, Lattice) else None,
        "" if lattice is None or isinstance(lattice, Lattice) else os.fspath(lattice),
        rows or "",
        columns.split(",") if isinstance(columns, str) else list(map(str, columns)),
        pick,
        length_text(unit),
        tolerance,
    )
    return [Graph._of(each) if isinstance(each, _core.Record) else Drawing(each) for each in found]


def write(path: str | os.PathLike[str], graphs: Graph | Iterable[Graph] | Mapping[int, Graph]) -> None:
    """Writes records that the program reads. The file is replaced whole or not at all."""
    listed = [graphs] if isinstance(graphs, Graph) else graphs.values() if isinstance(graphs, Mapping) else graphs
    _core.write(path, [graph._own for graph in listed])
