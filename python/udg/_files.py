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
    """Returns a list of the graphs in a file, or in a directory of records such as a search writes.

    Points of a lattice become a `Graph`, and other points become a `Drawing`. udg counts the edges of each graph, and
    checks what the file claims about them. [Most files](formats.md#what-udg-reads) need no argument but `path`. If a
    file can be understood in two ways, the error names the option that chooses.

    - `path`: the file or the directory.
    - `n`: keeps only the graphs with this many points.
    - `lattice`: the lattice to which rows of integers refer, as a `Lattice`, a name or the path of a lattice file.
    - `rows`: what each row means. It is `"points"`, `"segments"` for x1, y1, x2 and y2 of an edge, or `"fractions"` for
      the numerator and denominator of x and then of y. Rows that are `"edges"` give no coordinates, so `read` refuses
      them. Error messages call this option `--as`.
    - `columns`: the columns that hold the coordinates, by name or by number, counted from 1.
    - `pick`: the keys that lead to one set of points in a JSON file, such as `"best.coords"`.
    - `basis`: the numbers whose coefficients the rows hold. With `["1", "sqrt(3)"]`, the row `1,0,0,1` is the point (1,
      √3).
    - `transpose`: says that each point is a column instead of a row.
    - `distances`: the lengths that make an edge, such as `[1, "sqrt(3)"]`.
    - `unit`: the length that counts as 1, such as `"sqrt(5)"`. `"auto"` takes the distance that the most pairs have.
    - `tolerance`: how far from 1 the length of an edge may be, if the coordinates are rounded. By default udg chooses
      the tolerance from how the numbers were rounded.
    - `format`: [the file's format](formats.md#format), such as `"csv"`. By default udg recognises the format. Error
      messages call this option `--input-format`.
    - `encoding`: the encoding of the text, such as `"UTF-16"`. The default is UTF-8.

    Raises `FileNotFoundError` if `path` does not exist. Raises `InputError` if the file cannot be understood, or has a
    graph without coordinates. Raises `CheckError` if a claim is false, or if the count depends on the tolerance.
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
    """Writes graphs to a file. An existing file is replaced whole, or is left as it was if the call fails.

    - `path`: the file to write.
    - `graphs`: one graph, a list of graphs, or a mapping such as `search` returns.
    - `format`: [a format for graphs](command-line.md#export), such as `"csv"`, `"graph6"`, `"vtx"` or `"certificate"`,
      or a format of `draw`. By default the extension of `path` chooses. If the extension names no format, the file gets
      udg's own records, `"jsonl"`.
    - `colours`: for the format `"cnf"`, which asks a SAT solver for a colouring with this many colours.
    - `break_symmetry`: for `"cnf"`. It fixes the colours of one clique in each component, which spares the solver from
      trying renamings of the colours.

    If the format needs a lattice, points of the plane are written on the lattice that they generate.

    Raises `InputError` if the format is unknown, if the extension belongs to another format, or if several graphs are
    given for a format that holds one. Raises `OSError` if the file cannot be written.
    """
    listed = [graphs] if isinstance(graphs, BaseGraph) else graphs.values() if isinstance(graphs, Mapping) else graphs
    _core.write(
        path, [graph._own for graph in listed], format or "", count_or_zero(colours, "colours"), bool(break_symmetry)
    )
