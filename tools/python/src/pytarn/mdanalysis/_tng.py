"""Reads TNG through pytng, as MDAnalysis does.

MDAnalysis's own reader fails on a file whose frames lack a box or a time, and on one whose blocks
have different strides.
"""

import heapq
import itertools
import struct
from collections.abc import Iterator
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from .._errors import TarnError

UNITS = {"positions": "nm", "velocities": "nm/ps", "forces": "kJ/mol/nm"}

_BOX = "TNG_TRAJ_BOX_SHAPE"
_NAMES = {f"TNG_TRAJ_{name.upper()}": name for name in UNITS}
_FRAME_SET_ID, _BOX_ID = 2, 0x10000000


def frames_of(path: str) -> Iterator[dict[str, Any]]:
    """The arguments of `Writer.write` for each step at which a block has values."""
    try:
        import pytng
    except ImportError as error:
        raise ImportError("reading TNG needs pytng: pip install pytng") from error
    with open(path, "rb") as file:
        constant_box = _constant_box(file)
    with pytng.TNGFileIterator(path, "r") as file:
        strides = {block: int(stride) for block, stride in file.block_strides.items()}
        due = heapq.merge(*(range(0, file.n_steps, stride) for stride in set(strides.values())))
        for step, _ in itertools.groupby(due):
            current, channels = file.read_step(step), {}
            for block in (block for block, stride in strides.items() if step % stride == 0):
                values = file.make_ndarray_for_block_from_name(block)
                current.get_blockid(file.block_ids[block], values)
                if not current.read_success:
                    raise TarnError(f"{path}: the block {block} of step {step} cannot be read")
                channels[_NAMES.get(block, block)] = values if block in _NAMES else values.squeeze()
            box, seconds = channels.pop(_BOX, constant_box), current.get_time()
            cell = None if box is None else box.reshape(3, 3)
            time = None if seconds is None else seconds * 1e12
            yield {"cell": cell, "step": step, "time": time, "channels": channels}


def _constant_box(file: BinaryIO) -> NDArray[Any] | None:
    """A box before the first frame set holds for all frames, and pytng passes it over."""
    order = "<" if file.read(1) != b"\0" else ">"  # The first number is a small length.
    offset = 0
    while file.seek(offset) == offset and len(header := file.read(24)) == 24:
        header_size, size, block = struct.unpack(order + "3Q", header)
        if block == _FRAME_SET_ID or header_size < 24:
            break
        if block == _BOX_ID:
            file.seek(offset + header_size)
            kind, dependency, count, codec = struct.unpack(order + "BBQQ", file.read(18))
            if kind in (2, 3) and (dependency, count, codec) == (0, 9, 0):
                dtype = np.dtype(order + ("f4" if kind == 2 else "f8"))
                return np.frombuffer(file.read(9 * dtype.itemsize), dtype)
        offset += header_size + size
    return None
