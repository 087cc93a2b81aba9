"""GROMACS, LAMMPS, OpenMM, mdtraj and ASE find a crystal's distances in each of its exports."""

import subprocess
from pathlib import Path
from typing import Any

import ase.build
import ase.io
import mdtraj
import numpy as np
import pytest
from ase.geometry import get_distances
from ase.io.netcdftrajectory import NetCDFTrajectory
from numpy.testing import assert_allclose
from openmm import app, unit
from peers import ROOT, tarn, through_tarn

DIALECTS = ROOT / "tools/formats/src/test/resources/org/tarn/formats/dialects"
TIMES = [1.0, 1.5, 2.0]
# Twice the rounding of a coordinate in ångströms, and a little for that of the cell.
ERRORS = {"gro": 0.02, "xtc": 0.02, "pdb": 0.004}
LENNARD_JONES = """
mass 1 63.5
pair_style lj/cut 3.2
pair_coeff 1 1 0.4 2.3
thermo_style custom step pe
thermo_modify format float %.12g
thermo 1
"""


@pytest.fixture(scope="module")
def crystal() -> list[Any]:
    """Copper in its primitive cell, in which no edge lies along an axis."""
    frames = []
    for i in range(len(TIMES)):
        atoms = ase.build.bulk("Cu", a=3.6).repeat(4)
        atoms.rattle(0.05, seed=i)
        atoms.new_array("vel", np.random.default_rng(i).normal(0, 3, (len(atoms), 3)))
        atoms.info.update(unit_style="metal", step=100 * (i + 1))
        frames.append(atoms)
    return frames


@pytest.fixture(scope="module")
def exports(crystal: list[Any], tmp_path_factory: pytest.TempPathFactory) -> dict[str, Path]:
    folder = tmp_path_factory.mktemp("crystal")
    source, archive = folder / "source.extxyz", folder / "crystal.tarn"
    ase.io.write(source, crystal)
    tarn("pack", source, "-o", archive, "--t0", "1ps", "--dt", "500fs")
    kinds = ["gro", "pdb", "xtc", "trr", "dcd", "nc", "extxyz", "lammpstrj"]
    files = {kind: folder / f"crystal.{kind}" for kind in [*kinds, "ncrst"]}
    for kind in kinds:
        tarn("unpack", archive, "-o", files[kind])
    tarn("unpack", archive, "-o", files["ncrst"], "--frames", "0")
    files["lammpsdump"] = folder / "bare.lammpstrj"
    tarn("unpack", archive, "-o", files["lammpsdump"], "--format", "lammpsdump")
    return files


def distances(positions: Any, cell: Any) -> Any:
    return get_distances(np.asarray(positions[:8]), np.asarray(positions), cell=cell, pbc=True)[1]


def assert_distances(positions: Any, cell: Any, atoms: Any, kind: str) -> None:
    expected = distances(atoms.positions, atoms.cell)
    assert_allclose(distances(positions, cell), expected, atol=ERRORS.get(kind, 1e-4))


def assert_trajectory(read: Any, crystal: list[Any], kind: str) -> None:
    assert len(read) == (1 if kind == "ncrst" else len(crystal))
    for positions, cell, atoms in zip(read.xyz, read.unitcell_vectors, crystal, strict=False):
        assert_distances(10 * positions, 10 * cell, atoms, kind)


