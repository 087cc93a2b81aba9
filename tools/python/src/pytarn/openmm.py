"""A reporter for OpenMM."""

import operator
import os
import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from openmm import unit

from ._archive import Archive
from ._layout import Precision
from ._topologies import from_openmm
from ._writer import Writer

__all__ = ["TarnReporter"]

_UNITS = {
    "positions": unit.nanometer,
    "velocities": unit.nanometer / unit.picosecond,
    "forces": unit.kilojoule_per_mole / unit.nanometer,
}


class TarnReporter:
    """Writes a frame every `reportInterval` steps, with its step, time and cell, and the topology.

    The first five arguments are those of `DCDReporter`. Values are OpenMM's doubles, in nm and ps,
    unless `precision` rounds them. `compact` is as in `pytarn.create`.

    Each `flushInterval` frames are synced to the disk, so that they outlast a kill. A larger one
    compresses better, and should divide the frames between two checkpoints.

    A run that is resumed from a checkpoint comes to steps that the archive has already. Those
    frames are left out if they are the same again, unless `keepOverlap` is set. Others are added
    with a warning.
    """

    def __init__(
        self,
        file: str | os.PathLike[str],
        reportInterval: int,
        append: bool = False,
        enforcePeriodicBox: bool | None = None,
        atomSubset: Sequence[int] | None = None,
        *,
        velocities: bool = False,
        forces: bool = False,
        precision: Precision = None,
        compact: bool = False,
        flushInterval: int = 1,
        keepOverlap: bool = False,
    ) -> None:
        if min(operator.index(reportInterval), operator.index(flushInterval)) < 1:
            raise ValueError("reportInterval and flushInterval are at least 1")
        self._interval, self._flush_interval = reportInterval, flushInterval
        self._wrap = enforcePeriodicBox
        self._subset = None if atomSubset is None else [operator.index(i) for i in atomSubset]
        self._wanted = {"positions": True, "velocities": velocities, "forces": forces}
        self._keeps_overlap, self._started, self._periodic = keepOverlap, False, False
        self._overlap: _Overlap | None = None
        self._path = os.path.abspath(file)
        self.writer = Writer(
            file, precision=precision, append=append, overwrite=not append, compact=compact
        )
        """The `pytarn.Writer`, for keys and attachments."""

    def describeNextReport(self, simulation: Any) -> tuple[Any, ...]:
        """As a tuple, which OpenMM takes both before and since version 8.2."""
        steps = self._interval - simulation.currentStep % self._interval
        return (steps, *self._wanted.values(), False, self._wrap)

    def report(self, simulation: Any, state: Any) -> None:
        step = simulation.currentStep
        if not self._started:
            self._start(simulation)
        arrays = {
            name: self._values(state, name) for name, wanted in self._wanted.items() if wanted
        }
        time = state.getTime().value_in_unit(unit.picosecond)
        if self._overlap and self._overlap.leaves_out(step, time, arrays):
            return
        cell = state.getPeriodicBoxVectors(asNumpy=True).value_in_unit(unit.nanometer)
        self.writer.write(
            cell=cell if self._periodic else None, step=step, time=time, channels=arrays
        )
        if step // self._interval % self._flush_interval == 0:
            self.writer.flush()

    def flush(self) -> None:
        """Returns when the disk has every frame so far."""
        self.writer.flush()

    def close(self) -> None:
        """Finishes the archive. This also happens when the reporter is dropped or Python ends."""
        if self._overlap:
            self._overlap.archive.close()
        self.writer.close()

    def __enter__(self) -> "TarnReporter":
        return self

    def __exit__(self, *details: Any) -> None:
        self.writer.__exit__(*details)
        self.close()

    def _start(self, simulation: Any) -> None:
        system, topology = simulation.system, simulation.topology
        count = system.getNumParticles()
        if self._subset and not 0 <= min(self._subset) <= max(self._subset) < count:
            raise IndexError(f"atomSubset has an index outside the system's {count} particles")
        if topology.getNumAtoms() == count:
            masses = [system.getParticleMass(i).value_in_unit(unit.dalton) for i in range(count)]
            self.writer.set_topology(from_openmm(topology, self._subset, masses))
        elif topology.getNumAtoms() > 0:
            message = f"the topology has {topology.getNumAtoms()} atoms and the system {count}"
            warnings.warn(f"{self._path}: {message}, so the topology is left out", stacklevel=2)
        has_box = topology.getPeriodicBoxVectors() is not None
        self._periodic = has_box or system.usesPeriodicBoundaryConditions()
        if len(self.writer) > 0 and not self._keeps_overlap:
            self._overlap = _Overlap(self._path, simulation.currentStep)
        self._started = True

    def _values(self, state: Any, name: str) -> NDArray[np.float64]:
        quantity = getattr(state, "get" + name.capitalize())(asNumpy=True)
        values = np.asarray(quantity.value_in_unit(_UNITS[name]))
        return values if self._subset is None else values[self._subset]


class _Overlap:
    """The frames at the end of an archive that a resumed run comes to again."""

    def __init__(self, path: str, first_step: int) -> None:
        self.archive = Archive(path)
        self._ordinals: dict[int, list[int]] = {}
        self._has_warned = False
        for ordinal in reversed(range(len(self.archive))):
            step = self.archive.frame(ordinal).step
            if step is None or step < first_step:
                break
            self._ordinals.setdefault(step, []).append(ordinal)

    def leaves_out(self, step: int, time: float, arrays: dict[str, NDArray[np.float64]]) -> bool:
        ordinals = self._ordinals.pop(step, [])
        if any(self._is_same(ordinal, time, arrays) for ordinal in ordinals):
            return True
        if ordinals and not self._has_warned:
            self._has_warned = True
            warnings.warn(
                f"{self.archive.name}: the archive has another frame at step {step} already; "
                "both are kept, so its time runs backwards there",
                stacklevel=3,
            )
        return False

    def _is_same(self, ordinal: int, time: float, arrays: dict[str, NDArray[np.float64]]) -> bool:
        frame = self.archive.frame(ordinal)
        if frame.time != time or frame.channels.keys() != arrays.keys():
            return False
        for name, values in arrays.items():
            grid = frame.channels[name].resolution
            expected = np.rint(values * grid) / grid if grid else values
            if not np.array_equal(self.archive.channel(name)[ordinal], expected, equal_nan=True):
                return False
        return True
