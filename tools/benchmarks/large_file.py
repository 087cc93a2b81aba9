"""Repeats an XTC file to some hundred MB, and compares writing with MDAnalysis's, and threads."""

import argparse
import math
import tempfile
import time
from pathlib import Path

from harness import TARN, build, java, repeated, run, table
from MDAnalysis.lib.formats.libmdaxdr import XTCFile
from rivals import mdanalysis


def rewrite_seconds(source: Path, target: Path) -> float:
    start = time.perf_counter()
    with XTCFile(str(source)) as frames, XTCFile(str(target), "w") as out:
        for frame in frames:
            out.write(frame.x, frame.box, frame.step, frame.time, frame.prec)
    return time.perf_counter() - start


def library_rows(xtc: Path, repeats: int, scratch: Path) -> list[list[str]]:
    their_write = repeats * mdanalysis(xtc, scratch)["pack"]
    ours = java("XtcSpeed", xtc, milliseconds=2000)
    rows = [
        ["XTC: writing, times MDAnalysis", f"{their_write / repeats / ours['pack']:.2f}"],
    ]
    for codec in ("molecular", "grid-pack"):
        archive = scratch / "library.tarn"
        one = java("ArchiveSpeed", xtc, repeats, archive, codec, 1)
        gain = java("ThreadScaling", xtc, repeats, archive, codec)
        rows += [
            [f"`{codec}`: {subject}", f"{ratio:.2f}"]
            for subject, ratio in {
                "encoding, times MDAnalysis writing XTC": their_write / one["pack"],
                "decoding on two threads, times one": gain["decode"],
                "encoding on two threads, times one": gain["pack"],
            }.items()
        ]
    return rows


def command_rows(large: Path, scratch: Path) -> list[list[str]]:
    archive = scratch / "command.tarn"
    commands: dict[str, list[object]] = {
        "pack": [large, "-o", archive, "--force"],
        "verify": [archive],
        "unpack": [archive, "-o", scratch / "back.xtc", "--force"],
    }
    rows = []
    for name, arguments in commands.items():
        one, two = (
            min(run(TARN, name, *arguments, "--threads", threads).seconds for _ in range(2))
            for threads in (1, 2)
        )
        rows.append([f"`tarn {name}` on two threads, times one", f"{one / two:.2f} ({two:.1f} s)"])
        if name == "pack":
            theirs = rewrite_seconds(large, scratch / "back.xtc")
            rows.append(["`tarn pack`, times MDAnalysis rewriting the XTC", f"{theirs / two:.2f}"])
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("xtc", type=Path)
    parser.add_argument("--megabytes", type=int, default=400)
    options = parser.parse_args()
    build()
    repeats = math.ceil(options.megabytes * 1e6 / options.xtc.stat().st_size)
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        large = repeated(options.xtc, repeats, scratch / "large.xtc")
        rows = library_rows(options.xtc, repeats, scratch) + command_rows(large, scratch)
    print(table(["Measure", "Ratio"], rows))


if __name__ == "__main__":
    main()
