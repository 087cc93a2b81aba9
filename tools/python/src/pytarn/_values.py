"""Turns what a caller gives into what the C writer takes, and never changes a value on the way."""

import ctypes
import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._series import memory_of
from ._units import factor_of

_TYPES = {np.dtype(name): index for index, name in enumerate(("f4", "f8", "i4", "i8", "O"))}


def encoded(text: str, what: str) -> bytes:
    """C would end the text at a zero character."""
    if not isinstance(text, str):
        raise TypeError(f"{what} has to be a str, not {type(text).__name__}")
    if "\0" in text:
        raise ValueError(f"{what} has a zero character")
    return text.encode()


def plain(values: Any, name: str) -> NDArray[Any]:
    """NumPy would drop a unit or a mask without a word."""
    if type(values) is np.ndarray and values.dtype in _TYPES:
        return values
    if hasattr(values, "unit") or hasattr(values, "units") or np.ma.is_masked(values):
        raise TypeError(f"{name} has a unit or a mask attached; give plain numbers")
    array = np.asarray(values)
    # NumPy's own strings drop zero characters at their ends, and would turn a number into text.
    return np.asarray(values, object) if array.dtype.kind in "UT" else array


def array_of(values: Any, name: str) -> NDArray[Any]:
    """A contiguous array of the smallest of the format's types that holds the values exactly."""
    array = values if type(values) is np.ndarray else plain(values, name)
    flags = array.flags
    if array.dtype in _TYPES and flags.c_contiguous and flags.aligned:
        return array
    array = plain(array, name)
    if array.dtype.hasobject:
        return array
    if array.dtype.kind == "u" and array.itemsize == 8 and not (array >> np.uint64(63)).any():
        return np.asarray(array, np.int64, order="C")
    for dtype in {"f": ("f4", "f8"), **dict.fromkeys("biu", ("i4", "i8"))}.get(
        array.dtype.kind, ()
    ):
        if np.can_cast(array.dtype, dtype):
            return np.require(array, dtype, ["C", "A"])
    raise TypeError(f"no channel can hold the {array.dtype} values of {name}")


def type_of(array: NDArray[Any]) -> int:
    return _TYPES[array.dtype]


def address_of(array: NDArray[Any]) -> int:
    """Of an array of numbers from `array_of`."""
    return ctypes.addressof(memory_of(array)) if array.flags.writeable else array.ctypes.data


def texts_of(array: NDArray[Any], name: str) -> "ctypes.Array[ctypes.c_char_p]":
    return (ctypes.c_char_p * array.size)(*(encoded(s, f"a value of {name}") for s in array.flat))


def precision_of(given: float | str, name: str, unit: str) -> float:
    """In the channel's unit. A text such as "0.001nm" may have another."""
    match = re.fullmatch(r"\s*([\d.]+(?:[eE][-+]?\d+)?)\s*(\S*)\s*", str(given))
    if match is None or not float(match[1]) > 0:
        raise ValueError(f"a precision is a positive number, with or without a unit: not {given!r}")
    number, own = float(match[1]), re.sub(r"^[AÅ](?=$|/)", "angstrom", match[2])
    if not own and name == "positions" and number >= 1:
        raise ValueError(
            f"a precision of {given} would round the positions to multiples of {given} {unit}; "
            f'give the spacing of the grid, as in "0.001nm", or "{given}{unit}" if that is meant'
        )
    if own in ("", unit):
        return number
    for quantity in "length", "velocity", "force":
        theirs, ours = factor_of(quantity, own), factor_of(quantity, unit)
        if theirs and ours:
            return number * theirs / ours
    raise ValueError(f"a precision in {own} does not fit {name}, whose unit is {unit}")
