"""The values of one channel."""

import ctypes
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._errors import NotFoundError
from ._frame import ChannelInfo, Frame
from ._indexing import Index, fill_ellipsis, is_single, ranges_of, resolve
from ._library import TYPES, lib
from ._series import DTYPES, memory_of

if TYPE_CHECKING:
    from ._archive import Archive


class Channel:
    """A channel, indexed like an array of frames, atoms and components.

    Each index chooses along its own axis. A channel that does not vary by atom has no axis of
    atoms. Values have the stored type and unit, and text is an array of `str` objects.
    """

    def __init__(self, archive: "Archive", name: str) -> None:
        if "\0" in name:
            raise ValueError("a channel's name has no zero character")
        self._archive = archive
        self.name = name

    @property
    def frames(self) -> NDArray[np.int64]:
        """The ordinals of the frames that have the channel."""
        return np.fromiter((frame.ordinal for frame in self._frames()), np.int64)

    @property
    def info(self) -> ChannelInfo:
        """The channel as the first of those frames has it."""
        return self._first_frame().channels[self.name]

    @property
    def shape(self) -> tuple[int, ...]:
        """That of `channel[:]`, going by the first frame that has the channel."""
        frame = self._first_frame()
        info = frame.channels[self.name]
        atoms = (frame.atom_count,) if info.varies_by_atom else ()
        return (len(self), *atoms, info.components)

    def __len__(self) -> int:
        return len(self._archive)

    def __iter__(self) -> Iterator[NDArray[Any]]:
        return (self[ordinal] for ordinal in range(len(self)))

    def __getitem__(self, key: Index | tuple[Index, ...]) -> NDArray[Any]:
        whole = self._archive._whole(self.name)
        if type(key) is int and (quick := whole.like_the_last(key)) is not None:
            return quick
        keys = key if isinstance(key, tuple) else (key,)
        if any(item is ... for item in keys):
            keys = fill_ellipsis(keys, 3 if self.info.varies_by_atom else 2)
        frames, *rest = keys or (slice(None),)
        ordinals = resolve(frames, len(self), "frame")
        first = self._archive.frame(int(ordinals[0])) if len(ordinals) else self._first_frame()
        info = self._info_in(first)
        chosen = rest.pop(0) if rest and info.varies_by_atom else slice(None)
        atoms = resolve(chosen, first.atom_count if info.varies_by_atom else 1, "atom")
        ranges = ranges_of(atoms)

        dtype = DTYPES[TYPES.index(info.type)]
        values = np.empty((len(ordinals), len(atoms), info.components), dtype)
        all_atoms = isinstance(atoms, range) and atoms == range(first.atom_count)
        simple = (all_atoms or not info.varies_by_atom) and info.type != "text"
        series = whole.series(info, first.atom_count, dtype) if simple else None
        for row, ordinal in zip(values, ordinals, strict=True):
            if series and whole.fill(series, int(ordinal), row):
                continue
            frame = self._archive.frame(int(ordinal))
            if self._info_in(frame)[:4] != info[:4]:
                raise ValueError(f"the channel {self.name!r} changes in frame {ordinal}")
            if info.varies_by_atom and frame.atom_count != first.atom_count:
                raise ValueError(
                    f"frame {first.ordinal} has {first.atom_count} atoms and frame {ordinal} has "
                    f"{frame.atom_count}, so they do not fit in one array"
                )
            self._read(frame.ordinal, row, ranges)

        if rest:
            values = values[(slice(None), slice(None), *rest)]
        if is_single(chosen) or not info.varies_by_atom:
            values = values[:, 0]
        return values[0] if is_single(frames) else values

    def _read_whole(self, frame: Frame, out: NDArray[Any]) -> None:
        """Like `_read`, for all atoms of a channel of numbers."""
        whole, info = self._archive._whole(self.name), self._info_in(frame)
        if info.type == "text" or not whole.fill(
            whole.series(info, frame.atom_count, out.dtype), frame.ordinal, out
        ):
            self._read(frame.ordinal, out, None)

    def _read(self, ordinal: int, out: NDArray[Any], ranges: NDArray[np.int64] | None) -> None:
        """Fills a contiguous array, which may hold floats whatever numbers the channel has."""
        handle, name = self._archive._handle, self.name.encode()
        atoms = (None, 0) if ranges is None else (ranges.ctypes.data, len(ranges))
        if not out.dtype.hasobject:
            memory = ctypes.byref(memory_of(out))
            values = (DTYPES.index(out.dtype), memory, out.size)
            handle.call(lib.tarn_read_values, ordinal, name, *atoms, *values)
            return
        text, size = ctypes.c_void_p(), ctypes.c_size_t()
        with handle.lock:
            handle.call(lib.tarn_read_text, ordinal, name, *atoms, text, size)
            out.reshape(-1)[:] = ctypes.string_at(text, size.value).decode().split("\0")[:-1]

    def _frames(self) -> Iterator[Frame]:
        return (frame for frame in self._archive.frames() if self.name in frame.channels)

    def _first_frame(self) -> Frame:
        for frame in self._frames():
            return frame
        raise NotFoundError(f"{self._archive.name}: no frame has a channel {self.name!r}")

    def _info_in(self, frame: Frame) -> ChannelInfo:
        if self.name not in frame.channels:
            raise NotFoundError(
                f"{self._archive.name}: frame {frame.ordinal} has no channel {self.name!r}; "
                f"it has {sorted(frame.channels)}"
            )
        return frame.channels[self.name]
