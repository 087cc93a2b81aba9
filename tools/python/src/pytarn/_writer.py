"""Writes archives."""

import json
import os
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _library, _values
from ._archive import Archive
from ._compaction import find_command
from ._errors import DamagedEndWarning, NotTarnError
from ._frame import Cell
from ._layout import Arrays, Conventions, Declaration, Layout, Precision, signature_of
from ._library import lib
from ._remote import is_url
from ._tables import count_atoms
from ._topologies import same_atoms, topology_of
from ._version import __version__
from ._writer_handle import APPEND, CREATE, REPLACE, WriterHandle

_CODECS = (None, "raw", "zstd", "grid-pack")


class Writer:
    """Adds frames to an archive. `pytarn.create` describes the arguments.

    A frame that raises is not added, so after a full disk it can be tried again.
    """

    def __init__(
        self,
        path: str | os.PathLike[str],
        *,
        precision: Precision = None,
        topology: Any = None,
        length_unit: str = "nm",
        time_unit: str = "ps",
        keys: Mapping[str, str] | None = None,
        append: bool = False,
        overwrite: bool = False,
        compact: bool = False,
        varying_atoms: bool = False,
        codec: str | None = None,
        frames_per_set: int | None = None,
        check: bool = True,
    ) -> None:
        self.name = os.fsdecode(path)
        self._conventions = Conventions(length_unit, time_unit, precision)
        self._layout: Layout | None = None
        self._has_written = False
        document = topology_of(topology)
        options = _options_of(append, overwrite, codec, frames_per_set, check)
        compactor = find_command() if compact else None
        if compact and compactor is None:
            raise FileNotFoundError("compact=True needs the tarn command: pip install tarn-cli")

        self._varying_atoms = varying_atoms
        self._atom_count: int | None = None
        self._topology: dict[str, Any] | None = None
        is_new = self._look_at_file(append, overwrite)
        self._handle = WriterHandle(self.name, options, compactor)
        try:
            if document is not None:
                self.set_topology(document)
            if keys:
                self.add_metadata({"user": dict(keys)})
        except BaseException:
            self._handle.abandon()
            if is_new:
                os.remove(self.name)
            raise

    def __len__(self) -> int:
        """The frames of the archive so far, with those from before an append."""
        return self._handle.frame_count

    def declare(
        self,
        name: str,
        *,
        unit: str | None = None,
        varies_by_atom: bool | None = None,
        varies_by_frame: bool = True,
        resolution: float | None = None,
    ) -> None:
        """Describes a channel before its first frame.

        Otherwise floats have an unknown unit, and a channel varies by atom if it has a row for
        each. `resolution`, in points per unit, names a grid on which the values may lie already.
        That loses nothing: a frame with any other value is stored as it is.
        """
        declared = self._conventions.declared
        known = declared.get(name, Declaration())
        by_atom = known.varies_by_atom if varies_by_atom is None else varies_by_atom
        declared[name] = Declaration(unit or known.unit, by_atom, varies_by_frame, resolution or 0)
        self._layout = None

    def write(
        self,
        positions: ArrayLike | None = None,
        *,
        cell: Cell | ArrayLike | None = None,
        step: Any = None,
        time: Any = None,
        channels: Mapping[str, Any] | None = None,
        **named: Any,
    ) -> None:
        """Adds a frame. Other channels, such as `velocities`, are keywords or in `channels`.

        A cell is a `Cell`, 3 rows of edges, 3 lengths, or 3 lengths and 3 angles in degrees.
        Positions with an axis of frames in front add that many frames, one after another. Steps,
        times and channels then have that axis too, and so may a cell of edges. If one of them
        fails, those before it stay, and the error says how many they are.
        """
        given = {"positions": positions, **named}
        for name, values in channels.items() if channels else ():
            if given.get(name) is not None:
                raise TypeError(f"the channel {name!r} is given twice")
            given[name] = values
        arrays = {}
        for name, values in given.items():
            if values is not None:
                arrays[name] = _values.array_of(values, name)
        with self._handle.lock:
            if "positions" in arrays and arrays["positions"].ndim == 3:
                self._write_frames(arrays, cell, step, time)
            else:
                self._write_frame(arrays, cell, step, time)

    def set_topology(self, topology: Any) -> None:
        """Stores the topology. If the archive has one, this has to name the same atoms."""
        document = topology_of(topology)
        if document is None:
            return
        try:
            atom_count = count_atoms(document)
        except (LookupError, TypeError, AttributeError) as error:
            raise ValueError(f"{self.name}: the topology is invalid: {error!r}") from error
        if self._topology is not None:
            if not same_atoms(self._topology, document):
                raise ValueError(f"{self.name}: the archive has another topology")
            return
        self._check_atom_count(atom_count, "the topology")
        self._send(lib.tarn_write_topology, document)
        self._topology, self._atom_count = document, atom_count

    def add_metadata(self, document: Mapping[str, Any]) -> None:
        """Adds the `user` keys, `sources` and `losses` of a metadata document, or other keys."""
        self._send(lib.tarn_add_metadata, dict(document))

    def attach(self, name: str | os.PathLike[str], data: bytes | None = None) -> None:
        """Stores bytes under a name or, without `data`, a file under the last part of its path."""
        if data is None:
            name, data = Path(name).name, Path(name).read_bytes()
        own = bytes(memoryview(data))
        label = _values.encoded(os.fspath(name), "an attachment's name")
        self._handle.call(lib.tarn_write_attachment, label, own, len(own))

    def flush(self) -> None:
        """Returns when the disk has every frame so far."""
        self._handle.call(lib.tarn_flush)

    def close(self) -> None:
        """Finishes the archive, and compacts it if that was asked for."""
        self._handle.finish()
        unused = sorted(self._conventions.unused_precisions)
        self._conventions.unused_precisions.clear()
        if unused and self._has_written:
            warnings.warn(
                f"{self.name}: no frame had {unused}, for which there was a precision", stacklevel=2
            )

    def abandon(self) -> None:
        """Stops as a killed program would, but an archive that is yet to be replaced stays."""
        self._handle.abandon()

    @property
    def closed(self) -> bool:
        return self._handle.closed

    def __enter__(self) -> "Writer":
        return self

    def __exit__(self, _kind: object, error: object, *_: object) -> None:
        is_success = isinstance(error, SystemExit) and error.code in (None, 0)
        if error is not None and not is_success and not isinstance(error, GeneratorExit):
            self._handle.finish_after_failure()
        self.close()

    def __repr__(self) -> str:
        return f"<pytarn.Writer {self.name!r} with {len(self)} frames>"

    def _look_at_file(self, append: bool, overwrite: bool) -> bool:
        """Learns what an append has to agree with, and returns whether there is no file yet."""
        if "\0" in self.name or is_url(self.name):
            raise ValueError(f"an archive is written to a local path, not to {self.name!r}")
        if not os.path.isfile(self.name):
            return not os.path.lexists(self.name)
        with open(self.name, "rb") as file:
            start = file.read(8)
        if (append or overwrite) and not b"\x89TARN\r\n".startswith(start[:7]):
            raise NotTarnError(f"{self.name}: this is not a Tarn archive, so it is left alone")
        if append and len(start) == 8:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", DamagedEndWarning)
                archive = Archive(self.name)
            with archive:
                self._topology = archive.topology
                if len(archive) > 0:
                    self._atom_count = archive.frame(-1).atom_count
                elif self._topology:
                    self._atom_count = count_atoms(self._topology)
        return False

    def _send(self, function: Any, document: dict[str, Any]) -> None:
        text = json.dumps(
            document, ensure_ascii=False, allow_nan=False, separators=(",", ":")
        ).encode()
        self._handle.call(function, text, len(text))

    def _check_atom_count(self, count: int, what: str) -> None:
        if self._atom_count not in (None, count) and not self._varying_atoms:
            raise ValueError(
                f"{self.name}: {what} has {count} atoms and the archive has {self._atom_count}; "
                "pass varying_atoms=True if that is meant"
            )

    def _write_frames(self, arrays: Arrays, cell: Any, step: Any, time: Any) -> None:
        count = len(arrays["positions"])
        for name, values in {"step": step, "time": time, **arrays}.items():
            if values is not None and _values.plain(values, name).shape[:1] != (count,):
                raise ValueError(f"{name} needs an item for each of the {count} frames")
        cells = cell if not isinstance(cell, Cell) and np.ndim(cell) == 3 else [cell] * count
        if len(cells) != count:
            raise ValueError(f"there are {len(cells)} cells for {count} frames")
        steps, times = ([None] * count if values is None else values for values in (step, time))
        for i, description in enumerate(zip(cells, steps, times, strict=True)):
            frame = {name: array[i, ...] for name, array in arrays.items()}
            try:
                self._write_frame(frame, *description)
            except Exception as error:
                if i > 0:
                    _extend(error, f"; the first {i} of these {count} frames are in the archive")
                raise

    def _write_frame(self, arrays: Arrays, cell: Any, step: Any, time: Any) -> None:
        layout = self._layout
        if layout is None or layout.signature != signature_of(arrays):
            layout = self._lay_out(arrays)
        kept = layout.fill(arrays, cell, step, time)
        self._handle.write_frame(layout.pointer, layout.addresses)
        del kept
        if layout is not self._layout:
            self._layout, self._atom_count, self._has_written = (
                layout,
                layout.frame.atom_count,
                True,
            )
            for channel in layout.channels:
                self._conventions.learn(channel)

    def _lay_out(self, arrays: Arrays) -> Layout:
        conventions = self._conventions
        count = conventions.count_atoms(arrays)
        count = (self._atom_count or 0) if count is None else count
        layout = Layout(conventions, arrays, count)
        self._check_atom_count(count, "the frame")
        for name, channel in zip(arrays, layout.channels, strict=True):
            if name in conventions.unused_precisions:
                precision = conventions.precision_of(name, channel.unit.decode())
                self._handle.call(lib.tarn_set_precision, channel.name, precision)
        return layout


