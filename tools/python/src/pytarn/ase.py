"""The format `tarn` for ASE, which finds it through an entry point."""

import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np
from ase import Atoms, data, units
from ase.calculators.singlepoint import SinglePointCalculator
from ase.utils.plugins import ExternalIOFormat

from ._archive import Archive
from ._atoms import atom_columns, channel_columns, element_symbols, stored_tables
from ._frame import Frame
from ._tables import Columns, Tables
from ._units import VECTORS, Converter

__all__ = ["FORMAT", "read_tarn"]

FORMAT = ExternalIOFormat("Tarn archive", "+B", module=__name__, ext="tarn", magic=b"\x89TARN\r\n")

_MASSES = dict(zip(data.chemical_symbols[1:], data.atomic_masses[1:].tolist(), strict=True))
# ASE's units, in angstrom, ps and kJ/mol.
_UNITS = {"length": 1.0, "velocity": 1000 * units.fs, "force": units.mol / units.kJ}
# Channels that become the symbols, masses and charges.
_TAKEN = ("species", "element", "Z", "mass", "masses", "initial_charges", *VECTORS)


def read_tarn(file: Any, index: int | slice = -1) -> Iterator[Any]:
    """Gives frames in ASE's units. Other channels go to `arrays` and `info`, as they are stored."""
    with Archive(file) as archive:
        chosen = range(len(archive))[index]
        reader = _FrameReader(archive)
        for ordinal in [chosen] if isinstance(chosen, int) else chosen:
            yield reader.read(archive.frame(ordinal))


class _FrameReader:
    def __init__(self, archive: Archive) -> None:
        self._archive, self._converter = archive, Converter(archive.name)
        self._tables: dict[int, Tables | None] = {}
        self._channels: Columns | None = None
        self._template = Atoms()

    def read(self, frame: Frame) -> Any:
        atoms = self._atoms_of(frame).copy()
        atoms.positions = self._vectors(frame, "positions")
        if frame.cell is not None:
            factor = self._converter.factor("length", frame.cell.unit)
            atoms.cell, atoms.pbc = frame.cell.vectors * factor, frame.cell.periodic
            atoms.set_celldisp(frame.cell.origin * factor)
        if frame.step is not None:
            atoms.info["step"] = frame.step
        if frame.time is not None and frame.time_unit is not None:
            atoms.info["time"] = frame.time * self._converter.factor("time", frame.time_unit)
        for name, info in frame.channels.items():
            if name in _TAKEN or name == "numbers":
                continue
            values = self._archive.channel(name)[frame.ordinal]
            values = values.astype(str) if info.type == "text" else values
            values = values[..., 0] if info.components == 1 else values
            if info.varies_by_atom:
                atoms.arrays[name] = values
            else:
                atoms.info[name] = values if values.ndim else values.item()
        if "velocities" in frame.channels and "momenta" not in frame.channels:
            atoms.set_velocities(self._vectors(frame, "velocities"))
        if "forces" in frame.channels:
            forces = self._vectors(frame, "forces")
            atoms.calc = SinglePointCalculator(atoms, forces=forces)  # type: ignore[no-untyped-call]
        return atoms

    def _vectors(self, frame: Frame, name: str) -> Any:
        values, quantity = self._archive.channel(name)[frame.ordinal], VECTORS[name]
        factor = self._converter.factor(quantity, frame.channels[name].unit, _UNITS[quantity])
        return values.astype(np.float64) * factor

    def _atoms_of(self, frame: Frame) -> Any:
        """The atoms without their places, made anew only when the channels describe others."""
        count, channels = frame.atom_count, channel_columns(self._archive, frame)
        if "Z" in frame.channels and "element" not in channels:
            numbers = self._archive.channel("Z")[frame.ordinal][:, 0]
            channels["element"] = np.array(data.chemical_symbols, object)[numbers]
        known, self._channels = self._channels, channels
        if known is not None and len(self._template) == count and known.keys() == channels.keys():
            if all(np.array_equal(known[key], channels[key]) for key in known):
                return self._template

        if count not in self._tables:
            self._tables[count] = stored_tables(self._archive, count)
        tables = self._tables[count]
        columns = atom_columns(tables, channels, count)
        symbols = element_symbols(columns, _MASSES)
        if count > 0 and not any(symbols):
            warnings.warn(f"{self._archive.name}: the archive names no elements", stacklevel=2)
        atoms: Any = Atoms([symbol or "X" for symbol in symbols])
        self._template = atoms
        if not np.isnan(masses := columns["mass"]).all():
            atoms.set_masses(np.where(np.isnan(masses), atoms.get_masses(), masses))
        if not np.isnan(columns["charge"]).all():
            atoms.set_initial_charges(np.nan_to_num(columns["charge"]))
        if tables is not None:  # Under the names that ASE's reader of PDB files uses.
            residue = tables.atoms["residue"]
            atoms.arrays["atomtypes"] = tables.atoms["name"].astype(str)
            atoms.arrays["residuenames"] = tables.residues["name"][residue].astype(str)
            atoms.arrays["residuenumbers"] = tables.residues["number"][residue]
        return atoms
