import signal
import subprocess
import sys
from pathlib import Path
from typing import Any

import MDAnalysis as mda
import numpy as np
import openmm
import pytarn
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from openmm import app, unit

pytestmark = pytest.mark.filterwarnings("ignore:.*(guess|mass|dt information|DCDReader).*")


def water() -> Any:
    field = app.ForceField("tip3p.xml")
    model = app.Modeller(app.Topology(), [])
    model.addSolvent(field, boxSize=openmm.Vec3(1.2, 1.2, 1.2))
    system = field.createSystem(model.topology, app.CutoffPeriodic, 0.55 * unit.nanometer)
    platform = openmm.Platform.getPlatformByName("Reference")
    simulation = app.Simulation(model.topology, system, openmm.VerletIntegrator(0.001), platform)
    simulation.context.setPositions(model.positions)
    simulation.context.setVelocitiesToTemperature(300, 1)
    return simulation


def dcd_positions(path: Path) -> Any:
    return mda.coordinates.DCD.DCDReader(str(path)).timeseries(order="fac") / 10


def run_until_killed(folder: Path) -> None:
    simulation = water()
    simulation.reporters += [
        pytarn.openmm.TarnReporter(folder / "run.tarn", 5),
        app.DCDReporter(str(folder / "killed.dcd"), 5),
        app.CheckpointReporter(str(folder / "run.chk"), 20),
    ]
    simulation.step(52)
    signal.raise_signal(signal.SIGKILL)


def test_killed_and_resumed(tmp_path: Path, tarn: Any) -> None:
    path = tmp_path / "run.tarn"
    assert subprocess.run([sys.executable, __file__, tmp_path]).returncode == -signal.SIGKILL
    killed = dcd_positions(tmp_path / "killed.dcd")
    assert len(killed) == 10 and not pytarn.open(path).finished
    assert_allclose(pytarn.open(path)[:], killed, atol=1e-6)

    simulation = water()
    simulation.loadCheckpoint(str(tmp_path / "run.chk"))
    with pytarn.openmm.TarnReporter(path, 5, append=True) as reporter:
        simulation.reporters += [reporter, app.DCDReporter(str(tmp_path / "resumed.dcd"), 5)]
        simulation.step(30)
    tarn("verify", path)
    archive = pytarn.open(path)
    assert [frame.step for frame in archive.frames()] == list(range(5, 75, 5))
    assert_allclose(archive.times, np.arange(5, 75, 5) * 0.001)
    assert_allclose(archive[:], [*killed[:8], *dcd_positions(tmp_path / "resumed.dcd")], atol=1e-6)
    universe = mda.Universe(path)
    assert_allclose(universe.dimensions, [12, 12, 12, 90, 90, 90])
    assert list(universe.atoms.elements[:3]) == ["O", "H", "H"]
    assert (
        len(universe.bonds) == 2 * len(universe.residues)
        and len(archive.topology["molecules"]) == 1
    )


@pytest.mark.parametrize("precision", [None, 0.001])
def test_only_the_same_frames_are_left_out(path: Path, precision: float | None) -> None:
    def steps_after_run(speed: float, **options: Any) -> list[int | None]:
        simulation = water()
        simulation.context.setVelocitiesToTemperature(speed, 1)
        with pytarn.openmm.TarnReporter(path, 5, True, precision=precision, **options) as reporter:
            simulation.reporters.append(reporter)
            simulation.step(10)
        return [frame.step for frame in pytarn.open(path).frames()]

    assert steps_after_run(300) == steps_after_run(300) == [5, 10]
    with pytest.warns(UserWarning, match="step 5 already"):
        assert steps_after_run(600) == [5, 10] * 2
    assert steps_after_run(600, keepOverlap=True) == [5, 10] * 3


def test_a_subset_with_velocities(path: Path) -> None:
    simulation, subset = water(), [6, 7, 8, 0]
    simulation.step(3)
    reporter = pytarn.openmm.TarnReporter(
        path, 4, False, False, subset, velocities=True, flushInterval=9
    )
    simulation.reporters.append(reporter)
    simulation.step(5)
    reporter.close()
    state = simulation.context.getState(getPositions=True, getVelocities=True)
    archive = pytarn.open(path)
    assert [frame.step for frame in archive.frames()] == [4, 8]
    assert_array_equal(archive[1], state.getPositions(True)._value[subset])
    assert_array_equal(archive.channel("velocities")[1], state.getVelocities(True)._value[subset])
    atoms = mda.Universe(path).atoms
    assert list(atoms.names) == ["O", "H1", "H2", "O"] and len(atoms.bonds) == 2
    with pytest.raises(TypeError, match="unit"):
        pytarn.create(path, append=True).write(state.getPositions(True))


if __name__ == "__main__":
    run_until_killed(Path(sys.argv[1]))
