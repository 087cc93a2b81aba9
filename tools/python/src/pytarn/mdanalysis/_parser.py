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
from ._tables import Tables, count_atoms, expand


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
    # MDAnalysis guesses each mass that is left out, but types only if all are.
    types = np.where(atoms["type"] != "", atoms["type"], [e.upper() for e in atoms["element"]])
    if np.any(types != ""):
        guess = functools.cache(DefaultGuesser(None).guess_atom_element)
        types[types == ""] = [guess(name) for name in atoms["name"][types == ""]]
        known.append(attrs.Atomtypes(types))
    if np.any(atoms["element"] != ""):
        known.append(attrs.Elements(np.array([e.capitalize() for e in atoms["element"]], object)))
    if not np.isnan(atoms["mass"]).all():
        known.append(attrs.Masses(atoms["mass"]))
    if not np.isnan(atoms["charge"]).all():
        known.append(attrs.Charges(atoms["charge"]))
    if len(tables.bonds) > 0:
        known.append(attrs.Bonds([tuple(pair) for pair in tables.bonds.tolist()]))
    sizes = len(atoms["name"]), len(segment_of), len(segments)
    return Topology(*sizes, known, atom_resindex=atoms["residue"], residue_segindex=segment_of)
