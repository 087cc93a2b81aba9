"""Each binary sample gives what an independent reader gives."""

from pathlib import Path

import chemfiles
import numpy as np
import pytest
from peers import (
    SAMPLES,
    Snapshot,
    assert_agree,
    netcdf_times,
    read_chemfiles,
    read_mdanalysis,
    read_netcdf4,
    through_tarn,
)

# Another format shows mistakes that cancel in a round trip. The Java tests cover XTC's and TRR's.
EXPORTS = {
    ".xtc": ["trr"],
    ".trr": ["nc"],
    ".dcd": ["dcd", "trr"],
    ".nc": ["nc", "trr"],
    ".ncrst": ["ncrst", "nc"],
}
FILES = sorted(path for path in SAMPLES.glob("*/*") if path.suffix in EXPORTS)

# Exports whose cells MDAnalysis gets wrong. It reads no restarts either.
MDANALYSIS_FAULTS = {
    ("triclinic-octane-vectors", ".dcd"),  # takes a matrix of small numbers for cosines
    ("scaled_traj", ".trr"),  # drops a two-dimensional box
    ("version-5", ".trr"),
    ("cell_shapes", ".nc"),  # fails at a frame without a cell
    ("cell_shapes_d", ".nc"),
}


def read_source(sample: Path) -> list[Snapshot]:
    with sample.open("rb") as file:
        if file.read(4) == b"CDF\5":
            return read_netcdf4(sample)
    frames = read_chemfiles(sample)
    if sample.suffix in (".nc", ".ncrst"):
        for frame, time in zip(frames, netcdf_times(sample), strict=True):
            frame.time = time
    return frames


def turned(sample: Path) -> list[Snapshot]:
    """Returns frames with the same fractional coordinates in a cell whose a lies along x."""
    frames = read_chemfiles(sample)
    with chemfiles.Trajectory(str(sample)) as trajectory:
        for snapshot, frame in zip(frames, trajectory, strict=True):
            edges = frame.cell.matrix.T
            standard = np.linalg.cholesky(edges @ edges.T)
            snapshot.positions = snapshot.positions @ np.linalg.inv(edges) @ standard
    return frames


@pytest.mark.skipif(not FILES, reason="no shared samples")
@pytest.mark.parametrize("sample", FILES, ids=lambda path: path.name)
def test_sample(sample: Path, tmp_path: Path) -> None:
    for export in through_tarn(sample, tmp_path, *EXPORTS[sample.suffix]):
        is_turned = (sample.stem, export.suffix) == ("triclinic-octane-vectors", ".trr")
        expected = turned(sample) if is_turned else read_source(sample)
        assert_agree(read_chemfiles(export), expected)
        if export.suffix != ".ncrst" and (sample.stem, export.suffix) not in MDANALYSIS_FAULTS:
            assert_agree(read_mdanalysis(export), expected)
