"""Simulates water with OpenMM, writes it as DCD, and sets default archives against float-predict.

A box of 2 nm is simulated once for each model. Being periodic, it also stands for any part of a
30 nm cell, which is filled here and there with copies. They are moved in double precision, and
only then rounded to floats. Neither codec can tell that they move alike.
"""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from harness import TARN, run, table
from numpy.typing import NDArray

Doubles = NDArray[np.float64]

MODELS = {"tip3p": 3, "tip4pew": 4}
EDGE = 2.0
BOXES_ALONG_LARGE_CELL = 15
COPIES = 12
FRAMES = 32
STEPS_PER_FRAME = 250
LEAST_SAVING = 0.25

# How far water strays along an axis in 10 ns, in nm.
STRAY = 7


def simulate(name: str) -> Doubles:
    """Returns unwrapped positions in nm, 1 ps apart, by frame, molecule and site."""
    import openmm
    from openmm import app

    field = app.ForceField(f"{name}.xml")
    model = app.Modeller(app.Topology(), [])
    model.addSolvent(field, model=name, boxSize=openmm.Vec3(EDGE, EDGE, EDGE))
    system = field.createSystem(
        model.topology, nonbondedMethod=app.CutoffPeriodic, nonbondedCutoff=0.9
    )
    integrator = openmm.LangevinMiddleIntegrator(300, 1, 0.004)
    integrator.setRandomNumberSeed(1)
    platform = openmm.Platform.getPlatformByName("CPU")
    context = openmm.Context(system, integrator, platform, {"Threads": "1"})
    context.setPositions(model.positions)
    openmm.LocalEnergyMinimizer.minimize(context, maxIterations=50)
    context.setVelocitiesToTemperature(300, 1)
    integrator.step(4 * STEPS_PER_FRAME)
    frames = []
    for _ in range(FRAMES):
        integrator.step(STEPS_PER_FRAME)
        positions = context.getState(getPositions=True).getPositions(asNumpy=True)
        frames.append(positions.value_in_unit(openmm.unit.nanometer))
    return np.array(frames).reshape(FRAMES, -1, MODELS[name], 3)


def wrapped(positions: Doubles, edge: float) -> Doubles:
    """Keeps molecules whole, as OpenMM's reporters do."""
    moved: Doubles = positions - edge * np.floor(positions.mean(axis=2, keepdims=True) / edge)
    return moved


def variants(small: Doubles) -> Iterator[tuple[str, Doubles, float]]:
    random = np.random.default_rng(1)
    places = EDGE * random.integers(0, BOXES_ALONG_LARGE_CELL, (COPIES, 3))
    large = np.concatenate([small + place for place in places], axis=1)
    for positions, edge in (small, EDGE), (large, EDGE * BOXES_ALONG_LARGE_CELL):
        images = EDGE * np.rint(random.normal(0, STRAY / EDGE, (positions.shape[1], 1, 3)))
        yield f"{edge:.0f}nm-wrapped", wrapped(positions, edge), edge
        yield f"{edge:.0f}nm-unwrapped", positions, edge
        yield f"{edge:.0f}nm-unwrapped-late", positions + images, edge


def write_dcd(target: Path, positions: Doubles, edge: float) -> None:
    import openmm
    from openmm import app

    topology: Any = app.Topology()
    residue = topology.addResidue("HOH", topology.addChain())
    for _ in range(positions[0].size // 3):
        topology.addAtom("X", None, residue)
    topology.setUnitCellDimensions(openmm.Vec3(edge, edge, edge))
    with target.open("wb") as out:
        dcd = app.DCDFile(out, topology, 0.004, interval=STEPS_PER_FRAME)
        for frame in positions:
            dcd.writeModel(frame.reshape(-1, 3))


def packed_size(source: Path, *options: str) -> int:
    archive = source.with_suffix(".tarn")
    run(TARN, "pack", source, "-o", archive, "--force", *options)
    return archive.stat().st_size


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="for the DCD files; those there are used again")
    folder = parser.parse_args().folder
    folder.mkdir(parents=True, exist_ok=True)
    for name in MODELS:
        if not any(folder.glob(f"{name}-*.dcd")):
            for variant, positions, edge in variants(simulate(name)):
                write_dcd(folder / f"{name}-{variant}.dcd", positions, edge)
    rows = []
    savings = []
    for source in sorted(folder.glob("*.dcd")):
        plain, default = packed_size(source, "--codec", "float-predict"), packed_size(source)
        savings.append(1 - default / plain)
        sizes = [f"{size / 1000:.0f}" for size in (source.stat().st_size, plain, default)]
        rows.append([source.stem, *sizes, f"{savings[-1]:.1%}"])
    print(table(["kB", "DCD", "float-predict", "default", "smaller by"], rows))
    return 0 if min(savings) >= LEAST_SAVING else 1


if __name__ == "__main__":
    sys.exit(main())
