"""Hands the user's claims to the library's verify, and raises its failures."""

from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np

from . import _core
from ._arguments import whole_number
from ._core import CheckError
from ._given_points import edge_pairs


def passed(found: _core.Verification) -> _core.Verification:
    """Returns the verification, or raises its failure."""
    tolerance, _, gap, is_ambiguous = found.margins() or (0, 0, 0, False)
    if is_ambiguous:
        raise CheckError(
            f"the gap is ambiguous: a pair misses length 1 by {gap:.2g} at a tolerance of {tolerance:.2g}; "
            "give more digits, or a tolerance"
        )
    if found.failure:
        raise CheckError(found.failure)
    return found


def verified(
    points: _core.Record | _core.InputGraph, claim: Any = None, names: Iterable[Hashable] = ()
) -> _core.Verification:
    """`claim` is a number of edges, or pairs of points. The pairs call the points by `names`, in the points' order."""
    if claim is None:
        return passed(_core.verify(points, None, []))
    if not np.iterable(claim):
        count = int(claim) if claim == int(claim) else claim  # such as half the sum of an adjacency matrix
        return passed(_core.verify(points, whole_number(count, "edges"), []))
    pairs, row = edge_pairs(claim), {name: number for number, name in enumerate(names)}
    # A pair with an unknown name becomes a loop, which is never an edge.
    ends = [(min(row[a], row[b]), max(row[a], row[b])) if a in row and b in row else (0, 0) for a, b in pairs]
    found = _core.verify(points, None, sorted(set(ends)))
    wrong_ends = set(found.wrong_edges)
    if wrong := [list(pair) for pair, each in zip(pairs, ends, strict=True) if each in wrong_ends]:
        raise CheckError(f"{len(wrong)} of the {len(pairs)} listed edges are not unit distances, such as {wrong[0]}")
    return passed(found)
