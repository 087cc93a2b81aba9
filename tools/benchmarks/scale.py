"""Blows an XTC file up in bytes, atoms and frames, and runs each size beside a smaller one."""

import argparse
import filecmp
import itertools
import math
import struct
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
from harness import TARN, build, java, repeated, run, table, write_xtc
from MDAnalysis.lib.formats.libmdaxdr import XTCFile

FRAMES_OF_A_HUGE_SYSTEM = 4
ATOMS_OF_A_LONG_RUN = 12


def with_bytes(xtc: Path, size: int, target: Path) -> Path:
    return repeated(xtc, math.ceil(size / xtc.stat().st_size), target)


def with_atoms(xtc: Path, atoms: int, target: Path) -> Path:
    """Stacks copies of the system in a cube, each at another moment of the run."""
    frames = list(XTCFile(str(xtc)))
    copies = math.ceil(atoms / len(frames[0].x))
    side = math.ceil(copies ** (1 / 3))
    corners = np.array(list(itertools.product(range(side), repeat=3))[:copies]) @ frames[0].box
    starts = np.arange(copies) % (len(frames) - FRAMES_OF_A_HUGE_SYSTEM)
    positions = np.array([frame.x for frame in frames])
    stacked = (
        (positions[starts + n] + corners[:, None].astype("f4")).reshape(-1, 3)[:atoms]
        for n in range(FRAMES_OF_A_HUGE_SYSTEM)
    )
    return write_xtc(target, ((frame, frames[0].box * side) for frame in stacked))


def with_frames(xtc: Path, count: int, target: Path) -> Path:
    """Repeats a few atoms of the run, with steps and times that keep rising."""
    frames = [
        write_xtc(target, [(frame.x[:ATOMS_OF_A_LONG_RUN], frame.box)]).read_bytes()
        for frame in XTCFile(str(xtc))
    ]
    with target.open("wb") as out:
        for ordinal, frame in zip(range(count), itertools.cycle(frames)):
            out.write(frame[:8] + struct.pack(">if", ordinal, ordinal) + frame[16:])
    return target


def measure(source: Path, heap: str) -> list[str]:
    archive, back = source.with_suffix(".tarn"), source.with_suffix(".back.xtc")
    seconds = [
        run(TARN, "pack", source, "-o", archive, heap=heap).cpu_seconds,
        run(TARN, "verify", archive, heap=heap).cpu_seconds,
        run(TARN, "unpack", archive, "-o", back, heap=heap).cpu_seconds,
    ]
    if not filecmp.cmp(source, back, shallow=False):
        raise RuntimeError(f"{back} differs from {source}")
    last = java("OpenCost", archive, heap=heap)
    share = archive.stat().st_size / source.stat().st_size
    return [heap, f"{share:.2f}", *(f"{s:.1f}" for s in seconds)] + [
        f"{1e3 * last['seconds']:.2f}",
        f"{last['reads']:.0f}",
    ]


CASES: dict[str, tuple[Callable[[Path, int, Path], Path], list[int], str]] = {
    "bytes": (with_bytes, [50_000_000, 5_000_000_000], "256m"),
    "atoms": (with_atoms, [1_000_000, 10_000_000], "2g"),
    "frames": (with_frames, [1_000_000, 10_000_000], "256m"),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, epilog="It needs 15 GB in TMPDIR.")
    parser.add_argument("xtc", type=Path)
    parser.add_argument("--only", nargs="+", choices=CASES, default=list(CASES))
    options = parser.parse_args()
    build()
    rows = []
    for name in options.only:
        make, sizes, heap = CASES[name]
        for size in sizes:
            with tempfile.TemporaryDirectory() as folder:
                source = make(options.xtc, size, Path(folder) / "source.xtc")
                rows.append([f"{size:,} {name}", *measure(source, heap)])
    header = ["XTC of", "Heap", "Size, of XTC", "Pack, CPU s", "Verify, CPU s", "Unpack, CPU s"]
    print(table([*header, "Open and last frame, ms", "Reads"], rows))


if __name__ == "__main__":
    main()
