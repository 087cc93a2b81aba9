"""Reading speeds of default archives and of their XTC files, in order and at random, as Markdown.

Needs pytarn from this checkout, cargo, and an idle machine.

Each XTC file is repeated to some tens of MB and packed. Each reader is a process that stays open,
and turns whole frames of cached files into floats. The readers take turns at the same frames, and
the best round of each counts, by wall time. Readers of XTC have their offsets ready; Tarn's also
takes the SHA-256 of what it reads.

A request to a reader is a line with the number of a file and the ordinals to read, or none for all
in order. It answers with the seconds, and with a sum over the frames on which all have to agree.
"""

import argparse
import math
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from harness import LIBRARIES, TARN, repeated, run, shape_of, table
from MDAnalysis.lib.formats.libmdaxdr import XTCFile

HERE = Path(__file__).resolve().parent
PICKS = 200
YARDSTICK = "MDAnalysis, bare reader"


@dataclass(frozen=True)
class Task:
    """One column of the tables."""

    name: str
    order: str
    request: str
    atoms: int


@dataclass(frozen=True)
class Contender:
    name: str
    format: str
    threads: int
    command: tuple[object, ...]


Speeds = dict[tuple[Contender, Task], float]


def prepare(number: int, source: Path, megabytes: float, scratch: Path) -> list[Task]:
    copies = math.ceil(megabytes * 1e6 / source.stat().st_size)
    xtc = repeated(source, copies, scratch / f"{number}.xtc")
    run(TARN, "pack", xtc, "-o", xtc.with_suffix(".tarn"))
    with XTCFile(str(xtc)) as file:
        bounds = [*file.offsets, xtc.stat().st_size]
    Path(f"{xtc}.offsets").write_text("".join(f"{offset}\n" for offset in bounds))
    frames, atoms = shape_of(xtc)
    picks = " ".join(map(str, random.Random(1).choices(range(frames), k=PICKS)))
    return [
        Task(source.stem, "In order", str(number), frames * atoms),
        Task(source.stem, "At random", f"{number} {picks}", PICKS * atoms),
    ]


def contenders(scratch: Path) -> list[Contender]:
    crate = shutil.copytree(HERE / "molly", scratch / "molly")
    manifest, target = crate / "Cargo.toml", crate / "target"
    run("cargo", "build", "--release", "--manifest-path", manifest, "--target-dir", target)
    source = "-cp", LIBRARIES, HERE / "src/main/java/org/tarn/benchmarks/ReadingSpeed.java"
    java, scalar = ("java", *source), ("java", "-Dtarn.kernels=scalar", *source)
    python = sys.executable, HERE / "python_readers.py"
    counts = sorted({1, min(4, os.cpu_count() or 1)})
    return [
        *(Contender("Tarn, Java", "Tarn", n, (*java, n)) for n in counts),
        Contender("Tarn, Java, `-Dtarn.kernels=scalar`", "Tarn", 1, (*scalar, 1)),
        *(Contender("Tarn, C through pytarn", "Tarn", n, (*python, n)) for n in counts),
        Contender(YARDSTICK, "XTC", 1, (*python, 1)),
        Contender("Tarn's Java reader of XTC", "XTC", 1, (*java, 1)),
        Contender("molly, Rust", "XTC", 1, (target / "release/molly-speed",)),
    ]


def start(contender: Contender, files: int, scratch: Path) -> subprocess.Popen[str]:
    paths = [scratch / f"{number}.{contender.format.lower()}" for number in range(files)]
    command = list(map(str, [*contender.command, *paths]))
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def ask(reader: subprocess.Popen[str], task: Task) -> tuple[float, float]:
    assert reader.stdin and reader.stdout
    print(task.request, file=reader.stdin, flush=True)
    answer = reader.stdout.readline().split()
    if len(answer) != 2:
        raise RuntimeError(f"{reader.args!r} failed on {task.name}")
    return float(answer[0]), float(answer[1])


def race(
    readers: dict[Contender, subprocess.Popen[str]], tasks: list[Task], seconds: float
) -> tuple[Speeds, int]:
    """Returns the best atoms per second, and the number of rounds."""
    speeds: Speeds = {}
    rounds, end = 0, time.monotonic() + seconds
    while rounds == 0 or time.monotonic() < end:
        rounds += 1
        for task in tasks:
            sums = {}
            for contender, reader in readers.items():
                taken, sums[contender.name, contender.threads] = ask(reader, task)
                speeds[contender, task] = max(speeds.get((contender, task), 0), task.atoms / taken)
            if not math.isclose(min(sums.values()), max(sums.values()), rel_tol=1e-6):
                raise RuntimeError(f"the readers disagree on {task.name}: {sums}")
    return speeds, rounds


def report(speeds: Speeds, field: list[Contender], tasks: list[Task]) -> str:
    yardstick = next(each for each in field if each.name == YARDSTICK)

    def cell(contender: Contender, task: Task) -> str:
        speed = speeds[contender, task]
        return f"{speed / 1e6:.1f} ({speed / speeds[yardstick, task]:.2f})"

    return table(
        [tasks[0].order, "File", "Threads", *(task.name for task in tasks)],
        ([c.name, c.format, str(c.threads), *(cell(c, task) for task in tasks)] for c in field),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("xtc", type=Path, nargs="+")
    parser.add_argument("--megabytes", type=float, default=25, help="of XTC, for each file")
    parser.add_argument("--seconds", type=float, default=90, help="after which no round starts")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name, ExitStack() as processes:
        scratch = Path(name)
        tasks = [
            task
            for number, source in enumerate(options.xtc)
            for task in prepare(number, source, options.megabytes, scratch)
        ]
        field = contenders(scratch)
        readers = {c: processes.enter_context(start(c, len(options.xtc), scratch)) for c in field}
        speeds, rounds = race(readers, tasks, options.seconds)
    print(f"Million atoms per second, and in brackets times MDAnalysis. Best of {rounds} rounds.")
    for order in dict.fromkeys(task.order for task in tasks):
        print("\n" + report(speeds, field, [task for task in tasks if task.order == order]))


if __name__ == "__main__":
    main()
