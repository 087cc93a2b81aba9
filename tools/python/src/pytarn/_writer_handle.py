"""Owns a C writer: its lifetime, its lock and its errors."""

import ctypes
import errno
import os
import sys
import threading
import warnings
import weakref
from collections.abc import Callable
from typing import Any

from ._compaction import compact
from ._errors import TarnError
from ._handle import ERRORS
from ._library import WriterOptions, lib

CREATE, REPLACE, APPEND = range(3)
_IO_ERROR = 6
_write_frame = lib["tarn_write_frame"]  # Without argument types, whose conversions are slow.


def _program_has_failed() -> bool:
    """Python notes an exception that nothing caught. Only at a prompt does it carry on."""
    return hasattr(sys, "last_value") and not hasattr(sys, "ps1")


class WriterHandle:
    """A writer that is dropped, or is open when Python ends, is finished as a file would be. It
    replaces no archive if it has no frames, or if an exception ended the program."""

    def __init__(self, path: str, options: WriterOptions, compactor: str | None) -> None:
        self.lock = threading.RLock()
        self._state = _State(path, compactor, options.mode == REPLACE and os.path.exists(path))
        self._finalizer = weakref.finalize(self, self._state.finish_or_warn, self.lock)
        try:
            self._state.check(lib.tarn_open_writer(os.fsencode(path), options, self._state.pointer))
        except BaseException:
            self._state.free()
            raise

    @property
    def closed(self) -> bool:
        return not self._state.pointer

    @property
    def frame_count(self) -> int:
        with self.lock:
            return (
                self._state.frames
                if self.closed
                else int(lib.tarn_written_frames(self._state.pointer))
            )

    def call(self, function: Callable[..., int], *arguments: Any) -> None:
        """Calls a function that takes the writer first and returns a status."""
        with self.lock:
            self._state.check(function(self._state.usable_pointer(), *arguments))

    def write_frame(self, frame: object, addresses: object) -> None:
        """`call` for tarn_write_frame, with as little Python as will do. Hold the lock."""
        state = self._state
        state.check(_write_frame(state.usable_pointer(), frame, addresses))

    def finish(self) -> None:
        with self.lock:
            self._state.finish()

    def finish_after_failure(self) -> None:
        with self.lock:
            self._state.finish_after_failure()

    def abandon(self) -> None:
        with self.lock:
            self._state.free()


class _State:
    def __init__(self, path: str, compactor: str | None, replaces: bool) -> None:
        self.replaces = replaces
        self.path, self.compactor = os.path.realpath(path), compactor
        self.pointer = ctypes.c_void_p()
        self.process = os.getpid()
        self.frames = self.failed_checks = 0

    def usable_pointer(self) -> ctypes.c_void_p:
        if not self.pointer:
            raise ValueError(f"{self.path}: the writer is closed")
        if os.getpid() != self.process:
            raise ValueError(f"{self.path}: a forked process cannot use its parent's writer")
        return self.pointer

    def check(self, status: int) -> None:
        cause = ctypes.get_errno()
        if (failed := lib.tarn_failed_checks(self.pointer)) > self.failed_checks:
            self.failed_checks = failed
            message = "a tile did not decode to its values, and is stored raw; please report this"
            warnings.warn(f"{self.path}: {message}", RuntimeWarning, stacklevel=4)
        if status == 0:
            return
        message = lib.tarn_writer_message(self.pointer).decode(errors="replace")
        if status == _IO_ERROR:
            hint = "; pass append=True or overwrite=True" if cause == errno.EEXIST else ""
            raise OSError(cause, message + hint)
        raise ERRORS.get(status, TarnError)(message)

    @property
    def is_open_here(self) -> bool:
        """The file is not a forked child's."""
        return bool(self.pointer) and os.getpid() == self.process

    def free(self) -> None:
        if self.is_open_here:
            self.frames = lib.tarn_written_frames(self.pointer)
            lib.tarn_free_writer(self.pointer)
            self.pointer = ctypes.c_void_p()

    def finish(self) -> None:
        """After a failure the writer stays open, and keeps the frames that are waiting."""
        if not self.is_open_here:
            return
        self.check(lib.tarn_finish(self.pointer))
        self.free()
        if self.compactor and self.frames > 0:
            compact(self.compactor, self.path)

    def finish_after_failure(self) -> None:
        """Keeps the frames so far, but does not let them replace an archive."""
        if not self.is_open_here:
            return
        if self.replaces and lib.tarn_written_frames(self.pointer) == 0:
            self.free()
            return
        draft = lib.tarn_cancel_replacing(self.pointer)
        if draft is None:
            self.finish()
            return
        old, self.path, self.compactor = self.path, os.fsdecode(draft), None
        self.finish()
        message = f"{old} is not replaced, since writing failed; the new frames are in {self.path}"
        warnings.warn(message, RuntimeWarning, stacklevel=4)

    def finish_or_warn(self, lock: "threading.RLock") -> None:
        if not self.is_open_here:
            return
        with lock:
            try:
                if _program_has_failed() or lib.tarn_written_frames(self.pointer) == 0:
                    self.finish_after_failure()
                else:
                    self.finish()
            except Exception as error:
                self.free()
                warnings.warn(f"a writer failed to close: {error}", RuntimeWarning, stacklevel=1)
