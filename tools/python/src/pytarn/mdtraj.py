"""The extension .tarn for mdtraj. Importing mdtraj imports this module."""

import functools
import os
import warnings
from collections.abc import Iterator
from typing import Any

import mdtraj
import numpy as np
from mdtraj.core import trajectory as core
from mdtraj.formats.registry import FormatRegistry

from ._archive import Archive
from ._atoms import atom_columns, channel_columns, element_symbols, stored_tables
from ._cells import standard_axes
from ._frame import Frame
from ._units import Converter

__all__ = ["TarnTrajectoryFile", "load_tarn"]

_NM = 10.0  # In angstrom.


class TarnTrajectoryFile:
    """What `mdtraj.open` gives. It reads positions in nm, turned with a cell that needs it."""

    distance_unit = "nanometers"

    def __init__(self, filename: Any, mode: str = "r", force_overwrite: bool = True) -> None:
        if mode != "r":
            raise ValueError("mdtraj only reads Tarn archives; pytarn.create writes them")
        self.archive = Archive(filename)
        self._converter = Converter(self.archive.name)
        self._next = 0

    @functools.cached_property
    def topology(self) -> Any:
        """The stored one, or else what the channels say of the atoms."""
        return _topology_of(self.archive)

    def read_as_traj(
        self,
        topology: Any = None,
        n_frames: int | None = None,
        stride: int | None = None,
        atom_indices: Any = None,
    ) -> Any:
        """The next `n_frames` frames, `stride` apart."""
        if stride is not None and stride < 1:
            raise ValueError("stride is at least 1")
        ordinals = range(self._next, len(self), stride or 1)[:n_frames]
        topology = self.topology if topology is None else topology
        frames = [self.archive.frame(ordinal) for ordinal in ordinals]
        for frame in frames:
            if frame.atom_count != topology.n_atoms:
                raise ValueError(
                    f"{self.archive.name}: frame {frame.ordinal} has {frame.atom_count} atoms, "
                    f"and the topology {topology.n_atoms}"
                )
        if atom_indices is not None:
            topology = topology.subset(atom_indices)
        positions = np.empty((len(frames), topology.n_atoms, 3), np.float32)
        atoms = slice(None) if atom_indices is None else atom_indices
        cells = [
            self._read(frame, atoms, out) for frame, out in zip(frames, positions, strict=True)
        ]
        result = mdtraj.Trajectory(positions, topology, np.array([self._time(f) for f in frames]))
        if cells and all(cell is not None for cell in cells):
            result.unitcell_vectors = np.array(cells)
        elif any(cell is not None for cell in cells):
            warnings.warn(
                f"{self.archive.name}: some frames have no cell, so mdtraj gets none", stacklevel=2
            )
        self._next = min(len(self), self._next + len(ordinals) * ordinals.step)
        return result

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> None:
        place = (0, self._next, len(self))[whence] + offset
        if place < 0:
            raise ValueError(f"{self.archive.name}: there is no frame {place}")
        self._next = min(place, len(self))

    def tell(self) -> int:
        return self._next

    def close(self) -> None:
        self.archive.close()

    def __len__(self) -> int:
        return len(self.archive)

    def __enter__(self) -> "TarnTrajectoryFile":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _read(self, frame: Frame, atoms: Any, out: Any) -> Any:
        """Fills `out` with the positions, and returns the cell's edges if it has a volume."""
        values = self.archive[frame.ordinal, atoms]
        values = values * self._converter.factor("length", frame.channels["positions"].unit, _NM)
        out[...] = values
        if frame.cell is None or not abs(np.linalg.det(frame.cell.vectors)) > 0:
            return None
        edges, axes = standard_axes(frame.cell.vectors.tolist())
        if axes is not None:
            out[...] = values @ axes.T
        return np.array(edges) * self._converter.factor("length", frame.cell.unit, _NM)

    def _time(self, frame: Frame) -> float:
        if frame.time is None or frame.time_unit is None:
            return frame.ordinal  # As mdtraj numbers the frames of a DCD file.
        return frame.time * self._converter.factor("time", frame.time_unit)


def load_tarn(
    filename: Any,
    top: Any = None,
    stride: int | None = None,
    atom_indices: Any = None,
    frame: int | None = None,
) -> Any:
    """What `mdtraj.load` calls. `top` overrules the stored topology."""
    with TarnTrajectoryFile(filename) as file:
        topology = None if top is None else _parse_topology(top)
        if frame is not None:
            file.seek(file.archive.frame(frame).ordinal)
        return file.read_as_traj(topology, None if frame is None else 1, stride, atom_indices)


def _topology_of(archive: Archive) -> Any:
    frame = archive.frame(0) if len(archive) > 0 else None
    tables = stored_tables(archive, frame.atom_count if frame else None)
    count = frame.atom_count if frame else len(tables.atoms["name"]) if tables else 0
    atoms = atom_columns(tables, channel_columns(archive, frame) if frame else {}, count)
    known = (e for e in vars(mdtraj.element).values() if isinstance(e, mdtraj.element.Element))
    elements = {element.symbol: element for element in known if element.number > 0}
    symbols = element_symbols(atoms, {symbol: e.mass for symbol, e in elements.items()})

    topology = mdtraj.Topology()
    if tables is None:
        numbers = atoms.get("molecule", np.ones(count, int))
        starts = np.diff(numbers, prepend=numbers[:1] - 1) != 0
        chain, atoms["residue"] = topology.add_chain(), np.cumsum(starts) - 1
        residues = [topology.add_residue("UNK", chain, int(number)) for number in numbers[starts]]
    else:
        residues, last = [], None
        keys = ("chain", "segment", "name", "number")
        for name, segment, own, number in zip(
            *(tables.residues[key].tolist() for key in keys), strict=True
        ):
            if (name, segment) != last:
                chain, last = topology.add_chain(name or None), (name, segment)
            residues.append(topology.add_residue(own, chain, number, segment))
    added = [
        topology.add_atom(name or label or kind or "X", elements.get(symbol), residues[residue])
        for name, label, kind, symbol, residue in zip(
            atoms["name"], atoms["element"], atoms["type"], symbols, atoms["residue"], strict=True
        )
    ]
    for first, second in tables.bonds.tolist() if tables else []:
        topology.add_bond(added[first], added[second])
    return topology


def _is_archive(name: Any) -> bool:
    return isinstance(name, str | os.PathLike) and os.fsdecode(name).endswith(".tarn")


# mdtraj has a registry of trajectory formats, but a fixed list of those that hold a topology.
_their_parse_topology, _their_iterload = core._parse_topology, core.iterload


def _parse_topology(top: Any, **options: Any) -> Any:
    if not _is_archive(top):
        return _their_parse_topology(top, **options)
    with Archive(top) as archive:
        return _topology_of(archive)


@functools.wraps(_their_iterload)
def _iterload(filename: Any, chunk: int = 100, **options: Any) -> Iterator[Any]:
    if _is_archive(filename) and options.get("top") is None:
        options["top"] = filename
    yield from _their_iterload(filename, chunk, **options)


FormatRegistry.register_loader(".tarn")(load_tarn)
FormatRegistry.register_fileobject(".tarn")(TarnTrajectoryFile)
core._parse_topology = _parse_topology
core.iterload = mdtraj.iterload = _iterload
