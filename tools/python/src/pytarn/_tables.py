"""Expands a topology document (spec/metadata.md) to columns over all atoms and residues."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Columns = dict[str, NDArray[Any]]


class Tables(NamedTuple):
    atoms: Columns
    residues: Columns
    bonds: NDArray[np.int64]


def count_atoms(document: dict[str, Any]) -> int:
    """Allocates nothing for the copies, so that their number can be checked first."""
    sizes = [
        sum(len(residue["atoms"]) for _, residue in _residues_of(molecule))
        for molecule in document.get("molecules", [])
    ]
    groups = document.get("groups", [])
    if any(group["molecule"] < 0 or group["copies"] < 1 for group in groups):
        raise ValueError("a group has a negative molecule or no copies")
    return sum(int(group["copies"]) * sizes[group["molecule"]] for group in groups)


def expand(document: dict[str, Any]) -> Tables:
    """Needs at least one atom. Residues without atoms are left out."""
    types = [_tables_of(molecule) for molecule in document["molecules"]]
    parts, first_atom, first_residue, first_molecule = [], 0, 0, 0
    for group in document["groups"]:
        one = types[group["molecule"]]
        atom_count, residue_count = len(one.atoms["name"]), len(one.residues["name"])
        if atom_count == 0:
            continue
        copy = np.arange(group["copies"])
        atoms = {key: np.tile(column, len(copy)) for key, column in one.atoms.items()}
        residues = {key: np.tile(column, len(copy)) for key, column in one.residues.items()}
        shift = group.get("first_residue", 0) + copy * group.get("residue_stride", 0)
        atoms["residue"] += np.repeat(first_residue + copy * residue_count, atom_count)
        residues["number"] += np.repeat(shift, residue_count)
        residues["molecule"] = np.repeat(first_molecule + copy, residue_count)
        bonds = one.bonds + (first_atom + copy * atom_count)[:, None, None]
        parts.append(Tables(atoms, residues, bonds.reshape(-1, 2)))
        first_atom += len(copy) * atom_count
        first_residue += len(copy) * residue_count
        first_molecule += len(copy)
    return Tables(
        _join([part.atoms for part in parts]),
        _join([part.residues for part in parts]),
        np.concatenate([part.bonds for part in parts]),
    )


def _residues_of(molecule: dict[str, Any]) -> list[tuple[dict[str, Any], dict[str, Any]]]:
    return [
        (chain, residue)
        for chain in molecule.get("chains", [])
        for residue in chain.get("residues", [])
        if residue.get("atoms")
    ]


def _tables_of(molecule: dict[str, Any]) -> Tables:
    pairs = _residues_of(molecule)
    chains, residues = [chain for chain, _ in pairs], [residue for _, residue in pairs]
    atoms = [atom for residue in residues for atom in residue["atoms"]]
    bonds = np.array(molecule.get("bonds", []), np.int64).reshape(-1, 2)
    if np.any((bonds < 0) | (bonds >= len(atoms))):
        raise ValueError("a bond names an atom outside its molecule")

    by_atom: Columns = {key: _texts(atoms, key) for key in ("name", "element", "type")}
    for key in "mass", "charge":
        by_atom[key] = np.array([atom.get(key, np.nan) for atom in atoms], np.float64)
    by_atom["residue"] = np.repeat(np.arange(len(residues)), [len(r["atoms"]) for r in residues])
    by_residue: Columns = {
        "name": _texts(residues, "name"),
        "insertion": _texts(residues, "insertion"),
        "number": np.array([residue.get("number", 0) for residue in residues], np.int64),
        "chain": _texts(chains, "name"),
        "segment": _texts(chains, "segment"),
        "molecule_name": _texts([molecule] * len(residues), "name"),
    }
    return Tables(by_atom, by_residue, bonds)


def _texts(items: list[dict[str, Any]], key: str) -> NDArray[np.object_]:
    return np.array([item.get(key, "") for item in items], object)


def _join(parts: list[Columns]) -> Columns:
    return {key: np.concatenate([part[key] for part in parts]) for key in parts[0]}
