"""The trajectory reader."""

import math
import re
from array import array
from typing import Any

import numpy as np
from MDAnalysis.coordinates.base import ReaderBase
from MDAnalysis.coordinates.core import writer
from MDAnalysis.lib.util import store_init_arguments
from numpy.typing import NDArray

from .._ahead import usual_threads
from .._archive import Archive
from .._cells import standard_axes
from .._errors import TarnError
from .._frame import Frame
from .._units import VECTORS, Converter


def is_archive_url(thing: Any) -> bool:
    """MDAnalysis goes by the extension, which a query would hide."""
    return isinstance(thing, str) and re.match(r"\w+://[^?]*\.tarn\?", thing) is not None


class TarnReader(ReaderBase):  # type: ignore[misc]
    """Reads positions, velocities and forces in the frames that have them.

    MDAnalysis takes a cell to have a along x and b in the xy plane, so a frame with any other is
    turned as a whole. `threads` is as in `pytarn.open`, and by default up to 4.
    """

    format = "TARN"
    _format_hint = staticmethod(is_archive_url)
    _ts_kwargs: dict[str, Any]

    @store_init_arguments  # type: ignore[untyped-decorator]
    def __init__(self, filename: Any, convert_units: bool = True, **kwargs: Any) -> None:
        super().__init__(filename, convert_units=convert_units, **kwargs)
        threads = kwargs.get("threads")
        self._archive = Archive(
            self.filename,
            storage_options=kwargs.get("storage_options"),
            threads=usual_threads() if threads is None else threads,
        )
        self.n_frames = len(self.archive)
        if self.n_frames == 0:
            raise TarnError(f"{self.filename}: the archive has no frames")
        self.n_atoms = self.archive.frame(0).atom_count
        self.units: dict[str, str | None] = dict.fromkeys(("time", *VECTORS.values()))
        self._converter = Converter(self.archive.name)
        self._first_values: dict[str, NDArray[np.float32]] = {}

        self._ts_kwargs = {k: v for k, v in self._ts_kwargs.items() if v is not None}
        self.ts = self._Timestep(self.n_atoms, **self._ts_kwargs)
        if self.n_frames > 1 and "dt" not in self._ts_kwargs:
            first, second = (self._time_of(self.archive.frame(i)) for i in (0, 1))
            if first is not None and second is not None:
                self.ts.dt = _interval(first, second)
        self._read_frame(0)

    @property
    def archive(self) -> Archive:
        """The `pytarn.Archive`, with the other channels and the metadata. It opens again after
        `close`, as MDAnalysis's own readers do."""
        if self._archive.closed:
            self._archive = Archive(*self._archive._arguments)
        return self._archive

    @classmethod
    def parse_n_atoms(cls, filename: Any, **kwargs: Any) -> int:
        with Archive(filename, storage_options=kwargs.get("storage_options")) as archive:
            return archive.frame(0).atom_count

    def close(self) -> None:
        if hasattr(self, "_archive"):
            self._archive.close()

    def Writer(self, filename: Any, **kwargs: Any) -> Any:
        """A writer of the format that `filename` names."""
        return writer(filename, **{"n_atoms": self.n_atoms, **kwargs})

    def _reopen(self) -> None:
        self._frame = -1

    def _read_next_timestep(self, ts: Any = None) -> Any:
        if self._frame + 1 >= self.n_frames:
            raise EOFError
        return self._read_frame(self._frame + 1, ts)

    def _read_frame(self, ordinal: int, ts: Any = None) -> Any:
        try:
            return self._load(ordinal, self.ts if ts is None else ts)
        except OSError as error:  # MDAnalysis would take it for the end of the trajectory.
            raise TarnError(f"{self.filename}: frame {ordinal} cannot be read: {error}") from error

    def _load(self, ordinal: int, ts: Any) -> Any:
        frame = self.archive.frame(ordinal)
        if frame.atom_count != self.n_atoms:
            raise TarnError(
                f"{self.filename}: frame {ordinal} has {frame.atom_count} atoms, and MDAnalysis "
                f"needs the {self.n_atoms} of frame 0"
            )
        edges, axes = standard_axes(frame.cell.vectors.tolist()) if frame.cell else ([], None)
        dimensions = None if frame.cell is None else self._dimensions_of(edges, frame.cell.unit)
        for name, quantity in VECTORS.items():
            info = frame.channels.get(name)
            usable = info is not None and info.varies_by_atom and info.components == 3
            setattr(ts, "has_" + name, usable)
            if info is not None and usable:
                values = getattr(ts, name)
                self._fill(values, name, frame, self._factor(quantity, info.unit))
                if axes is not None and dimensions is not None:
                    values[...] = values @ axes.T

        self._frame = ts.frame = frame.ordinal
        ts.dimensions = dimensions
        time = None if "dt" in self._ts_kwargs else self._time_of(frame)
        for key, value in ("step", frame.step), ("time", time):
            if value is None:
                ts.data.pop(key, None)
            else:
                ts.data[key] = value
        return ts

    def _fill(self, values: NDArray[np.float32], name: str, frame: Frame, factor: float) -> None:
        # MDAnalysis ends every iteration at frame 0, which would cost a jump each time.
        if frame.ordinal == 0 and name in self._first_values:
            values[...] = self._first_values[name]
            return
        self.archive.channel(name)._read_whole(frame, values)
        if factor != 1:
            values *= factor
        if frame.ordinal == 0:
            self._first_values[name] = values.copy()

    def _time_of(self, frame: Frame) -> float | None:
        if frame.time is None or frame.time_unit is None:
            return None
        return frame.time * self._factor("time", frame.time_unit)

    def _dimensions_of(self, edges: list[list[float]], unit: str) -> list[float] | None:
        """In plain floats, which for so few numbers take a fraction of NumPy's time."""
        u, v, w = edges
        a, b, c = math.hypot(*u), math.hypot(*v), math.hypot(*w)
        if not (a * b * c > 0 and a + b + c < 1e30):
            return None
        factor = self._factor("length", unit)
        x, y, z = array("f", (a, b, c))  # Rounded before conversion, as other readers do.
        angles = _angle(v, w, b * c), _angle(u, w, a * c), _angle(u, v, a * b)
        return [x * factor, y * factor, z * factor, *angles]

    def _factor(self, quantity: str, unit: str) -> float:
        self.units[quantity] = self.units[quantity] or unit
        return self._converter.factor(quantity, unit) if self.convert_units else 1.0


def _interval(first: float, second: float) -> float:
    """Times that were summed in doubles carry rounding errors, and the parts of a continuous chain
    need exactly the same interval."""
    if list(array("f", (first, second))) == [first, second]:
        return second - first
    return float(f"{second - first:.7g}")


def _angle(u: list[float], v: list[float], lengths: float) -> float:
    cosine = (u[0] * v[0] + u[1] * v[1] + u[2] * v[2]) / lengths if lengths > 0 else 0.0
    return math.degrees(math.acos(1.0 if cosine > 1 else -1.0 if cosine < -1 else cosine))
