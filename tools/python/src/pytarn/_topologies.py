"""Topology documents from the objects of other libraries, none of which is imported for it."""

import os
from collections.abc import Sequence
from typing import Any

import numpy as np

from ._archive import Archive
from ._molecules import Atom, Residue, document_of
from ._tables import count_atoms, expand


def topology_of(source: Any) -> dict[str, Any] | None:
    """None if the source says nothing of its atoms but their number."""
    if source is None or isinstance(source, dict):
        return source
    if isinstance(source, str | os.PathLike):
        return _from_file(os.fspath(source))
    if hasattr(source, "universe"):
        return from_mdanalysis(source.atoms)
    if hasattr(source, "getNumAtoms"):
        return from_openmm(source)
    if hasattr(source, "to_openmm"):
        return _from_mdtraj(source)
    raise TypeError(
        "a topology is a document, a file, a Universe or AtomGroup of MDAnalysis, or a Topology of "
        f"OpenMM or mdtraj, not {type(source).__name__}"
    )


def same_atoms(first: dict[str, Any], second: dict[str, Any]) -> bool:
    """Whether two documents name the same atoms in the same residues, however they are folded."""
    if count_atoms(first) != count_atoms(second):
        return False
    if count_atoms(first) == 0:
        return True
    names = [
        (tables.atoms["name"].tolist(), tables.residues["name"][tables.atoms["residue"]].tolist())
        for tables in (expand(first), expand(second))
    ]
    return names[0] == names[1]


def from_mdanalysis(group: Any) -> dict[str, Any] | None:
    if not any(hasattr(group, key) for key in ("names", "types", "elements", "masses", "charges")):
        return None

    def column(key: str, kind: type, default: Any = "") -> list[Any]:
        values = getattr(group, key, None)
        return [default] * len(group) if values is None else list(map(kind, values.tolist()))

    atoms = map(
        Atom,
        *(column(key, str) for key in ("names", "elements", "types")),
        *(column(key, float, None) for key in ("masses", "charges")),
    )
    residues = map(
        Residue,
        group.resindices.tolist(),
        column("resnames", str),
        column("resids", int, 0),
        *(column(key, str) for key in ("icodes", "chainIDs", "segids")),
        column("molnums", int, None),
        column("moltypes", str),
    )
    universe = group.universe
    bonds = universe.bonds.indices if hasattr(universe, "bonds") and len(universe.bonds) else []
    return document_of(list(atoms), list(residues), _among(bonds, group.ix, len(universe.atoms)))


def from_openmm(
    topology: Any, subset: Sequence[int] | None = None, masses: Sequence[float] | None = None
) -> dict[str, Any]:
    everything = list(topology.atoms())
    chosen = everything if subset is None else [everything[i] for i in subset]
    atoms = [
        Atom(a.name, a.element.symbol if a.element else "", "", masses[a.index] if masses else None)
        for a in chosen
    ]
    residues = [
        Residue(
            r.index,
            r.name,
            _number(r.id, r.index),
            r.insertionCode.strip(),
            str(r.chain.id).strip(),
        )
        for r in (atom.residue for atom in chosen)
    ]
    bonds = [(first.index, second.index) for first, second in topology.bonds()]
    return document_of(atoms, residues, _among(bonds, [a.index for a in chosen], len(everything)))


def _from_mdtraj(topology: Any) -> dict[str, Any]:
    chosen = sorted(topology.atoms, key=lambda atom: atom.index)
    atoms = [
        Atom(a.name, a.element.symbol if a.element and a.element.number else "") for a in chosen
    ]
    residues = [
        Residue(r.index, r.name, int(r.resSeq), "", r.chain.chain_id or "", r.segment_id)
        for r in (atom.residue for atom in chosen)
    ]
    return document_of(atoms, residues, [(bond[0].index, bond[1].index) for bond in topology.bonds])


def _from_file(path: str) -> dict[str, Any]:
    if path.endswith(".tarn"):
        with Archive(path) as archive:
            document = archive.topology
    else:
        import MDAnalysis

        document = from_mdanalysis(MDAnalysis.Universe(path, to_guess=()).atoms)
    if document is None:
        raise ValueError(f"{path} has no topology")
    return document


def _number(identifier: Any, index: int) -> int:
    """OpenMM's residue ids are any text, and are mostly numbers."""
    try:
        return int(identifier)
    except ValueError:
        return index + 1


def _among(bonds: Any, chosen: Any, atom_count: int) -> Any:
    """The bonds between chosen atoms, by the atoms' places in the choice."""
    place = np.full(atom_count, -1)
    place[np.asarray(chosen, np.int64)] = np.arange(len(chosen))
    pairs = place[np.asarray(bonds, np.int64).reshape(-1, 2)]
    return pairs[(pairs >= 0).all(axis=1)]
