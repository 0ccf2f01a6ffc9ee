from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arguments import Distances, coordinates, distance_list, parse_json, whole_number

NOTES = ("notes", "note", "comment", "remarks", "description", "source", "author")
KEYS = ("version", "name", "basis", "unit_squared", "polynomial", "root", "bound", "distances", *NOTES)


class Lattice:
    """A lattice by its name, such as "moser", "cyclotomic:5" or "eisenstein:91+4", or from a lattice file."""

    _own: _core.Lattice

    def __init__(self, name: str | os.PathLike[str] | Lattice | _core.Lattice) -> None:
        if isinstance(name, Lattice | _core.Lattice):
            self._own = name._own if isinstance(name, Lattice) else name
        elif isinstance(name, str) and not {".", "/"} & set(name):
            self._own = _core.lattice_by_name(name)
        else:
            self._own = _read_lattice(Path(name))._own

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
        near = complex(root or 0) if root is None or isinstance(root, int | float | complex) else complex(*root)
        field = (str(polynomial or ""), near.real, near.imag, 0 if bound is None else whole_number(bound, "bound", 1))
        return Lattice(_core.define_lattice((name, [str(element) for element in basis], str(unit_squared), *field, [])))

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
        return lattice_from_json, (lattice_to_json(self),)


LatticeLike = Lattice | str | os.PathLike[str]


def lattice_list(named: LatticeLike | Iterable[LatticeLike]) -> list[Lattice]:
    return list(map(Lattice, [named] if isinstance(named, Lattice | str | os.PathLike) else named))


def lattice_to_json(lattice: Lattice) -> str | dict[str, Any]:
    definition = lattice._own.definition()
    if definition is None:
        return lattice.name
    name, basis, unit_squared, polynomial, real, imag, bound, distances = definition
    field = {"version": 2, "polynomial": polynomial, "root": [real, imag]} if polynomial else {}
    more = ({"bound": bound} if bound else {}) | ({"version": 2, "distances": distances} if distances else {})
    return {"name": name, "basis": basis, "unit_squared": unit_squared} | field | more


def lattice_from_json(value: str | dict[str, Any]) -> Lattice:
    if isinstance(value, str):
        return Lattice(_core.lattice_by_name(value))
    if value.get("version", 1) not in (1, 2):
        raise _core.InputError(f"this lattice has version {value['version']}, and this release reads 1 and 2")
    field = {key: value.get(key) for key in ("polynomial", "root", "bound")}
    lattice = Lattice.from_basis(value["basis"], value.get("unit_squared", 1), value.get("name", "custom"), **field)
    return lattice.with_distances(value["distances"]) if "distances" in value else lattice


def _read_lattice(path: Path) -> Lattice:
    try:
        given = {key.strip().lower(): value for key, value in parse_json(path.read_bytes()).items()}
        for key, value in given.items():
            is_remark = given.get("version") == 1 and isinstance(value, str) and not key.startswith("unit")
            if key not in KEYS and not is_remark:
                raise _core.InputError(f'unknown key "{key}"; a lattice has {", ".join(KEYS)}')
        if not isinstance(given.get("basis"), list):
            raise _core.InputError('a lattice needs a "basis": a list of complex numbers')
        return lattice_from_json({"name": path.stem} | given)
    except _core.InputError as cause:
        raise type(cause)(f"{path}: {cause}") from None
    except (ValueError, TypeError, AttributeError) as cause:
        raise _core.InputError(f"{path} is not a lattice file in plain JSON ({cause})") from None
    except FileNotFoundError:
        raise _core.InputError(f"{path} is neither a built-in lattice nor a file") from None


def shortlist(n: int) -> list[Lattice]:
    """The lattices that a search would race at this size."""
    return [Lattice(name) for name in _core.shortlist(whole_number(n, "n"))]
