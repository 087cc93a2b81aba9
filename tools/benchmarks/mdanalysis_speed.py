"""Iterates XTC files and their `molecular` archives in MDAnalysis, for speed and equal positions.

Usage: python tools/benchmarks/mdanalysis_speed.py FILE.xtc...    (needs pytarn)

A time is the process's CPU time for opening a Universe and iterating it once, the best of several
rounds that alternate between the two files. The XTC's frame offsets are cached beforehand.
"""

import shutil
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

import MDAnalysis as mda
import numpy as np

TARN = Path(__file__).resolve().parents[1] / "tarn"
ROUNDS = 9


def seconds_to_iterate(path: Path) -> float:
    start = time.process_time()
    for _ in mda.Universe(str(path), to_guess=()).trajectory:
        pass
    return time.process_time() - start


def compare(xtc: Path, archive: Path) -> bool:
    theirs, ours = (mda.Universe(str(path), to_guess=()).trajectory for path in (xtc, archive))
    same = all(np.array_equal(a.positions, b.positions) for a, b in zip(theirs, ours, strict=True))
    rounds = [(seconds_to_iterate(xtc), seconds_to_iterate(archive)) for _ in range(ROUNDS)]
    their_time, our_time = np.min(rounds, axis=0) * 1e9 / (ours.n_atoms * len(ours))
    print(
        f"| {xtc.name} | {their_time:.1f} | {our_time:.1f} | {their_time / our_time:.2f} "
        f"| {'identical' if same else 'DIFFERENT'} |"
    )
    return same


def main(sources: list[str]) -> int:
    warnings.simplefilter("ignore")
    print("| File | XTC, ns per atom | Tarn, ns per atom | Speed-up | Positions |")
    print("| --- | --- | --- | --- | --- |")
    same = True
    with tempfile.TemporaryDirectory() as folder:
        for source in sources:
            xtc = Path(shutil.copyfile(source, Path(folder, Path(source).name)))
            archive = xtc.with_suffix(".tarn")
            pack = [str(TARN), "pack", str(xtc), "--codec", "molecular", "-o", str(archive)]
            subprocess.run(pack, check=True, stdout=subprocess.DEVNULL)
            same &= compare(xtc, archive)
    return 0 if same else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]) if len(sys.argv) > 1 else __doc__)
