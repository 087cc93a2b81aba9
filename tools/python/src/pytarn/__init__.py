"""Reads and writes Tarn archives of molecular dynamics trajectories as NumPy arrays."""

import importlib
import sys
from types import ModuleType

# Where Python ignores .pth files, as after `pip install --target`, this import sets the hook.
import _pytarn_hook

from ._archive import Archive, open
from ._channel import Channel
from ._errors import (
    CorruptError,
    DamagedEndWarning,
    NotFoundError,
    NotTarnError,
    SecondCopyWarning,
    TarnError,
    TooNewError,
    TruncatedError,
    UnknownCodecError,
)
from ._frame import Cell, ChannelInfo, Frame
from ._version import __version__
from ._writer import Writer, create

__all__ = [
    "Archive",
    "Cell",
    "Channel",
    "ChannelInfo",
    "CorruptError",
    "DamagedEndWarning",
    "Frame",
    "NotFoundError",
    "NotTarnError",
    "SecondCopyWarning",
    "TarnError",
    "TooNewError",
    "TruncatedError",
    "UnknownCodecError",
    "Writer",
    "__version__",
    "create",
    "open",
]


def __getattr__(name: str) -> ModuleType:
    """Imports the module for another library when it is first used, as in `pytarn.openmm`."""
    if name in ("ase", "mdanalysis", "mdtraj", "openmm"):
        return importlib.import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


for _library_name in _pytarn_hook.PLUGINS.keys() & sys.modules.keys():
    _pytarn_hook.register(_library_name)
