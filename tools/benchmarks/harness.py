"""What the benchmark scripts share: timing, child processes and XTC files."""

import json
import os
import resource
import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

import chemfiles
import numpy as np
from MDAnalysis.lib.formats.libmdaxdr import XTCFile
from numpy.typing import NDArray

TOOLS = Path(__file__).resolve().parent.parent
TARN = TOOLS / "tarn"
# What TARN builds. Its own command does not look for changed sources first.
INSTALLED = TOOLS / "cli/target/launcher"
LIBRARIES = INSTALLED / "lib/*"
PRECISION = 1000.0

Floats = NDArray[np.float32]
Figures = dict[str, float]


@dataclass
class Finished:
    output: str
    seconds: float
    cpu_seconds: float
    peak_megabytes: float


def build() -> None:
    maven = ["mvn", "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "tools/benchmarks", "-am"]
    subprocess.run([*maven, "compile"], cwd=TOOLS.parent, check=True, stdout=sys.stderr)
    run(TARN, "--version")


def run(*command: object, heap: str = "", answer: str = "") -> Finished:
    """Runs a command to its end, and raises with its output if it fails."""
    environment = os.environ | ({"JAVA_OPTS": f"-Xmx{heap}"} if heap else {})
    start, cpu_start = time.perf_counter(), children_cpu_seconds()
    # GNU time reports the child's own peak; one forked from here would inherit this process's.
    done = subprocess.run(
        ["/usr/bin/time", "-f", "%M", *map(str, command)],
        input=answer,
        capture_output=True,
        text=True,
        env=environment,
    )
    if done.returncode != 0:
        raise RuntimeError(f"{command[0]} failed:\n{done.stderr[-2000:]}")
    seconds, cpu_seconds = time.perf_counter() - start, children_cpu_seconds() - cpu_start
    kibibytes = float(done.stderr.splitlines()[-1])
    return Finished(done.stdout, seconds, cpu_seconds, kibibytes * 1024 / 1e6)


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def java(main: str, *arguments: object, milliseconds: int = 1000, heap: str = "2g") -> Figures:
    path = f"{TOOLS}/benchmarks/target/classes{os.pathsep}{LIBRARIES}"
    options = ["-XX:+UseSerialGC", f"-Xmx{heap}", f"-Dmilliseconds={milliseconds}", "-cp", path]
    figures: Figures = json.loads(
        run("java", *options, f"org.tarn.benchmarks.{main}", *arguments).output
    )
    return figures


def best_seconds(work: Callable[[], object], rounds: int = 3) -> float:
    """Returns the least CPU time of several rounds."""
    times = []
    for _ in range(rounds):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def write_xtc(target: Path, frames: Iterable[tuple[Floats, Floats]]) -> Path:
    with XTCFile(str(target), "w") as out:
        for ordinal, (positions, box) in enumerate(frames):
            out.write(positions, box, ordinal, float(ordinal), PRECISION)
    return target


def as_xtc(source: Path, scratch: Path) -> Path:
    """Puts a trajectory on XTC's grid of 0.001 nm, so that every contender gets the same values."""
    if source.suffix == ".xtc":
        return source
    with chemfiles.Trajectory(str(source)) as trajectory:
        return write_xtc(
            scratch / f"{source.stem}.xtc",
            (
                (frame.positions.astype("f4") / 10, frame.cell.matrix.T.astype("f4") / 10)
                for frame in trajectory
            ),
        )


def repeated(source: Path, times: int, target: Path) -> Path:
    data = source.read_bytes()
    with target.open("wb") as out:
        for _ in range(times):
            out.write(data)
    return target


def shape_of(xtc: Path) -> tuple[int, int]:
    """Returns the frames and the atoms."""
    with XTCFile(str(xtc)) as source:
        return len(source), source.n_atoms


def table(header: list[str], rows: Iterable[list[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, ["---"] * len(header), *rows])
