"""Describes frames to the C writer: their channels, and the structures that carry them."""

import ctypes
import math
import operator
import struct
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _library, _values
from ._cells import edges_of
from ._frame import Cell
from ._units import VECTORS

Precision = float | str | Mapping[str, float | str] | None
Arrays = dict[str, NDArray[Any]]
_put_edges = struct.Struct("9d").pack_into


class Declaration(NamedTuple):
    unit: str | None = None
    varies_by_atom: bool | None = None
    varies_by_frame: bool = True
    resolution: float = 0.0


class Conventions:
    """What a writer has been told of its channels, or has learnt from its frames."""

    def __init__(self, length_unit: str, time_unit: str, precision: Precision) -> None:
        self.cell_unit, self.time_unit = length_unit, time_unit
        units = length_unit, f"{length_unit}/{time_unit}", f"kJ/mol/{length_unit}"
        if length_unit in ("unknown", "reduced"):
            units = (length_unit,) * 3
        self.declared = {
            name: Declaration(unit, True) for name, unit in zip(VECTORS, units, strict=True)
        }
        given = precision if isinstance(precision, Mapping) else {"positions": precision}
        self.unused_precisions = {name: value for name, value in given.items() if value is not None}
        if "positions" in self.unused_precisions:
            self.precision_of("positions", length_unit)

    def precision_of(self, name: str, unit: str) -> float:
        return _values.precision_of(self.unused_precisions[name], name, unit)

    def count_atoms(self, arrays: Arrays) -> int | None:
        for name, array in arrays.items():
            if self.declared.get(name, Declaration()).varies_by_atom and array.ndim > 0:
                return len(array)
        return None

    def describe(self, name: str, array: NDArray[Any], atom_count: int) -> _library.Channel:
        known = self.declared.get(name, Declaration())
        if name in VECTORS and array.shape[1:] != (3,):
            raise ValueError(f"{name} needs the shape (atoms, 3), not {array.shape}")
        has_rows = array.shape[:1] == (atom_count,)
        by_atom = has_rows if known.varies_by_atom is None else known.varies_by_atom
        if by_atom and not has_rows:
            raise ValueError(
                f"{name} has the shape {array.shape}, and the frame {atom_count} atoms"
            )
        components = math.prod(array.shape[by_atom:])
        if not 0 < components < 65536:
            raise ValueError(f"{name} has {components} components, and a channel 1 to 65,535")
        unit = known.unit or ("unknown" if array.dtype.kind == "f" else "1")
        # XTC's grid is worth a try, since a frame that is off it is found out at once.
        resolution = known.resolution or (1000 if (name, unit) == ("positions", "nm") else 0)
        texts = _values.encoded(name, "a channel's name"), _values.encoded(unit, "a unit")
        kind = _values.type_of(array)
        return _library.Channel(
            *texts, kind, components, by_atom, known.varies_by_frame, resolution
        )

    def learn(self, channel: _library.Channel) -> None:
        """Takes note of a channel that has been written."""
        name = channel.name.decode()
        self.unused_precisions.pop(name, None)
        known = self.declared.get(name, Declaration())
        self.declared[name] = known._replace(varies_by_atom=channel.varies_by_atom)


class Layout:
    """The arguments of tarn_write_frame for arrays of the same names, types and shapes.

    Making them takes longer than writing a small frame, so they are filled again and again.
    """

    def __init__(self, conventions: Conventions, arrays: Arrays, atom_count: int) -> None:
        self.signature = signature_of(arrays)
        self.channels = [conventions.describe(*item, atom_count) for item in arrays.items()]
        self.addresses = (ctypes.c_void_p * len(arrays))()
        self.frame = frame = _library.Frame(atom_count, channel_count=len(arrays))
        frame.channels = (_library.Channel * len(arrays))(*self.channels)
        self.pointer = ctypes.byref(frame)
        frame.time_unit = _values.encoded(conventions.time_unit, "the time's unit")
        self._cell = frame.cell
        self._edges = np.ndarray((3, 3), float, frame.cell)
        self._plain_cell = Cell(self._edges, np.zeros(3), (True,) * 3, conventions.cell_unit)
        self._cell_is_plain = False

    def fill(self, arrays: Arrays, cell: Any, step: Any, time: Any) -> list[object]:
        """Returns what has to live, beside the arrays, until the frame is written."""
        frame = self.frame
        frame.has_step, frame.has_time = step is not None, time is not None
        if step is not None:
            frame.step = operator.index(step)
            if frame.step != step:
                raise OverflowError(f"the step {step} does not fit in 64 bits")
        if time is not None:
            frame.time = time if isinstance(time, float) else float(_values.plain(time, "the time"))
        frame.has_cell = cell is not None
        if cell is not None:
            self._set_cell(cell)
        kept: list[object] = []
        for i, (name, array) in enumerate(arrays.items()):
            if array.dtype.hasobject:
                kept.append(texts := _values.texts_of(array, name))
                self.addresses[i] = ctypes.addressof(texts)
            else:
                self.addresses[i] = _values.address_of(array)
        return kept

    def _set_cell(self, cell: Any) -> None:
        is_plain = not isinstance(cell, Cell)
        edges = _values.plain(cell if is_plain else cell.vectors, "the cell")
        if is_plain and edges.shape in ((3,), (6,)):
            _put_edges(self._cell, 0, *edges_of(*map(float, edges.tolist())))
        elif edges.shape == (3, 3):
            self._edges[...] = edges
        else:
            raise ValueError("a cell is 3 lengths, 3 lengths and 3 angles, or 3 rows of edges")
        if not (is_plain and self._cell_is_plain):
            self._cell_is_plain, rest = False, self._plain_cell if is_plain else cell
            self.frame.origin[:] = list(rest.origin)
            self.frame.periodic[:] = list(map(bool, rest.periodic))
            self.frame.cell_unit = _values.encoded(rest.unit, "the cell's unit")
            self._cell_is_plain = is_plain


def signature_of(arrays: Arrays) -> list[tuple[Any, ...]]:
    return [(name, array.dtype, array.shape) for name, array in arrays.items()]
