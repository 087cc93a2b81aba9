"""The topology parser."""

import functools
from typing import Any

import numpy as np
from MDAnalysis.core import topologyattrs as attrs
from MDAnalysis.core.topology import Topology
from MDAnalysis.guesser import DefaultGuesser
from MDAnalysis.guesser.tables import SYMB2Z
from MDAnalysis.topology.base import TopologyReaderBase

from .._archive import Archive
from .._atoms import atom_columns, channel_columns, stored_tables
from .._tables import Columns, Tables
from ._reader import is_archive_url

_SYMBOLS = {symbol.upper(): symbol for symbol in (*SYMB2Z, "D")}


class TarnParser(TopologyReaderBase):  # type: ignore[misc]
    """Reads an archive's topology, and what the channels of its first frame say of the atoms."""

    format = "TARN"
    _format_hint = staticmethod(is_archive_url)

    def parse(self, **kwargs: Any) -> Any:
        with Archive(self.filename, storage_options=kwargs.get("storage_options")) as archive:
            frame = archive.frame(0) if len(archive) > 0 else None
            tables = stored_tables(archive, frame.atom_count if frame else None)
            channels = channel_columns(archive, frame) if frame else {}
        count = frame.atom_count if frame else len(tables.atoms["name"]) if tables else 0
        atoms = atom_columns(tables, channels, count)
        if tables is None and "element" in channels:  # As in MDAnalysis's own parser of XYZ.
            atoms["name"] = np.where(atoms["name"] == "", atoms["element"], atoms["name"])
        known = [attrs.Atomids(atoms.get("id", np.arange(1, count + 1))), *_chemistry_of(atoms)]
        if tables or any(atoms["name"]):
            known.append(attrs.Atomnames(atoms["name"]))
        if not np.isnan(atoms["charge"]).all():
            known.append(attrs.Charges(atoms["charge"]))
        return _topology_of(tables, known) if tables else _without_residues(atoms, known)


def _without_residues(atoms: Columns, known: list[Any]) -> Any:
    """Each of LAMMPS's molecules is a residue. Other atoms form one."""
    count = len(atoms["name"])
    numbers, residue_of = np.unique(atoms.get("molecule", np.ones(count, int)), return_inverse=True)
    known += [attrs.Resids(numbers), attrs.Resnums(numbers.copy())]
    known.append(attrs.Segids(np.array(["SYSTEM"], object)))
    return Topology(count, len(numbers), 1, known, atom_resindex=residue_of)


def _topology_of(tables: Tables, known: list[Any]) -> Any:
    atoms, residues = tables.atoms, tables.residues
    segments: dict[str, int] = {}
    segment_of = [
        segments.setdefault(segment or chain or "SYSTEM", len(segments))
        for segment, chain in zip(residues["segment"], residues["chain"], strict=True)
    ]
    known += [
        attrs.ChainIDs(residues["chain"][atoms["residue"]]),
        attrs.Resids(residues["number"]),
        attrs.Resnums(residues["number"].copy()),
        attrs.Resnames(residues["name"]),
        attrs.ICodes(residues["insertion"]),
        attrs.Molnums(residues["molecule"]),
        attrs.Moltypes(residues["molecule_name"]),
        attrs.Segids(np.array(list(segments), object)),
    ]
    if len(tables.bonds) > 0:
        known.append(attrs.Bonds([tuple(pair) for pair in tables.bonds.tolist()]))
    sizes = len(atoms["name"]), len(segment_of), len(segments)
    return Topology(*sizes, known, atom_resindex=atoms["residue"], residue_segindex=segment_of)


def _chemistry_of(atoms: Columns) -> list[Any]:
    """MDAnalysis guesses well only where no atom has a value, so gaps are filled here."""
    has_element, has_type = atoms["element"] != "", atoms["type"] != ""
    has_mass = ~np.isnan(atoms["mass"])
    if not (has_element.any() or has_type.any() or has_mass.any()):
        return []
    guesser = DefaultGuesser(None)
    element_of = functools.cache(guesser.guess_atom_element)
    mass_of = functools.cache(guesser.get_atom_mass)
    # An XYZ file's species may be any label, such as OW.
    symbols = np.array([_SYMBOLS.get(label.upper(), "") for label in atoms["element"]], object)
    pairs = zip(
        symbols, np.where(atoms["name"] == "", atoms["element"], atoms["name"]), strict=True
    )
    elements = np.array([own.upper() or element_of(name) for own, name in pairs], object)
    known = [
        attrs.Atomtypes(np.where(has_type, atoms["type"], elements), guessed=not has_type.any())
    ]
    if has_mass.any() or any(elements):
        masses = atoms["mass"]
        masses[~has_mass] = [mass_of(element) for element in elements[~has_mass]]
        known.append(attrs.Masses(masses, guessed=not has_mass.any()))
    if any(symbols):
        known.append(attrs.Elements(symbols))
    return known
