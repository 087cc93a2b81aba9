"""Converts whatever MDAnalysis reads."""

import hashlib
import itertools
import os
from collections.abc import Iterator
from typing import Any, NamedTuple

import MDAnalysis
import numpy as np
from MDAnalysis.coordinates.core import get_reader_for
from MDAnalysis.lib.util import guess_format, openany

from .._errors import TarnError
from .._frame import Cell
from .._units import VECTORS, factor_of
from .._writer import Writer
from . import _tng
from ._units import STANDARD, UNKNOWN, units_of
from ._writer import step_of, time_of

_WITHOUT_UNITS = ("GSD", "LAMMPSDUMP")
_CLOCK = ("time", "dt", "time_offset", "step")


class _Source(NamedTuple):
    format: str
    units: dict[str, str]
    frames: Iterator[dict[str, Any]]
    """The arguments of `Writer.write` for each."""


def convert(
    inputs: list[str],
    output: str,
    topology: str | None = None,
    format: str | None = None,
    topology_format: str | None = None,
    **options: Any,
) -> int:
    """Writes all frames of the inputs, in the order given, and returns their number.

    `options` are those of `pytarn.create`. A failure leaves no archive behind.
    """
    for path in inputs + ([topology] if topology else []):
        open(path, "rb").close()  # MDAnalysis would blame the format.
    universe = None
    if topology:
        universe = MDAnalysis.Universe(topology, topology_format=topology_format, to_guess=())
    elif (own_format := _format_of(inputs[0], topology_format or format)) in MDAnalysis._PARSERS:
        universe = MDAnalysis.Universe(
            inputs[0], format=_format_of(inputs[0], format), topology_format=own_format, to_guess=()
        )
    atom_count = len(universe.atoms) if universe else None
    source = _open(inputs[0], format, atom_count)
    units = source.units

    is_new = not os.path.lexists(output)
    writer = Writer(output, topology=universe, length_unit=units["positions"], **options)
    try:
        for number, path in enumerate(inputs):
            source = _open(path, format, atom_count) if number > 0 else source
            if source.units["positions"] != units["positions"]:
                raise ValueError(f"{path} has other units than {inputs[0]}")
            for name, unit in source.units.items():  # The writer refuses a channel's second unit.
                writer.declare(name, unit=unit)
            writer.add_metadata(_provenance(path, source.format))
            for frame in source.frames:
                writer.write(**frame)
        if len(writer) == 0:
            raise ValueError(f"{inputs[0]} has no frames")
        writer.close()
    except BaseException:
        if not writer.closed:
            writer.abandon()
            if is_new:
                os.remove(output)
        raise
    return len(writer)


def _format_of(path: str, stated: str | None) -> str:
    """DL_POLY's files have fixed names and no extension."""
    name = os.path.basename(path)
    return str(stated or (name if name in ("HISTORY", "CONFIG") else guess_format(path))).upper()


def _open(path: str, stated_format: str | None, atom_count: int | None) -> _Source:
    format = _format_of(path, stated_format)
    if format == "TNG":
        return _Source(format, _tng.units_of(path), _tng.frames_of(path))
    try:
        kind = get_reader_for(path, format=format)
    except ValueError:
        advice = "give it as the --topology of a trajectory, or name its --format"
        raise ValueError(f"MDAnalysis reads no coordinates from {path}; {advice}") from None
    known = {} if atom_count is None else {"n_atoms": atom_count}
    reader = native = kind(path, **known)
    if format == "GRO":
        _check_single_frame(path, reader.n_atoms)
    units = dict(UNKNOWN if format in _WITHOUT_UNITS else STANDARD)
    if not reader.units.get("force"):  # Such as DL_POLY's, which MDAnalysis does not convert.
        units["forces"] = "unknown"
    # A file in nm is stored in nm, since converting its floats to angstrom would round them.
    if reader.units.get("length") == "nm":
        native, units = kind(path, convert_units=False, **known), units_of(reader.units)
    return _Source(format, units, _frames_of(reader, native, units))


def _check_single_frame(path: str, atom_count: int) -> None:
    with openany(path, "rt") as file:
        if any(line.strip() for line in itertools.islice(file, atom_count + 3, None)):
            raise ValueError(f"MDAnalysis reads only the first frame of {path}; use tarn pack")


def _gsd_cell(reader: Any) -> Cell:
    """MDAnalysis takes HOOMD's tilt factors for the cosines of angles."""
    x, y, z, xy, xz, yz = reader._file[reader.ts.frame].configuration.box.tolist()
    edges = np.array([[x, 0, 0], [xy * y, y, 0], [xz * z, yz * z, z]])
    return Cell(edges, -edges.sum(axis=0) / 2, (True, True, z != 0), "unknown")


def _frames_of(reader: Any, native: Any, units: dict[str, str]) -> Iterator[dict[str, Any]]:
    count, unconverted = 0, iter(native)
    for ts in reader:
        own = ts if native is reader else next(unconverted)
        channels = {name: getattr(own, name) for name in VECTORS if getattr(ts, "has_" + name)}
        for name, values in channels.items() if own is not ts else ():
            converted = values * (factor_of(VECTORS[name], units[name]) or 1)
            if not np.allclose(converted, getattr(ts, name), 1e-5, 1e-30, equal_nan=True):
                raise TarnError(f"{reader.filename}: MDAnalysis misstates the unit of the {name}")
        for key, value in ts.data.items():
            if key not in (*_CLOCK, *VECTORS) and _fits_a_channel(value):
                channels[key] = value
        count += 1
        yield {
            "cell": _gsd_cell(reader) if reader.format == "GSD" else own.dimensions,
            "step": step_of(reader),
            "time": time_of(reader),
            "channels": channels,
        }
    # MDAnalysis ends an iteration at a frame that it cannot read, and says nothing.
    if count != reader.n_frames:
        raise TarnError(f"{reader.filename}: frame {count} of {reader.n_frames} cannot be read")


def _fits_a_channel(value: Any) -> bool:
    return isinstance(value, int | float | str | np.generic | np.ndarray) and (
        np.asarray(value).dtype.kind in "biufU" and np.size(value) > 0
    )


def _provenance(path: str, format: str) -> dict[str, Any]:
    digest = hashlib.sha256()
    with open(path, "rb") as file:
        while block := file.read(1 << 20):
            digest.update(block)
    name = os.fsencode(os.path.basename(path)).decode(errors="replace")
    source = {
        "name": name,
        "format": f"{format.lower()} through MDAnalysis",
        "sha256": digest.hexdigest(),
    }
    method = f"dropped whatever of {name} MDAnalysis {MDAnalysis.__version__} does not read"
    return {"sources": [source], "losses": [{"channel": "", "method": method, "promise": "none"}]}
