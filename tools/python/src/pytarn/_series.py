"""Frames in which a channel has one shape, so that a single call into C reads them whole."""

import ctypes
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _library
from ._frame import ChannelInfo
from ._handle import Handle
from ._library import TYPES, lib

DTYPES = [np.dtype(name) for name in ("f4", "f8", "i4", "i8", "O")]
NoBytes = ctypes.c_char * 0
_DOES_NOT_FIT = (8, 9)  # TARN_BAD_ARGUMENT and TARN_NOT_FOUND

# The same function without argument types, whose conversions cost as much as 50 atoms do.
_read_series = lib["tarn_read_series"]
# As arguments that are converted already.
_STRIDE_OF_ONE, _COUNT_OF_ONE = ctypes.c_uint64.from_param(1), ctypes.c_size_t.from_param(1)
_as_ordinal = ctypes.c_uint64.from_param
memory_of: Callable[[NDArray[Any]], Any] = NoBytes.from_buffer  # type: ignore[assignment]
"""A writable array as an argument. It is quicker than `array.ctypes`, and refuses gaps."""


class Series:
    """A channel of numbers as one frame has it, and the type to read it as."""

    def __init__(self, name: str, info: ChannelInfo, atom_count: int, dtype: np.dtype[Any]) -> None:
        self.name = name.encode()
        self.key = (info[:4], atom_count, dtype)
        self.dtype = dtype
        self.shape = (atom_count, info.components) if info.varies_by_atom else (info.components,)
        self.size = info.components * (atom_count if info.varies_by_atom else 1)
        stored = TYPES.index(info.type)
        channel = _library.Channel(
            self.name, info.unit.encode(), stored, info.components, info.varies_by_atom
        )
        self._raw = ctypes.byref(_library.Series(channel, atom_count, DTYPES.index(dtype)))

    def read(self, handle: Handle, first: int, stride: int, count: int, out: NDArray[Any]) -> bool:
        """False if the channel is otherwise in one of the frames. The caller holds the lock."""
        if out.size != count * self.size or out.dtype != self.dtype:
            raise ValueError("the array does not fit the frames")
        memory = memory_of(out)
        status = lib.tarn_read_series(handle.pointer, self._raw, first, stride, count, memory)
        return _fits(handle, status)

    def read_new(self, handle: Handle, ordinal: int) -> NDArray[Any] | None:
        """One frame in an array of its own, with as little Python as will do."""
        out = np.empty(self.shape, self.dtype)
        first, memory = _as_ordinal(ordinal), memory_of(out)
        with handle.lock:
            status = _read_series(
                handle.pointer, self._raw, first, _STRIDE_OF_ONE, _COUNT_OF_ONE, memory
            )
            return None if (status or handle.warnings) and not _fits(handle, status) else out


def _fits(handle: Handle, status: int) -> bool:
    if status in _DOES_NOT_FIT:
        return False
    handle.check(status)
    return True