def _extend(error: Exception, words: str) -> None:
    if isinstance(error, OSError):
        error.strerror = f"{error.strerror}{words}"
    else:
        error.args = (f"{error}{words}",)


def _options_of(
    append: bool, overwrite: bool, codec: str | None, frames_per_set: int | None, check: bool
) -> _library.WriterOptions:
    if append and overwrite:
        raise ValueError("append and overwrite exclude each other")
    if codec not in _CODECS:
        raise ValueError(f"the codec is one of {_CODECS[1:]}; compact=True brings the others")
    if frames_per_set is not None and not 1 <= frames_per_set <= 65536:
        raise ValueError("frames_per_set is from 1 to 65,536")
    mode = APPEND if append else REPLACE if overwrite else CREATE
    producer = f"pytarn {__version__}".encode()
    return _library.WriterOptions(
        mode, _CODECS.index(codec), frames_per_set or 0, not check, producer
    )


def create(path: str | os.PathLike[str], **options: Any) -> Writer:
    """Starts or continues an archive. Every bit is kept unless a precision is given.

    - `precision` rounds the positions to a grid: 0.001 in their own unit, or "0.001nm". A
      dictionary gives one for each of several channels.
    - `topology` is a document, a file, a Universe or AtomGroup, or a Topology of OpenMM or mdtraj.
    - `length_unit` and `time_unit` label the values, and convert nothing. They are "nm" and "ps".
    - `keys` are texts to store, by name.
    - `append` continues the archive if there is one. `overwrite` replaces it, at the first `flush`
      or at `close`, but not after an exception. Without either, a file that exists is refused.
    - `compact` has the `tarn` command recompress the archive on closing.
    - `varying_atoms` lets the number of atoms change.
    - `codec` is "raw", "zstd" or "grid-pack", and `frames_per_set` is 32 unless given.
    - `check=False` spares decoding each tile again.
    """
    return Writer(path, **options)
