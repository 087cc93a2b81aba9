"""Packs a folder of copies of an XTC file, and the same frames as one file, in turns."""

import argparse
import shutil
import tempfile
from pathlib import Path

from harness import TARN, repeated, run, table


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("xtc", type=Path)
    parser.add_argument("--files", type=int, default=200)
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    run(TARN, "--version")
    rows = []
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        large = repeated(options.xtc, options.files, scratch / "large.xtc")
        (scratch / "parts").mkdir()
        for number in range(options.files):
            shutil.copyfile(options.xtc, scratch / f"parts/{number}.xtc")
        for _ in range(options.rounds):
            (scratch / "out").mkdir()
            one = run(TARN, "pack", large, "-o", scratch / "out/large.tarn").seconds
            many = run(TARN, "pack", scratch / "parts", "-o", scratch / "out").seconds
            rows.append([f"{one:.1f} s", f"{many:.1f} s", f"{one / many:.2f}"])
            shutil.rmtree(scratch / "out")
    print(table(["One file", f"{options.files} files", "Their rate, of its"], rows))


if __name__ == "__main__":
    main()
