"""Databases of graphs. Python's zipfile packs and unpacks them, as the module may have been built without libzip."""

import os
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._batch import Batch
from ._core import InputError
from ._lattice import Lattice


@contextmanager
def _opened(path: str | os.PathLike[str]) -> Iterator[zipfile.ZipFile]:
    """An error in reading the archive gains its path."""
    try:
        with zipfile.ZipFile(path) as archive:
            yield archive
    except (zipfile.BadZipFile, zlib.error, KeyError) as cause:
        raise InputError(f"{path}: cannot open the zip archive: {cause}") from None
    except InputError as cause:
        raise type(cause)(f"{path}: {cause}") from None


class Database(Mapping[int, Batch]):
    """The graphs of a database, as a mapping from each size n to a `Batch`.

    The arguments are those of `read_database`. `database[n]` loads the graphs of n points from the file, and raises
    `KeyError` if there are none. `list(database)` gives the sizes in rising order.
    """

    lattice: Lattice
    """The lattice on which all the graphs lie."""
    objective: str
    """The name of the search's objective. It is empty if there was none."""

    def __init__(self, path: str | os.PathLike[str], lattice: Lattice | str | None = None) -> None:
        with _opened(path) as archive:
            given = None if lattice is None else Lattice(lattice)._own
            self._index = _core.index_database(archive.comment, archive.namelist(), given)
        self.lattice = Lattice(self._index.lattice())
        self.objective = self._index.objective()
        self._path = os.path.abspath(path)
        self._sizes = sorted(self._index.arrays)

    def _points_and_values(self, n: int) -> tuple[NDArray[np.int32], NDArray[np.float64]]:
        if n not in self:
            raise KeyError(n)
        with _opened(self._path) as archive:
            return self._index.read(int(n), archive.read)

    def __getitem__(self, n: int) -> Batch:
        return Batch(self.lattice, self._points_and_values(n)[0])

    def objective_values(self, n: int) -> NDArray[np.float64]:
        """Returns the objective's value for each graph of `n` points, in the order of `database[n]`.

        Raises `InputError` if the search had no objective, and `KeyError` if the size has no graphs.
        """
        if not self.objective:
            raise InputError(f"{self._path} is of a search without an objective")
        return self._points_and_values(n)[1]

    def __contains__(self, n: object) -> bool:
        return n in self._sizes

    def __iter__(self) -> Iterator[int]:
        return iter(self._sizes)

    def __len__(self) -> int:
        return len(self._sizes)

    def __reduce__(self) -> tuple[Any, ...]:
        return Database, (self._path, self.lattice)


def pack_archive(path: Path, files: list[Path], comment: str) -> None:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.comment = comment.encode()
        for file in files:
            archive.write(file, file.name)


def read_database(path: str | os.PathLike[str], lattice: Lattice | str | None = None) -> Database:
    """Opens an npz file of graphs, such as `search(database=...)` writes.

    - `path`: the file.
    - `lattice`: the lattice of a file that names none. Give `"moser"` for the database of Engel et al.

    Raises `FileNotFoundError` if the file does not exist, and `InputError` if it is not a database.
    """
    return Database(path, lattice)
