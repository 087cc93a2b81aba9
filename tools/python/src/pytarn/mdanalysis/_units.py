"""The names that MDAnalysis and Tarn give to units."""

import re

from .._units import VECTORS, factor_of

STANDARD = {"positions": "angstrom", "velocities": "angstrom/ps", "forces": "kJ/mol/angstrom"}
UNKNOWN = dict.fromkeys(STANDARD, "unknown")


def units_of(reader_units: dict[str, str | None]) -> dict[str, str]:
    """For each channel, the unit of a reader that was opened with `convert_units=False`."""
    units = {}
    for name, quantity in VECTORS.items():
        unit = re.sub(r"[()]", "", reader_units.get(quantity) or "").replace("*", "/")
        unit = unit.replace("Angstrom", "angstrom").replace("AKMA", "akma")
        units[name] = unit if unit == "reduced" or factor_of(quantity, unit) else "unknown"
    return units
