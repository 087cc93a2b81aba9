"""What MDAnalysis, mdtraj and ASE each make of an archive."""

import subprocess
import sys
from pathlib import Path
from typing import Any

import ase.io
import ase.units
import MDAnalysis as mda
import mdtraj
import numpy as np
import pytarn
import pytest
from numpy.testing import assert_allclose, assert_array_equal

pytestmark = pytest.mark.filterwarnings("ignore:.*(guess|mass|dt information|no elements).*")

DUMP = """ITEM: TIMESTEP
0
ITEM: NUMBER OF ATOMS
3
ITEM: BOX BOUNDS pp pp ff
-1 10
0 20
0 30
ITEM: ATOMS id mol type element mass q x y z vx vy vz fx fy fz
9 4 2 H 2.014 0.4 1 2 4 0 0 0 0 0 0
7 4 1 O 15.999 -0.8 1 2 3 0.5 0 0 2 0 0
12 5 3 Cl 35.45 -1 5 5 5 0 0 0 0 0 0
"""
FCC = np.array([[0, 1, 1], [1, 0, 1], [1, 1, 0]]) * 1.8


@pytest.fixture(scope="module")
def lammps(tmp_path_factory: pytest.TempPathFactory, pack: Any) -> Path:
    dump = tmp_path_factory.mktemp("lammps") / "run.lammpstrj"
    dump.write_text(DUMP)
    return pack(dump, "--units", "metal")


def test_channels_of_lammps_in_mdanalysis(lammps: Path) -> None:
    atoms = mda.Universe(lammps).atoms
    assert list(atoms.types) == ["1", "2", "3"] and list(atoms.elements) == ["O", "H", "Cl"]
    assert list(atoms.ids) == [7, 9, 12] and list(atoms.resids) == [4, 4, 5]
    assert list(atoms.masses) == [15.999, 2.014, 35.45] and list(atoms.charges) == [-0.8, 0.4, -1]


def test_channels_of_lammps_in_ase_and_mdtraj(lammps: Path) -> None:
    atoms = ase.io.read(lammps)
    assert atoms.get_chemical_symbols() == ["O", "H", "Cl"] and atoms.get_masses()[1] == 2.014
    assert list(atoms.pbc) == [True, True, False] and list(atoms.get_celldisp()) == [-1, 0, 0]
    assert list(atoms.arrays["id"]) == [7, 9, 12] and atoms.get_initial_charges()[0] == -0.8
    assert_allclose(atoms.get_velocities()[0], [0.5 / (1000 * ase.units.fs), 0, 0])
    assert_allclose(atoms.get_forces()[0], [2, 0, 0], rtol=1e-6)
    loaded = mdtraj.load(lammps)
    assert [atom.element.symbol for atom in loaded.top.atoms] == ["O", "H", "Cl"]
    assert_allclose(loaded.xyz[0], atoms.positions / 10, rtol=1e-6)


def test_species_of_xyz(tmp_path: Path, pack: Any) -> None:
    xyz = tmp_path / "run.xyz"
    xyz.write_text("3\n\nCa 0 0 0\nC 1 0 0\nOW 2 0 0\n")
    ours, theirs = mda.Universe(pack(xyz)).atoms, mda.Universe(str(xyz)).atoms
    assert list(ours.names) == list(theirs.names) and list(ours.elements) == ["Ca", "C", ""]
    assert_allclose(ours.masses, [40.08, 12.011, 15.999], rtol=1e-3)
    assert ase.io.read(xyz.with_suffix(".tarn")).get_chemical_symbols() == ["Ca", "C", "O"]


@pytest.mark.parametrize(
    "edges", [FCC, FCC[[1, 0, 2]], np.diag([3, 4, -5]), np.diag([-3, -4, 5])], ids=str
)
def test_a_cell_is_turned_with_its_atoms(path: Path, edges: Any) -> None:
    fractions, velocities, forces = np.random.default_rng(2).random((3, 4, 3))
    positions = fractions @ edges
    with pytarn.create(path, length_unit="angstrom") as writer:
        writer.write(positions, cell=edges, velocities=velocities, forces=forces)
    universe, loaded = mda.Universe(path), mdtraj.load(path)
    ts = universe.trajectory[0]
    for turned, cell in (
        (ts.positions, ts.triclinic_dimensions),
        (loaded.xyz[0] * 10, loaded.unitcell_vectors[0] * 10),
    ):
        found = turned @ np.linalg.inv(cell)
        assert_allclose(found, fractions * [1, 1, np.sign(np.linalg.det(edges))], atol=1e-5)
        assert_allclose(np.linalg.det(turned[:3]), np.linalg.det(positions[:3]), rtol=1e-4)
    for ours, given in (ts.velocities, velocities), (ts.forces, forces):
        assert_allclose(ours @ ts.positions.T, given @ positions.T, atol=1e-4)
    assert_array_equal(ase.io.read(path).positions, positions)


