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
    """Returns [a picture of a graph](figures.md): text for SVG and TikZ, and bytes for PDF and PNG.

    A length below is a number of pixels, or text such as `"8cm"` or `"0.4pt"`.

    - `graph`: a `Graph`, a `Drawing` or a `PointSet`.
    - `path`: a file to which the picture is also written. An existing file is replaced.
    - `format`: `"svg"`, `"tikz"`, `"pdf"` or `"png"`. The default comes from the extension of `path`, or else is SVG.
    - `view`: `"plain"` shows the graph as it lies in the plane. `"layers"` colours the layers that `analyze` finds, and
      shows each beside the graph. `"conjugate"` shows the points under another embedding of their number field in the
      complex numbers.
    - `embedding`: chooses among the embeddings for the view `"conjugate"`, counted from 1.
    - `size`: the length of the picture's longer side. The default depends on the format.
    - `dpi`: the dots per inch of a PNG.
    - `edge_width`: the width of an edge, as a length. By default, edges get narrower as n grows.
    - `edge_opacity`: a number from 0 to 1. By default, edges are fainter in a graph in which they crowd.
    - `vertex_size`: the diameter of a vertex, as a length.
    - `labels`: a label for each vertex, in a list or in a dict from the vertex numbers. `True` numbers the vertices
      from 0.
    - `vertex_colours`: a colour for each vertex, in such a list or dict, or the path of a file of colours. A colour is
      a name such as `"red"`, a code such as `"#ff0000"`, or a number. Whole numbers get one colour each, and other
      numbers get shades from blue to yellow.
    - `colour_edges`: gives parallel edges the same colour.
    - `title`: is stored in the file, but not drawn.
    - `full`: `True` draws every point and edge, and `False` draws only the density of the points. `None` draws the
      density only if there are more than 250,000 points and edges together.

    Raises `InputError` for any other kind of graph, for an unknown format, or if the graph has no such view. Raises
    `OSError` if the file cannot be written.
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
