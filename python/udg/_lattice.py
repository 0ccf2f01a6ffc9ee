from __future__ import annotations

import json
import os
import warnings
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arguments import Distances, coordinates, distance_list, whole_number


class Lattice:
    """A lattice by its name, such as "moser", "cyclotomic:5" or "eisenstein:91+4", or from a lattice file."""

    _own: _core.Lattice

    def __init__(self, name: str | os.PathLike[str] | Lattice | _core.Lattice) -> None:
        if isinstance(name, Lattice | _core.Lattice):
            self._own = name._own if isinstance(name, Lattice) else name
        elif isinstance(name, str) and not {".", "/"} & set(name):
            self._own = _core.lattice_by_name(name)
        elif not Path(name).exists():
            raise _core.InputError(f"{name} is neither a built-in lattice nor a file")
        else:
            self._own = _core.read_lattice(name)
            if remark := _core.remark_on_lattice(os.fspath(name)):
                warnings.warn(remark, stacklevel=2)

    @staticmethod
    def from_basis(
        basis: Sequence[str],
        unit_squared: str | int = 1,
        name: str = "custom",
        *,
        polynomial: str | None = None,
        root: complex | Sequence[float] | None = None,
        bound: int | None = None,
    ) -> Lattice:
        """The basis is of complex numbers such as "(1 + i*sqrt(3))/2" or "zeta(5)^2".

        With a `polynomial`, they may use x, its root nearest to `root`. Where there are infinitely many unit
        vectors, searches use those with coefficients up to `bound`.
        """
        if (polynomial is None) != (root is None):
            raise _core.InputError("a field needs both a polynomial and a root")
        definition: dict[str, Any] = {"name": name, "basis": list(map(str, basis)), "unit_squared": str(unit_squared)}
        if root is not None:
            near = complex(root) if isinstance(root, int | float | complex) else complex(*root)
            definition |= {"polynomial": str(polynomial), "root": [near.real, near.imag]}
        return lattice_from_json(definition | ({} if bound is None else {"bound": whole_number(bound, "bound", 1)}))

    @property
    def name(self) -> str:
        return self._own.name()

    @property
    def rank(self) -> int:
        return self._own.rank()

    @property
    def units(self) -> NDArray[np.int64]:
        """The unit vectors, of shape (count, rank)."""
        return self._own.units()

    @property
    def symmetries(self) -> int:
        return self._own.symmetry_count()

    @property
    def distances(self) -> list[str]:
        """The lengths that make an edge."""
        return self._own.distances() or ["1"]

    def with_distances(self, distances: Distances) -> Lattice:
        """The same points, with an edge at each of these distances, such as [1, "sqrt(3)"]."""
        return Lattice(self._own.with_distances(distance_list(distances)))

    def with_leg(self, foot: ArrayLike) -> Lattice:
        """Adds a unit vector that stands with another on this vector, and its turn by 60 degrees."""
        return Lattice(self._own.with_leg(coordinates(foot, 1)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Lattice) and self._own.equals(other._own)

    def __hash__(self) -> int:
        return hash(self.units.tobytes())

    def __repr__(self) -> str:
        return f"<Lattice {self.name} of rank {self.rank}, with {len(self.units)} unit vectors>"

    def __reduce__(self) -> tuple[Any, ...]:
        return lattice_from_json, (json.loads(text) if (text := self._own.to_json()) else self.name,)


LatticeLike = Lattice | str | os.PathLike[str]


def lattice_list(named: LatticeLike | Iterable[LatticeLike]) -> list[Lattice]:
    return list(map(Lattice, [named] if isinstance(named, Lattice | str | os.PathLike) else named))


def lattice_from_json(value: str | dict[str, Any]) -> Lattice:
    """Pickles name this function."""
    return Lattice(
        _core.lattice_by_name(value) if isinstance(value, str) else _core.lattice_from_json(json.dumps(value))
    )


def shortlist(n: int) -> list[Lattice]:
    """The lattices that a search would race at this size."""
    return [Lattice(name) for name in _core.shortlist(whole_number(n, "n"))]
