import json
import os
import re
import zipfile
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from ._atomic import replacing
from ._batch import Batch
from ._core import InputError
from ._lattice import Lattice, lattice_from_json, lattice_to_json


class Database(Mapping[int, Batch]):
    """The graphs of a database by their size. Each size is loaded when it is asked for."""

    def __init__(self, path: str | os.PathLike[str], lattice: Lattice, keys: dict[int, list[str]]) -> None:
        self.lattice = lattice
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

    def __contains__(self, n: object) -> bool:
        return n in self._keys

    def __iter__(self) -> Iterator[int]:
        return iter(sorted(self._keys))

    def __len__(self) -> int:
        return len(self._keys)


@contextmanager
def writing_database(path: Path, lattice: Lattice, constraint: str) -> Iterator[Callable[[NDArray[np.int32]], None]]:
    """Gives a function that stores graphs of the shape (m, n, rank). The file appears at the end."""
    if path.exists():
        raise InputError(f"{path} exists, and is not replaced")
    is_plain = not constraint and lattice.distances == ["1"]
    notes = {"format": "udg", "version": 1 if is_plain else 2, "lattice": lattice_to_json(lattice)}
    parts: Counter[int] = Counter()
    with replacing(path) as out, zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:

        def store(points: NDArray[np.int32]) -> None:
            n = points.shape[1]
            narrowest = np.min_scalar_type(-1 - int(np.abs(points).max()))
            with archive.open(f"{parts[n]}_{n}.npy", "w") as entry:
                np.save(entry, points.astype(narrowest))
            parts[n] += 1

        notes |= {"constraint": constraint} if constraint else {}
        archive.comment = json.dumps(notes, separators=(",", ":")).encode()
        yield store


def read_database(path: str | os.PathLike[str], lattice: Lattice | str | None = None) -> Database:
    """Opens what `search(database=...)` or the program wrote. The paper's own file names no lattice: pass "moser"."""
    try:
        with zipfile.ZipFile(path) as archive:
            names, comment = archive.namelist(), archive.comment
    except zipfile.BadZipFile as cause:
        raise InputError(f"{path}: cannot open the zip archive: {cause}") from None
    if comment.startswith(b'{"format":"udg"'):
        notes = json.loads(comment)
        if notes["version"] not in (1, 2):
            raise InputError(f"{path}: this database has version {notes['version']}, and this release reads 1 and 2")
        lattice = lattice_from_json(notes["lattice"])
    if lattice is None:
        raise InputError(f"{path} names no lattice; pass one")
    keys: dict[int, list[str]] = {}
    for name in names:
        if (match := re.fullmatch(r"((?:\d+_)?(\d+))\.npy", name)) is None:
            raise InputError(f"{path}: the array {name!r} is not keyed <part>_<n> or <n>")
        keys.setdefault(int(match[2]), []).append(match[1])
    return Database(path, Lattice(lattice), keys)
