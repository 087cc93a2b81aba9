"""What an archive knows of its atoms: from its topology, and from channels such as LAMMPS's."""

import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._archive import Archive
from ._errors import CorruptError, TarnError
from ._frame import Frame
from ._tables import Columns, Tables, count_atoms, expand

_TEXT, _INTEGERS, _FLOATS = ("text",), ("i32", "i64"), ("f32", "f64")
# For each property: the channels that may hold it, the best first, and their types.
_CHANNELS = {
    "id": (("id",), _INTEGERS),
    "molecule": (("mol",), _INTEGERS),
    "name": (("atom_name",), _TEXT),
    "element": (("element", "species"), _TEXT),
    "type": (("type", "typelabel", "atom_types"), _TEXT + _INTEGERS),
    "mass": (("mass", "masses"), _FLOATS + _INTEGERS),
    "charge": (("q", "charge", "charges", "initial_charges"), _FLOATS + _INTEGERS),
}
_UNIT_FACTORS = {
    ("mass", "kg"): 6.02214076e26,
    ("mass", "g"): 6.02214076e23,
    ("charge", "C"): 1 / 1.602176634e-19,
}
_IONS = {"SOD": "Na", "POT": "K", "CLA": "Cl", "CAL": "Ca", "CES": "Cs", "LIT": "Li", "BAR": "Ba"}


def stored_tables(archive: Archive, atom_count: int | None) -> Tables | None:
    """The topology, if there is one with that many atoms. None asks for any number."""
    document = archive.topology
    try:
        atoms = count_atoms(document or {})
        if document and atoms > 0 and atom_count in (None, atoms):
            return expand(document)
    except (LookupError, TypeError, ValueError, AttributeError, OverflowError) as error:
        raise CorruptError(f"{archive.name}: the topology is invalid: {error!r}") from error
    if atom_count is None:
        raise TarnError(f"{archive.name}: the archive has neither frames nor a topology")
    if atoms > 0:
        message = f"the topology has {atoms} atoms and the frame has {atom_count}"
        warnings.warn(f"{archive.name}: {message}, so the topology is left out", stacklevel=3)
    return None


def channel_columns(archive: Archive, frame: Frame) -> Columns:
    """The properties that the frame's channels give, under the keys of `_CHANNELS`."""
    columns = {}
    for key, (names, types) in _CHANNELS.items():
        for name in names:
            info = frame.channels.get(name)
            if info and info.varies_by_atom and info.components == 1 and info.type in types:
                values = archive.channel(name)[frame.ordinal][:, 0]
                if key == "type":
                    values = values.astype(str).astype(object)
                if key in ("mass", "charge"):
                    values = values.astype(np.float64) * _UNIT_FACTORS.get((key, info.unit), 1)
                columns[key] = values
                break
    return columns


def atom_columns(tables: Tables | None, channels: Columns, count: int) -> Columns:
    """Names, elements, types, masses and charges. Channels fill what the topology leaves empty."""
    columns = {**channels, **(tables.atoms if tables else {})}
    for key in "name", "element", "type", "mass", "charge":
        is_text = key not in ("mass", "charge")
        blank = np.full(count, "", object) if is_text else np.full(count, np.nan)
        own = tables.atoms[key] if tables else blank
        columns[key] = np.where(
            own == "" if is_text else np.isnan(own), channels.get(key, blank), own
        )
    return columns


def element_symbols(atoms: Columns, masses: Mapping[str, float]) -> NDArray[np.object_]:
    """Each atom's element, as stored or as its name or mass suggests, or "". `masses` has the
    elements that the caller knows."""
    residue = atoms.get("residue", np.arange(len(atoms["name"])))
    alone = np.bincount(residue)[residue] == 1
    columns = (atoms["element"], atoms["name"], atoms["type"], np.nan_to_num(atoms["mass"]), alone)
    clues = list(zip(*(column.tolist() for column in columns), strict=True))
    symbols = {clue: _element_of(clue, masses) for clue in set(clues)}
    return np.array([symbols[clue] for clue in clues], object)


def _element_of(clue: tuple[Any, ...], masses: Mapping[str, float]) -> str:
    element, name, type_name, mass, alone = clue
    if element.capitalize() in masses:
        return str(element.capitalize())
    label = element or name or type_name
    letters = "".join(filter(str.isalpha, label)).upper()
    # CA is calcium as a residue of its own, and carbon within a larger one.
    candidates = [letters[:1]]
    if alone or letters[:2] in ("CL", "BR", "FE", "ZN", "MG"):
        candidates[:0] = [_IONS.get(letters, ""), letters[:2].capitalize()]
    candidates = [symbol for symbol in candidates if symbol in masses]
    by_mass = [symbol for symbol, own in masses.items() if mass > 0 and abs(own - mass) < 0.05]
    agreeing = [symbol for symbol in candidates if symbol in by_mass]
    return (agreeing or candidates or by_mass or [""])[0]
