import errno
import os
from collections.abc import Iterable, Mapping
from typing import Literal

from . import _core
from ._arguments import Distances, count_or_zero, distance_list, length_text, text_list, whole_number
from ._base_graph import BaseGraph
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
    basis: str | Iterable[str | float] = (),
    transpose: bool = False,
    distances: Distances | None = None,
    unit: str | float | None = None,
    tolerance: float | None = None,
    format: str = "",
    encoding: str = "",
) -> list[Graph | Drawing]:
    """The graphs in any file that `udg verify` takes, or in a directory of records, or those of n points.

    Each is recounted, and the file's claims are checked. Points of a lattice make a Graph, and others a Drawing.
    The options are the program's, with `rows` for `--as` and `format` for `--input-format`.
    """
    if not os.path.exists(path):
        raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), os.fspath(path))
    options = _core.ReadOptions()
    options.vertices = None if n is None else whole_number(n, "n")
    options.columns, options.basis = text_list(columns), text_list(basis)
    options.format, options.encoding = format, encoding
    options.pick, options.transpose = pick, bool(transpose)
    options.distances = [] if distances is None else distance_list(distances)
    if rows is not None:
        options.set_rows(rows)
    if lattice is not None:
        options.set_lattice(lattice._own if isinstance(lattice, Lattice) else os.fspath(lattice))
    found = _core.read(path, options, length_text(unit), tolerance)
    return [Graph._of(each) if isinstance(each, _core.Record) else Drawing(*each) for each in found]


def write(
    path: str | os.PathLike[str],
    graphs: Graph | Drawing | Iterable[Graph | Drawing] | Mapping[int, Graph],
    *,
    format: str | None = None,
    colours: int | None = None,
    break_symmetry: bool = False,
) -> None:
    """Writes in a `format` of `udg export` or `udg draw`. By default the extension chooses, and else it writes records.

    Points of the plane get their own lattice where the format needs one. "cnf" takes `colours` and `break_symmetry`.
    The file is replaced whole or not at all.
    """
    listed = [graphs] if isinstance(graphs, BaseGraph) else graphs.values() if isinstance(graphs, Mapping) else graphs
    _core.write(
        path, [graph._own for graph in listed], format or "", count_or_zero(colours, "colours"), bool(break_symmetry)
    )
