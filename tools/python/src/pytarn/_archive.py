"""An open archive."""

import ctypes
import io
import json
import operator
import os
import warnings
from collections.abc import Callable, Iterator
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from ._channel import Channel
from ._errors import CorruptError, DamagedEndWarning, NotFoundError, TarnError
from ._frame import Frame, read_frame
from ._handle import Handle
from ._indexing import Index
from ._library import Sink, lib
from ._remote import is_url, open_url
from ._whole_frames import WholeFrames


class Archive:
    """An archive as it was when it was opened. Indexing and iterating give its positions.

    Threads may share it, and take turns. A pickled archive opens its path again.
    """

    def __init__(
        self,
        source: str | os.PathLike[str] | BinaryIO,
        cache_bytes: int | None = None,
        storage_options: dict[str, Any] | None = None,
        threads: int = 1,
    ) -> None:
        if isinstance(source, str | bytes | os.PathLike):
            source = os.fsdecode(source)
        if cache_bytes is not None and cache_bytes < 0:
            raise ValueError("cache_bytes is negative")
        if operator.index(threads) < 1:
            raise ValueError("threads is less than 1")
        self._threads = threads
        self._whole_frames: dict[str, WholeFrames] = {}
        self._remote = None
        if isinstance(source, str) and is_url(source):
            self._arguments: tuple[Any, ...] = (source, cache_bytes, storage_options, threads)
            source = self._remote = open_url(source, storage_options or {})
        elif storage_options:
            raise ValueError("storage_options apply only to a URL")
        else:
            place = os.path.realpath(source) if isinstance(source, str) else source
            self._arguments = (place, cache_bytes, None, threads)
        if not isinstance(source, str):
            self._threads = 1  # A file object has one position, and its bytes pass through Python.
        self._handle = handle = Handle(source)
        if cache_bytes is not None:
            lib.tarn_set_cache_limit(handle.pointer, cache_bytes)
        self._length: int = lib.tarn_frame_count(handle.pointer)
        self.name = handle.name
        self.finished: bool = lib.tarn_is_closed(handle.pointer)
        """Whether the writer closed the file."""
        self.damaged_end: str | None = None
        """What is wrong after the last frame, if the file is cut or damaged there."""
        try:
            handle.call(lib.tarn_check_ending)
        except TarnError as error:
            self.damaged_end = f"{error}; {self._length} frames before it can be read"
            warnings.warn(self.damaged_end, DamagedEndWarning, stacklevel=3)

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, key: Index | tuple[Index, ...]) -> NDArray[Any]:
        whole = self._whole_frames.get("positions")
        if whole and type(key) is int and (values := whole.like_the_last(key)) is not None:
            return values
        return self.channel("positions")[key]

    def __iter__(self) -> Iterator[NDArray[Any]]:
        return iter(self.channel("positions"))

    @property
    def shape(self) -> tuple[int, ...]:
        """Frames, atoms and components of the positions, going by the first frame with any."""
        return self.channel("positions").shape if self._length > 0 else (0, 0, 3)

    def channel(self, name: str) -> Channel:
        """The values of a channel, such as `velocities`."""
        return Channel(self, name)

    def frame(self, ordinal: int) -> Frame:
        """Describes a frame, and decodes none of its values."""
        if not -self._length <= ordinal < self._length:
            raise IndexError(f"there is no frame {ordinal} among {self._length}")
        return read_frame(self._handle, operator.index(ordinal) % self._length)

    def frames(self) -> Iterator[Frame]:
        """Describes each frame in turn."""
        return map(self.frame, range(self._length))

    @property
    def times(self) -> NDArray[np.float64]:
        """The time of each frame, or NaN."""
        times = (np.nan if frame.time is None else frame.time for frame in self.frames())
        return np.fromiter(times, np.float64)

    def find_step(self, step: int, last: int | None = None) -> int:
        """The first frame with this step, or with one from `step` to `last`."""
        least, greatest = max(step, -(2**63)), min(step if last is None else last, 2**63 - 1)
        if least > greatest:
            raise NotFoundError(f"{self.name}: no frame has such a step")
        return self._find(lib.tarn_find_step, least, greatest)

    def find_time(self, time: float, last: float | None = None) -> int:
        """The first frame with exactly this time, or with one from `time` to `last`."""
        return self._find(lib.tarn_find_time, time, time if last is None else last)

    @property
    def metadata(self) -> dict[str, Any]:
        """The metadata document, parsed anew."""
        return self._document(lib.tarn_read_metadata, "metadata")

    @property
    def topology(self) -> dict[str, Any] | None:
        """The topology document, parsed anew, if there is one."""
        try:
            return self._document(lib.tarn_read_topology, "topology")
        except NotFoundError:
            return None

    @property
    def attachments(self) -> dict[str, int]:
        """The size of each attachment, by its name."""
        return dict(self._attachments())

    def read_attachment(self, name: str) -> bytes:
        """The bytes of an attachment."""
        output = io.BytesIO()
        self.extract(name, output)
        return output.getvalue()

    def extract(self, name: str, output: BinaryIO) -> None:
        """Writes an attachment of any size to a binary file."""
        names = [own for own, _ in self._attachments()]
        if name not in names:
            raise NotFoundError(f"{self.name}: there is no attachment {name!r}")

        def write(address: int, length: int) -> None:
            output.write(ctypes.string_at(address, length))

        sink = Sink(self._handle.guard(write))
        self._handle.call(lib.tarn_read_attachment, names.index(name), sink, None)

    def close(self) -> None:
        """Frees the reader. A file object that it was given stays open."""
        with self._handle.lock:
            for whole in self._whole_frames.values():
                whole.close()
            self._handle.close()
        if self._remote is not None:
            self._remote.close()

    @property
    def closed(self) -> bool:
        """Whether `close` has been called."""
        return self._handle.closed

    def __enter__(self) -> "Archive":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __reduce__(self) -> tuple[Any, ...]:
        return Archive, self._arguments

    def __repr__(self) -> str:
        return f"<pytarn.Archive {self.name!r} with {self._length} frames>"

    def _whole(self, name: str) -> WholeFrames:
        try:
            return self._whole_frames[name]
        except KeyError:
            whole = WholeFrames(self._handle, self._length, name, self._threads)
            return self._whole_frames.setdefault(name, whole)

    def _find(self, function: Callable[..., int], least: float, greatest: float) -> int:
        ordinal = ctypes.c_uint64()
        self._handle.call(function, least, greatest, ordinal)
        return ordinal.value

    def _attachments(self) -> list[tuple[str, int]]:
        count = ctypes.c_size_t()
        with self._handle.lock:
            listed = lib.tarn_attachments(self._handle.pointer, count)
            return [(listed[i].name.decode(), listed[i].size) for i in range(count.value)]

    def _document(self, function: Callable[..., int], what: str) -> dict[str, Any]:
        text, size = ctypes.c_void_p(), ctypes.c_size_t()
        with self._handle.lock:
            self._handle.call(function, text, size)
            stored = ctypes.string_at(text, size.value)
        try:
            document = json.loads(stored.decode())
        except (ValueError, RecursionError) as error:
            raise CorruptError(f"{self.name}: the {what} is not JSON: {error}") from None
        if not isinstance(document, dict):
            raise CorruptError(f"{self.name}: the {what} is not a JSON object")
        return document


def open(
    source: str | os.PathLike[str] | BinaryIO,
    *,
    cache_bytes: int | None = None,
    storage_options: dict[str, Any] | None = None,
    threads: int = 1,
) -> Archive:
    """Opens a path, a URL, or a binary file object that can seek.

    `cache_bytes` bounds the tiles that are kept for the next frames, 1 GiB by default.
    A URL is read through fsspec, which is given the `storage_options`.
    With `threads` above 1, so many threads decode ahead while whole frames of a path are read in
    order or at an even stride.
    """
    return Archive(source, cache_bytes, storage_options, threads)
