"""The topology parser."""

import functools
import warnings
from typing import Any

import numpy as np
from MDAnalysis.core import topologyattrs as attrs
from MDAnalysis.core.topology import Topology
from MDAnalysis.guesser import DefaultGuesser
from MDAnalysis.topology.base import TopologyReaderBase

from .._archive import Archive
from .._errors import CorruptError, TarnError
from ._tables import Columns, Tables, count_atoms, expand


class TarnParser(TopologyReaderBase):  # type: ignore[misc]
    """Reads an archive's topology. Without one, the atoms are nameless and form one residue."""

    format = "TARN"

    def parse(self, **_: Any) -> Any:
        with Archive(self.filename) as archive:
            document = archive.topology
            frame_atoms = archive.frame(0).atom_count if len(archive) > 0 else None
        try:
            atoms = count_atoms(document or {})
            if document and atoms > 0 and frame_atoms in (None, atoms):
                return _topology_of(expand(document))
        except (LookupError, TypeError, ValueError, AttributeError, OverflowError) as error:
            raise CorruptError(f"{self.filename}: the topology is invalid: {error!r}") from error

        if frame_atoms is None:
            raise TarnError(f"{self.filename}: the archive has neither frames nor a topology")
        if atoms > 0:
            message = f"the topology has {atoms} atoms and frame 0 has {frame_atoms}"
            warnings.warn(f"{self.filename}: {message}, so the topology is left out", stacklevel=2)
        segids = attrs.Segids(np.array(["SYSTEM"], object))
        ids = attrs.Atomids(np.arange(1, frame_atoms + 1))
        return Topology(frame_atoms, 1, 1, [ids, attrs.Resids([1]), attrs.Resnums([1]), segids])


def _topology_of(tables: Tables) -> Any:
    atoms, residues = tables.atoms, tables.residues
    segments: dict[str, int] = {}
    segment_of = [segments.setdefault(name, len(segments)) for name in residues["segment"]]
    known = [
        attrs.Atomids(np.arange(1, len(atoms["name"]) + 1)),
        attrs.Atomnames(atoms["name"]),
        attrs.ChainIDs(residues["chain"][atoms["residue"]]),
        attrs.Resids(residues["number"]),
        attrs.Resnums(residues["number"].copy()),
        attrs.Resnames(residues["name"]),
        attrs.ICodes(residues["insertion"]),
        attrs.Molnums(residues["molecule"]),
        attrs.Moltypes(residues["molecule_name"]),
        attrs.Segids(np.array(list(segments), object)),
    ]
    known += _chemistry_of(atoms)
    if not np.isnan(atoms["charge"]).all():
        known.append(attrs.Charges(atoms["charge"]))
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
    pairs = zip(atoms["element"], atoms["name"], strict=True)
    elements = np.array([own.upper() or element_of(name) for own, name in pairs], object)
    masses = atoms["mass"]
    masses[~has_mass] = [mass_of(element) for element in elements[~has_mass]]
    known = [
        attrs.Atomtypes(np.where(has_type, atoms["type"], elements), guessed=not has_type.any()),
        attrs.Masses(masses, guessed=not has_mass.any()),
    ]
    if has_element.any():
        known.append(attrs.Elements(np.array([e.capitalize() for e in atoms["element"]], object)))
    return known