def run(*command: str | Path, folder: Path, given: str) -> str:
    # With a cell that it cannot use, gmx trjconv never ends.
    done = subprocess.run(
        command, cwd=folder, input=given, text=True, capture_output=True, timeout=120
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def energies(script: str, folder: Path) -> dict[int, float]:
    """Runs LAMMPS, and returns the potential energy by step."""
    lines = run("lmp", "-log", "none", folder=folder, given=script).splitlines()
    start = max(i for i, line in enumerate(lines) if line.split() == ["Step", "PotEng"])
    rows = [line.split() for line in lines[start + 1 :]]
    return {int(row[0]): float(row[1]) for row in rows if len(row) == 2 and row[0].isdigit()}


@pytest.mark.parametrize("kind", ["gro", "pdb", "xtc", "trr"])
def test_gromacs(crystal: list[Any], exports: dict[str, Path], kind: str, tmp_path: Path) -> None:
    command = ["gmx", "trjconv", "-pbc", "atom", "-s", exports["gro"], "-f", exports[kind]]
    run(*command, "-o", "wrapped.trr", folder=tmp_path, given="0\n")
    wrapped = mdtraj.load(tmp_path / "wrapped.trr", top=exports["gro"])
    assert_trajectory(wrapped, crystal, kind)
    assert_allclose(wrapped.time, TIMES)


@pytest.mark.parametrize("kind", ["gro", "pdb", "xtc", "trr", "dcd", "nc", "ncrst", "lammpsdump"])
def test_mdtraj(crystal: list[Any], exports: dict[str, Path], kind: str) -> None:
    read = mdtraj.load(exports[kind], top=exports["gro"])
    assert_trajectory(read, crystal, kind)
    if kind in ("gro", "xtc", "trr", "nc"):
        assert_allclose(read.time, TIMES)


@pytest.mark.parametrize("kind", ["gro", "pdb", "ncrst"])
def test_openmm(crystal: list[Any], exports: dict[str, Path], kind: str) -> None:
    opener = {"gro": app.GromacsGroFile, "pdb": app.PDBFile, "ncrst": app.AmberInpcrdFile}[kind]
    read = opener(str(exports[kind]))
    if kind == "ncrst":
        cell = read.getBoxVectors()
    else:
        cell = (read.topology if kind == "pdb" else read).getPeriodicBoxVectors()
    positions = read.getPositions(asNumpy=True).value_in_unit(unit.angstrom)
    edges = np.array([edge.value_in_unit(unit.angstrom) for edge in cell])
    assert_distances(positions, edges, crystal[0], kind)
    if kind == "ncrst":
        velocities = read.getVelocities(asNumpy=True).value_in_unit(unit.angstrom / unit.picosecond)
        expected = crystal[0].arrays["vel"] @ crystal[0].positions.T
        assert_allclose(velocities @ positions.T, expected, atol=1e-5)


def test_openmm_reads_a_restart_as_it_reads_the_source(tmp_path: Path) -> None:
    source = DIALECTS / "amber-restart.ncrst"
    (export,) = through_tarn(source, tmp_path, "ncrst")
    ours, theirs = app.AmberInpcrdFile(str(export)), app.AmberInpcrdFile(str(source))
    assert ours.getVelocities() == theirs.getVelocities()
    assert ours.getPositions() == theirs.getPositions()


@pytest.mark.parametrize("kind", ["extxyz", "lammpstrj", "pdb", "nc"])
def test_ase(crystal: list[Any], exports: dict[str, Path], kind: str) -> None:
    if kind == "nc":
        with NetCDFTrajectory(str(exports[kind])) as trajectory:
            frames = list(trajectory)
    else:
        name = "lammps-dump-text" if kind == "lammpstrj" else None
        # ASE takes the END after a PDB file's last ENDMDL for one more frame, without atoms.
        frames = [atoms for atoms in ase.io.read(exports[kind], ":", format=name) if len(atoms)]
    for read, atoms in zip(frames, crystal, strict=True):
        assert_distances(read.positions, read.cell, atoms, kind)
        if kind == "extxyz":
            assert_allclose(read.arrays["vel"], atoms.arrays["vel"], atol=1e-8)


def test_what_ase_writes_as_netcdf(tmp_path: Path) -> None:
    atoms = ase.build.bulk("Cu", a=3.6, cubic=True)
    atoms.set_velocities(np.full((4, 3), 2 / (1000 * ase.units.fs)))
    with NetCDFTrajectory(str(tmp_path / "ase.nc"), "w") as trajectory:
        trajectory.write(atoms)
    (export,) = through_tarn(tmp_path / "ase.nc", tmp_path, "ncrst")
    read = app.AmberInpcrdFile(str(export))
    assert_allclose(read.getPositions(asNumpy=True) / unit.angstrom, atoms.positions, atol=1e-6)
    speeds = read.getVelocities(asNumpy=True).value_in_unit(unit.angstrom / unit.picosecond)
    assert_allclose(speeds, 2, rtol=1e-6)


def test_lammps_reruns_the_crystal(
    crystal: list[Any], exports: dict[str, Path], tmp_path: Path
) -> None:
    found = energies(
        f"""
        units metal
        atom_modify map array
        box tilt large
        region box prism 0 9 0 9 0 9 0 0 0
        create_box 1 box
        create_atoms 1 random 64 1 NULL
        {LENNARD_JONES}
        rerun {exports["lammpstrj"]} dump x y z box yes
        """,
        tmp_path,
    )
    assert list(found) == [100, 200, 300]
    for energy, atoms in zip(found.values(), crystal, strict=True):
        r = atoms.get_all_distances(mic=True)[np.triu_indices(len(atoms), 1)]
        r = r[r < 3.2]
        assert_allclose(energy, np.sum(1.6 * ((2.3 / r) ** 12 - (2.3 / r) ** 6)), rtol=1e-6)


def test_lammps_reruns_its_own_shear(tmp_path: Path) -> None:
    system = f"""
        units real
        lattice fcc 3.6
        region box prism 0 2 0 2 0 2 0 0 0
        create_box 1 box
        create_atoms 1 box
        {LENNARD_JONES}
        """
    shear = """
        velocity all create 50 1
        fix 1 all nve
        fix 2 all deform 1 xy erate 0.002
        dump 1 all custom 10 shear.dump id type xu yu z
        dump_modify 1 format float %.12g
        run 30
        """
    simulated = energies(system + shear, tmp_path)
    tarn("pack", tmp_path / "shear.dump", "-o", tmp_path / "shear.tarn", "--units", "real")
    tarn("unpack", tmp_path / "shear.tarn", "-o", tmp_path / "shear.lammpstrj")
    rerun = "rerun {} dump x y z box yes label x xu label y yu\n"
    found = energies(system + rerun.format("shear.lammpstrj"), tmp_path)
    assert list(found) == [0, 10, 20, 30]
    assert found == pytest.approx(energies(system + rerun.format("shear.dump"), tmp_path))
    assert found[0] == pytest.approx(simulated[0])
    assert "ITEM: UNITS" not in (tmp_path / "shear.lammpstrj").read_text()
