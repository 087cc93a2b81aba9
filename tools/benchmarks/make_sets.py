"""Simulates trajectories like the benchmark sets, with OpenMM and LAMMPS.

They have the same systems, settings and spacings, but other random numbers and so other bytes.
"""

import argparse
import ctypes
import sys
from pathlib import Path
from typing import Any

import numpy as np
from MDAnalysis.lib.formats.libmdaxdr import TRRFile, XTCFile

ARGON = """
units real
lattice fcc 5.78
region box block 0 9 0 9 0 9
create_box 1 box
create_atoms 1 box
mass 1 39.948
pair_style lj/cut 8.5
pair_coeff 1 1 0.2381 3.405
timestep 5
velocity all create 300 1
fix melt all nvt temp 300 94 500
run {settle}
unfix melt
fix move all nvt temp 94 94 500
run {settle}
dump fast all dcd 1 {folder}/argon-5fs.dcd
run {fast}
undump fast
dump slow all xtc 400 {folder}/argon-2ps.xtc
run {slow}
"""

COPPER = """
units metal
lattice fcc 3.64
region box block 0 9 0 9 0 9
create_box 1 box
create_atoms 1 box
pair_style eam
pair_coeff 1 1 {potentials}/Cu_u3.eam
timestep 0.005
velocity all create 1200 1
fix move all nvt temp 600 600 0.5
run {settle}
dump out all dcd 200 {folder}/copper-1ps.dcd
run {steps}
"""


class Run:
    """An OpenMM simulation at 300 K and 1 bar, with a reaction field and rigid water."""

    def __init__(self, model: Any, field: Any, settle: int) -> None:
        import openmm
        from openmm import app, unit

        system = field.createSystem(
            model.topology,
            nonbondedMethod=app.CutoffPeriodic,
            nonbondedCutoff=0.9,
            constraints=app.HBonds,
            hydrogenMass=1.5 * unit.amu,
        )
        system.addForce(openmm.MonteCarloBarostat(1, 300))
        self.integrator = openmm.LangevinMiddleIntegrator(300, 0.5, 0.002)
        self.simulation = app.Simulation(model.topology, system, self.integrator)
        self.simulation.context.setPositions(model.positions)
        self.simulation.minimizeEnergy(maxIterations=200)
        self.simulation.context.setVelocitiesToTemperature(300)
        self.simulation.step(settle)

    def frames(self, count: int, steps: int) -> list[dict[str, Any]]:
        frames = []
        for _ in range(count):
            self.simulation.step(steps)
            state = self.simulation.context.getState(
                getPositions=True, getVelocities=True, getForces=True, enforcePeriodicBox=True
            )
            arrays = {
                "x": state.getPositions(asNumpy=True),
                "v": state.getVelocities(asNumpy=True),
                "f": state.getForces(asNumpy=True),
                "box": state.getPeriodicBoxVectors(asNumpy=True),
            }
            frame = {key: np.array(a.value_in_unit(a.unit), "f4") for key, a in arrays.items()}
            time = state.getTime()
            frames.append(frame | {"step": state.getStepCount(), "time": time / time.unit})
        return frames


def write_xtc(path: Path, frames: list[dict[str, Any]], atoms: int | None = None) -> None:
    with XTCFile(str(path), "w") as out:
        for frame in frames:
            out.write(frame["x"][:atoms], frame["box"], frame["step"], frame["time"], 1000.0)


def write_trr(path: Path, frames: list[dict[str, Any]], with_motion: bool) -> None:
    with TRRFile(str(path), "w") as out:
        for n, frame in enumerate(frames):
            velocities = frame["v"] if with_motion and n % 10 == 0 else None
            forces = frame["f"] if with_motion and n % 25 == 0 else None
            header = frame["box"], frame["step"], frame["time"], 0.0, len(frame["x"])
            out.write(frame["x"], velocities, forces, *header)


def protein(structure: Path, folder: Path, length: float) -> None:
    from openmm import app

    field = app.ForceField("amber14/protein.ff14SB.xml", "amber14/tip3p.xml")
    pdb = app.PDBFile(str(structure))
    model = app.Modeller(pdb.topology, pdb.positions)
    model.delete([residue for residue in model.topology.residues() if len(residue) < 5])
    model.addHydrogens(field)
    solute = model.topology.getNumAtoms()
    model.addSolvent(field, numAdded=2147, ionicStrength=0.15 * app.modeller.molar)
    run, name = Run(model, field, scaled(25_000, length)), structure.stem
    write_trr(folder / f"{name}-2fs.trr", run.frames(scaled(200, length), 1), False)
    write_trr(folder / f"{name}-200fs.trr", run.frames(scaled(100, length), 100), True)
    run.integrator.setStepSize(0.004)
    frames = run.frames(scaled(320, length), 500)
    write_xtc(folder / f"{name}-2ps.xtc", frames)
    write_xtc(folder / f"{name}-10ps.xtc", frames[::5])
    write_xtc(folder / "protein-only-2ps.xtc", frames, solute)


def water(folder: Path, length: float) -> None:
    from openmm import app

    field = app.ForceField("amber14/tip4pew.xml")
    model = app.Modeller(app.Topology(), [])
    model.addSolvent(field, model="tip4pew", numAdded=701)
    run = Run(model, field, scaled(25_000, length))
    write_xtc(folder / "tip4p-water-1ps.xtc", run.frames(scaled(100, length), 500))


def simple_systems(folder: Path, length: float) -> None:
    import lammps

    # The LAMMPS wheel does not look where the MPICH wheel puts its library.
    for library in Path(sys.prefix).glob("lib/libmpi.so.12"):
        ctypes.CDLL(str(library), ctypes.RTLD_GLOBAL)
    settings = {"folder": folder, "settle": 400 * scaled(10, length)}
    potentials = Path(lammps.__file__).parent / "share/lammps/potentials"
    for script in (
        ARGON.format(fast=scaled(400, length) - 1, slow=400 * scaled(60, length), **settings),
        COPPER.format(potentials=potentials, steps=200 * (scaled(100, length) - 1), **settings),
    ):
        engine = lammps.lammps(cmdargs=["-log", "none", "-screen", "none"])
        engine.commands_string(script)
        engine.close()


def scaled(count: int, length: float) -> int:
    return max(1, round(count * length))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--protein", type=Path, help="a PDB file, such as 1UBQ, to solvate and run")
    parser.add_argument("--length", type=float, default=1, help="a share of the full runs")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    simple_systems(options.folder, options.length)
    water(options.folder, options.length)
    if options.protein:
        protein(options.protein, options.folder, options.length)


if __name__ == "__main__":
    main()
