"""The quick way to the usual request: all atoms of a channel of numbers."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._ahead import ReadAhead
from ._frame import ChannelInfo
from ._handle import Handle
from ._library import TYPES
from ._series import DTYPES, Series


class WholeFrames:
    """Takes each frame of a channel to be like the last, and leaves it to C to check that."""

    def __init__(self, handle: Handle, length: int, name: str, threads: int) -> None:
        self._handle, self._length, self._name = handle, length, name
        self._ahead = ReadAhead(handle, length, threads) if threads > 1 else None
        self._series: Series | None = None
        self._as_stored: Series | None = None

    def series(self, info: ChannelInfo, atom_count: int, dtype: np.dtype[Any]) -> Series:
        series = self._series
        if series is None or series.key != (info[:4], atom_count, dtype):
            series = self._series = Series(self._name, info, atom_count, dtype)
        if dtype == DTYPES[TYPES.index(info.type)]:
            self._as_stored = series
        return series

    def like_the_last(self, index: int) -> NDArray[Any] | None:
        """A frame's values in their stored type, or None if it takes the long way to tell."""
        series = self._as_stored
        if series is None or not -self._length <= index < self._length:
            return None
        if self._ahead is None:
            return series.read_new(self._handle, index % self._length)
        out = np.empty(series.shape, series.dtype)
        return out if self.fill(series, index % self._length, out) else None

    def fill(self, series: Series, ordinal: int, out: NDArray[Any]) -> bool:
        """False if the frame is not of the series."""
        handle = self._handle
        with handle.lock:
            if self._ahead and not handle.closed and self._ahead.take(series, ordinal, out):
                handle.check(0)  # For the warnings of the threads.
                return True
            return series.read(handle, ordinal, 1, 1, out)

    def close(self) -> None:
        if self._ahead:
            self._ahead.close()
