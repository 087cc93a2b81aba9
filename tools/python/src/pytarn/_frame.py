"""What a frame table says about one frame."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _library
from ._handle import Handle


class ChannelInfo(NamedTuple):
    """A channel as one frame has it."""

    type: str
    """One of f32, f64, i32, i64 and text."""
    components: int
    unit: str
    varies_by_atom: bool
    varies_by_frame: bool
    resolution: float | None
    """Grid points per unit, if the values lie on a grid."""


class Cell(NamedTuple):
    """A simulation cell. The rows of `vectors` are its edges."""

    vectors: NDArray[np.float64]
    origin: NDArray[np.float64]
    periodic: tuple[bool, ...]
    unit: str


class Frame(NamedTuple):
    """A frame without its values. What it lacks is None."""

    ordinal: int
    atom_count: int
    step: int | None
    time: float | None
    time_unit: str | None
    cell: Cell | None
    channels: dict[str, ChannelInfo]


def read_frame(handle: Handle, ordinal: int) -> Frame:
    raw = _library.Frame()
    with handle.lock:
        handle.call(_library.lib.tarn_read_frame, ordinal, raw)
        return Frame(
            ordinal,
            raw.atom_count,
            raw.step if raw.has_step else None,
            raw.time if raw.has_time else None,
            raw.time_unit.decode() or None,
            _cell_of(raw) if raw.has_cell else None,
            {c.name.decode(): _info_of(c) for c in raw.channels[: raw.channel_count]},
        )


def _cell_of(raw: _library.Frame) -> Cell:
    vectors, origin = np.ndarray((3, 3), float, raw.cell), np.ndarray(3, float, raw.origin)
    return Cell(vectors, origin, tuple(raw.periodic[:]), raw.cell_unit.decode())


def _info_of(raw: _library.Channel) -> ChannelInfo:
    return ChannelInfo(
        _library.TYPES[raw.type],
        raw.components,
        raw.unit.decode(),
        raw.varies_by_atom,
        raw.varies_by_frame,
        raw.resolution or None,
    )
