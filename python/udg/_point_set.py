from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np

from . import _core
from ._arguments import whole_number
from ._base_graph import BaseGraph
from ._core import InputError
from ._given_points import Points, as_rows, is_network
from ._points import Drawing, as_drawing


def _exact_text(number: object) -> str:
    if isinstance(number, float | complex | np.inexact):
        raise InputError(f'{number} is rounded; write an exact number as text, such as "(1+i*sqrt(3))/2"')
    return str(number)


class PointSet(Drawing):
    """Distinct points of the plane with exact coordinates, which you can add, rotate and join.

    `points` is a list of complex numbers, each an integer or an exact [expression](lattices.md#expressions) in text,
    such as `["0", "1", "(1+i*sqrt(3))/2"]`. It may also be a graph, or any rows of x and y that `verify` counts
    exactly. The edges are all the pairs at distance 1, or at the distances of the given graph. A `PointSet` is a kind
    of `Drawing`.

    Each operation returns a new set. Below, `a` and `b` are point sets, and `z` is an integer or an exact expression.

    - `a | b` is the union.
    - `a + b` is the Minkowski sum, which has p + q for every p in `a` and q in `b`. `a - b` is `a + (-b)`.
    - `a + z` and `a - z` translate the points.
    - `a * z` rotates and scales the points about the origin. `-a` is `a * -1`.
    - `a[chosen]` keeps the points that a list of booleans, a slice or a list of vertex numbers selects. The points keep
      their order.

    Raises `InputError` for rounded numbers, such as floats.
    """

    __array_ufunc__ = None  # so that NumPy's integers leave `*` to this class

    def __init__(self, points: BaseGraph | Points | _core.PointSet) -> None:
        if isinstance(points, _core.PointSet):
            self._set = points
        elif isinstance(points, BaseGraph):
            self._set = _core.PointSet(points._own)
        elif is_network(points):
            self._set = _core.PointSet(as_drawing(points, None)._own)
        elif (rows := as_rows(points)).ndim == 1:
            self._set = _core.PointSet(list(map(_exact_text, rows)))
        else:
            self._set = _core.PointSet(as_drawing(rows, None)._own)

    @cached_property
    def _own(self) -> _core.InputGraph:  # type: ignore[override]
        return self._set.as_input()

    def core(self, k: int) -> PointSet:
        """Returns the k-core, which remains after points of degree below `k` have been removed, again and again."""
        return PointSet(self._set.core(whole_number(k, "k")))

    def conjugate(self) -> PointSet:
        """Returns the points reflected in the real axis."""
        return PointSet(self._set.conjugate())

    def exact(self) -> list[tuple[str, str]]:
        """Returns the exact x and y of each point as text that SymPy reads, such as `("1/2", "sqrt(3)/2")`.

        `PointSet` accepts that text again, unless it has nested roots.
        """
        return [(x, y) for x, y in self._set.exact()]

    def __neg__(self) -> PointSet:
        return self * -1

    def __sub__(self, other: Any) -> PointSet:
        return -self.__rsub__(other)

    def __rsub__(self, other: Any) -> PointSet:
        return (-self).__add__(other)

    def __add__(self, other: Any) -> PointSet:
        is_set = isinstance(other, BaseGraph)
        return PointSet(self._set.plus(_as_set(other) if is_set else _exact_text(other)))

    def __or__(self, other: BaseGraph) -> PointSet:
        return PointSet(self._set.union(_as_set(other)))

    def __mul__(self, number: object) -> PointSet:
        return PointSet(self._set.times(_exact_text(number)))

    __radd__, __rmul__ = __add__, __mul__

    def __getitem__(self, chosen: Any) -> PointSet:
        """A mask, a slice or a list of rows. The points keep their order."""
        mask = np.zeros(len(self), bool)
        mask[chosen] = True
        return PointSet(self._set.where(mask.tolist()))

    def __repr__(self) -> str:
        return f"<PointSet of {self.n} points and {self.edges} edges>"


def _as_set(points: BaseGraph) -> _core.PointSet:
    return (points if isinstance(points, PointSet) else PointSet(points))._set
