"""The format TARN for MDAnalysis. Importing MDAnalysis imports this package."""

from ._parser import TarnParser
from ._reader import TarnReader

__all__ = ["TarnParser", "TarnReader"]
