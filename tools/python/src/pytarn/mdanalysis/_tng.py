"""Reads TNG through pytng, as MDAnalysis does.

MDAnalysis's own reader fails on a file whose frames lack a box or a time, and on one whose blocks
have different strides.
"""

import heapq
import itertools
import os
import struct
from collections.abc import Iterator
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from .._errors import TarnError
from .._units import VECTORS

_BOX = "TNG_TRAJ_BOX_SHAPE"
_NAMES = {f"TNG_TRAJ_{name.upper()}": name for name in VECTORS}
_FRAME_SET_ID, _BOX_ID = 2, 0x10000000
_LENGTHS = {0: "m", -2: "cm", -6: "um", -9: "nm", -10: "angstrom", -12: "pm"}


def units_of(path: str) -> dict[str, str]:
    """From version 3 on, the first block ends with the power of ten of the unit of length, which
    pytng does not apply."""
    with open(path, "rb") as file:
        if not _blocks(file):
            raise TarnError(f"{path} is empty")
        order = _byte_order(file)
        header_size, size = struct.unpack(order + "2Q", file.read(16))
        file.seek(header_size - 8)
        (version,) = struct.unpack(order + "q", file.read(8))
        file.seek(header_size + size - 8)
        exponent = struct.unpack(order + "q", file.read(8))[0] if version >= 3 else -9
    if exponent not in _LENGTHS:
        raise TarnError(f"{path}: its unit of length, 1e{exponent} m, has no name in Tarn")
    length = _LENGTHS[exponent]
    return {"positions": length, "velocities": f"{length}/ps", "forces": f"kJ/mol/{length}"}


def _byte_order(file: BinaryIO) -> str:
    """The first number is a small length."""
    file.seek(0)
    order = "<" if file.read(1) != b"\0" else ">"
    file.seek(0)
    return order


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


def _blocks(file: BinaryIO) -> list[tuple[int, int]]:
    """The id of each block, and where its contents start. pytng crashes on a file that is cut."""
    order, end = _byte_order(file), os.fstat(file.fileno()).st_size
    blocks, offset = [], 0
    while offset < end:
        file.seek(offset)
        header_size, size, block = struct.unpack(order + "3Q", file.read(24).ljust(24, b"\xff"))
        if header_size < 24 or offset + header_size + size > end:
            raise TarnError(f"{file.name}: the block at byte {offset:,} is cut or damaged")
        blocks.append((block, offset + header_size))
        offset += header_size + size
    return blocks


def _constant_box(file: BinaryIO) -> NDArray[Any] | None:
    """A box before the first frame set holds for all frames, and pytng passes it over."""
    order = _byte_order(file)
    for block, contents in _blocks(file):
        if block == _FRAME_SET_ID:
            break
        if block == _BOX_ID:
            file.seek(contents)
            kind, dependency, count, codec = struct.unpack(order + "BBQQ", file.read(18))
            if kind in (2, 3) and (dependency, count, codec) == (0, 9, 0):
                dtype = np.dtype(order + ("f4" if kind == 2 else "f8"))
                return np.frombuffer(file.read(9 * dtype.itemsize), dtype)
    return None
