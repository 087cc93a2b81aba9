"""The faults of an archive. None is an OSError, which MDAnalysis takes for the last frame."""


class TarnError(Exception):
    """An archive could not be used. The message names the file, the place and the cause."""


class NotTarnError(TarnError):
    """The file is of another format."""


class TooNewError(TarnError):
    """The file needs a newer reader."""


class TruncatedError(TarnError):
    """The file ends too early."""


class CorruptError(TarnError):
    """The file breaks a rule of the format."""


class UnknownCodecError(TarnError):
    """The file needs a codec, or a library, that this build lacks."""


class NotFoundError(TarnError, LookupError):
    """There is no such channel in the frame, or no such step, time or attachment."""


class DamagedEndWarning(UserWarning):
    """The file's end is cut or damaged. The frames before it can be read."""


class SecondCopyWarning(UserWarning):
    """A model, the metadata or the topology is damaged, and was read whole from its second copy."""
