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
    """The graphs of a database by their size. Each size is loaded when it is asked for."""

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
        """What the objective gave to each graph of this size."""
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
    """Opens what `search(database=...)` or the program wrote. The paper's own file names no lattice: pass "moser"."""
    return Database(path, lattice)
