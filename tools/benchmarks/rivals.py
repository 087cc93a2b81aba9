"""Measures one peer on one XTC file, and prints the figures as JSON: rivals.py NAME XTC SCRATCH."""

import json
import sys
import warnings
from collections.abc import Callable
from itertools import islice
from pathlib import Path

import chemfiles
import numpy as np
from harness import PRECISION, Figures, Floats, best_seconds, run, shape_of, write_xtc
from MDAnalysis.lib.formats.libmdaxdr import XTCFile

SEEKS = 40
FRAMES_PER_BLOCK = 100


def seek_seconds(frames: int, read: Callable[[int], object], seeks: int = SEEKS) -> float:
    ordinals = np.random.default_rng(1).integers(frames, size=seeks).tolist()
    return best_seconds(lambda: [read(ordinal) for ordinal in ordinals]) / seeks


def read_with_mdanalysis(xtc: Path) -> float:
    frames, atoms = shape_of(xtc)
    positions = np.empty((atoms, 3), "f4")

    def read() -> None:
        with XTCFile(str(xtc)) as source:
            for _ in range(frames):
                source.read_direct_x(positions)

    return best_seconds(read)


def mdanalysis(xtc: Path, scratch: Path) -> Figures:
    target = scratch / "mdanalysis.xtc"
    frames = list(XTCFile(str(xtc)))

    def pack() -> None:
        with XTCFile(str(target), "w") as out:
            for frame in frames:
                out.write(frame.x, frame.box, frame.step, frame.time, PRECISION)

    figures = {"pack": best_seconds(pack), "bytes": target.stat().st_size}
    with XTCFile(str(target)) as source:
        seek = seek_seconds(len(frames), lambda n: (source.seek(n), source.read()))
    return figures | {"decode": read_with_mdanalysis(target), "seek": seek}


def chemfiles_xtc(xtc: Path, scratch: Path) -> Figures:
    target = scratch / "chemfiles.xtc"
    frames = list(chemfiles.Trajectory(str(xtc)))

    def pack() -> None:
        with chemfiles.Trajectory(str(target), "w") as out:
            for frame in frames:
                out.write(frame)

    def read() -> None:
        with chemfiles.Trajectory(str(target)) as source:
            for _ in frames:
                source.read()

    figures = {"pack": best_seconds(pack), "bytes": target.stat().st_size}
    with chemfiles.Trajectory(str(target)) as source:
        seek = seek_seconds(len(frames), source.read_step)
    return figures | {"decode": best_seconds(read), "seek": seek}


def tng(xtc: Path, scratch: Path) -> Figures:
    """Times whole GROMACS commands less their start-up; a seek decodes one frame set."""
    structure = scratch / "structure.gro"
    with chemfiles.Trajectory(str(structure), "w") as out:
        out.write(chemfiles.Trajectory(str(xtc)).read())

    def convert(frames: int) -> Figures:
        source, target = scratch / "part.xtc", scratch / "gromacs.tng"
        write_xtc(source, ((frame.x, frame.box) for frame in islice(XTCFile(str(xtc)), frames)))
        target.unlink(missing_ok=True)
        packed = run("gmx", "trjconv", "-f", source, "-s", structure, "-o", target, answer="0\n")
        return {
            "pack": packed.cpu_seconds,
            "memory": packed.peak_megabytes,
            "bytes": target.stat().st_size,
            "decode": min(run("gmx", "check", "-f", target).cpu_seconds for _ in range(3)),
        }

    start_up, block, whole = convert(1), convert(FRAMES_PER_BLOCK), convert(shape_of(xtc)[0])
    return whole | {
        "pack": max(whole["pack"] - start_up["pack"], 1e-3),
        "decode": max(whole["decode"] - start_up["decode"], 1e-3),
        "seek": max(block["decode"] - start_up["decode"], 1e-3),
    }


def blockwise(
    xtc: Path, pack: Callable[[Floats], bytes], unpack: Callable[[bytes, Floats], object]
) -> Figures:
    """Measures a compressor of arrays; a seek decodes one block."""
    positions = np.array([frame.x for frame in XTCFile(str(xtc))])
    blocks = np.split(positions, range(FRAMES_PER_BLOCK, len(positions), FRAMES_PER_BLOCK))
    packed = [pack(block) for block in blocks]

    def read(block: int) -> object:
        return unpack(packed[block], blocks[block])

    return {
        "bytes": sum(map(len, packed)),
        "pack": best_seconds(lambda: [pack(block) for block in blocks]),
        "decode": best_seconds(lambda: [read(block) for block in range(len(blocks))]),
        "seek": seek_seconds(len(positions), lambda n: read(n // FRAMES_PER_BLOCK), seeks=4),
    }


def sz3(xtc: Path, _: Path) -> Figures:
    from pysz import sz, szConfig, szErrorBoundMode

    def pack(block: Floats) -> bytes:
        config = szConfig()
        config.errorBoundMode = szErrorBoundMode.ABS
        config.absErrorBound = 0.5 / PRECISION
        return bytes(sz.compress(block, config)[0].tobytes())

    return blockwise(
        xtc,
        pack,
        lambda data, like: sz.decompress(np.frombuffer(data, "u1").copy(), "f4", like.shape),
    )


def zstd(xtc: Path, _: Path) -> Figures:
    import zstandard

    return blockwise(
        xtc,
        lambda block: zstandard.compress(block.tobytes()),
        lambda data, _: zstandard.decompress(data),
    )


PEERS = {
    "XTC, MDAnalysis": mdanalysis,
    "XTC, chemfiles": chemfiles_xtc,
    "TNG, GROMACS": tng,
    "SZ3": sz3,
    "zstd on floats": zstd,
}

if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print(json.dumps(PEERS[sys.argv[1]](Path(sys.argv[2]), Path(sys.argv[3]))))
