import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Literal, Protocol

from . import _core
from ._arguments import whole_number
from ._core import InputError

MOST_SHAPES_IN_A_NOTEBOOK = 30_000
ALL_SHAPES = 2**64 - 1

Length = float | str


class Drawable(Protocol):
    """A Graph, a Drawing or a PointSet."""

    @property
    def _own(self) -> _core.Record | _core.InputGraph: ...


def _texts(values: Iterable[object]) -> list[str]:
    """Gives a text for each vertex, in the order of the rows."""
    if not isinstance(values, Mapping):
        return list(map(str, values))
    if set(values) != set(range(len(values))):
        raise InputError("the keys of a dict of labels or colours must be the vertices' rows, from 0")
    return [str(values[row]) for row in range(len(values))]


def draw(
    graph: Drawable,
    path: str | os.PathLike[str] | None = None,
    *,
    format: Literal["svg", "tikz", "pdf", "png"] | None = None,
    view: Literal["plain", "layers", "conjugate"] = "plain",
    embedding: int = 1,
    size: Length | None = None,
    dpi: float = 96,
    edge_width: Length | None = None,
    edge_opacity: float | None = None,
    vertex_size: Length | None = None,
    labels: bool | Iterable[object] = False,
    vertex_colours: Iterable[object] | str | os.PathLike[str] | None = None,
    colour_edges: bool = False,
    title: str = "",
    full: bool | None = True,
) -> str | bytes:
    """Returns a picture of the graph: text for SVG and TikZ, and bytes for PDF and PNG.

    The picture is also written to `path`, if there is one. The path's extension gives the default `format`.
    The `view` "layers" colours the graph's layers, and shows each beside the graph. The view "conjugate" shows the
    points under another embedding of their number field. If there are several, `embedding` chooses one, from 1.

    A length is a number of pixels, or a text such as "8cm" or "0.4pt". `dpi` is the resolution of a PNG.
    `labels` has a label for each vertex, or is True to number the vertices from 0.
    `vertex_colours` has a name, "#rrggbb" or a number for each vertex, or is the path of a file that has them.
    Labels and colours may also be a dict whose keys are the vertices' numbers.

    With `full=False`, the picture shows only the density of the points. With None, it does so for a large graph.
    """
    if not hasattr(graph, "_own"):
        raise InputError(f"draw takes udg's own graphs, not a {type(graph).__name__}; udg.embed makes one")
    style = _core.PictureOptions()
    style.size, style.edge_width, style.vertex_size = (
        None if length is None else _core.picture_length(str(length)) for length in (size, edge_width, vertex_size)
    )
    style.edge_opacity, style.colour_by_direction, style.title = edge_opacity, bool(colour_edges), title
    style.dots_per_inch = dpi
    style.labels = _texts(range(graph._own.vertices() if labels else 0) if isinstance(labels, bool) else labels)
    if isinstance(vertex_colours, str | os.PathLike):
        style.vertex_colours = _core.read_vertex_colours(vertex_colours, graph._own)
    elif vertex_colours is not None:
        style.vertex_colours = [{"True": "1", "False": "0"}.get(text, text) for text in _texts(vertex_colours)]
    most_shapes = MOST_SHAPES_IN_A_NOTEBOOK if full is None else ALL_SHAPES if full else 0
    named = format or Path(path or "").suffix[1:] or "svg"
    data = _core.picture(graph._own, named, style, most_shapes, view, whole_number(embedding, "embedding", 1))
    if path is not None:
        _core.write_picture(path, data, named)
    return data if named.lower() in ("pdf", "png") else data.decode()
