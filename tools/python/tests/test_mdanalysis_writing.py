import subprocess
import sys
from pathlib import Path
from typing import Any

import chemfiles
import MDAnalysis as mda
import numpy as np
import pytarn
import pytest
from MDAnalysis.analysis.align import AlignTraj
from numpy.testing import assert_allclose, assert_array_equal

pytestmark = pytest.mark.filterwarnings("ignore:.*(guess|mass|dt information).*")

PROPERTIES = "names elements types masses charges resnames resids icodes chainIDs segids".split()


def solvated_peptide() -> Any:
    """Its waters are numbered with a gap, and a bond joins its two chains."""
    residue_of = [0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7]
    universe = mda.Universe.empty(
        18,
        8,
        2,
        atom_resindex=residue_of,
        residue_segindex=[0] * 3 + [1] * 5,
        trajectory=True,
        velocities=True,
    )
    names = ["N", "CA", "C"] * 3 + ["OW", "HW"] * 4 + ["NA"]
    values = {
        "names": names,
        "elements": [name[0] for name in names[:-1]] + ["Na"],
        "types": [name.lower() for name in names],
        "masses": [14.007, 12.011, 12.011] * 3 + [15.999, 3.024] * 4 + [22.99],
        "charges": [0.0] * 9 + [-0.5, 0.5] * 4 + [1.0],
        "resnames": ["GLY"] * 3 + ["SOL"] * 4 + ["NA"],
        "resids": [5, 5, -1, 10, 11, 12, 20, 21],
        "icodes": ["", "A"] + [""] * 6,
        "chainIDs": ["A"] * 6 + ["B"] * 3 + [""] * 9,
        "segids": ["PROT", "SOLV"],
        "bonds": [(0, 1), (8, 1), (9, 10), (11, 12), (13, 14), (15, 16)],
    }
    for key, value in values.items():
        universe.add_TopologyAttr(key, value)
    universe.atoms.positions, universe.atoms.velocities = np.random.default_rng(1).random(
        (2, 18, 3)
    )
    universe.dimensions = [10, 11, 12, 70, 80, 60]
    return universe


def convert(*arguments: Any) -> Any:
    command = [sys.executable, "-m", "pytarn", "convert", *arguments]
    return subprocess.run(command, capture_output=True, text=True)


@pytest.mark.parametrize("key", [np.s_[:], np.s_[1:14], [17, 10, 9, 0, 1]], ids=str)
def test_stores_the_topology(path: Path, key: Any) -> None:
    atoms = solvated_peptide().atoms[key]
    atoms.write(path)
    back = mda.Universe(path).atoms
    for name in *PROPERTIES, "positions", "velocities", "dimensions":
        assert_array_equal(getattr(back, name), getattr(atoms, name), name)
    bonds = {frozenset(atoms.ix[pair]) for pair in back.bonds.indices}
    assert bonds == {frozenset(pair) for pair in atoms.intra_bonds.indices}


def test_like_molecules_are_stored_once(path: Path, tarn: Any) -> None:
    solvated_peptide().atoms.write(path)
    tarn("verify", path)
    groups = pytarn.open(path).topology["groups"]
    assert [(group["molecule"], group["copies"]) for group in groups] == [
        (0, 1),
        (1, 3),
        (1, 1),
        (2, 1),
    ]


@pytest.mark.parametrize("convert_units", [True, False])
def test_copies_a_trajectory(path: Path, xtc: Path, convert_units: bool) -> None:
    source = mda.Universe(str(xtc), convert_units=convert_units)
    for part in np.s_[:7], np.s_[7:]:
        with mda.Writer(str(path), len(source.atoms), append=True) as writer:
            for _ in source.trajectory[part]:
                writer.write(source)
    for ours, theirs in zip(
        mda.Universe(path).trajectory, mda.Universe(str(xtc)).trajectory, strict=True
    ):
        assert (ours.time, ours.data["step"]) == (theirs.time, theirs.data["step"])
        assert_array_equal(ours.positions, theirs.positions)
        assert_allclose(ours.dimensions, theirs.dimensions, rtol=1e-6)


