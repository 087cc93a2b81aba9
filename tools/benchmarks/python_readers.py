"""Answers the requests of reading_speed.py with pytarn, or for XTC with MDAnalysis's bare reader.

Usage: python_readers.py THREADS FILE...
"""

import sys
import time
from collections.abc import Callable, Sequence

import numpy as np
import pytarn
from MDAnalysis.lib.formats.libmdaxdr import XTCFile

Reader = Callable[[Sequence[int]], float]


def of_archive(path: str, threads: int) -> Reader:
    archive = pytarn.open(path, threads=threads)
    return lambda picks: sum(abs(archive[i].item(-1)) for i in picks or range(len(archive)))


def of_xtc(path: str) -> Reader:
    xtc = XTCFile(path)
    every_frame = range(len(xtc))
    positions = np.empty((xtc.n_atoms, 3), "f4")

    def read(ordinal: int) -> float:
        if xtc.tell() != ordinal:
            xtc.seek(ordinal)
        xtc.read_direct_x(positions)
        return abs(float(positions.item(-1)))

    return lambda picks: sum(map(read, picks or every_frame))


def main(threads: int, paths: list[str]) -> None:
    readers = [
        of_xtc(each) if each.endswith(".xtc") else of_archive(each, threads) for each in paths
    ]
    for line in sys.stdin:
        file, *picks = map(int, line.split())
        start = time.perf_counter()
        total = readers[file](picks)
        print(time.perf_counter() - start, total, flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2:])
