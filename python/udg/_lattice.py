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
    """The whole-number combinations of a few complex numbers, which are called the basis.

    `name` is the name of [a built-in lattice](lattices.md#built-in), such as `"moser"`, `"cyclotomic:5"` or
    `"eisenstein:91+4"`. It may also be the path of a lattice file, or another `Lattice`. Text is taken for a path if it
    has a dot or a slash. `Lattice.from_basis` defines a lattice of your own.

    Raises `InputError` if there is no such lattice or file.
    """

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
        """Returns the lattice that has the given basis.

        - `basis`: complex numbers that are independent over the rationals. Each is an exact
          [expression](lattices.md#expressions) in text, such as `"(1 + i*sqrt(3))/2"` or `"zeta(5)^2"`.
        - `unit_squared`: the square of the length that counts as 1.
        - `name`: the name that results show for the lattice.
        - `polynomial`, `root`: a polynomial in x, such as `"x^4+x^3+x^2+x+1"`, and a complex number near one of its
          roots. The basis may then use `x` for that root. Give both or neither.
        - `bound`: for a lattice with infinitely many unit vectors. A search then uses the unit vectors whose
          coefficients are at most `bound` in absolute value.

        Raises `InputError` if an expression cannot be read, or if the basis is not independent.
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
        """The lattice's name, such as "moser"."""
        return self._own.name()

    @property
    def rank(self) -> int:
        """The number of elements in the basis, and so the number of coordinates of a point."""
        return self._own.rank()

    @property
    def units(self) -> NDArray[np.int64]:
        """The vectors that make an edge, as rows of coordinates in the basis. The shape is (count, rank)."""
        return self._own.units()

    @property
    def symmetries(self) -> int:
        """The number of the lattice's [symmetries](lattices.md#symmetries), which permute its unit vectors."""
        return self._own.symmetry_count()

    @property
    def distances(self) -> list[str]:
        """The lengths that make an edge, as text. The usual list is `["1"]`."""
        return self._own.distances() or ["1"]

    def with_distances(self, distances: Distances) -> Lattice:
        """Returns a lattice of the same points, in which each of the `distances` makes an edge.

        Give a list such as `[1, "sqrt(3)"]`, or text such as `"1,sqrt(3)"`.
        Raises `InputError` if a distance does not occur in the lattice.
        """
        return Lattice(self._own.with_distances(distance_list(distances)))

    def with_leg(self, foot: ArrayLike) -> Lattice:
        """Returns this lattice [extended by a triangle](lattices.md#extending-a-lattice-by-a-triangle).

        `foot` has the coordinates of a vector of this lattice. That vector is the base of a triangle whose other two
        sides have length 1. The new basis also has one of those sides, and that side turned by 60 degrees. So the rank
        rises by 2.

        Raises `InputError` unless a turn by 60 degrees maps this lattice to itself, and the squared length of `foot` is
        a rational number between 0 and 4. The new basis must also be independent.
        """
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
    """Returns the lattices that `search` would try for graphs of `n` points, if it were given no lattice."""
    return [Lattice(name) for name in _core.shortlist(whole_number(n, "n"))]
