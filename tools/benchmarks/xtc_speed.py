"""Compares Tarn's XTC reader and writer with MDAnalysis's. Run `mvn package` first."""

import argparse
import os
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

from MDAnalysis.lib.formats.libmdaxdr import XTCFile

TOOLS = Path(__file__).resolve().parent.parent
CLASS_PATH = [TOOLS / "benchmarks/target/classes", TOOLS / "cli/target/lib/*"]


def best_cpu_seconds(work: Callable[[], None]) -> float:
    times = []
    for _ in range(5):
        start = time.thread_time()
        work()
        times.append(time.thread_time() - start)
    return min(times)


def time_mdanalysis(path: str) -> tuple[int, float, float]:
    """Returns the atoms in all frames, and the seconds to read and to write them."""
    with XTCFile(path) as source:
        frames = list(source)
    positions = frames[0].x.copy()

    def read() -> None:
        with XTCFile(path) as source:
            for _ in frames:
                source.read_direct_x(positions)

    def write() -> None:
        with XTCFile(os.devnull, "w") as target:
            for frame in frames:
                target.write(frame.x, frame.box, frame.step, frame.time, frame.prec)

    return len(frames) * len(positions), best_cpu_seconds(read), best_cpu_seconds(write)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+")
    parser.add_argument("--threads", default="1", help="for Tarn; above 1 its wall time counts")
    options = parser.parse_args()
    java = ["java", "-cp", os.pathsep.join(map(str, CLASS_PATH)), "org.tarn.benchmarks.XtcSpeed"]
    lines = subprocess.check_output([*java, options.threads, *options.files], text=True)
    print("million atoms per second: Tarn / MDAnalysis = ratio")
    for path, line in zip(options.files, lines.splitlines(), strict=True):
        atoms, *theirs = time_mdanalysis(path)
        figures = [
            f"{job} {atoms / ours / 1e6:5.1f} / {atoms / peer / 1e6:5.1f} = {peer / ours:.2f}"
            for job, ours, peer in zip(
                ("read", "write"), map(float, line.split()), theirs, strict=True
            )
        ]
        print(f"{Path(path).name:24}", *figures, sep="  ")


if __name__ == "__main__":
    main()
