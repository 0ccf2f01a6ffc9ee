"""Checks what users pass, so that the module sees only the types that it binds."""

import importlib
import math
import operator
from collections.abc import Iterable
from fractions import Fraction
from types import ModuleType
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._core import InputError, LimitError

Array = TypeVar("Array", bound=NDArray[Any])


def whole_number(value: int, name: str, least: int = 0) -> int:
    number = operator.index(value)
    if number < least:
        raise InputError(f"{name} must be at least {least}, not {number}")
    if number >= 2**64:
        raise LimitError(f"{name} is {number}, beyond the limit of a number")
    return number


def count_or_zero(value: int | None, name: str) -> int:
    """The library takes 0 for a count that is not given."""
    return 0 if value is None else whole_number(value, name, 1)


def coordinates(values: ArrayLike, axes: int) -> NDArray[np.int32]:
    array = np.asarray(values)
    if array.ndim != axes:
        raise InputError(f"the coordinates have the shape {array.shape}, where {axes} axes are expected")
    if array.dtype.kind not in "iuf" or (array.dtype.kind == "f" and (array != np.floor(array)).any()):
        raise InputError("the coordinates on a lattice must be whole numbers")
    if array.size and max(float(array.max()), -float(array.min())) > _core.largest_coordinate:
        raise LimitError(f"coordinate overflow: a coordinate is beyond the limit of {_core.largest_coordinate}")
    return np.ascontiguousarray(array, dtype=np.int32)


def frozen(array: Array) -> Array:
    array.flags.writeable = False
    return array


def optional_module(name: str, purpose: str) -> ModuleType:
    try:
        return importlib.import_module(name)
    except ImportError as cause:
        raise ImportError(f"{purpose} needs {name}: pip install {name}", name=name) from cause


Distances = str | Iterable[str | float]


def text_list(values: str | Iterable[str | float]) -> list[str]:
    return _core.split_list(values) if isinstance(values, str) else list(map(length_text, values))


def distance_list(distances: Distances) -> list[str]:
    listed = text_list(distances)
    if not listed:
        raise InputError("there are no distances")
    return listed


def length_text(length: str | float | None) -> str:
    """A float that equals a small fraction becomes that fraction, so 1/3 is exact. Others are read as they print."""
    if isinstance(length, float) and math.isfinite(length) and len(text := str(length)) > 12:
        fraction = Fraction(length).limit_denominator(10_000)
        return str(fraction) if float(fraction) == length else text if len(text) < 20 else f"{length:.17f}"
    return "" if length is None else str(length)


def constraint_text(**keywords: str | float | None) -> str:
    """Names built-in constraints as records do. A keyword is a constraint's name, with _ for each hyphen."""
    return _core.constraint_text(
        [(keyword.replace("_", "-"), bool(value), length_text(value)) for keyword, value in keywords.items()]
    )
