"""Decodes frames on other threads before they are asked for."""

import contextlib
import ctypes
import os
import threading
from collections import deque
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import TarnError
from ._handle import Handle
from ._library import lib
from ._series import Series

# A batch is long enough to pay for its thread, and goes on to the end of its last run.
_LEAST_BYTES = 8 << 20
_MOST_BYTES = 64 << 20

# After a fork, readers that a thread of the parent was using are not safe even to close.
_orphans: list[object] = []


def usual_threads() -> int:
    """Four threads outrun any analysis in Python."""
    affinity = getattr(os, "sched_getaffinity", None)
    return min(4, len(affinity(0)) if affinity else os.cpu_count() or 1)


class _Batch(threading.Thread):
    """Its thread ends with it, so an archive that is not being read has none."""

    def __init__(
        self, handle: Handle, series: Series, ordinals: range, room: NDArray[Any] | None
    ) -> None:
        super().__init__(name="pytarn")
        self.handle, self.series, self.ordinals = handle, series, ordinals
        count = len(ordinals) * series.size
        if room is None or room.dtype != series.dtype or room.size < count:
            room = np.empty(count + count // 4, series.dtype)
        self.room = room
        self.values = room[:count].reshape(len(ordinals), series.size)
        self.decoded = False

    def run(self) -> None:
        frames = (self.ordinals.start, self.ordinals.step, len(self.ordinals))
        # The caller then reads these frames itself, and meets the fault at its own frame.
        with contextlib.suppress(TarnError, MemoryError), self.handle.lock:
            self.decoded = self.series.read(self.handle, *frames, self.values)


class ReadAhead:
    """Watches the frames that are read of one channel, and runs ahead while they rise evenly.

    The caller holds the lock of the archive's handle.
    """

    def __init__(self, handle: Handle, length: int, threads: int) -> None:
        self._handle, self._length, self._threads = handle, length, threads
        self._process = os.getpid()
        self._idle: list[Handle] = []
        self._batches: deque[_Batch] = deque()  # Under way, in order.
        self._current: _Batch | None = None  # Finished, and being handed out.
        # The last batch's array. Using it again spares the page faults of a new one.
        self._room: NDArray[Any] | None = None
        self._series: Series | None = None
        self._last = self._stride = self._streak = 0
        self._patience = 2
        self._next: int | None = None  # The first frame that no batch has yet.

    def take(self, series: Series, ordinal: int, out: NDArray[Any]) -> bool:
        """Fills `out` if a thread has decoded the frame."""
        self._forget_parent()
        if ordinal != self._last or series is not self._series:
            self._follow(series, ordinal)
        if self._batches and ordinal in self._batches[0].ordinals:
            spent, self._current = self._current, None
            self._room = spent.room if spent else None
            self._current = self._finish_first()
        # A thread's reader has to build its own tables and models, which few frames do not repay.
        if self._streak >= self._patience and self._streak * out.nbytes >= _LEAST_BYTES:
            self._start_batches(series)
        batch = self._current
        if batch is None or not batch.decoded or ordinal not in batch.ordinals:
            return False
        out[...] = batch.values[batch.ordinals.index(ordinal)].reshape(out.shape)
        return True

    def close(self) -> None:
        self._forget_parent()
        self._stop()
        while self._idle:
            self._idle.pop().close()

    def _follow(self, series: Series, ordinal: int) -> None:
        stride, self._last = ordinal - self._last, ordinal
        if stride == self._stride and stride > 0 and series is self._series:
            self._streak += 1
            return
        if self._batches:  # Work was wasted, so the next pattern has to last longer.
            self._patience = min(2 * self._patience, 256)
        self._stop()
        self._series, self._stride = series, stride

    def _stop(self) -> None:
        while self._batches:
            self._finish_first()
        self._current, self._room, self._next, self._streak = None, None, None, 0

    def _finish_first(self) -> _Batch:
        self._batches[0].join()
        batch = self._batches.popleft()
        self._idle.append(batch.handle)
        return batch

    def _start_batches(self, series: Series) -> None:
        try:
            while len(self._batches) < self._threads and (self._next or 0) < self._length:
                self._start_batch(series)
        except (TarnError, MemoryError, RuntimeError):  # The last is for lack of threads.
            self._next = self._length

    def _start_batch(self, series: Series) -> None:
        if not self._idle:
            self._idle.append(Handle(self._handle))
        handle, stride = self._idle[-1], self._stride
        if self._next is None:  # The caller's own reader is within a run, and finishes that.
            self._next = self._after_run(handle, series, self._last)
            return
        first, size = self._next, max(1, series.size * series.dtype.itemsize)
        enough = range(first, self._length, stride)[: max(1, _LEAST_BYTES // size)]
        end = min(self._after_run(handle, series, enough[-1]), self._length)
        ordinals = range(first, end, stride)[: max(1, _MOST_BYTES // size)]
        room, self._room = self._room, None
        batch = _Batch(handle, series, ordinals, room)
        batch.start()
        self._idle.pop()
        self._batches.append(batch)
        self._next = ordinals[-1] + stride

    def _after_run(self, handle: Handle, series: Series, ordinal: int) -> int:
        """The first frame, going by the stride, that lies beyond the run of this one."""
        last = ctypes.c_uint64()
        handle.call(lib.tarn_find_end_of_run, ordinal, series.name, last)
        return range(ordinal, last.value + 1, self._stride)[-1] + self._stride

    def _forget_parent(self) -> None:
        if self._process != os.getpid():
            _orphans.extend(self._batches)
            self._batches.clear()
            self._process, self._next = os.getpid(), None