@pytest.mark.parametrize(
    "options", [{}, {"stride": 3}, {"atom_indices": [3, 4, 900]}, {"frame": 5}], ids=str
)
def test_mdtraj_loads_as_from_the_xtc(run: Path, xtc: Path, options: Any) -> None:
    ours, theirs = mdtraj.load(run, **options), mdtraj.load(xtc, top=run, **options)
    assert_array_equal(ours.xyz, theirs.xyz, strict=True)
    assert_array_equal(ours.time, theirs.time)
    assert_allclose(ours.unitcell_vectors, theirs.unitcell_vectors, atol=1e-5)


def test_mdtraj_iterates(run: Path) -> None:
    whole = mdtraj.load(run)
    chunks = list(mdtraj.iterload(run, chunk=4, stride=2, skip=1))
    assert len(chunks[0]) == 4
    assert_array_equal(mdtraj.join(chunks).xyz, whole.xyz[1::2])
    whole.top.atom(0).name = "mine"
    assert next(mdtraj.iterload(run, top=whole.top)).top.atom(0).name == "mine"
    with pytest.raises(ValueError, match="atoms"):
        mdtraj.load(run, top=whole.top.subset([0]))


def test_topologies_in_mdtraj_and_ase(case: Any, path: Path) -> None:
    topology = mdtraj.load(case("topology")).top
    assert [str(atom) for atom in topology.atoms][3:] == [
        "SOL12-OW",
        "SOL12-HW1",
        "SOL12-HW2",
        "NA0-NA",
    ]
    assert topology.n_bonds == 4 and topology.atom(6).element.symbol == "Na"
    assert ase.io.read(case("topology")).get_chemical_formula() == "H4NaO2"
    with pytarn.create(path, topology=topology) as writer:
        writer.write(np.zeros((7, 3)))
    assert mdtraj.load_topology(path) == topology


def test_ase_reads_as_from_the_xtc(run: Path, xtc: Path, case: Any) -> None:
    expected = mda.Universe(str(xtc)).trajectory.timeseries(order="fac")
    assert_allclose(ase.io.read(run).positions, expected[-1], rtol=2e-7)
    assert_allclose(ase.io.read(f"{run}@3").positions, expected[3], rtol=2e-7)
    assert_allclose([a.positions for a in ase.io.iread(run, "::-4")], expected[::-4], rtol=2e-7)
    changing = case("changing-atom-count")
    counts = [frame.atom_count for frame in pytarn.open(changing).frames()]
    assert [len(atoms) for atoms in ase.io.iread(changing)] == counts


def test_a_continuous_chain_in_mdanalysis(tmp_path: Path) -> None:
    parts = [str(tmp_path / name) for name in ("later.tarn", "earlier.tarn")]
    for name, steps in zip(parts, (np.arange(7, 12), np.arange(10)), strict=True):
        with pytarn.create(name) as writer:
            writer.write(np.zeros((len(steps), 1, 3)), step=steps, time=steps * 0.1)
    chain = mda.Universe(parts[0], parts, continuous=True).trajectory
    assert [ts.data["step"] for ts in chain] == list(range(12))


def test_mdanalysis_iterates_after_closing(run: Path) -> None:
    trajectory = mda.Universe(run).trajectory
    times = [ts.time for ts in trajectory]
    trajectory.close()
    assert [ts.time for ts in trajectory] == times


@pytest.mark.parametrize(
    "imports", ["pytarn, mdtraj", "pytarn.mdtraj, mdtraj", "pytarn.ase, mdtraj"]
)
def test_any_order_of_imports(run: Path, imports: str) -> None:
    code = (
        f"import {imports}, ase.io, sys; assert 'MDAnalysis' not in sys.modules;"
        "next(mdtraj.iterload(sys.argv[1], 1)); assert 'tarn' in ase.io.formats.ioformats"
    )
    subprocess.run([sys.executable, "-W", "error::UserWarning", "-c", code, run], check=True)
