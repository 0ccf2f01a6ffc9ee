import json
import os
import re
import zipfile
from collections.abc import Iterator, Mapping
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ._batch import Batch
from ._core import InputError
from ._lattice import Lattice, lattice_from_json


class Database(Mapping[int, Batch]):
    """The graphs of a database by their size. Each size is loaded when it is asked for."""

    def __init__(
        self, path: str | os.PathLike[str], lattice: Lattice, keys: dict[int, list[str]], objective: str = ""
    ) -> None:
        self.lattice = lattice
        self.objective = objective
        self._path = os.path.abspath(path)
        self._keys = keys

    def __getitem__(self, n: int) -> Batch:
        with np.load(self._path, allow_pickle=False) as archive:
            parts = [archive[key] for key in self._keys[n]]
        for part in parts:
            if part.shape[1:] != (n, self.lattice.rank):
                raise InputError(
                    f"{self._path}: an array has the shape {part.shape}, not (m, {n}, {self.lattice.rank})"
                )
        return Batch(self.lattice, np.concatenate(parts))

    def objective_values(self, n: int) -> NDArray[np.float64]:
        """What the objective gave to each graph of this size."""
        if not self.objective:
            raise InputError(f"{self._path} is of a search without an objective")
        with np.load(self._path, allow_pickle=False) as archive:
            return np.concatenate([archive[f"{key}_values"] for key in self._keys[n]])

    def __contains__(self, n: object) -> bool:
        return n in self._keys

    def __iter__(self) -> Iterator[int]:
        return iter(sorted(self._keys))

    def __len__(self) -> int:
        return len(self._keys)


def pack_archive(path: Path, files: list[Path], comment: str) -> None:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.comment = comment.encode()
        for file in files:
            archive.write(file, file.name)


def read_database(path: str | os.PathLike[str], lattice: Lattice | str | None = None) -> Database:
    """Opens what `search(database=...)` or the program wrote. The paper's own file names no lattice: pass "moser"."""
    try:
        with zipfile.ZipFile(path) as archive:
            names, comment = archive.namelist(), archive.comment
    except zipfile.BadZipFile as cause:
        raise InputError(f"{path}: cannot open the zip archive: {cause}") from None
    objective = ""
    if comment.startswith(b'{"format":"udg"'):
        notes = json.loads(comment)
        if notes["version"] not in (1, 2, 3):
            raise InputError(f"{path}: this database has version {notes['version']}, and this release reads 1 to 3")
        lattice, objective = lattice_from_json(notes["lattice"]), notes.get("objective", "")
    if lattice is None:
        raise InputError(f"{path} names no lattice; pass one")
    keys: dict[int, list[str]] = {}
    for name in names:
        if objective and name.endswith("_values.npy"):
            continue
        if (match := re.fullmatch(r"((?:\d+_)?(\d+))\.npy", name)) is None:
            raise InputError(f"{path}: the array {name!r} is not keyed <part>_<n> or <n>")
        keys.setdefault(int(match[2]), []).append(match[1])
    return Database(path, Lattice(lattice), keys, objective)
