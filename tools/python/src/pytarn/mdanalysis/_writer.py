"""The trajectory writer."""

import os
import warnings
from typing import Any

from MDAnalysis.coordinates.base import WriterBase
from MDAnalysis.coordinates.DCD import DCDReader

from .._topologies import from_mdanalysis
from .._units import VECTORS, factor_of
from .._values import array_of, precision_of
from .._writer import Writer
from ._units import STANDARD, units_of

_OPTIONS = ("precision", "keys", "append", "compact", "codec", "frames_per_set", "check")


class TarnWriter(WriterBase):  # type: ignore[misc]
    """Writes positions, velocities and forces bit for bit, and the first frame's topology.

    It takes `precision`, `keys`, `append`, `compact`, `codec`, `frames_per_set` and `check` as
    `pytarn.create` does. A bare precision is in angstrom. With `dt`, a frame's time is its number
    times `dt`. A file that exists is replaced on closing.
    """

    format = "TARN"
    multiframe = singleframe = True
    units = {
        "time": "ps",
        "length": "Angstrom",
        "velocity": "Angstrom/ps",
        "force": "kJ/(mol*Angstrom)",
    }

    def __init__(
        self, filename: Any, n_atoms: int | None = None, dt: float | None = None, **kwargs: Any
    ) -> None:
        self.filename, self.n_atoms, self._dt = os.fspath(filename), n_atoms, dt
        self._options = {key: kwargs.pop(key) for key in _OPTIONS if key in kwargs}
        self._labelled: tuple[Any, Any] | None = None
        self._names: list[str] = []
        self._dimensions: Any = None
        kwargs.pop("convert_units", None)  # Values are labelled, and never converted.
        if kwargs:
            warnings.warn(
                f"{filename}: a Tarn archive has no use for {sorted(kwargs)}", stacklevel=3
            )
        overwrite = not self._options.get("append")
        self.writer = Writer(filename, length_unit="angstrom", overwrite=overwrite, **self._options)
        """The `pytarn.Writer`, for attachments and `flush`."""

    def close(self) -> None:
        if hasattr(self, "writer"):
            self.writer.close()

    def __del__(self) -> None:
        """MDAnalysis would close it. The `pytarn.Writer` knows better whether to replace a file."""

    def __exit__(self, *details: Any) -> None:
        self.writer.__exit__(*details)

    def _write_next_frame(self, source: Any) -> None:
        if not hasattr(source, "atoms"):
            raise TypeError("Input obj is neither an AtomGroup or Universe")
        universe = source.universe
        group, reader = source.atoms, universe.trajectory
        ts = reader.ts
        holder = ts if group is universe.atoms else group
        count = ts.n_atoms if holder is ts else len(group)
        if self.n_atoms is not None and self.n_atoms != count:
            raise ValueError(
                f"{self.filename}: the writer is for {self.n_atoms} atoms, not {count}"
            )
        if self._labelled is None:
            self.writer.set_topology(from_mdanalysis(group))
        present = ts.has_positions, ts.has_velocities, ts.has_forces
        if (reader, present) != self._labelled:
            self._label(units_in_memory(reader))
            self._labelled = reader, present
            self._names = [name for name in VECTORS if getattr(ts, "has_" + name)]
        time = time_of(reader) if self._dt is None else len(self.writer) * self._dt
        arrays = {}
        for name in self._names:
            arrays[name] = array_of(getattr(holder, name), name)
        with self.writer._handle.lock:
            self.writer._write_frame(arrays, self._dimensions_of(ts), step_of(reader), time)

    def _dimensions_of(self, ts: Any) -> Any:
        """`ts.dimensions` gives out an array of its own unless the lengths in it are all 0, and
        takes as long to tell as 200 atoms take to write."""
        is_same = self._dimensions is getattr(ts, "_unitcell", False)
        if not is_same or self._dimensions is None or not self._dimensions.item(0):
            self._dimensions = ts.dimensions
        return self._dimensions

    def _label(self, units: dict[str, str]) -> None:
        conventions = self.writer._conventions
        conventions.cell_unit, precisions = units["positions"], conventions.unused_precisions
        for name, unit in units.items():
            self.writer.declare(name, unit=unit)
            usual = STANDARD[name]
            if name in precisions and unit != usual and factor_of(VECTORS[name], unit):
                precisions[name] = f"{precision_of(precisions[name], name, usual)}{usual}"


def units_in_memory(reader: Any) -> dict[str, str]:
    """Those of MDAnalysis, unless the reader was told not to convert or is known not to."""
    stated = getattr(reader, "units", {})
    own = units_of(stated)
    converts = getattr(reader, "convert_units", True)
    return {
        name: STANDARD[name]
        if not stated.get(quantity)
        or (converts and (factor_of(quantity, own[name]) or reader.format != "TARN"))
        else own[name]
        for name, quantity in VECTORS.items()
    }


def step_of(reader: Any) -> Any:
    """None for a DCD file, whose frames MDAnalysis merely counts."""
    is_dcd = isinstance(getattr(reader, "active_reader", reader), DCDReader)
    return None if is_dcd else reader.ts.data.get("step")


def time_of(reader: Any) -> float | None:
    """In ps. None where MDAnalysis would make one up, from an interval of 1 ps."""
    ts = reader.ts
    is_stated = "time" in ts.data and reader.format != "LAMMPSDUMP"
    if not is_stated and "dt" not in ts.data and not hasattr(reader, "_get_dt"):
        return None
    if getattr(reader, "convert_units", True):
        return float(ts.time)
    unit = (reader.units.get("time") or "ps").lower().replace("second", "s")
    return float(ts.time) * (factor_of("time", unit) or 1.0)
