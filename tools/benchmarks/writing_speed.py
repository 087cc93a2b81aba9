"""Times writing the frames of XTC files: MDAnalysis's XTC writer beside pytarn at 0.001 nm.

usage: writing_speed.py FILE.xtc...

Each file is written as it is, and then repeated, so that making and syncing it counts for less.
"""

import math
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import MDAnalysis as mda
import numpy as np
import pytarn

ROUNDS = 7
MANY_FRAMES = 1000


def through_mdanalysis(path: Path, universe: Any, **options: Any) -> None:
    with mda.Writer(str(path), len(universe.atoms), **options) as writer:
        for _ in universe.trajectory:
            writer.write(universe)


def from_arrays(path: Path, positions: Any, cell: Any) -> None:
    with pytarn.create(path, precision=0.001, overwrite=True) as writer:
        for step, frame in enumerate(positions):
            writer.write(frame, cell=cell, step=step, time=float(step))


def measure(source: Path, least_frames: int, folder: Path) -> str:
    universe = mda.Universe(str(source))
    copies = math.ceil(least_frames / len(universe.trajectory))
    universe.load_new([str(source)] * copies, in_memory=True)
    angstroms = universe.trajectory.coordinate_array
    # Off the XTC's grid, as a simulation's positions are.
    angstroms += np.random.default_rng(1).uniform(-0.004, 0.004, angstroms.shape).astype(np.float32)
    contenders: dict[str, Callable[[Path], None]] = {
        "run.xtc": partial(through_mdanalysis, universe=universe),
        "arrays.tarn": partial(
            from_arrays,
            positions=angstroms / 10,
            cell=universe.trajectory.ts.triclinic_dimensions / 10,
        ),
        "universe.tarn": partial(through_mdanalysis, universe=universe, precision="0.001nm"),
    }
    best = dict.fromkeys(contenders, math.inf)
    for _ in range(ROUNDS):
        for name, write in contenders.items():
            (folder / name).unlink(missing_ok=True)
            start = time.process_time()
            write(folder / name)
            best[name] = min(best[name], time.process_time() - start)
    xtc, arrays, through = best.values()
    size = (folder / "arrays.tarn").stat().st_size / (folder / "run.xtc").stat().st_size
    per_atom = 3e9 * xtc / angstroms.size
    ratios = f"{xtc / arrays:.2f} | {xtc / through:.2f} | {size:.0%}"
    return f"| {source.name} | {len(angstroms)} | {per_atom:.1f} | {ratios} |"


def main() -> None:
    warnings.simplefilter("ignore")
    print("| File | Frames | XTC, ns per atom | `create` | `mda.Writer` | Size to XTC |")
    print("| --- | --- | --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        for source in sys.argv[1:]:
            for least_frames in 1, MANY_FRAMES:
                print(measure(Path(source), least_frames, Path(folder)), flush=True)


if __name__ == "__main__":
    main()
