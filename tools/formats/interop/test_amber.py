"""Amber's text files, written by ParmEd and MDTraj, read as MDAnalysis reads them."""

import MDAnalysis
import numpy as np
import parmed
import pytest
from dumped import assert_holds, atoms_and_bonds, cell, dumped, number, run
from mdtraj.formats import MDCRDTrajectoryFile
from numpy.testing import assert_allclose
from parmed.amber import AmberMdcrd, AmberParm, Rst7

ELEMENTS = {"H": (1, 1.008), "C": (6, 12.01), "N": (7, 14.01), "O": (8, 16.0)}
RESIDUES = [("ALA", "N H CA CB C O"), ("GLY", "N CA C O OXT")] + [("WAT", "O H1 H2")] * 4
ATOMS = 23
POSITIONS = np.random.default_rng(1).uniform(-200, 1200, (4, ATOMS, 3))


@pytest.fixture
def prmtop(tmp_path):
    system = parmed.Structure()
    spring = parmed.BondType(300, 1.0)
    system.bond_types.append(spring)
    for index, (residue, names) in enumerate(RESIDUES):
        for place, name in enumerate(names.split()):
            protons, mass = ELEMENTS[name[0]]
            kind = parmed.AtomType(name[0] + "x", protons, mass, protons)
            kind.set_lj_params(0.1, 1.5)
            atom = parmed.Atom(None, protons, name, kind.name, 0.1234 * (place - 2), mass)
            atom.atom_type = kind
            system.add_atom(atom, residue, index + 1)
            if place > 0 or residue == "GLY":
                system.bonds.append(parmed.Bond(system.atoms[-2], atom, spring))
    system.bond_types.claim()
    system.box = [30, 31, 32, 90, 90, 90]
    AmberParm.from_structure(system).write_parm(str(tmp_path / "system.prmtop"))
    return tmp_path / "system.prmtop"


def assert_same_topology(archive, universe):
    atoms, bonds = atoms_and_bonds(archive)
    for key in ("name", "type", "element", "resname", "resid"):
        assert [atom[key] for atom in atoms] == list(getattr(universe.atoms, key + "s")), key
    assert_allclose([atom["mass"] for atom in atoms], universe.atoms.masses, rtol=1e-7)
    assert_allclose([atom["charge"] for atom in atoms], universe.atoms.charges, rtol=2e-7)
    assert bonds == {tuple(sorted(bond)) for bond in universe.bonds.indices}


def printed(positions, decimals):
    """Undoes MDAnalysis's rounding to single precision."""
    return np.round(positions.astype(float), decimals) + 0.0


@pytest.mark.parametrize("has_box", [True, False])
def test_mdcrd_and_its_topology(prmtop, tmp_path, has_box):
    path = tmp_path / "run.mdcrd"
    writer = AmberMdcrd(str(path), ATOMS, has_box, mode="w")
    for index, positions in enumerate(POSITIONS):
        writer.add_coordinates(positions.ravel())
        if has_box:
            writer.add_box([30.5 + index, 31.25, 1032.125])
    writer.close()

    archive = dumped(path, "--topology", prmtop)

    universe = MDAnalysis.Universe(prmtop, path)
    assert_same_topology(archive, universe)
    assert archive.warnings == ""
    for frame, step in zip(archive.frames, universe.trajectory, strict=True):
        assert_holds(frame, "positions", printed(step.positions, 3), "angstrom")
        assert ("cell" in frame) == has_box
        if has_box:
            assert_allclose(cell(frame), step.dimensions, rtol=1e-6)


def test_mdtraj_spaces_the_box_and_names_select_as_in_mdanalysis(prmtop, tmp_path):
    path = tmp_path / "run.mdcrd"
    with MDCRDTrajectoryFile(str(path), mode="w") as writer:
        writer.write(POSITIONS, np.tile([30.125, 31.125, 32.125], (4, 1)))

    archive = dumped(path, "--topology", prmtop)

    assert_allclose(cell(archive.frames[3]), [30.125, 31.125, 32.125, 90, 90, 90])
    # MDAnalysis cannot read this box.
    universe = MDAnalysis.Universe(prmtop, printed(POSITIONS, 3))
    part = tmp_path / "part.trr"
    run("unpack", f"{path}.tarn", "-o", part, "--atoms", "backbone,H1")
    expected = universe.select_atoms("backbone or name H1").positions
    assert_allclose(MDAnalysis.Universe(str(part)).atoms.positions, expected, rtol=1e-6)


def test_restart(prmtop, tmp_path):
    path = tmp_path / "run.inpcrd"
    restart = Rst7(natom=ATOMS)
    restart.coordinates = POSITIONS[0]
    restart.vels = POSITIONS[1].ravel() / 100
    restart.box = [30, 31, 32, 70, 80, 100]
    restart.time = 12.5
    restart.write(str(path))

    (frame,) = dumped(path).frames

    step = MDAnalysis.Universe(prmtop, path).trajectory.ts
    assert_allclose(step.positions, POSITIONS[0], rtol=1e-6)
    assert_holds(frame, "positions", printed(POSITIONS[0], 7), "angstrom")
    assert number(frame["time"]) == step.time == 12.5
    # MDAnalysis reads neither the box nor the velocities of a restart.
    assert_allclose(cell(frame), restart.box, rtol=1e-6)
    assert_holds(frame, "velocities", printed(POSITIONS[1] / 100 / 20.455, 7), "angstrom/akma")
