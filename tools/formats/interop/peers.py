"""Runs Tarn, and reads files with independent readers, in ångströms and picoseconds."""

import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import chemfiles
import netCDF4
import numpy as np
from MDAnalysis.coordinates.core import get_reader_for
from numpy.testing import assert_allclose

ROOT = Path(__file__).resolve().parents[3]
SAMPLES = ROOT.parent / "shared" / "samples"
AKMA = 0.04888821
PICOSECONDS = {"picosecond": 1, "femtosecond": 1e-3}


@dataclass
class Snapshot:
    """A frame. What the reader does not give is None."""

    positions: Any
    cell: Any
    """Lengths and angles; zeros where there is no cell."""
    time: float | None
    velocities: Any = None


def tarn(*arguments: str | Path) -> None:
    run = subprocess.run([ROOT / "tools/tarn", *arguments], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr


def through_tarn(source: Path, folder: Path, *extensions: str) -> list[Path]:
    """Packs a file and unpacks it in each of the formats."""
    archive = folder / "archive.tarn"
    tarn("pack", source, "-o", archive)
    exports = [folder / f"export.{extension}" for extension in extensions]
    for export in exports:
        tarn("unpack", archive, "-o", export)
    return exports


def _shape(lengths_and_angles: Any) -> Any:
    if lengths_and_angles is None or not np.any(lengths_and_angles[:3]):
        return np.zeros(6)
    return np.array(lengths_and_angles)


def read_chemfiles(path: Path) -> list[Snapshot]:
    frames = []
    time_unit = AKMA if path.suffix == ".dcd" else 1
    with chemfiles.Trajectory(str(path)) as trajectory:
        for frame in trajectory:
            cell = _shape([*frame.cell.lengths, *frame.cell.angles])
            time = frame["time"] * time_unit if "time" in frame.list_properties() else None
            velocities = frame.velocities.copy() if frame.has_velocities() else None
            frames.append(Snapshot(frame.positions.copy(), cell, time, velocities))
    return frames


def read_mdanalysis(path: Path) -> list[Snapshot]:
    with get_reader_for(str(path))(str(path)) as reader:
        return [
            Snapshot(
                step.positions.copy(),
                _shape(step.dimensions),
                step.time,
                step.velocities.copy() if step.has_velocities else None,
            )
            for step in reader
        ]


def netcdf_times(path: Path) -> list[float]:
    """Returns the times, which chemfiles does not read from NetCDF."""
    with netCDF4.Dataset(path) as data:
        return [float(time) * PICOSECONDS[data["time"].units] for time in np.ravel(data["time"][:])]


def read_netcdf4(path: Path) -> list[Snapshot]:
    """Reads CDF-5, which the other two cannot, with the NetCDF library."""
    with netCDF4.Dataset(path) as data:
        time_unit = PICOSECONDS[data["velocities"].units.removeprefix("angstrom/")]
        return [
            Snapshot(
                data["coordinates"][i].data,
                _shape([*data["cell_lengths"][i], *data["cell_angles"][i]]),
                time,
                data["velocities"][i].data / time_unit,
            )
            for i, time in enumerate(netcdf_times(path))
        ]


def assert_agree(actual: list[Snapshot], expected: list[Snapshot], error: float = 0) -> None:
    """Compares to single precision, and positions to within a further absolute error."""
    assert len(actual) == len(expected) > 0
    for ours, theirs in zip(actual, expected, strict=True):
        assert_allclose(ours.positions, theirs.positions, rtol=5e-7, atol=error)
        assert_allclose(ours.cell, theirs.cell, rtol=1e-6)
        if ours.time is not None and theirs.time is not None:
            assert_allclose(ours.time, theirs.time, rtol=2e-6)
        if ours.velocities is not None and theirs.velocities is not None:
            assert_allclose(ours.velocities, theirs.velocities, rtol=5e-7)
