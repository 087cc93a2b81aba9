"""Factors from Tarn's units (spec/metadata.md) to angstrom, ps and kJ/mol, as in MDAnalysis."""

import functools
import warnings
from collections.abc import Mapping
from fractions import Fraction

VECTORS = {"positions": "length", "velocities": "velocity", "forces": "force"}
"""The quantity of each well-known channel."""

_AVOGADRO = Fraction("6.02214076e23")
_JOULE = _AVOGADRO / 1000

_LENGTHS = {
    "m": "1e10",
    "cm": "1e8",
    "um": "1e4",
    "nm": "10",
    "angstrom": "1",
    "pm": "0.01",
    "bohr": "0.529177210903",
}
_TIMES = {
    "s": "1e12",
    "us": "1e6",
    "ns": "1e3",
    "ps": "1",
    "fs": "1e-3",
    "akma": "0.04888821",
    "au_t": "2.4188843265864e-5",
    "ase_t": "1.0180505710759414e-2",
}
_ENERGIES = {
    "J": _JOULE,
    "kJ": 1000 * _JOULE,
    "kcal": 4184 * _JOULE,
    "eV": Fraction("1.602176634e-19") * _JOULE,
    "hartree": Fraction("4.3597447222071e-18") * _JOULE,
}
_QUANTITIES: dict[str, tuple[Mapping[str, str | Fraction], Mapping[str, str] | None]] = {
    "length": (_LENGTHS, None),
    "time": (_TIMES, None),
    "velocity": (_LENGTHS, _TIMES),
    "force": (_ENERGIES, _LENGTHS),
}


@functools.lru_cache
def factor_of(quantity: str, unit: str) -> float | None:
    """None unless the unit is a known one of that quantity."""
    first, *divisors = unit.split("/")
    above, below = _QUANTITIES[quantity]
    if first not in above:
        return None
    factor = Fraction(above[first])
    if quantity == "force" and "mol" in divisors:
        divisors.remove("mol")
        factor /= _AVOGADRO
    if below is None:
        return None if divisors else float(factor)
    if len(divisors) != 1 or divisors[0] not in below:
        return None
    return float(factor / Fraction(below[divisors[0]]))


class Converter:
    """Gives the factors for one archive, and warns once of each unit that it cannot convert."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._factors: dict[tuple[str, str], float | None] = {}

    def factor(self, quantity: str, unit: str, per: float = 1.0) -> float:
        """To the unit that is `per` times the usual one, or 1 for a unit that is not known."""
        if (quantity, unit) not in self._factors:
            self._factors[quantity, unit] = factor_of(quantity, unit)
            if self._factors[quantity, unit] is None:
                message = f"{self._name}: the {quantity} unit is {unit!r}, and is not converted"
                warnings.warn(message, stacklevel=3)
        factor = self._factors[quantity, unit]
        return 1.0 if factor is None else factor / per
