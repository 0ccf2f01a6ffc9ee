"""records.jsonl and compact.jsonl. docs/formats.md describes both."""

import base64
import json
import os
import zlib
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arguments import coordinates, parse_json
from ._atomic import replacing
from ._core import CheckError, InputError, LimitError
from ._graph import Graph
from ._lattice import lattice_from_json, lattice_to_json

LONGEST_NUMBER = 12


def read(path: str | os.PathLike[str], n: int | None = None) -> list[Graph]:
    """The graphs in a file of records, or in a search's directory, or those of n points. Each is recounted."""
    files = [Path(path)]
    if files[0].is_dir():
        files = sorted(file for file in files[0].glob("*.jsonl") if file.name != "start.jsonl")
        if not files:
            raise InputError(f"{path} holds no *.jsonl files")
    return [graph for file in files for graph in _read_file(file, n)]


def write(path: str | os.PathLike[str], graphs: Graph | Iterable[Graph] | Mapping[int, Graph]) -> None:
    """Writes records that the program reads. The file is replaced whole or not at all."""
    listed = [graphs] if isinstance(graphs, Graph) else graphs.values() if isinstance(graphs, Mapping) else graphs
    with replacing(Path(path)) as out:
        for graph in listed:
            head = {"version": 1, "n": graph.n, "edges": graph.edges, "lattice": lattice_to_json(graph.lattice)}
            if graph.constraint or graph.lattice.distances != ["1"]:
                head |= {"version": 2} | ({"constraint": graph.constraint} if graph.constraint else {})
            line = json.dumps(head | {"points": graph._own.points().tolist()}, separators=(",", ":"))
            out.write(line.encode() + b"\n")


def _read_file(path: Path, n: int | None) -> Iterable[Graph]:
    own_start = b'{"version":1,"n":'
    with path.open("rb") as lines:
        for number, line in enumerate(lines, 1):
            if not line.strip() or (
                n and line.startswith(own_start) and not line.startswith(b"%b%d," % (own_start, n))
            ):
                continue
            try:
                graph = _parse(parse_json(line))
            except (InputError, CheckError) as cause:
                raise type(cause)(f"{path}: line {number}: {cause}") from None
            except (ValueError, KeyError, TypeError, AttributeError, OverflowError, zlib.error) as cause:
                raise InputError(
                    f"{path}: line {number} is not a record ({cause!r}); the program's `udg embed` makes records "
                    "from other formats"
                ) from None
            if n in (None, graph.n):
                yield graph


def _parse(line: dict[str, Any]) -> Graph:
    if line.get("version", 1) not in (1, 2):
        raise InputError(f"this record has version {line['version']}, and this release reads versions 1 and 2")
    if "points" not in line and (line.get("format") != "compact" or line.get("edges") is None):
        raise InputError('a record needs "points", or else the "format" compact and its "edges"')
    graph = Graph(lattice_from_json(line["lattice"]), line["points"] if "points" in line else _expand_runs(line))
    if line.get("n", graph.n) != graph.n:
        raise CheckError(f'wrong point count: "n" is {line["n"]}, but there are {graph.n} points')
    if line.get("edges", graph.edges) != graph.edges:
        raise CheckError(
            f"wrong edge count: the graph of {graph.n} points claims {line['edges']} edges and has {graph.edges}"
        )
    return graph._under(line.get("constraint", "") if line.get("version") == 2 else "")


def _expand_runs(line: dict[str, Any]) -> NDArray[np.int64]:
    n, step = line["n"], coordinates(line["step"], 1).astype(np.int64)
    if not 0 <= n <= _core.most_points:
        raise LimitError(f"the number of points is {n}, over the limit of {_core.most_points}")
    text = zlib.decompressobj().decompress(base64.b64decode(line["runs"]), (n + 1) * (len(step) + 1) * LONGEST_NUMBER)
    runs = np.array(text.split(), dtype=np.int64).reshape(-1, len(step) + 1)
    lengths = runs[:, -1]
    if lengths.min(initial=1) < 1 or lengths.max(initial=0) > n or lengths.sum() != n:
        raise CheckError(f"wrong point count: the runs do not hold {n} points")
    places = np.arange(n) - np.repeat(lengths.cumsum() - lengths, lengths)
    points: NDArray[np.int64] = np.repeat(runs[:, :-1].cumsum(axis=0), lengths, axis=0) + places[:, None] * step
    return points
