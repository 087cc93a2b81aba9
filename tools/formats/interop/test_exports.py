"""MDAnalysis and chemfiles find known values in each export."""

from pathlib import Path

import numpy as np
import pytest
from MDAnalysis.lib.formats.libmdaxdr import TRRFile
from MDAnalysis.lib.mdamath import triclinic_vectors
from peers import Snapshot, assert_agree, read_chemfiles, read_mdanalysis, through_tarn

ATOMS = 50
EXTENSIONS = ["xtc", "trr", "dcd", "nc"]


@pytest.fixture(scope="module")
def frames() -> list[Snapshot]:
    random = np.random.default_rng(1)
    return [
        Snapshot(
            positions=random.uniform(-5, 40, (ATOMS, 3)),
            cell=np.array([30 + i, 35, 40, 70, 80, 100]),
            time=1.0 + i,
            velocities=random.normal(0, 5, (ATOMS, 3)),
        )
        for i in range(4)
    ]


@pytest.fixture(scope="module")
def exports(frames: list[Snapshot], tmp_path_factory: pytest.TempPathFactory) -> dict[str, Path]:
    folder = tmp_path_factory.mktemp("exports")
    source = folder / "source.trr"
    with TRRFile(str(source), "w") as out:
        for i, frame in enumerate(frames):
            box = triclinic_vectors(frame.cell) / 10
            x, v = frame.positions / 10, frame.velocities / 10
            out.write(x, v, None, box, 500 * (i + 1), frame.time, 0, ATOMS)
    return dict(zip(EXTENSIONS, through_tarn(source, folder, *EXTENSIONS), strict=True))


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_both_readers_find_the_values(
    frames: list[Snapshot], exports: dict[str, Path], extension: str
) -> None:
    for read in (read_mdanalysis, read_chemfiles):
        found = read(exports[extension])
        assert_agree(found, frames, error=0.005 if extension == "xtc" else 0)
        assert (found[0].velocities is not None) == (extension in ("trr", "nc"))
        # chemfiles does not read NetCDF's times.
        assert found[0].time is not None or (read is read_chemfiles and extension == "nc")
