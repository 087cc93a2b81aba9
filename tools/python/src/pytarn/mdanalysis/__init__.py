"""The format TARN for MDAnalysis. Importing MDAnalysis imports this package."""

from typing import Any

from MDAnalysis.coordinates import chain

from ._parser import TarnParser
from ._reader import TarnReader
from ._writer import TarnWriter

__all__ = ["TarnParser", "TarnReader", "TarnWriter"]

_check_allowed_filetypes = chain.check_allowed_filetypes


def _allow_tarn(readers: list[Any], allowed: list[str]) -> None:
    _check_allowed_filetypes(readers, [*allowed, "TARN"])


# ChainReader(continuous=True) has a fixed list of the formats whose frames have true times.
chain.check_allowed_filetypes = _allow_tarn
