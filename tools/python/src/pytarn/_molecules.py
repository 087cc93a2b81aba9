"""Folds a flat list of atoms into a topology document (spec/metadata.md)."""

import itertools
import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

_BACKBONES = ({"N", "CA", "C"}, {"O3'", "C4'"}, {"BB"})


class Atom(NamedTuple):
    name: str = ""
    element: str = ""
    type: str = ""
    mass: float | None = None
    charge: float | None = None


class Residue(NamedTuple):
    identity: int
    """Tells apart neighbours that are otherwise alike."""
    name: str = ""
    number: int = 0
    insertion: str = ""
    chain: str = ""
    segment: str = ""
    molecule: int | None = None
    molecule_name: str = ""


_Members = list[tuple[Residue, tuple[Atom, ...]]]


def document_of(
    atoms: Sequence[Atom], residues: Sequence[Residue], bonds: Iterable[Sequence[int]]
) -> dict[str, Any]:
    """`residues` has an item for each atom. Like molecules are stored once."""
    pairs = np.unique(np.sort(np.array(list(bonds), np.int64).reshape(-1, 2)), axis=0)
    molecules: list[dict[str, Any]] = []
    groups: list[dict[str, int]] = []
    known: dict[Any, int] = {}
    for start, end, members in _split(atoms, residues, pairs):
        first, last = np.searchsorted(pairs[:, 0], (start, end))
        own_bonds = pairs[first:last] - start
        number = members[0][0].number
        members = [
            (residue._replace(identity=0, molecule=None, number=residue.number - number), own)
            for residue, own in members
        ]
        index = known.setdefault((tuple(members), own_bonds.tobytes()), len(molecules))
        if index == len(molecules):
            molecules.append(_molecule_of(members, own_bonds.tolist()))
        _add_copy(groups, index, number)
    return {"molecules": molecules, "groups": groups}


def _split(
    atoms: Sequence[Atom], residues: Sequence[Residue], bonds: Any
) -> Iterable[tuple[int, int, _Members]]:
    """A molecule ends with a residue, unless a bond, a polymer or the source says otherwise."""
    reach = np.zeros(len(atoms), np.int64)
    np.maximum.at(reach, bonds[:, 0], bonds[:, 1])
    reach = np.maximum.accumulate(reach)
    members: _Members = []
    start = end = 0
    for residue, run in itertools.groupby(residues):
        size = sum(1 for _ in run)
        member = residue, tuple(atoms[end : end + size])
        if members and reach[end - 1] < end and not _goes_on(members[-1], member):
            yield start, end, members
            start, members = end, []
        members.append(member)
        end += size
    if members:
        yield start, end, members


def _goes_on(*neighbours: tuple[Residue, tuple[Atom, ...]]) -> bool:
    (before, _), (after, _) = neighbours
    if before.molecule is not None:
        return before.molecule == after.molecule
    return (before.chain, before.segment) == (after.chain, after.segment) and all(
        any(backbone <= {atom.name for atom in own} for backbone in _BACKBONES)
        for _, own in neighbours
    )


def _add_copy(groups: list[dict[str, int]], molecule: int, number: int) -> None:
    if groups and groups[-1]["molecule"] == molecule:
        group = groups[-1]
        if group["copies"] == 1:
            group["residue_stride"] = number - group["first_residue"]
        if number == group["first_residue"] + group["copies"] * group["residue_stride"]:
            group["copies"] += 1
            return
    groups.append({"molecule": molecule, "copies": 1, "first_residue": number})


def _molecule_of(members: _Members, bonds: list[list[int]]) -> dict[str, Any]:
    chains = [
        _stated(name=chain, segment=segment, residues=[_residue_of(*member) for member in run])
        for (chain, segment), run in itertools.groupby(
            members, lambda m: (m[0].chain, m[0].segment)
        )
    ]
    first = members[0][0]
    name = first.molecule_name or (first.name if len(members) == 1 else "")
    return _stated(name=name, chains=chains, bonds=bonds)


def _residue_of(residue: Residue, atoms: tuple[Atom, ...]) -> dict[str, Any]:
    listed = [_stated(**atom._asdict()) for atom in atoms]
    return _stated(
        name=residue.name, number=residue.number, insertion=residue.insertion, atoms=listed
    )


def _stated(**values: Any) -> dict[str, Any]:
    return {
        key: value
        for key, value in values.items()
        if value not in (None, "", []) and not (isinstance(value, float) and math.isnan(value))
    }
