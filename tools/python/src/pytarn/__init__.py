"""Reads Tarn archives of molecular dynamics trajectories into NumPy arrays."""

import sys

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
    "open",
]

if "MDAnalysis" in sys.modules:
    _pytarn_hook.register()
