import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any

import MDAnalysis as mda
import numpy as np
import pytarn
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pytarn.mdanalysis._units import factor_of

pytestmark = pytest.mark.filterwarnings("ignore:.*(guess|mass|dt information).*")

DUMP = """ITEM: TIME
{time}
ITEM: TIMESTEP
{time}
ITEM: NUMBER OF ATOMS
1
ITEM: BOX BOUNDS pp pp pp
0 10
0 20
0 30
ITEM: ATOMS id x y z vx vy vz fx fy fz
1 1 2 3 0.5 0 0 2 0 0
"""


def assert_same_frames(ours: Any, theirs: Any) -> None:
    assert len(ours) == len(theirs) > 0
    for a, b in zip(ours, theirs, strict=True):
        assert (a.frame, a.time, a.data["step"]) == (b.frame, b.time, b.data["step"])
        assert_allclose(a.dimensions, b.dimensions, rtol=1e-6)
        for name in "positions", "velocities", "forces":
            assert getattr(a, "has_" + name) == getattr(b, "has_" + name)
            if getattr(a, "has_" + name):
                assert_array_equal(getattr(a, name), getattr(b, name), strict=True)


@pytest.mark.parametrize("key", [np.s_[:], np.s_[1::4], np.s_[::-3], [9, 0, 3]], ids=str)
@pytest.mark.parametrize("options", [{}, {"convert_units": False}, {"dt": 7.0}], ids=str)
def test_gives_the_frames_of_the_xtc(run: Path, xtc: Path, key: Any, options: Any) -> None:
    ours, theirs = (mda.Universe(str(path), **options).trajectory for path in (run, xtc))
    assert ours.dt == theirs.dt
    assert_same_frames(ours[key], theirs[key])


def test_velocities_and_forces_with_their_own_strides(tmp_path: Path, pack: Any) -> None:
    random, trr = np.random.default_rng(1), tmp_path / "run.trr"
    source = mda.Universe.empty(5, trajectory=True)
    ts = source.trajectory.ts
    with mda.Writer(str(trr), 5) as writer:
        for i in range(7):
            ts.positions, ts.velocities, ts.forces = random.normal(size=(3, 5, 3))
            ts.has_positions, ts.has_velocities, ts.has_forces = i != 5, i % 2 == 0, i % 3 == 0
            ts.time, ts.frame, ts.dimensions = 0.5 * i, i, [10, 11, 12 + i, 70, 80, 60]
            writer.write(source)
    assert_same_frames(mda.Universe(pack(trr)).trajectory, mda.Universe(str(trr)).trajectory)


@pytest.mark.parametrize(
    ("units", "time", "velocity", "force"),
    [("real", 0.1, 500, 2 * 4.184), ("metal", 100, 0.5, 2 * 96.485332)],
)
def test_units_of_lammps(
    tmp_path: Path, pack: Any, units: str, time: float, velocity: float, force: float
) -> None:
    dump = tmp_path / "run.lammpstrj"
    dump.write_text(DUMP.format(time=0) + DUMP.format(time=100))
    ts = mda.Universe(pack(dump, "--units", units)).trajectory[1]
    assert_allclose([ts.time, ts.velocities[0, 0], ts.forces[0, 0]], [time, velocity, force], 1e-6)
    assert_array_equal(ts.positions, [[1, 2, 3]])
    assert_array_equal(ts.dimensions, [10, 20, 30, 90, 90, 90])


def test_other_units_are_not_converted(tmp_path: Path, pack: Any) -> None:
    dump = tmp_path / "run.lammpstrj"
    dump.write_text(DUMP.format(time=0))
    with pytest.warns(UserWarning, match="'reduced', and is not converted"):
        assert mda.Universe(pack(dump, "--units", "lj")).atoms.velocities[0, 0] == 0.5
    assert factor_of("length", "nm/ps") is factor_of("velocity", "nm/nm") is None
    assert factor_of("force", "hartree/bohr") == pytest.approx(4961.4753)


def test_topology(case: Any) -> None:
    universe = mda.Universe(case("topology"))
    atoms, residues = universe.atoms, universe.residues
    assert list(atoms.names) == ["OW", "HW1", "HW2"] * 2 + ["NA"]
    assert list(atoms.chainIDs) == ["W"] * 6 + [""]
    assert list(residues.resnames) == ["SOL", "SOL", "NA"]
    assert list(residues.resids) == [11, 12, 0] and list(residues.icodes) == ["A", "A", ""]
    assert list(residues.segids) == ["SOLV", "SOLV", "SYSTEM"]
    assert list(residues.molnums) == [0, 1, 2]
    assert list(residues.moltypes) == ["water", "water", "ion"]
    assert (atoms[3].type, atoms[3].element, atoms[3].charge) == ("OT", "O", -0.834)
    assert_allclose(atoms.masses, [15.9994, 1.008, 1.008] * 2 + [22.99], rtol=1e-4)
    assert sorted(universe.bonds.indices.tolist()) == [[0, 1], [0, 2], [3, 4], [3, 5]]


@pytest.mark.parametrize("name", ["group-of-a-missing-molecule", "group-of-no-copies"])
def test_invalid_topology(case: Any, name: str) -> None:
    with pytest.raises(pytarn.CorruptError, match="topology is invalid"):
        mda.Universe(case(name))


def test_pickles_and_copies_keep_their_place(run: Path) -> None:
    universe = mda.Universe(run)
    expected = universe.trajectory[6].positions.copy()
    universe.trajectory[5]
    for twin in pickle.loads(pickle.dumps(universe)), universe.copy():
        assert (twin.trajectory.frame, twin.trajectory.dt) == (5, universe.trajectory.dt)
        assert_array_equal(twin.trajectory.next().positions, expected)
    assert universe.trajectory.frame == 5


def test_changes_to_a_frame_do_not_last(run: Path) -> None:
    universe = mda.Universe(run)
    first = universe.atoms.positions
    universe.atoms.translate([1, 2, 3])
    assert_array_equal(universe.trajectory[0].positions, first)


def test_chains_and_writes(run: Path, xtc: Path, tmp_path: Path) -> None:
    universe, copy = mda.Universe(run, [run, run]), str(tmp_path / "copy.dcd")
    assert len(universe.trajectory) == 2 * len(pytarn.open(run))
    with mda.Universe(run).trajectory.Writer(copy) as writer:
        writer.write(universe.atoms)
    assert_array_equal(mda.Universe(copy).atoms.positions, universe.atoms.positions)


@pytest.mark.parametrize("name", ["flipped-bit-in-a-value", "changing-atom-count"])
def test_iteration_does_not_end_early_in_silence(case: Any, name: str) -> None:
    with pytest.raises(pytarn.TarnError):
        list(mda.Universe(case(name)).trajectory)


@pytest.mark.parametrize(
    "imports", ["MDAnalysis", "pytarn, MDAnalysis", "pytarn.mdanalysis, MDAnalysis"]
)
def test_any_order_of_imports_registers_the_format(run: Path, imports: str) -> None:
    code = (
        "import sys; assert not {'pytarn', 'numpy', 'MDAnalysis'} & set(sys.modules);"
        f"import {imports}; MDAnalysis.Universe(sys.argv[1], to_guess=())"
    )
    subprocess.run([sys.executable, "-W", "error::UserWarning", "-c", code, run], check=True)
