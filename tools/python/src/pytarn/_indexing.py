"""Turns NumPy-style indices into ordinals and ranges of atoms."""

from collections.abc import Sequence
from types import EllipsisType
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Index: TypeAlias = int | np.integer[Any] | slice | Sequence[int] | NDArray[Any] | EllipsisType


def fill_ellipsis(keys: tuple[Index, ...], axes: int) -> tuple[Index, ...]:
    at = [key is ... for key in keys].index(True)
    return keys[:at] + (slice(None),) * (axes + 1 - len(keys)) + keys[at + 1 :]


def is_single(index: Index) -> bool:
    return np.ndim(index) == 0 and not isinstance(index, slice)  # type: ignore[arg-type]


def resolve(index: Index, size: int, noun: str) -> range | NDArray[np.int64]:
    """The chosen places among `size`, none of them negative."""
    if isinstance(index, slice):
        return range(size)[index]
    given = np.asarray(index)
    places = np.atleast_1d(given)
    if places.dtype == bool and given.shape == (size,):
        return np.flatnonzero(places)
    if places.ndim != 1 or (places.size > 0 and places.dtype.kind not in "iu"):
        raise IndexError(f"{noun}s are chosen by integers, a slice or {size} booleans")
    outside = places[(places < -size) | (places >= size)]
    if outside.size > 0:
        raise IndexError(f"there is no {noun} {outside[0]} among {size}")
    return places.astype(np.int64) % max(size, 1)


def ranges_of(atoms: range | NDArray[np.int64]) -> NDArray[np.int64]:
    """Rows of a first atom and a count. There is at least one, since none would mean all atoms."""
    if len(atoms) == 0:
        return np.zeros((1, 2), np.int64)
    if isinstance(atoms, range):
        if atoms.step == 1:
            return np.array([[atoms.start, len(atoms)]], np.int64)
        atoms = np.arange(atoms.start, atoms.stop, atoms.step)
    starts = np.flatnonzero(np.diff(atoms, prepend=-2) != 1)
    return np.column_stack((atoms[starts], np.diff(starts, append=len(atoms))))
