"""What xdrfile and GROMACS write comes back byte for byte."""

import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from MDAnalysis.lib.formats.libmdaxdr import XTCFile
from peers import ROOT, through_tarn


def test_xdrfile_frames_of_every_spread(tmp_path: Path) -> None:
    """Covers one-word, two-limb and three-field points, and levels from the lowest up."""
    random = np.random.default_rng(2)
    source, part = tmp_path / "source.xtc", tmp_path / "part.xtc"
    with source.open("wb") as joined:
        for step in range(600):
            precision = (100, 1000, 100_000)[step // 200]
            spread, bond = 2 ** random.uniform((3, 0), (27, 18)) / precision
            molecule = np.cumsum(random.random(120) < random.uniform(0.02, 1))
            # Without one bond, xdrfile may read past its table of levels and spoil the frame.
            molecule[1] = molecule[0]
            centres = random.uniform(-spread, spread, (121, 3))[molecule]
            positions = centres + random.normal(0, bond, (120, 3))
            with XTCFile(str(part), "w") as out:
                out.write(positions, np.eye(3) * (step % 3), step, step / 10, precision)
            joined.write(part.read_bytes())
    (export,) = through_tarn(source, tmp_path, "xtc")
    assert export.read_bytes() == source.read_bytes()


@pytest.mark.skipif(not shutil.which("gmx"), reason="GROMACS is not installed")
@pytest.mark.parametrize(("extension", "options"), [("xtc", ["-ndec", "4"]), ("trr", [])])
def test_gmx_files(tmp_path: Path, extension: str, options: list[str]) -> None:
    source = tmp_path / f"source.{extension}"
    command = ["gmx", "trjconv", "-f", ROOT / "docs/examples/ubiquitin.xtc", "-o", source]
    subprocess.run([*command, *options], check=True, capture_output=True, input=b"0\n")
    (export,) = through_tarn(source, tmp_path, extension)
    assert export.read_bytes() == source.read_bytes()
