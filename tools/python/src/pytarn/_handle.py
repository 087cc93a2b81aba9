"""Owns a C reader: its lifetime, its lock and its errors."""

import builtins
import ctypes
import os
import threading
import warnings
import weakref
from collections.abc import Callable
from typing import Any, BinaryIO

from . import _errors, _library
from ._library import lib

ERRORS: dict[int, type[Exception]] = {
    1: _errors.NotTarnError,
    2: _errors.TooNewError,
    3: _errors.TruncatedError,
    4: _errors.CorruptError,
    5: _errors.UnknownCodecError,
    7: MemoryError,
    8: ValueError,
    9: _errors.NotFoundError,
}


class Handle:
    """Hold `lock` from a call until the memory that it points to has been copied.

    A handle that is made from another reads the same open file, for another thread, and leaves its
    warnings to that one.
    """

    def __init__(self, source: "str | BinaryIO | Handle") -> None:
        self.name: str = (
            source if isinstance(source, str) else str(getattr(source, "name", "archive"))
        )
        self.lock = threading.RLock()
        self.closed = False
        self._first = source if isinstance(source, Handle) else None  # It owns the file.
        self._pointer = ctypes.c_void_p()
        self._raised: list[BaseException] = []
        self.warnings: list[bytes] = []
        self._warned: set[bytes] = set()
        self._close = weakref.finalize(self, lib.tarn_close, self._pointer)
        self._close.atexit = False  # Another thread may still be reading.
        name = os.fsencode(self.name)
        if isinstance(source, Handle):
            status = lib.tarn_open_again(source.pointer, self._pointer)
        elif isinstance(source, str):
            builtins.open(source, "rb").close()  # Raises Python's usual errors.
            status = lib.tarn_open(name, self._pointer)
        else:
            self._read = _library.Read(self.guard(_reader_of(source)))
            callbacks = _library.Source(name, source.seek(0, os.SEEK_END), self._read)
            status = lib.tarn_open_source(callbacks, self._pointer)
        try:
            self.check(status)
        except BaseException:
            self._close()
            raise
        heard = (self._first or self).warnings
        self._listener = _library.Listener(lambda _, warning: heard.append(warning))
        lib.tarn_on_warning(self._pointer, self._listener, None)

    @property
    def pointer(self) -> ctypes.c_void_p:
        if self.closed:
            raise ValueError(f"{self.name}: the archive is closed")
        return self._pointer

    def call(self, function: Callable[..., int], *arguments: Any) -> None:
        """Calls a function that takes the reader first and returns a status."""
        with self.lock:
            self.check(function(self.pointer, *arguments))

    def guard(self, callback: Callable[..., None]) -> Callable[..., bool]:
        """Carries a callback's exception past the C code, to the end of the call."""
        raised = self._raised

        def guarded(_context: int, *arguments: int) -> bool:
            try:
                callback(*arguments)
            except BaseException as error:
                raised.append(error)
                return False
            return True

        return guarded

    def close(self) -> None:
        with self.lock:
            self.closed = True
            self._close()

    def check(self, status: int) -> None:
        """Raises the error of a call, or gives its warnings."""
        while status == 0 and self.warnings:
            warning = self.warnings.pop(0)
            if warning not in self._warned:
                self._warned.add(warning)
                text = warning.decode(errors="replace")
                warnings.warn(text, _errors.SecondCopyWarning, stacklevel=5)
        if status == 0:
            return
        if self._raised:
            raise self._raised.pop()
        message = lib.tarn_message(self._pointer).decode(errors="replace")
        raise ERRORS.get(status, _errors.TarnError)(message)


def _reader_of(file: BinaryIO) -> Callable[[int, int, int], None]:
    def read(offset: int, buffer: int, length: int) -> None:
        file.seek(offset)
        while length > 0:
            data = file.read(length)[:length]
            if not data:
                raise _errors.TruncatedError(f"the file ends before byte {offset + length}")
            ctypes.memmove(buffer, data, len(data))
            offset, buffer, length = offset + len(data), buffer + len(data), length - len(data)

    return read