@pytest.mark.parametrize(("convert_units", "resolution"), [(True, 100), (False, 1000)])
def test_a_bare_precision_is_in_angstrom(
    path: Path, xtc: Path, convert_units: bool, resolution: int
) -> None:
    mda.Universe(str(xtc), convert_units=convert_units).atoms.write(path, precision=0.01)
    assert pytarn.open(path).frame(0).channels["positions"].resolution == resolution


def test_an_unused_writer_replaces_nothing(path: Path) -> None:
    solvated_peptide().atoms.write(path)
    before = path.read_bytes()
    mda.Writer(str(path))
    assert path.read_bytes() == before and list(path.parent.iterdir()) == [path]


def test_align_with_the_default_output(path: Path, monkeypatch: Any) -> None:
    source = solvated_peptide()
    with mda.Writer(str(path), dt=2.0) as writer:
        for _ in range(3):
            writer.write(source.atoms.rotateby(40, [1, 2, 3]))
    monkeypatch.chdir(path.parent)
    mobile = mda.Universe(path)
    first = mobile.atoms.positions
    AlignTraj(mobile, mda.Universe(path)).run()
    aligned = mda.Universe("rmsfit_" + path.name)
    assert [ts.time for ts in aligned.trajectory] == [0, 2, 4]
    assert_allclose(aligned.trajectory.timeseries(order="fac"), [first] * 3, atol=1e-5)


def test_converts_tng(path: Path, root: Path, tarn: Any, tarn_on_path: None) -> None:
    source = root / "../shared/samples/tng/example.tng"
    if not source.exists():
        pytest.skip("there is no ../shared/samples")
    run = convert(source, "-o", path)
    assert run.returncode == 0, run.stderr
    tarn("verify", path)
    # MDAnalysis 2.11 itself fails on this file, so chemfiles says what it holds.
    ours, theirs = mda.Universe(path).trajectory, chemfiles.Trajectory(str(source))
    assert len(ours) == theirs.nsteps == 10
    for ts, frame in zip(ours, theirs, strict=True):
        assert_array_equal(ts.positions, frame.positions)
        assert ts.data["step"] == ts.frame and list(ts.dimensions) == [500] * 3 + [90] * 3


def test_converts_with_a_topology(path: Path, tmp_path: Path) -> None:
    source, topology, frames = solvated_peptide(), tmp_path / "system.gro", tmp_path / "frames.bin"
    source.atoms.write(topology)
    with mda.Writer(str(frames), 18, format="TRR") as writer:
        writer.write(source)
    arguments = [
        frames,
        frames,
        "-o",
        path,
        "--topology",
        topology,
        "--format",
        "TRR",
        "--no-compact",
    ]
    assert convert(*arguments).returncode == 0
    back = mda.Universe(path)
    assert len(back.trajectory) == 2 and list(back.atoms.names) == list(source.atoms.names)
    assert_array_equal(
        back.atoms.velocities, mda.Universe(topology, str(frames), format="TRR").atoms.velocities
    )
    assert "lambda" in back.trajectory.archive.frame(0).channels

    before = path.read_bytes()
    assert "--force" in convert(*arguments).stderr
    frames.write_bytes(frames.read_bytes() * 3 + frames.read_bytes()[:-20])
    run = convert(*arguments, "--force")
    assert run.returncode == 1 and "Traceback" not in run.stderr and path.read_bytes() == before


def test_a_cell_may_change_go_and_come_back(path: Path) -> None:
    universe = mda.Universe.empty(2, trajectory=True)
    cells = [[1, 2, 3], [4, 5, 6], None, [0, 7, 8], [9, 9, 9], None]
    with mda.Writer(str(path), 2) as writer:
        for lengths in cells:
            universe.dimensions = lengths and [*lengths, 90, 90, 90]
            writer.write(universe)
    stored = [frame.cell for frame in pytarn.open(path).frames()]
    assert [cell and cell.vectors.diagonal().tolist() for cell in stored] == cells
